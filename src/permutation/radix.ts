// Long integers in a mixed radix, first digit highest. Digits go in groups, so one pass over the limbs serves several.
import { bitsFor } from "../core/codebook.js";
import { binary } from "../wasm/binaries/permutation.js";
import { kernel } from "../wasm/kernel.js";

export interface RadixTable {
  digitCount: number;
  groupCount: number;
  /** The first digit of each group, and then the number of digits. */
  groupStarts: Int32Array;
  /** The bits that the digits can carry. */
  k: number;
  radices: Uint8Array;
  /** The product of each group's radices. */
  scales: Int32Array;
}

/** A first digit that says that there is no number. */
export const NO_DIGIT = 255;

/** A limb times a scale is exact in a double. */
export const LIMB_BITS = 26;
const LIMB = 2 ** LIMB_BITS;

export function radixTable(radices: readonly number[]): RadixTable {
  const [starts, scales] = [[0], [1]];
  radices.forEach((radix, i) => {
    if (scales[scales.length - 1] * radix < LIMB) scales[scales.length - 1] *= radix;
    else {
      starts.push(i);
      scales.push(radix);
    }
  });
  return {
    digitCount: radices.length,
    groupCount: scales.length,
    groupStarts: Int32Array.of(...starts, radices.length),
    k: bitsFor(scales.reduce((product, scale) => product * BigInt(scale), 1n)),
    radices: Uint8Array.from(radices),
    scales: Int32Array.from(scales),
  };
}

/** Limbs, least first, for any number that the digits can spell. */
export const newInteger = ({ k }: RadixTable): Int32Array => new Int32Array(Math.ceil((k + 1) / LIMB_BITS));

/** Sets `integer` from the `count` bits at `at`. */
export function readInteger(integer: Int32Array, bits: Uint8Array, at: number, count: number): void {
  for (let limb = 0, end = at + count; limb < integer.length; limb++, end -= LIMB_BITS) {
    let value = 0;
    for (let i = Math.max(at, end - LIMB_BITS); i < end; i++) value = (value << 1) | bits[i];
    integer[limb] = value;
  }
}

/** Writes the lowest `count` bits of `integer` at `at`. */
export function writeInteger(bits: Uint8Array, at: number, count: number, integer: Int32Array): void {
  for (let limb = 0, i = at + count - 1; i >= at; limb++) {
    const first = Math.max(at, i + 1 - LIMB_BITS);
    for (let value = integer[limb]; i >= first; i--, value >>= 1) bits[i] = value & 1;
  }
}

/** Whether `integer` is below 2^count, for a count that falls in its last limb. */
export function fits(integer: Int32Array, count: number): boolean {
  return integer[integer.length - 1] >> (count % LIMB_BITS) === 0;
}

/** Writes the digits of `integer` at `at`, and uses it up. */
export function splitInteger(digits: Uint8Array, at: number, integer: Int32Array, table: RadixTable): void {
  const { groupStarts, radices, scales } = table;
  for (let group = table.groupCount - 1, top = integer.length - 1; group >= 0; group--) {
    const scale = scales[group];
    let rest = 0;
    for (let limb = top; limb >= 0; limb--) {
      const dividend = rest * LIMB + integer[limb];
      const quotient = Math.floor(dividend / scale);
      integer[limb] = quotient;
      rest = (dividend - quotient * scale) | 0;
    }
    if (top > 0 && integer[top] === 0) top--;
    for (let i = groupStarts[group + 1] - 1; i >= groupStarts[group]; i--) {
      const quotient = (rest / radices[i]) | 0;
      digits[at + i] = rest - quotient * radices[i];
      rest = quotient;
    }
  }
}

/** The inverse of `splitInteger`. */
export function joinInteger(integer: Int32Array, digits: Uint8Array, at: number, table: RadixTable): void {
  const { groupCount, groupStarts, radices, scales } = table;
  let used = 0;
  for (let group = 0, i = 0; group < groupCount; group++) {
    let carry = 0;
    for (const end = groupStarts[group + 1]; i < end; i++) carry = Math.imul(carry, radices[i]) + digits[at + i];
    for (let limb = 0; limb < used; limb++) {
      const total = integer[limb] * scales[group] + carry;
      carry = Math.floor(total / LIMB) | 0;
      integer[limb] = total - carry * LIMB;
    }
    if (carry > 0) integer[used++] = carry;
  }
  while (used < integer.length) integer[used++] = 0;
}

/** The digits of each k bits. */
export const bitsToDigits = kernel(
  binary,
  "bitsToDigits",
  ["out", "in", "table"],
  (blocks, digits: Uint8Array, bits: Uint8Array, table: RadixTable) => {
    const { digitCount, k } = table;
    const integer = newInteger(table);
    for (let block = 0; block < blocks; block++) {
      readInteger(integer, bits, block * k, k);
      splitInteger(digits, block * digitCount, integer, table);
    }
  },
);

/** Digits that begin with `NO_DIGIT`, or whose number needs more than k bits, give zeros and are not valid. */
export const digitsToBits = kernel(
  binary,
  "digitsToBits",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, digits: Uint8Array, table: RadixTable) => {
    const { digitCount, k } = table;
    const integer = newInteger(table);
    for (let block = 0; block < blocks; block++) {
      const isNumber = digits[block * digitCount] !== NO_DIGIT;
      if (isNumber) joinInteger(integer, digits, block * digitCount, table);
      valid[block] = Number(isNumber && fits(integer, k));
      if (valid[block]) writeInteger(bits, block * k, k, integer);
      else bits.fill(0, block * k, (block + 1) * k);
    }
  },
);
