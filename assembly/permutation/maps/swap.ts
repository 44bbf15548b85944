// SIMD twins of src/permutation/maps/swap.ts, four entries at a time. Digits of several bits go by way of their bits.
import { int32At } from "../../core/memory";

@unmanaged
export class SwapShape {
  digits: i32;
  width: i32;
}

const ONE_TO_FOUR = memory.data<i32>([1, 2, 3, 4]);

/** The lanes of `values` moved up by one, after the last lane of `before`. */
@inline
function shiftedIn(before: v128, values: v128): v128 {
  return i32x4.shuffle(before, values, 3, 4, 5, 6);
}

/** The value carried at an entry is one past the last 0 bit before it: a running maximum. */
@inline
function mapBits(word: usize, bits: usize, length: i32): void {
  const four = v128.load32_splat(ONE_TO_FOUR, 12);
  const last = i32x4.splat(length);
  const zero = i32x4.splat(0);
  let next = v128.load(ONE_TO_FOUR);
  let carried = zero;
  for (let i = 0; i <= length; i += 4, next = i32x4.add(next, four)) {
    const values = i32x4.extend_low_i16x8_u(v128.load8x8_u(bits + i));
    const stays = v128.or(i32x4.eq(values, zero), i32x4.gt_s(next, last));
    let latest = v128.and(next, stays);
    latest = i32x4.max_s(latest, shiftedIn(zero, latest));
    latest = i32x4.max_s(latest, i32x4.shuffle(latest, latest, 0, 1, 0, 1));
    latest = i32x4.max_s(latest, carried);
    v128.store(word + 4 * i, v128.bitselect(shiftedIn(carried, latest), next, stays));
    carried = i32x4.shuffle(latest, latest, 3, 3, 3, 3);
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
    // The product moves each bit of a byte to the top of a byte of its own, the highest first.
    for (let i = 0; width > 1 && i < digits; i++) {
      const spread = (u64(load<u8>(input + i)) << (8 - width)) * 0x8040201008040201;
      store<u64>(bits + i * width, spread & 0x8080808080808080);
    }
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
