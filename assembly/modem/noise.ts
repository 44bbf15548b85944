// SIMD twin of src/modem/noise.ts.
import { constant, cubic, ln } from "../core/float32";

const SINE = memory.data<f32>([-0.0001984127, 0.008333334, -0.16666667, 1]);
const COSINE = memory.data<f32>([-0.0013888889, 0.041666668, -0.5, 1]);
const HALF = memory.data<f32>([0.5]);
/** pi / 2^23. */
const ANGLE_STEP = memory.data<f32>([3.7450704e-7]);
/** 2^-31 and 2^-40. */
const SCALES = memory.data<i32>([(127 - 31) << 23, (127 - 40) << 23]);
const FINE_MASK = memory.data<i32>([511]);

@inline
function rotateLeft(x: v128, places: i32): v128 {
  return v128.or(i32x4.shl(x, places), i32x4.shr_u(x, 32 - places));
}

/** One step of four xoshiro128++ generators. */
@inline
function nextWords(state: usize): v128 {
  const a = v128.load(state);
  const b = v128.load(state, 16);
  const c = v128.xor(v128.load(state, 32), a);
  const d = v128.load(state, 48);
  v128.store(state, v128.xor(a, v128.xor(d, b)));
  v128.store(state, v128.xor(b, c), 16);
  v128.store(state, v128.xor(c, i32x4.shl(b, 9)), 32);
  v128.store(state, rotateLeft(v128.xor(d, b), 11), 48);
  return i32x4.add(rotateLeft(i32x4.add(a, d), 7), a);
}

/** The middle of each integer's cell, times a constant. */
@inline
function centred(integers: v128, step: v128): v128 {
  return f32x4.mul(f32x4.add(f32x4.convert_i32x4_s(integers), constant(HALF, 0)), step);
}

export function addNoise(groups: i32, noisy: usize, samples: usize, state: usize, sigma: f32): void {
  const sigmas = f32x4.splat(sigma);
  const end: usize = 32 * groups;
  // The output holds the random words for a while: two short loops overlap better than one long chain.
  for (let at: usize = 0; at < end; at += 16) v128.store(noisy + at, nextWords(state));
  for (let at: usize = 0; at < end; at += 32) {
    const first = v128.load(noisy + at);
    const second = v128.load(noisy + at, 16);
    const coarse = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(first, 1)), constant(SCALES, 0));
    const logarithm = ln(f32x4.add(coarse, centred(v128.and(second, constant(FINE_MASK, 0)), constant(SCALES, 1))));
    const radius = f32x4.mul(f32x4.sqrt(f32x4.sub(f32x4.splat(0), f32x4.add(logarithm, logarithm))), sigmas);
    const angle = centred(i32x4.shr_s(second, 10), constant(ANGLE_STEP, 0));
    const square = f32x4.mul(angle, angle);
    const signed = v128.xor(radius, i32x4.shl(i32x4.shr_u(second, 9), 31));
    const cosine = cubic(COSINE, square);
    const sine = f32x4.mul(angle, cubic(SINE, square));
    const swap = v128.and(v128.xor(cosine, sine), i32x4.shr_s(i32x4.shl(first, 31), 31));
    v128.store(noisy + at, f32x4.add(v128.load(samples + at), f32x4.mul(signed, v128.xor(cosine, swap))));
    v128.store(noisy + at, f32x4.add(v128.load(samples + at, 16), f32x4.mul(signed, v128.xor(sine, swap))), 16);
  }
}
