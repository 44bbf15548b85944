// Systematic encoding in O(n log n), for any frozen set. A node's word (v ^ w, w) is known at its free positions: those
// of the second half give w, and with w those of the first half give v.
import { binary } from "../../wasm/binaries/fec.js";
import { kernel } from "../../wasm/kernel.js";
import { FREE, FROZEN, type PolarTree } from "./tree.js";

/** Each bit of a word of `lanes` belongs to another frame. */
const LANES = 32;

/** Completes the word of `node`, which begins at `at`. What its frozen positions hold does not matter. */
function complete(lanes: Int32Array, kinds: Uint8Array, node: number, at: number, size: number): void {
  if (kinds[node] === FREE) return;
  if (kinds[node] === FROZEN) {
    for (let i = at; i < at + size; i++) lanes[i] = 0;
    return;
  }
  const half = size >> 1;
  complete(lanes, kinds, 2 * node + 1, at + half, half);
  for (let i = at; i < at + half; i++) lanes[i] ^= lanes[i + half];
  complete(lanes, kinds, 2 * node, at, half);
  for (let i = at; i < at + half; i++) lanes[i] ^= lanes[i + half];
}

export const polarEncode = kernel(
  binary,
  "polarEncode",
  ["out", "in", "table"],
  (frames, words: Uint8Array, bits: Uint8Array, { k, kinds, n, positions }: PolarTree) => {
    const lanes = new Int32Array(n);
    for (let first = 0; first < frames; first += LANES) {
      const count = Math.min(LANES, frames - first);
      lanes.fill(0);
      for (let lane = 0, at = first * k; lane < count; lane++) {
        for (let i = 0; i < k; i++) lanes[positions[i]] |= bits[at++] << lane;
      }
      complete(lanes, kinds, 1, 0, n);
      for (let lane = 0, at = first * n; lane < count; lane++) {
        for (let i = 0; i < n; i++) words[at++] = (lanes[i] >> lane) & 1;
      }
    }
  },
);
