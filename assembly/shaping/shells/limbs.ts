// Products and quotients of multi-word integers, held as little-endian 32-bit limbs.
import { clearVectors, copyVectors } from "../../core/memory";

const LIMB: f64 = 4294967296;

@inline
function limbAt(integer: usize, limb: i32): u64 {
  return load<u32>(integer + 4 * limb);
}

/** The limbs of an integer without its leading zeros. */
@inline
export function trimmed(integer: usize, limbs: i32): i32 {
  while (limbs > 0 && limbAt(integer, limbs - 1) == 0) limbs--;
  return limbs;
}

export function isLess(a: usize, b: usize, limbs: i32): bool {
  while (--limbs >= 0) if (limbAt(a, limbs) != limbAt(b, limbs)) return limbAt(a, limbs) < limbAt(b, limbs);
  return false;
}

/** `b` must be no more than `a`. */
export function subtract(a: usize, b: usize, limbs: i32): void {
  let difference: i64 = 0;
  for (let limb = 0; limb < limbs; limb++) {
    difference = (difference >> 32) + i64(limbAt(a, limb) - limbAt(b, limb));
    store<u32>(a + 4 * limb, u32(difference));
  }
}

/** Adds `digit` < 2^32 times `a` to `total`, which must have room for the sum. */
@inline
export function addMultiple(total: usize, a: usize, limbs: i32, digit: u64): void {
  let carry: u64 = 0;
  for (const end = a + 4 * limbs; a < end; a += 4, total += 4, carry >>= 32) {
    store<u32>(total, u32((carry += limbAt(total, 0) + digit * limbAt(a, 0))));
  }
  for (; carry; total += 4, carry >>= 32) store<u32>(total, u32((carry += limbAt(total, 0))));
}

/** Adds one column, given as its products summed with wrapping and the sum of their high halves alone. */
@inline
function addColumn(limb: usize, wrapped: u64, high: u64, carry: u64): u64 {
  const total = limbAt(limb, 0) + carry + wrapped - (high << 32);
  store<u32>(limb, u32(total));
  return (total >> 32) + high;
}

/**
 * Adds `a` times `b` to `total`, which must have room for the sum, four columns at a time.
 * @param padded - Work space for `a` and two vectors.
 */
export function addProduct(total: usize, a: usize, aLimbs: i32, b: usize, bLimbs: i32, padded: usize): void {
  aLimbs = trimmed(a, aLimbs);
  bLimbs = trimmed(b, bLimbs);
  if (aLimbs == 0 || bLimbs == 0) return;
  const zero = i64x2.splat(0);
  v128.store(padded, zero);
  copyVectors((padded += 16), a, 4 * aLimbs);
  v128.store(padded + 4 * aLimbs, zero);
  let carry: u64 = 0;
  for (let column = 0; column < aLimbs + bLimbs - 1 || carry; column += 4, total += 16) {
    let firstWrapped = zero;
    let firstHigh = zero;
    let secondWrapped = zero;
    let secondHigh = zero;
    for (let limb = max(0, column + 1 - aLimbs), end = min(bLimbs, column + 4); limb < end; limb++) {
      const factors = v128.load(padded + 4 * (column - limb));
      const digit = v128.load32_splat(b + 4 * limb);
      const first = i64x2.extmul_low_i32x4_u(factors, digit);
      const second = i64x2.extmul_high_i32x4_u(factors, digit);
      firstWrapped = i64x2.add(firstWrapped, first);
      firstHigh = i64x2.add(firstHigh, i64x2.shr_u(first, 32));
      secondWrapped = i64x2.add(secondWrapped, second);
      secondHigh = i64x2.add(secondHigh, i64x2.shr_u(second, 32));
    }
    carry = addColumn(total, i64x2.extract_lane(firstWrapped, 0), i64x2.extract_lane(firstHigh, 0), carry);
    carry = addColumn(total + 4, i64x2.extract_lane(firstWrapped, 1), i64x2.extract_lane(firstHigh, 1), carry);
    carry = addColumn(total + 8, i64x2.extract_lane(secondWrapped, 0), i64x2.extract_lane(secondHigh, 0), carry);
    carry = addColumn(total + 12, i64x2.extract_lane(secondWrapped, 1), i64x2.extract_lane(secondHigh, 1), carry);
  }
}

/** The limbs from `from` up to `to`, as a double. */
@inline
function leading(integer: usize, from: i32, to: i32): f64 {
  let value: f64 = 0;
  while (--to >= from) value = value * LIMB + f64(u32(limbAt(integer, to)));
  return value;
}

/**
 * Long division, which leaves the remainder in `a`.
 * @param quotient - Zeros.
 * @param a - Has a limb of 0 after its `aLimbs`.
 * @param product - Work space for a limb more than `b`.
 */
export function divide(quotient: usize, a: usize, aLimbs: i32, b: usize, bLimbs: i32, product: usize): void {
  const limbs = trimmed(b, bLimbs);
  const from = max(0, limbs - 3);
  const divisor = leading(b, from, limbs);
  for (let limb = trimmed(a, aLimbs) - limbs; limb >= 0; limb--) {
    const rest = a + 4 * limb;
    // The estimate is good to 2^-18, so with this bias a digit is never too small, and seldom one too large.
    let digit = min(u64(leading(rest, from, limbs + 1) / divisor + 0.001), u64(u32.MAX_VALUE));
    for (; ; digit--) {
      clearVectors(product, 4 * limbs + 4);
      addMultiple(product, b, limbs, digit);
      if (!isLess(rest, product, limbs + 1)) break;
    }
    subtract(rest, product, limbs + 1);
    store<u32>(quotient + 4 * limb, u32(digit));
  }
}
