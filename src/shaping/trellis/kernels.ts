// Enumerative coding: the input is the index of the word in the order of its trellis.
import { blocksOf } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/trellis.js";
import { kernel } from "../../wasm/kernel.js";
import { addCount, limbsAt, nodeAt, settleCarries, type Trellis } from "./trellis.js";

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
  for (let limb = 0, end = k; end > 0; limb++, end -= 32) {
    for (let i = end - 1, value = index[limb] | 0; i >= 0 && i >= end - 32; i--, value >>= 1) bits[i] = value & 1;
  }
  return index.every((value, limb) => limb < k >> 5 || value >>> (limb === k >> 5 ? k & 31 : 0) === 0);
}

/** @param indexLimbs - At least `limbs`, the length of the count. */
function isBelow(index: Float64Array, indexLimbs: number, trellis: Trellis, node: number, limbs: number): boolean {
  const { counts, planeOrigins } = trellis;
  for (let limb = limbs; limb < indexLimbs; limb++) if (index[limb] > 0) return false;
  for (let limb = limbs - 4; limb >= 0; limb -= 4) {
    const at = planeOrigins[limb >> 2] + 4 * node;
    const high = (index[limb + 3] - counts[at + 3]) * 2 ** 32 + (index[limb + 2] - counts[at + 2]);
    if (high !== 0) return high < 0;
    const low = (index[limb + 1] - counts[at + 1]) * 2 ** 32 + (index[limb] - counts[at]);
    if (low !== 0) return low < 0;
  }
  return false;
}

/** The count of `node`, which has `limbs` limbs, must be no more than the index. */
function subtractCount(index: Float64Array, indexLimbs: number, trellis: Trellis, node: number, limbs: number): void {
  addCount(index, trellis, node, limbs, -1);
  settleCarries(index, indexLimbs);
}

/** Finds the shell of `index`, and makes the index count from the start of it. */
function enterShell(index: Float64Array, trellis: Trellis): number {
  let node = nodeAt(trellis, trellis.n, 0);
  for (let span = trellis.levels; span > 1; span -= span >> 1) {
    if (!isBelow(index, index.length, trellis, node + (span >> 1), index.length)) node += span >> 1;
  }
  subtractCount(index, index.length, trellis, node, index.length);
  return node;
}

function encodeBlock(symbols: Uint8Array, index: Float64Array, trellis: Trellis): void {
  const { columns, levels, n, weights } = trellis;
  let node = trellis.hasShells ? enterShell(index, trellis) : nodeAt(trellis, n, levels - 1);
  let indexLimbs = index.length;
  for (let i = 0; i < n; i++) {
    node -= columns;
    const limbs = limbsAt(trellis, node);
    let a = 0;
    for (; !isBelow(index, indexLimbs, trellis, node - weights[a], limbs); a++) {
      subtractCount(index, indexLimbs, trellis, node - weights[a], limbs);
    }
    node -= weights[a];
    symbols[i] = a;
    indexLimbs = limbs;
  }
}

/** @returns Whether the word lies in the trellis. */
function decodeBlock(index: Float64Array, symbols: Uint8Array, trellis: Trellis): boolean {
  const { columns, firstShell, hasShells, levels, n, weights } = trellis;
  let weight = 0;
  for (let i = 0; i < n; i++) weight += weights[symbols[i]];
  if (weight < firstShell || weight >= levels) return false;
  let node = nodeAt(trellis, n, hasShells ? weight : levels - 1);
  index.fill(0);
  if (hasShells) addCount(index, trellis, node, index.length, 1);
  for (let i = 0; i < n; i++) {
    const symbol = symbols[i];
    node -= columns;
    for (let a = 0; a < symbol; a++) addCount(index, trellis, node - weights[a], limbsAt(trellis, node), 1);
    node -= weights[symbol];
    // A limb stays exact for 2^21 additions.
    if (i % 4096 === 4095) settleCarries(index, index.length);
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
