// The resynchronizer of Heymann, Ferreira and Swart, section IV-A. Scenarios are numbered by their deletions: 1 for
// the first segment, plus 2 for the second.
import type { Backend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import { STRAY } from "../received.js";
import type { Layout } from "./segments.js";

/** One word of a stream, as the resynchronizer sees it. */
export interface WordBoundary {
  start: number;
  /** The deletions declared in each segment: 0 or 1. */
  deletions: [number, number];
  /** The scores of no deletion, one in the first segment, one in the second, and one in each. */
  metrics: [number, number, number, number];
}

const SLICE_LENGTH = 2 ** 14;
/** A scenario and four metrics. */
export const STEP_LENGTH = 5;

/** +1 for each symbol at `from` up to `to` that is from `base` to below `end`, and -1 for each other. */
function score(symbols: Uint8Array, from: number, to: number, base: number, end: number): number {
  let hits = 0;
  for (let i = from; i < to; i++) hits += ((symbols[i] - end) & ~(symbols[i] - base)) >>> 31;
  return 2 * hits - (to - from);
}

/**
 * Steps through one block of symbols while the start is below `stop`. The stream has `length` symbols left, and the
 * block runs on for 2n past `stop`, with strays after the stream's end. The `room` steps end in -1s.
 */
export const scoreScenarios = kernel(
  binary,
  "scoreScenarios",
  ["out", "in", "table", "number", "number", "number", "number"],
  (
    _,
    steps: Int16Array,
    symbols: Uint8Array,
    layout: Layout,
    stop: number,
    length: number,
    lookAhead: number,
    room: number,
  ) => {
    const { lows, n } = layout;
    let at = 0;
    for (let start = 0; start < stop; at += STEP_LENGTH) {
      const seam = start + lows - 1;
      const end = start + n;
      const shared = score(symbols, start, seam, 0, lows) + score(symbols, seam + 1, end - 2, lows, n);
      const lastButOne = score(symbols, end - 2, end - 1, lows, n);
      steps[at + 4] = shared + score(symbols, seam, seam + 1, lows, n);
      steps[at + 3] = shared + score(symbols, seam, seam + 1, 0, lows) + lastButOne;
      steps[at + 2] = steps[at + 4] + lastButOne;
      steps[at + 1] = steps[at + 3] + score(symbols, end - 1, end, lows, n);
      let best = 0;
      for (let other = 1; other < 4; other++) if (steps[at + 1 + other] > steps[at + 1 + best]) best = other;
      if (best > 0 && lookAhead) {
        const next = score(symbols, end, end + lows, 0, lows) + score(symbols, end + lows, end + n, lows, n);
        if (end === length || next === n) best = 0;
      }
      steps[at] = best;
      start = end - (best & 1) - (best >> 1);
    }
    steps.fill(-1, at, room * STEP_LENGTH);
  },
);

export function resynchronize(
  symbols: Uint8Array,
  layout: Layout,
  lookAhead: boolean,
  backend: Backend,
): WordBoundary[] {
  const { n } = layout;
  const sliceLength = Math.min(symbols.length, SLICE_LENGTH);
  const room = Math.ceil(sliceLength / (n - 2)) + 1;
  const [slice, steps] = [new Uint8Array(sliceLength + 2 * n), new Int16Array(room * STEP_LENGTH)];
  const boundaries: WordBoundary[] = [];
  for (let start = 0; symbols.length - start >= n - 2;) {
    const left = Math.min(symbols.length - start, slice.length);
    slice.fill(STRAY, left).set(symbols.subarray(start, start + left));
    scoreScenarios[backend](
      1,
      steps,
      slice,
      layout,
      Math.min(sliceLength, left - (n - 3)),
      left,
      Number(lookAhead),
      room,
    );
    for (let at = 0; steps[at] >= 0; at += STEP_LENGTH) {
      const low = steps[at] & 1;
      const high = steps[at] >> 1;
      boundaries.push({
        start,
        deletions: [low, high],
        metrics: [steps[at + 1], steps[at + 2], steps[at + 3], steps[at + 4]],
      });
      start += n - low - high;
    }
  }
  return boundaries;
}
