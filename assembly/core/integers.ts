// Multi-word integers: little-endian runs of bytes. Functions may touch 8 bytes on either side of one.

const REVERSE = memory.data<u8>([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
const SPREAD = memory.data<u8>([1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
const PLACES = memory.data<u8>([128, 64, 32, 16, 8, 4, 2, 1, 128, 64, 32, 16, 8, 4, 2, 1]);

/** `count` <= 56 bits, from `place` upward. */
@inline
export function bitsAt(integer: usize, place: i32, count: i32): u64 {
  return (load<u64>(integer + (place >> 3)) >> (place & 7)) & ((u64(1) << count) - 1);
}

/** Adds `value` < 2^56 at `place`. The sum must fit. */
@inline
export function addAt(integer: usize, place: i32, value: u64): void {
  let carry = value << (place & 7);
  for (let at = integer + (place >> 3); ; at += 8) {
    const total = load<u64>(at) + carry;
    store<u64>(at, total);
    if (total >= carry) break;
    carry = 1;
  }
}

/** Whether the places from `from` up to `to` are all 0. */
export function isClear(integer: usize, from: i32, to: i32): bool {
  for (let place = from; place < to; place += 56) {
    if (bitsAt(integer, place, min(56, to - place))) return false;
  }
  return true;
}

/** Writes the integer whose `k` digits are `bits`, most significant first, in whole 16-bit words. */
export function packInteger(integer: usize, bits: usize, k: i32): void {
  for (let left = k; left > 0; left -= 16, integer += 2) {
    const digits = i8x16.swizzle(v128.load(bits + left - 16), v128.load(REVERSE));
    store<u16>(integer, i8x16.bitmask(i16x8.shl(digits, 7)) & ((1 << min(left, 16)) - 1));
  }
}

/** Writes the `k` digits from `place` upward, most significant first, and up to 15 bytes of rubbish after them. */
export function unpackInteger(bits: usize, integer: usize, place: i32, k: i32): void {
  const places = v128.load(PLACES);
  for (let left = k; left > 0; left -= 16, bits += 16) {
    const spread = i8x16.swizzle(i32x4.splat(i32(bitsAt(integer, place + left - 16, 16))), v128.load(SPREAD));
    v128.store(bits, i8x16.abs(i8x16.eq(v128.and(spread, places), places)));
  }
}

// The rest see an integer as `limbs` words of 32 bits.

@inline
export function limbAt(integer: usize, limb: i32): u64 {
  return load<u32>(integer + 4 * limb);
}

/** The limbs that `bits` bits take. */
@inline
export function limbsFor(bits: i32): i32 {
  return (bits + 31) >> 5;
}

/** Whether a x < b y, for factors below 2^31. */
export function isProductBelow(a: usize, x: i64, b: usize, y: i64, limbs: i32): bool {
  let carry: i64 = 0;
  for (let i = 0; i < limbs; i++) carry = (carry + i64(limbAt(a, i)) * x - i64(limbAt(b, i)) * y) >> 32;
  return carry < 0;
}

/** Adds `integer` times the one limb `factor` to `total`. The sum must fit. */
export function addProduct(total: usize, integer: usize, limbs: i32, factor: u64): void {
  let carry: u64 = 0;
  for (let i = 0; i < limbs; i++) {
    carry += limbAt(total, i) + limbAt(integer, i) * factor;
    store<u32>(total + 4 * i, u32(carry));
    carry >>= 32;
  }
  addAt(total, 32 * limbs, carry);
}

/** The inverse of an odd number modulo 2^32. Each of Newton's steps doubles the 5 right bits of the start. */
@inline
export function inverseOf(odd: u32): u32 {
  let inverse = (3 * odd) ^ 2;
  inverse *= 2 - odd * inverse;
  inverse *= 2 - odd * inverse;
  return inverse * (2 - odd * inverse);
}

/** Writes a - b. `difference` may be either of them. */
@inline
export function subtract(difference: usize, a: usize, b: usize, limbs: i32): void {
  let carry: i64 = 0;
  for (let i = 0; i < limbs; i++) {
    carry += i64(limbAt(a, i)) - i64(limbAt(b, i));
    store<u32>(difference + 4 * i, u32(carry));
    carry >>= 32;
  }
}
