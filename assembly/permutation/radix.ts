// Twins of src/permutation/radix.ts, with limbs of 32 bits.
import { limbAt, limbsFor, unpackInteger } from "../core/integers";
import { aligned, clearVectors, int32At } from "../core/memory";

@unmanaged
export class RadixTable {
  digitCount: i32;
  groupCount: i32;
  groupStarts: usize;
  k: i32;
  radices: usize;
  scales: usize;
}

export const NO_DIGIT: u8 = 255;

const REVERSE = memory.data<u8>([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
const SPREAD = memory.data<u8>([3, 3, 3, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2]);
const PLACES = memory.data<u8>([128, 64, 32, 16, 8, 4, 2, 1, 128, 64, 32, 16, 8, 4, 2, 1]);

/** The room for an integer, with the margin that comes before the next. */
@inline
export function integerBytes(table: RadixTable): usize {
  return aligned(4 * limbsFor(table.k + 1)) + 16;
}

/** The 16 bits before `end`. */
@inline
function halfLimbBefore(end: usize): u32 {
  return i8x16.bitmask(i16x8.shl(i8x16.swizzle(v128.load(end - 16), v128.load(REVERSE)), 7));
}

/** Limbs are stored whole, as they will be loaded, which spares a stall. */
@inline
export function readInteger(integer: usize, bits: usize, count: i32): void {
  for (; count >= 32; count -= 32, integer += 4) {
    store<u32>(integer, halfLimbBefore(bits + count) | (halfLimbBefore(bits + count - 16) << 16));
  }
  const top = halfLimbBefore(bits + count) | (count > 16 ? halfLimbBefore(bits + count - 16) << 16 : 0);
  store<u32>(integer, top & ((1 << count) - 1));
}

@inline
export function fits(integer: usize, count: i32): bool {
  return load<u32>(integer + 4 * (count >> 5)) >> (count & 31) == 0;
}

@inline
export function splitInteger(digits: usize, integer: usize, table: RadixTable): void {
  const radices = table.radices;
  let i = table.digitCount - 1;
  for (let group = table.groupCount - 1, top = table.k >> 5; group > 0; group--) {
    const scale = u64(int32At(table.scales, group));
    let rest: u64 = 0;
    for (let limb = top; limb >= 0; limb--) {
      const dividend = (rest << 32) | limbAt(integer, limb);
      const quotient = dividend / scale;
      store<u32>(integer + 4 * limb, u32(quotient));
      rest = dividend - quotient * scale;
    }
    top -= i32(top > 0 && limbAt(integer, top) == 0);
    i = splitGroup(digits, u32(rest), radices, int32At(table.groupStarts, group), i);
  }
  splitGroup(digits, load<u32>(integer), radices, 0, i);
}

/** @returns The last digit of the group before. */
@inline
function splitGroup(digits: usize, value: u32, radices: usize, first: i32, last: i32): i32 {
  for (let i = last; i > first; i--) {
    const radix = u32(load<u8>(radices + i));
    const quotient = radix == 1 ? value : value / radix;
    store<u8>(digits + i, value - quotient * radix);
    value = quotient;
  }
  store<u8>(digits + first, value);
  return first - 1;
}

@inline
export function joinInteger(integer: usize, digits: usize, table: RadixTable): void {
  const radices = table.radices;
  let used = 0;
  for (let group = 0, i = 0; group < table.groupCount; group++) {
    const scale = u64(int32At(table.scales, group));
    let carry: u64 = 0;
    for (const end = int32At(table.groupStarts, group + 1); i < end; i++) {
      carry = carry * load<u8>(radices + i) + load<u8>(digits + i);
    }
    for (let limb = 0; limb < used; limb++) {
      carry += limbAt(integer, limb) * scale;
      store<u32>(integer + 4 * limb, u32(carry));
      carry >>= 32;
    }
    store<u32>(integer + 4 * used, u32(carry));
    used += i32(carry != 0);
  }
  for (; used <= table.k >> 5; used++) store<u32>(integer + 4 * used, 0);
}

/** Leaves up to 15 bytes of rubbish after the bits. One limb is read as it was stored, which spares a stall. */
@inline
export function writeInteger(bits: usize, count: i32, integer: usize): void {
  if (count > 16) return unpackInteger(bits, integer, 0, count);
  const spread = i8x16.swizzle(i32x4.splat(load<i32>(integer) << (32 - count)), v128.load(SPREAD));
  v128.store(bits, i8x16.abs(i8x16.eq(v128.and(spread, v128.load(PLACES)), v128.load(PLACES))));
}

export function radixWork(table: RadixTable): usize {
  return 16 + integerBytes(table);
}

export function bitsToDigits(blocks: i32, digits: usize, bits: usize, table: RadixTable, work: usize): void {
  const integer = work + 16;
  for (let block = 0; block < blocks; block++, digits += table.digitCount, bits += table.k) {
    readInteger(integer, bits, table.k);
    splitInteger(digits, integer, table);
  }
}

export function digitsToBits(
  blocks: i32,
  bits: usize,
  valid: usize,
  digits: usize,
  table: RadixTable,
  work: usize,
): void {
  const integer = work + 16;
  for (let block = 0; block < blocks; block++, digits += table.digitCount, bits += table.k) {
    let isValid = load<u8>(digits) != NO_DIGIT;
    if (isValid) {
      joinInteger(integer, digits, table);
      isValid = fits(integer, table.k);
    }
    store<u8>(valid + block, u8(isValid));
    if (isValid) writeInteger(bits, table.k, integer);
    else clearVectors(bits, table.k);
  }
}
