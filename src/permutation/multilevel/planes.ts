// The construction (Wadayama and Vinck, eqs. 6 to 9, 22 and 23), one bit plane at a time.
//
// A level sees the positions in the order of a wavelet matrix: those to which the level before gave a 0, then those
// to which it gave a 1. Each group is then one run, left to right, and the groups stand in bit-reversed order.
// A plane is the bit of each position in that order. Only `span` bits of it are stored, which repeat up to n.
import type { Backend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";

/** 0 to `count` - 1, a power of 2, each with its bits reversed. */
export function bitReversal(count: number): Int32Array {
  const reversed = new Int32Array(count);
  for (let i = 1; i < count; i++) reversed[i] = (reversed[i >> 1] >> 1) | ((i & 1) * (count >> 1));
  return reversed;
}

/** Puts a plane, whose ones are worth `half`, above the `lower` bits, which are in the order of the next level. */
export const mergePlane = kernel(
  binary,
  "mergePlane",
  ["out", "in", "in", "number", "number", "number"],
  (blocks, symbols: Uint16Array, lower: Uint16Array, planes: Uint8Array, n: number, span: number, half: number) => {
    for (let block = 0, at = 0; block < blocks; block++) {
      let zeros = at;
      let ones = at + (n >> 1);
      for (let i = 0, plane = block * span; i < n; i++) {
        const bit = planes[plane + (i & (span - 1))];
        symbols[at++] = lower[zeros + (-bit & (ones - zeros))] + (-bit & half);
        zeros += 1 - bit;
        ones += bit;
      }
    }
  },
);

/** The way back: puts samples in the order of the next level, less what the plane accounts for. */
export const splitSamples = kernel(
  binary,
  "splitSamples",
  ["out", "in", "in", "number", "number", "number"],
  (blocks, rests: Float32Array, samples: Float32Array, planes: Uint8Array, n: number, span: number, half: number) => {
    for (let block = 0, at = 0; block < blocks; block++) {
      let zeros = at;
      let ones = at + (n >> 1);
      for (let i = 0, plane = block * span; i < n; i++) {
        const bit = planes[plane + (i & (span - 1))];
        rests[zeros + (-bit & (ones - zeros))] = samples[at++] - (-bit & half);
        zeros += 1 - bit;
        ones += bit;
      }
    }
  },
);

/** The same for a row of costs at each position. The `half` that agree with the plane are kept: 2 or more. */
export const splitRows = kernel(
  binary,
  "splitRows",
  ["out", "in", "in", "number", "number", "number"],
  (blocks, rests: Float32Array, rows: Float32Array, planes: Uint8Array, n: number, span: number, half: number) => {
    for (let block = 0, row = 0; block < blocks; block++) {
      let zeros = row;
      let ones = row + (n >> 1);
      for (let i = 0, plane = block * span; i < n; i++, row++) {
        const bit = planes[plane + (i & (span - 1))];
        const to = (bit ? ones++ : zeros++) * half;
        const from = (2 * row + bit) * half;
        for (let j = 0; j < half; j++) rests[to + j] = rows[from + j];
      }
    }
  },
);

export interface Planes {
  bits: Uint8Array;
  span: number;
}

/** Fills `words`, a whole number of blocks of n, from their planes, the most significant first. */
export function combinePlanes(words: Uint16Array, levels: readonly Planes[], backend: Backend): Uint16Array {
  const n = 1 << levels.length;
  // The two take turns, so that level 0 lands in `words`.
  const buffers = [words.fill(0), new Uint16Array(words.length)];
  for (let i = levels.length - 1; i >= 0; i--) {
    const { bits, span } = levels[i];
    mergePlane[backend](words.length / n, buffers[i & 1], buffers[~i & 1], bits, n, span, n >> (i + 1));
  }
  return words;
}
