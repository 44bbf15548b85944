// The multi-word integers of the fallback: limbs of 26 bits, least first, so that two multiply exactly in a double.

const LIMB_BITS = 26;
const RADIX = 2 ** LIMB_BITS;
const MASK = RADIX - 1;

/** The largest factor that a limb may meet. */
export const MAX_FACTOR = MASK;

export const limbsFor = (bits: number): number => Math.ceil(bits / LIMB_BITS);

/** Sets `integer` from `bits`, most significant first. */
export function readLimbs(integer: Int32Array, bits: Uint8Array, width = LIMB_BITS): void {
  for (let limb = 0, end = bits.length; limb < integer.length; limb++, end -= width) {
    let value = 0;
    for (let i = Math.max(0, end - width); i < end; i++) value = (value << 1) | bits[i];
    integer[limb] = value;
  }
}

/** The inverse of `readLimbs`. @returns Whether the integer fits. */
export function writeLimbs(bits: Uint8Array, integer: Int32Array, width = LIMB_BITS): boolean {
  let rest = 0;
  for (let limb = 0, end = bits.length; limb < integer.length; limb++, end -= width) {
    let value = integer[limb];
    for (let i = end - 1; i >= Math.max(0, end - width); i--, value >>>= 1) bits[i] = value & 1;
    rest |= value;
  }
  return rest === 0;
}

/** Whether a x < b y. */
export function isProductBelow(a: Int32Array, x: number, b: Int32Array, y: number, limbs: number): boolean {
  let carry = 0;
  for (let i = 0; i < limbs; i++) carry = Math.floor((carry + a[i] * x - b[i] * y) / RADIX);
  return carry < 0;
}

/** The three leading limbs, plus `fraction` of the last. */
export function leading(integer: Int32Array, limbs: number, fraction: number): number {
  let value = 0;
  for (let i = limbs - 1; i >= Math.max(0, limbs - 3); i--) value = value * RADIX + integer[i];
  return value + fraction;
}

/** The inverse of an odd number modulo 2^32. Each of Newton's steps doubles the 5 right bits of the start. */
function inverseOf(odd: number): number {
  let inverse = (3 * odd) ^ 2;
  for (let step = 0; step < 3; step++) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  return inverse;
}

/**
 * Adds size passed / scale to `rank`, times `sign`, and scales `size` by kept / scale, in one pass. Both divisions
 * are exact, so they run from the low end, by the inverse of the scale's odd part. The arrays need a spare limb.
 * @returns How many limbs the size has left.
 */
export function advance(
  rank: Int32Array,
  size: Int32Array,
  limbs: number,
  sign: number,
  passed: number,
  kept: number,
  scale: number,
): number {
  const twos = 31 - Math.clz32(scale & -scale);
  const odd = scale >> twos;
  const inverse = inverseOf(odd);
  let keptCarry = 0;
  let passedCarry = 0;
  let keptLimb = 0;
  let passedLimb = 0;
  let carry = 0;
  for (let i = 0; i <= limbs; i++) {
    const limb = size[i];
    keptCarry += limb * kept;
    passedCarry += limb * passed;
    const nextKept = Math.imul(keptCarry, inverse) & MASK;
    const nextPassed = Math.imul(passedCarry, inverse) & MASK;
    keptCarry = (keptCarry - nextKept * odd) / RADIX;
    passedCarry = (passedCarry - nextPassed * odd) / RADIX;
    if (i > 0) {
      carry += rank[i - 1] + Math.imul(sign, ((nextPassed << (LIMB_BITS - twos)) | (passedLimb >> twos)) & MASK);
      rank[i - 1] = carry & MASK;
      size[i - 1] = ((nextKept << (LIMB_BITS - twos)) | (keptLimb >> twos)) & MASK;
      carry >>= LIMB_BITS;
    }
    keptLimb = nextKept;
    passedLimb = nextPassed;
  }
  for (let i = limbs; carry > 0; i++, carry >>= LIMB_BITS) {
    carry += rank[i];
    rank[i] = carry & MASK;
  }
  return size[limbs - 1] === 0 ? limbs - 1 : limbs;
}
