// The hard detectors of Chee and Purkayastha, Section VI, and one for the overlay of Section II-A.
import * as v from "valibot";
import { asBits, blocksOf, countBlocks, isList, type Numbers } from "../../core/arrays.js";
import { viewOf } from "../../core/bits.js";
import { ShapecodeError } from "../../core/errors.js";
import { flag, oneOf, parseOptions } from "../../core/options.js";
import { type FrameShape, shapeEntries } from "./noise.js";

export const fskRules = ["single", "swap", "overlay"] as const;

/**
 * What a slot i gives, if not the erasure -1. `"single"`: the tone, if exactly one is on. `"swap"`: i + 1 if that is on,
 * or else the lowest tone up to i that is. `"overlay"`: the lowest tone from i + 2 up that is on; it reads only the
 * first `tones` - 3 slots, which an overlay word fills.
 */
export type FskRule = (typeof fskRules)[number];

export interface FskDetectOptions extends FrameShape {
  /** 0 or 1 at `slot * tones + tone`, for any whole number of frames. */
  matrix: Numbers;
  rule: FskRule;
  /**
   * First clear the tones that are on in every slot of their frame. Under `"single"`, each jammer, impulse or fade then
   * costs a permutation at most one erasure. Default: false.
   */
  dropJammed?: boolean;
}

export const dropJammedOption = v.optional(flag(), false);

const schema = v.strictObject({
  matrix: v.custom<Numbers>(isList, "a plain or typed array"),
  ...shapeEntries,
  rule: oneOf(fskRules),
  dropJammed: dropJammedOption,
});

function isAlwaysOn(frame: Uint8Array, tone: number, tones: number): boolean {
  for (let cell = tone; cell < frame.length; cell += tones) if (frame[cell] === 0) return false;
  return true;
}

/** What writes the symbols of one frame, as many as `symbols` holds. */
export function detector(
  tones: number,
  rule: FskRule,
  dropJammed: boolean,
): (symbols: Int32Array, frame: Uint8Array) => void {
  const isDropped = new Uint8Array(tones);

  /** The lowest tone on, from `from` to below `to`, in the slot whose cells begin at `row`. Most cells are 0. */
  function lowest(cells: DataView, row: number, from: number, to: number): number {
    for (let tone = from; tone < to; tone++) {
      while (tone + 4 < to && cells.getInt32(row + tone, true) === 0) tone += 4;
      if (cells.getUint8(row + tone) > isDropped[tone]) return tone;
    }
    return -1;
  }

  function decide(cells: DataView, slot: number): number {
    const row = slot * tones;
    if (rule === "overlay") return lowest(cells, row, slot + 2, tones);
    if (rule === "swap") {
      const isSwapped = slot + 1 < tones && cells.getUint8(row + slot + 1) > isDropped[slot + 1];
      return isSwapped ? slot + 1 : lowest(cells, row, 0, Math.min(slot + 1, tones));
    }
    const tone = lowest(cells, row, 0, tones);
    return tone >= 0 && lowest(cells, row, tone + 1, tones) < 0 ? tone : -1;
  }

  return (symbols, frame) => {
    for (let tone = 0; dropJammed && tone < tones; tone++) isDropped[tone] = Number(isAlwaysOn(frame, tone, tones));
    const cells = viewOf(frame);
    for (let slot = 0; slot < symbols.length; slot++) symbols[slot] = decide(cells, slot);
  };
}

/**
 * Turns the tone matrices of `powerLineChannel` into a symbol for each slot, with -1 for an erasure.
 * @throws ShapecodeError if the matrix is not whole frames of 0 and 1.
 * @example fskDetect({ matrix: [1, 1, 1, 0], tones: 2, rule: "single" }); // Int32Array [-1, 0]
 */
export function fskDetect(options: FskDetectOptions): Int32Array {
  const { matrix: input, tones, slots = tones, rule, dropJammed } = parseOptions("fskDetect", schema, options);
  const length = rule === "overlay" ? Math.min(slots, tones - 3) : slots;
  if (length < 1)
    throw new ShapecodeError("OUT_OF_RANGE", `fskDetect: an overlay needs at least 4 tones, got ${tones}`);
  const matrix = asBits("matrix", input);
  const frames = countBlocks("matrix", matrix, slots * tones);
  const detect = detector(tones, rule, dropJammed);
  const symbols = new Int32Array(frames * length);
  for (let at = 0; at < frames; at++) detect(blocksOf(symbols, length, at), blocksOf(matrix, slots * tones, at));
  return symbols;
}
