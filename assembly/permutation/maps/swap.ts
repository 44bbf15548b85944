// SIMD twins of src/permutation/maps/swap.ts. Digits of several bits go by way of their bits.
import { int32At } from "../../core/memory";
import { highHalves, lowHalves } from "../../core/transpose";

@unmanaged
export class SwapShape {
  digits: i32;
  width: i32;
}

const ONE_TO_FOUR = memory.data<i32>([1, 2, 3, 4]);
/** The numbers from -16 to 16. */
const SLIDE = memory.data<i8>([
  -16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
  14, 15, 16,
]);

/** From maxima over the last `span` lanes to those over twice as many. */
@inline
function widened(values: v128, span: i32): v128 {
  return i8x16.max_u(values, movedUp(values, span));
}

/** Zeros come in from below. */
@inline
function movedUp(values: v128, lanes: i32): v128 {
  return i8x16.swizzle(values, v128.load(SLIDE + 16 - lanes));
}

/** A 1 at the entry i gives i + 1, and a 0 the value carried: one past the last 0 before it. The last entry counts as 0. */
@inline
function mapBits(word: usize, bits: usize, length: i32): void {
  const next = v128.load(SLIDE + 17);
  let carried = 0;
  for (let i = 0; i <= length; i += 16, word += 64) {
    const isPast = i8x16.gt_s(next, i8x16.splat(i8(min(16, length - i))));
    const stays = v128.or(i8x16.eq(v128.load(bits + i), i8x16.splat(0)), isPast);
    const latest = widened(widened(widened(widened(v128.and(next, stays), 1), 2), 4), 8);
    const offsets = v128.bitselect(movedUp(latest, 1), next, stays);
    const low = i16x8.extend_low_i8x16_u(offsets);
    const high = i16x8.extend_high_i8x16_u(offsets);
    const base = i32x4.splat(i);
    v128.store(word, i32x4.add(base, i32x4.extend_low_i16x8_u(low)));
    v128.store(word, i32x4.add(base, i32x4.extend_high_i16x8_u(low)), 16);
    v128.store(word, i32x4.add(base, i32x4.extend_low_i16x8_u(high)), 32);
    v128.store(word, i32x4.add(base, i32x4.extend_high_i16x8_u(high)), 48);
    // Only the first 0 of a vector gets a value from before it.
    const zeros = i8x16.bitmask(stays);
    if (zeros == 0) continue;
    store<i32>(word + 4 * ctz(zeros), carried);
    carried = i + 32 - clz(zeros);
  }
}

/** A bit of 1 becomes any byte but 0. */
@inline
function splitDigits(bits: usize, input: usize, digits: i32, width: i32): void {
  if (width == 2) {
    const places = i16x8.splat(0x102);
    for (let i = 0; i < digits; i += 16) {
      const values = v128.load(input + i);
      v128.store(bits + 2 * i, v128.and(lowHalves(values, values), places));
      v128.store(bits + 2 * i, v128.and(highHalves(values, values), places), 16);
    }
    return;
  }
  for (let i = 0; i < digits; i++) {
    // The product moves each bit of a byte to the top of a byte of its own, the highest first.
    const spread = (u64(load<u8>(input + i)) << (8 - width)) * ((u64(0x80402010) << 32) | 0x08040201);
    store<u64>(bits + i * width, spread & (u64(0x80808080) * 0x100000001));
  }
}

export function swapMapWork(shape: SwapShape): usize {
  return shape.digits * shape.width;
}

export function swapMap(blocks: i32, words: usize, input: usize, shape: SwapShape, bits: usize): void {
  const digits = shape.digits;
  const width = shape.width;
  const length = digits * width;
  for (; blocks > 0; blocks--, input += digits, words += 4 * (length + 1)) {
    if (width > 1) splitDigits(bits, input, digits, width);
    mapBits(words, width > 1 ? bits : input, length);
  }
}

@inline
function estimateBits(bits: usize, received: usize, length: i32): void {
  const four = v128.load32_splat(ONE_TO_FOUR, 12);
  let next = v128.load(ONE_TO_FOUR);
  for (let i = 0; i < length; i += 4, next = i32x4.add(next, four)) {
    const values = v128.load(received + 4 * i);
    v128.store(bits + 4 * i, v128.or(i32x4.shr_u(i32x4.eq(values, next), 31), i32x4.gt_u(values, next)));
  }
}

/** An erased bit, being -1, leaves its digit negative. */
@inline
function joinBits(estimates: usize, bits: usize, digits: i32, width: i32): void {
  if (width == 2) {
    const erased = i32x4.splat(-1);
    for (let i = 0; i < digits; i += 4, bits += 32) {
      const high = i32x4.shuffle(v128.load(bits), v128.load(bits, 16), 0, 2, 4, 6);
      const low = i32x4.shuffle(v128.load(bits), v128.load(bits, 16), 1, 3, 5, 7);
      v128.store(estimates + 4 * i, i32x4.max_s(v128.or(i32x4.shl(high, 1), low), erased));
    }
    return;
  }
  for (let i = 0; i < digits; i++) {
    let digit = 0;
    for (let place = 0; place < width; place++) digit = (digit << 1) | int32At(bits, i * width + place);
    store<i32>(estimates + 4 * i, max(digit, -1));
  }
}

export function swapEstimateWork(shape: SwapShape): usize {
  return 4 * shape.digits * shape.width;
}

export function swapEstimate(blocks: i32, estimates: usize, received: usize, shape: SwapShape, bits: usize): void {
  const digits = shape.digits;
  const width = shape.width;
  const length = digits * width;
  for (; blocks > 0; blocks--, estimates += 4 * digits, received += 4 * (length + 1)) {
    estimateBits(width > 1 ? bits : estimates, received, length);
    if (width > 1) joinBits(estimates, bits, digits, width);
  }
}
