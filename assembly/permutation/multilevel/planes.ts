// SIMD twins of src/permutation/multilevel/planes.ts. Blocks go in order, so a store may run over into the next one.
import { constant } from "../../core/float32";
import { copyVectors, LANE_NUMBERS } from "../../core/memory";

export const EACH_BYTE = u64.MAX_VALUE / 255;
/** Lane i of 16 bits is the bytes 0x0202 i + 0x0100. */
const BYTES_OF_LANE = memory.data<u32>([0x02020202, 0x01000100]);

/** Bits i to i + 7 of a plane, a byte each. */
@inline
function eightBits(plane: usize, i: i32, span: i32): u64 {
  if (span >= 8) return load<u64>(plane + (i & (span - 1)));
  return span == 4 ? u64(load<u32>(plane)) * 0x100000001 : u64(load<u16>(plane)) * 0x1000100010001;
}

export function mergePlane(
  blocks: i32,
  symbols: usize,
  lower: usize,
  planes: usize,
  n: i32,
  span: i32,
  half: i32,
): void {
  const worth = i16x8.splat(i16(half));
  const bothBytes = constant(BYTES_OF_LANE, 0);
  const secondByte = constant(BYTES_OF_LANE, 1);
  for (let block = 0; block < blocks; block++, symbols += 2 * n, lower += 2 * n, planes += span) {
    let zeros = lower;
    let ones = lower + n;
    for (let i = 0; i < n; i += 8) {
      const bits = eightBits(planes, i, span);
      // The product sums the bits up to each byte.
      const upTo = bits * EACH_BYTE;
      const isOne = bits * 255;
      // Each byte counts the earlier bits that equal its own, which is the lane to take from their side.
      const lanes = ((upTo - bits) & isOne) | ((load<u64>(LANE_NUMBERS) - (upTo - bits)) & ~isOne);
      const pick = i16x8.add(i16x8.mul(i16x8.extend_low_i8x16_u(i64x2.splat(lanes)), bothBytes), secondByte);
      const fromOnes = i16x8.add(i8x16.swizzle(v128.load(ones), pick), worth);
      const fromZeros = i8x16.swizzle(v128.load(zeros), pick);
      v128.store(symbols + 2 * i, v128.bitselect(fromOnes, fromZeros, i16x8.extend_low_i8x16_s(i64x2.splat(isOne))));
      ones += 2 * usize(upTo >> 56);
      zeros += 16 - 2 * usize(upTo >> 56);
    }
  }
}

/** For each set of the four lanes, the swizzle that moves them to the front. */
const GATHERS = memory.data(256, 16);

function fillGathers(): void {
  for (let lanes = 0; lanes < 16; lanes++) {
    for (let left = lanes, at = GATHERS + 16 * lanes; left; left &= left - 1, at += 4) {
      store<u32>(at, 0x03020100 + 0x04040404 * ctz(left));
    }
  }
}

/** Copies the samples at which the plane is `bit`. */
@inline
function gather(to: usize, samples: usize, plane: usize, n: i32, span: i32, bit: i32, worth: v128): void {
  for (let i = 0; i < n; i += 8, samples += 32) {
    // The product packs the bytes into bits.
    const lanes = i32((eightBits(plane, i, span) * 0x0102040810204080) >> 56) ^ (bit ? 0 : 255);
    const low = i8x16.swizzle(v128.load(samples), v128.load(GATHERS + 16 * (lanes & 15)));
    const high = i8x16.swizzle(v128.load(samples, 16), v128.load(GATHERS + (lanes & 240)));
    v128.store(to, f32x4.sub(low, worth));
    v128.store(to + 4 * popcnt(lanes & 15), f32x4.sub(high, worth));
    to += 4 * popcnt(lanes);
  }
}

export function splitSamples(
  blocks: i32,
  rests: usize,
  samples: usize,
  planes: usize,
  n: i32,
  span: i32,
  half: i32,
): void {
  fillGathers();
  for (let block = 0; block < blocks; block++, rests += 4 * n, samples += 4 * n, planes += span) {
    gather(rests, samples, planes, n, span, 0, f32x4.splat(0));
    gather(rests + 2 * n, samples, planes, n, span, 1, f32x4.splat(f32(half)));
  }
}

export function splitRows(blocks: i32, rests: usize, rows: usize, planes: usize, n: i32, span: i32, half: i32): void {
  const bytes = 4 * half;
  for (let block = 0; block < blocks; block++, rests += n * bytes, planes += span) {
    let zeros = 0;
    for (let i = 0; i < n; i++, rows += 2 * bytes) {
      const bit = i32(load<u8>(planes + (i & (span - 1))));
      const to = rests + select(n / 2 + i - zeros, zeros, bit) * bytes;
      if (half == 2) store<u64>(to, load<u64>(rows + bit * bytes));
      else copyVectors(to, rows + bit * bytes, bytes);
      zeros += 1 - bit;
    }
  }
}
