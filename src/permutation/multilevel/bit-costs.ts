// What a 1 costs more than a 0 at each position, if all later bits are free (Wadayama and Vinck, eqs. 29 and 30).
// A 0 stands for the symbols below `half`, and a 1 for the next `half`. Positions that share a bit of the plane are
// added up, so a block gives `span` costs. All are finite.
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";

/** In halves, as vectors would. */
function foldInto(costs: Float32Array, at: number, single: Float32Array, span: number): void {
  for (let width = single.length >> 1; width >= span; width >>= 1) {
    for (let i = 0; i < width; i++) single[i] += single[i + width];
  }
  for (let i = 0; i < span; i++) costs[at + i] = single[i];
}

/** A symbol that contradicts an earlier plane is out of range by now, and so counts as an erasure. */
export const hammingCosts = kernel(
  binary,
  "hammingCosts",
  ["out", "in", "number", "number", "number"],
  (blocks, costs: Float32Array, symbols: Float32Array, n: number, span: number, half: number) => {
    const single = new Float32Array(n);
    for (let block = 0, at = 0; block < blocks; block++) {
      for (let i = 0; i < n; i++) {
        const symbol = symbols[at++];
        single[i] = -Number(symbol >= 0) & (2 * Number(symbol < half) - Number(symbol < 2 * half));
      }
      foldInto(costs, block * span, single, span);
    }
  },
);

/** A sample that is not finite is an erasure, and one past 2^24 saturates. */
export const euclideanCosts = kernel(
  binary,
  "euclideanCosts",
  ["out", "in", "number", "number", "number"],
  (blocks, costs: Float32Array, samples: Float32Array, n: number, span: number, half: number) => {
    const single = new Float32Array(n);
    for (let block = 0, at = 0; block < blocks; block++) {
      for (let i = 0; i < n; i++, at++) {
        const sample = Math.max(-(2 ** 24), Math.min(2 ** 24, samples[at]));
        const nearest = Math.floor(Math.fround(sample + 0.5)) | 0;
        const zero = Math.max(0, Math.min(half - 1, nearest));
        const one = Math.max(half, Math.min(2 * half - 1, nearest));
        single[i] = Number.isFinite(samples[at]) ? (one - zero) * Math.fround(one + zero - 2 * sample) : 0;
      }
      foldInto(costs, block * span, single, span);
    }
  },
);

/** Differences from here on count as infinite, which keeps every sum inside float32. */
const CERTAIN = 2 ** 80;

function leastOf(rows: Float32Array, from: number, count: number): number {
  let least = Infinity;
  for (let i = from; i < from + count; i++) if (rows[i] < least) least = rows[i];
  return least;
}

/** Each position has a row of 2 `half` costs. NaN counts as Infinity. */
export const rowCosts = kernel(
  binary,
  "rowCosts",
  ["out", "in", "number", "number", "number"],
  (blocks, costs: Float32Array, rows: Float32Array, n: number, span: number, half: number) => {
    const single = new Float32Array(n);
    for (let block = 0, at = 0; block < blocks; block++) {
      let total = 0;
      for (let i = 0; i < n; i++, at += 2 * half) {
        single[i] = leastOf(rows, at + half, half) - leastOf(rows, at, half) || 0;
        if (Math.abs(single[i]) < CERTAIN) total += Math.abs(single[i]);
      }
      // A certain bit outweighs all the others together, but by so little that rounding does not swallow them.
      const most = 2 * total || 1;
      for (let i = 0; i < n; i++) single[i] = Math.max(-most, Math.min(most, single[i]));
      foldInto(costs, block * span, single, span);
    }
  },
);
