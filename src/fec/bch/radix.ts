// A message is the digits of its rank in base q, most significant first, and data is that rank in base 2.
import { allocate, blocksOf } from "../../core/arrays.js";
import { bigintFromBits, bigintToBits } from "../../core/math/bigints.js";
import type { FieldSize } from "../../core/math/fields/polynomials.js";

/** So many digits fit a small integer. */
const GROUP = 15;

export function rankOfDigits(q: FieldSize, digits: Uint8Array | Int32Array): bigint {
  const scale = BigInt(q) ** BigInt(GROUP);
  let rank = 0n;
  for (let i = 0, end = digits.length % GROUP; end <= digits.length; end += GROUP) {
    let group = 0;
    for (; i < end; i++) group = group * q + digits[i];
    rank = rank * scale + BigInt(group);
  }
  return rank;
}

/** Fills `digits` with those of `rank`, which must fit. */
export function rankToDigits(q: FieldSize, rank: bigint, digits: Uint8Array): Uint8Array {
  const text = rank.toString(q).padStart(digits.length, "0");
  for (let i = 0; i < digits.length; i++) digits[i] = text.charCodeAt(i) & 3;
  return digits;
}

export interface MessageShape {
  q: FieldSize;
  /** Bits and digits in a message. */
  k: number;
  dimension: number;
}

export function toMessages({ q, k, dimension }: MessageShape, bits: Uint8Array): Uint8Array {
  if (q === 2) return bits;
  const blocks = bits.length / k;
  const digits = allocate(Uint8Array, blocks * dimension);
  if (q === 4) {
    for (let i = 0; i < digits.length; i++) digits[i] = 2 * bits[2 * i] + bits[2 * i + 1];
  } else {
    for (let block = 0; block < blocks; block++) {
      rankToDigits(q, bigintFromBits(blocksOf(bits, k, block)), blocksOf(digits, dimension, block));
    }
  }
  return digits;
}

/** A message whose rank is 2^k or more gives zeros, and clears its flag. */
export function fromMessages(
  { q, k, dimension }: MessageShape,
  [bits, valid]: [Uint8Array, Uint8Array],
  digits: Uint8Array,
): void {
  if (q === 2) {
    bits.set(digits);
  } else if (q === 4) {
    for (let i = 0; i < digits.length; i++) {
      bits[2 * i] = digits[i] >> 1;
      bits[2 * i + 1] = digits[i] & 1;
    }
  } else {
    for (let block = 0; block < valid.length; block++) {
      const rank = rankOfDigits(q, blocksOf(digits, dimension, block));
      const isSent = rank >> BigInt(k) === 0n;
      bigintToBits(isSent ? rank : 0n, blocksOf(bits, k, block));
      valid[block] &= Number(isSent);
    }
  }
}
