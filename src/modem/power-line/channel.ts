import * as v from "valibot";
import { allocate, asIntegers, blocksOf, countBlocks, type Numbers } from "../../core/arrays.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import { parseOptions, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { disturbance, type FrameShape, noiseEntries, type PowerLineNoise, shapeEntries } from "./noise.js";

export interface PowerLineChannelOptions extends FrameShape, PowerLineNoise {
  seed: number;
}

export interface PowerLineChannel {
  /**
   * Sends a tone in each slot, and gives `matrix[slot * tones + tone]`, frame after frame. The noise runs on from call
   * to call.
   * @param options.overlay - A second word for each frame, sent at once with its first slots.
   */
  transmit(symbols: Numbers, options?: { overlay?: Numbers }): Uint8Array;
}

const schema = v.strictObject({ ...shapeEntries, ...noiseEntries, seed: seed() });
const callSchema = v.strictObject({ overlay: v.optional(v.unknown()) });

function asTones(name: string, input: unknown, tones: number): Int32Array {
  const symbols = asIntegers(name, input);
  const at = symbols.findIndex((tone) => tone < 0 || tone >= tones);
  if (at < 0) return symbols;
  const got = describe((input as Numbers)[at]);
  throw new ShapecodeError("INVALID_INPUT", `${name}[${at}] must be an integer from 0 to ${tones - 1}, got ${got}`);
}

/** Turns on the tones of `word` in the first slots of a frame. */
export function keyTones(frame: Uint8Array, word: Numbers, tones: number): void {
  for (let slot = 0; slot < word.length; slot++) frame[slot * tones + word[slot]] = 1;
}

/**
 * M-FSK over a power line, with a hard decision on each tone of each slot. In order: the background flips cells, faded
 * tones are cleared, then jammed tones and the slots of impulses are set. `fskDetect` turns the result into symbols.
 * @throws ShapecodeError if a listed tone or slot is outside the frame.
 * @example powerLineChannel({ tones: 2, narrowband: [0], seed: 1 }).transmit([1, 0]); // Uint8Array [1, 1, 1, 0]
 */
export function powerLineChannel(options: PowerLineChannelOptions): PowerLineChannel {
  const { tones, slots = tones, seed, ...noise } = parseOptions("powerLineChannel", schema, options);
  const disturb = disturbance("powerLineChannel", { tones, slots }, noise);
  const random = new Random(seed);
  return Object.freeze<PowerLineChannel>({
    transmit(input, callOptions = {}) {
      const symbols = asTones("symbols", input, tones);
      const frames = countBlocks("symbols", symbols, slots);
      const overlay = asTones("overlay", parseOptions("transmit", callSchema, callOptions).overlay ?? [], tones);
      if (overlay.length > symbols.length || overlay.length % frames > 0) {
        const need = `${frames} words of equal length, at most ${slots}`;
        throw new ShapecodeError("BAD_LENGTH", `overlay must be ${need}, got ${overlay.length} values`);
      }
      const matrix = allocate(Uint8Array, symbols.length * tones);
      for (let at = 0; at < frames; at++) {
        const frame = blocksOf(matrix, slots * tones, at);
        keyTones(frame, blocksOf(symbols, slots, at), tones);
        keyTones(frame, blocksOf(overlay, overlay.length / frames, at), tones);
        disturb(frame, random);
      }
      return matrix;
    },
  });
}
