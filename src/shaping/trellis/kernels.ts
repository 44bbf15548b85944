// Enumerative sphere shaping: the input is the lexicographic index of the word, smallest amplitude first.
import { blocksOf } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import { weightOf } from "./sphere.js";
import { addCount, limbIndex, limbsAt, settleCarries, type Trellis } from "./trellis.js";

function readIndex(index: Float64Array, bits: Uint8Array): void {
  index.fill(0);
  for (let limb = 0, end = bits.length; end > 0; limb++, end -= 32) {
    let value = 0;
    for (let i = Math.max(0, end - 32); i < end; i++) value = (value << 1) | bits[i];
    index[limb] = value >>> 0;
  }
}

/** @returns Whether the index fits. */
function writeIndex(bits: Uint8Array, index: Float64Array): boolean {
  const k = bits.length;
  for (let place = 0; place < k; place++) bits[k - 1 - place] = (index[place >> 5] >>> (place & 31)) & 1;
  return index.every((value, limb) => limb < k >> 5 || value >>> (limb === k >> 5 ? k & 31 : 0) === 0);
}

/** @param indexLimbs - At least `limbs`, the length of the count. */
function isBelow(index: Float64Array, indexLimbs: number, trellis: Trellis, node: number, limbs: number): boolean {
  for (let limb = indexLimbs - 1; limb >= 0; limb--) {
    const count = limb < limbs ? trellis.counts[limbIndex(trellis, node, limb)] : 0;
    if (index[limb] !== count) return index[limb] < count;
  }
  return false;
}

function encodeBlock(symbols: Uint8Array, index: Float64Array, trellis: Trellis): void {
  const { levels, n } = trellis;
  let indexLimbs = index.length;
  for (let i = 0, node = n * levels - 1; i < n; i++) {
    const limbs = limbsAt(trellis, node);
    let a = 0;
    // The weight rises by a + 1 from amplitude a to the next.
    for (; !isBelow(index, indexLimbs, trellis, node, limbs); node -= ++a) {
      addCount(index, trellis, node, limbs, -1);
      settleCarries(index, indexLimbs);
    }
    symbols[i] = a;
    node -= levels;
    indexLimbs = limbs;
  }
}

/** @returns Whether the word lies in the sphere. */
function decodeBlock(index: Float64Array, symbols: Uint8Array, trellis: Trellis): boolean {
  const { levels, n } = trellis;
  index.fill(0);
  for (let i = 0, budget = levels - 1; i < n; i++) {
    const node = (n - 1 - i) * levels + budget;
    budget -= weightOf(symbols[i]);
    if (budget < 0) return false;
    // The table's size limit keeps the additions under 2^21, so the limbs stay exact until the end.
    for (let a = 0; a < symbols[i]; a++) addCount(index, trellis, node - weightOf(a), limbsAt(trellis, node), 1);
  }
  settleCarries(index, index.length);
  return true;
}

export const trellisEncode = kernel(
  binary,
  "trellisEncode",
  ["out", "in", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, trellis: Trellis) => {
    const index = new Float64Array(4 * trellis.planes);
    for (let block = 0; block < blocks; block++) {
      readIndex(index, blocksOf(bits, trellis.k, block));
      encodeBlock(blocksOf(symbols, trellis.n, block), index, trellis);
    }
  },
);

export const trellisDecode = kernel(
  binary,
  "trellisDecode",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, trellis: Trellis) => {
    const index = new Float64Array(4 * trellis.planes);
    for (let block = 0; block < blocks; block++) {
      const out = blocksOf(bits, trellis.k, block);
      valid[block] = Number(decodeBlock(index, blocksOf(symbols, trellis.n, block), trellis) && writeIndex(out, index));
      if (!valid[block]) out.fill(0);
    }
  },
);
