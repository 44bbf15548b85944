// Finite-precision arithmetic coding of one composition (Pikus, eqs. 2.17-2.21), on integers held in doubles.
//
// Boundaries are rounded, never widths, so the intervals leave no gap. A boundary comes from a product with a rounded
// reciprocal, so a width can exceed its share by 1.4 units where eq. 2.29 allows 1. The coder therefore runs with one
// bit more than the precision that the input length was proven for.
import { blocksOf, sum } from "../../core/arrays.js";
import { powerOfTwo } from "../../core/math/portable.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import { safeInputLength } from "./input-length.js";

/** Above this, the error of a boundary in a double would outgrow the guard bit. */
export const MAX_CODER_PRECISION = 47;

export interface CcdmTable {
  readonly composition: Int32Array;
  /** A bound on the binary places of any interval's start. */
  readonly depth: number;
  readonly k: number;
  readonly n: number;
  readonly q: number;
  /** The width stays in [2^widthBits, 2^(widthBits + 1)). */
  readonly widthBits: number;
}

/** `k` must be safe for `precision`, and that at most `MAX_CODER_PRECISION`. */
export function ccdmTable(composition: readonly number[], precision: number, k: number): CcdmTable {
  const n = sum(composition);
  // Rounding cuts a width to no less than a quarter of its share, and the coder keeps at most 53 more places.
  const depth = safeInputLength(composition, Infinity) + 2 * n + 64;
  return { composition: Int32Array.from(composition), depth, k, n, q: composition.length, widthBits: precision + 1 };
}

const ROUNDER = 2 ** 52;

/** The nearest integer to `unit * count`, ties to even. */
const boundary = (unit: number, count: number): number => unit * count + ROUNDER - ROUNDER;

function encodeBlock(symbols: Uint8Array, bits: Uint8Array, table: CcdmTable, counts: Int32Array): void {
  const { n, k } = table;
  const leastWidth = powerOfTwo(table.widthBits);
  let width = 1;
  let value = 0;
  let taken = 0;
  for (let i = 0; i < n; i++) {
    for (; width < leastWidth; width *= 2) value = 2 * value + (taken < k ? bits[taken++] : 0);
    const unit = width * (1 / (n - i));
    let symbol = 0;
    let low = 0;
    let through = counts[0];
    let high = boundary(unit, through);
    while (high <= value) {
      low = high;
      through += counts[++symbol];
      high = boundary(unit, through);
    }
    symbols[i] = symbol;
    counts[symbol]--;
    value -= low;
    width = high - low;
  }
}

/** Adds 1 to the binary number that ends just before `end`. */
function carryInto(digits: Uint8Array, end: number): void {
  while (digits[--end] === 1) digits[end] = 0;
  digits[end] = 1;
}

/** Writes the leading digit of `fraction / one`, and gives the fraction that follows it. */
function shiftOut(digits: Uint8Array, at: number, fraction: number, one: number): number {
  const digit = Number(2 * fraction >= one);
  digits[at] = digit;
  return 2 * fraction - digit * one;
}

/**
 * Writes the binary places of the last point of the word's interval.
 * @returns Whether an input point lies in that interval; it is then the first k digits.
 */
function decodeBlock(digits: Uint8Array, symbols: Uint8Array, table: CcdmTable, counts: Int32Array): boolean {
  const { n, k, widthBits } = table;
  const leastWidth = powerOfTwo(widthBits);
  // `start` holds the `widthBits` places that follow the `written` ones.
  let width = leastWidth;
  let start = 0;
  let written = 0;
  for (let i = 0; i < n; i++) {
    const symbol = symbols[i];
    if (counts[symbol] === 0) return false;
    let below = 0;
    for (let a = 0; a < symbol; a++) below += counts[a];
    const unit = width * (1 / (n - i));
    const low = boundary(unit, below);
    width = boundary(unit, below + counts[symbol]--) - low;
    for (start += low; start >= leastWidth; start -= leastWidth) carryInto(digits, written);
    for (; width < leastWidth; width *= 2) start = shiftOut(digits, written++, start, leastWidth);
  }
  for (start += width - 1; start >= leastWidth; start -= leastWidth) carryInto(digits, written);
  for (let i = 0; i < widthBits; i++) start = shiftOut(digits, written++, start, leastWidth);

  let pastPoint = 0;
  for (let i = k; i < written && pastPoint < width; i++) pastPoint = 2 * pastPoint + digits[i];
  return pastPoint < width;
}

export const ccdmEncode = kernel(
  binary,
  "ccdmEncode",
  ["out", "in", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, table: CcdmTable) => {
    const counts = new Int32Array(table.q);
    for (let block = 0; block < blocks; block++) {
      counts.set(table.composition);
      encodeBlock(blocksOf(symbols, table.n, block), blocksOf(bits, table.k, block), table, counts);
    }
  },
);

export const ccdmDecode = kernel(
  binary,
  "ccdmDecode",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, table: CcdmTable) => {
    const counts = new Int32Array(table.q);
    const digits = new Uint8Array(table.depth);
    for (let block = 0; block < blocks; block++) {
      counts.set(table.composition);
      valid[block] = Number(decodeBlock(digits, blocksOf(symbols, table.n, block), table, counts));
      if (!valid[block]) digits.fill(0, 0, table.k);
      bits.set(digits.subarray(0, table.k), block * table.k);
    }
  },
);
