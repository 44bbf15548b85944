// Channel and detector in one, a frame at a time, for simulations: the matrices of a whole batch would be large.
import * as v from "valibot";
import { blocksOf, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { oneOf } from "../../core/options.js";
import type { Random } from "../../core/random.js";
import { keyTones } from "./channel.js";
import { detector, dropJammedOption, type FskRule, fskRules } from "./detect.js";
import { disturbance, MAX_SIDE, noiseEntries } from "./noise.js";

/** A word is a frame of n slots and q tones. */
export interface ToneCode {
  readonly n: number;
  readonly q: number;
  /** The detector that was made for it, if not "single". */
  readonly rule?: FskRule;
}

export const crossingEntries = { ...noiseEntries, rule: v.optional(oneOf(fskRules)), dropJammed: dropJammedOption };

/** What turns sent words into detected ones. */
export function crossing(
  owner: string,
  code: ToneCode,
  settings: v.InferOutput<v.ObjectSchema<typeof crossingEntries, undefined>>,
): (words: Numbers, random: Random) => Int32Array {
  const { n: slots, q: tones } = code;
  const { rule = code.rule ?? "single", dropJammed, ...noise } = settings;
  if (slots * tones > MAX_SIDE * MAX_SIDE) {
    const limit = `${MAX_SIDE} by ${MAX_SIDE} cells`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: a frame has at most ${limit}, got ${slots} by ${tones}`);
  }
  const disturb = disturbance(owner, { tones, slots }, noise);
  const detect = detector(tones, rule, dropJammed);
  return (words, random) => {
    const symbols = new Int32Array(words);
    const frame = new Uint8Array(slots * tones);
    for (let at = 0; at < symbols.length / slots; at++) {
      const word = blocksOf(symbols, slots, at);
      keyTones(frame.fill(0), word, tones);
      disturb(frame, random);
      detect(word, frame);
    }
    return symbols;
  };
}
