// SIMD twins of src/modem/labels.ts.
import { LANE_NUMBERS } from "../core/memory";

@unmanaged
class LabelLayout {
  labelBits: i32;
  positions: usize;
}

/** The bit of one level for four samples, each in an i32 lane. */
@inline
function gatherLevel(bits: usize, positions: usize, stride: usize): v128 {
  let lanes = v128.load8_lane(bits + load<u32>(positions), i32x4.splat(0), 0);
  lanes = v128.load8_lane(bits + load<u32>(positions + stride), lanes, 4);
  lanes = v128.load8_lane(bits + load<u32>(positions + 2 * stride), lanes, 8);
  return v128.load8_lane(bits + load<u32>(positions + 3 * stride), lanes, 12);
}

/** The points of four labels whose positions lie `stride` bytes apart. */
@inline
function pointsOf(bits: usize, positions: usize, stride: usize, labelBits: i32): v128 {
  let amplitude = i32x4.splat(0);
  let last = amplitude;
  for (let level = 1; level < labelBits; level++) {
    last = v128.xor(last, gatherLevel(bits, positions + 4 * level, stride));
    amplitude = i32x4.add(i32x4.add(amplitude, amplitude), last);
  }
  const size = f32x4.convert_i32x4_s(i32x4.sub(i32x4.add(amplitude, amplitude), i32x4.splat(-1)));
  return v128.or(size, i32x4.shl(gatherLevel(bits, positions, stride), 31));
}

export function askModulate(blocks: i32, samples: usize, bits: usize, layout: LabelLayout, length: i32): void {
  const labelBits = layout.labelBits;
  const stride: usize = 4 * labelBits;
  for (let block = 0; block < blocks; block++, samples += 4 * length, bits += length * labelBits) {
    let i = 0;
    for (; i + 4 <= length; i += 4)
      v128.store(samples + 4 * i, pointsOf(bits, layout.positions + i * stride, stride, labelBits));
    // What follows the positions is not safe to use as one.
    for (; i < length; i++)
      v128.store32_lane(samples + 4 * i, pointsOf(bits, layout.positions + i * stride, 0, labelBits), 0);
  }
}

const SCRATCH = memory.data(32, 16);

export function toGrayBits(count: i32, bits: usize, amplitudes: usize, width: i32): void {
  // Which amplitude, and which bit of it, each byte of a vector shows.
  for (let i = 0; i < 16; i++) {
    store<u8>(SCRATCH + i, i / width);
    store<u8>(SCRATCH + i, i32(1) << (width - 1 - (i % width)), 16);
  }
  const owners = v128.load(SCRATCH);
  const places = v128.load(SCRATCH, 16);
  const perVector = 16 / width;
  for (let i = 0; i < count; i += perVector) {
    const amplitude = i8x16.swizzle(v128.load(amplitudes + i), owners);
    const gray = v128.xor(amplitude, i8x16.shr_u(amplitude, 1));
    v128.store(bits + i * width, i8x16.abs(i8x16.eq(v128.and(gray, places), places)));
  }
}

export function fromGrayBits(count: i32, amplitudes: usize, bits: usize, width: i32): void {
  let firstBits = i8x16.splat(0);
  for (let level = 0; level < width; level++) firstBits = i8x16.add(firstBits, v128.load(LANE_NUMBERS));
  const perVector = (16 + width - 1) / width;
  for (let i = 0; i < count; i += perVector) {
    let amplitude = i8x16.splat(0);
    let last = amplitude;
    for (let level = 0; level < width; level++) {
      last = v128.xor(last, v128.load(bits + i * width + level));
      amplitude = i8x16.add(i8x16.add(amplitude, amplitude), last);
    }
    v128.store(amplitudes + i, i8x16.swizzle(amplitude, firstBits));
  }
}
