// Four multi-word indices side by side, a vector for each limb, against the rows of src/sync/cross-bifix/table.ts.
import { addAt, bitsAt, isClear, packInteger, unpackInteger } from "../../core/integers";
import { clearVectors, int32At } from "../../core/memory";

@unmanaged
export class Table {
  counts: usize;
  isGray: i32;
  n: i32;
  q: i32;
  reciprocals: usize;
  starts: usize;
  zeros: i32;
}

const LIMB_BITS = 22;
const MASK = (1 << LIMB_BITS) - 1;

@inline
export function limbsOf(table: Table, row: i32): i32 {
  return int32At(table.starts, row + 1) - int32At(table.starts, row);
}

@inline
export function countOf(table: Table, row: i32): usize {
  return table.counts + 4 * int32At(table.starts, row);
}

/** Sets one lane of the indices from k bits. */
export function readIndex(lane: usize, limbs: i32, bits: usize, k: i32, scratch: usize): void {
  clearVectors(scratch, 4 * limbs);
  packInteger(scratch, bits, k);
  for (let i = 0; i < limbs; i++) store<u32>(lane + 16 * i, u32(bitsAt(scratch, LIMB_BITS * i, LIMB_BITS)));
}

/** The inverse of `readIndex`. @returns Whether the index fits; if not, it writes nothing. */
export function writeIndex(bits: usize, k: i32, lane: usize, limbs: i32, scratch: usize): bool {
  clearVectors(scratch, 4 * limbs + 8);
  for (let i = 0; i < limbs; i++) addAt(scratch, LIMB_BITS * i, load<u32>(lane + 16 * i));
  if (!isClear(scratch, k, LIMB_BITS * limbs)) return false;
  unpackInteger(bits, scratch, 0, k);
  return true;
}

/** Adds `factors` times a count. @returns -1 in the lanes that are then negative, and 0 in the others. */
@inline
export function addMultiples(indices: usize, limbs: i32, count: usize, factors: v128): v128 {
  const mask = i32x4.splat(MASK);
  let carry = i32x4.splat(0);
  for (const end = indices + 16 * limbs; indices < end; indices += 16, count += 4) {
    carry = i32x4.add(carry, i32x4.add(v128.load(indices), i32x4.mul(v128.load32_splat(count), factors)));
    v128.store(indices, v128.and(carry, mask));
    carry = i32x4.shr_s(carry, LIMB_BITS);
  }
  return carry;
}

/** Multiplies by `scales`, and then adds a count and `carry`. */
@inline
export function scaleAndAdd(indices: usize, limbs: i32, scales: v128, count: usize, carry: v128): void {
  const mask = i32x4.splat(MASK);
  for (const end = indices + 16 * limbs; indices < end; indices += 16, count += 4) {
    carry = i32x4.add(carry, i32x4.add(i32x4.mul(v128.load(indices), scales), v128.load32_splat(count)));
    v128.store(indices, v128.and(carry, mask));
    carry = i32x4.shr_s(carry, LIMB_BITS);
  }
}

/** The two leading limbs, roughly. */
@inline
export function leading(indices: usize, limbs: i32): v128 {
  const at = indices + 16 * (limbs - 2);
  const high = f32x4.mul(f32x4.convert_i32x4_s(v128.load(at, 16)), f32x4.splat(f32(1 << LIMB_BITS)));
  return f32x4.add(high, f32x4.convert_i32x4_s(v128.load(at)));
}

/** Takes each index in the lanes of `isNegative` to -1 - index. */
@inline
export function complement(indices: usize, limbs: i32, isNegative: v128): void {
  const flips = i32x4.shr_u(isNegative, 32 - LIMB_BITS);
  for (let i = 0; i < limbs; i++) v128.store(indices + 16 * i, v128.xor(v128.load(indices + 16 * i), flips));
}

/** Divides by numbers below 256. @returns The remainders. */
@inline
export function divide(indices: usize, limbs: i32, divisors: v128): v128 {
  const floats = f32x4.convert_i32x4_s(divisors);
  // Adding 2^23 rounds a float to an integer, which its low bits then hold.
  const rounder = f32x4.splat(f32(1 << 23));
  let rest = i32x4.splat(0);
  for (let at = indices + 16 * (limbs - 1); at >= indices; at -= 16) {
    const value = v128.or(i32x4.shl(rest, LIMB_BITS), v128.load(at));
    // The float quotient is off by less than a half, so this is right or 1 too high.
    const quotient = i32x4.sub(f32x4.add(f32x4.div(f32x4.convert_i32x4_s(value), floats), rounder), rounder);
    rest = i32x4.sub(value, i32x4.mul(quotient, divisors));
    const isOver = i32x4.shr_s(rest, 31);
    v128.store(at, i32x4.add(quotient, isOver));
    rest = i32x4.add(rest, v128.and(isOver, divisors));
  }
  return rest;
}
