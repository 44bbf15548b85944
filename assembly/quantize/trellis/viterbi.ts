// SIMD twin of src/quantize/trellis/viterbi.ts, with states in the lanes. The metrics of the even states come first
// and then those of the odd ones, so the four states that lead to four neighbours lie in one vector.
import { aligned, int32At, LANE_NUMBERS } from "../../core/memory";

@unmanaged
class TrellisCode {
  h0: i32;
  h1: i32;
  n: i32;
  states: i32;
}

const UNITS = f64(1 << 23);
const UNREACHED = 1 << 30;
const LEVELS = memory.data<f64>([0, 1, 2, 3]);

@inline
function costPair(sample: v128, levels: usize): v128 {
  const distance = f64x2.abs(f64x2.sub(sample, v128.load(levels)));
  const error = f64x2.pmin(distance, f64x2.sub(f64x2.splat(4), distance));
  const units = f64x2.mul(f64x2.mul(error, error), f64x2.splat(UNITS));
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.add(units, f64x2.splat(0.5)));
}

/** The costs of the four levels. */
@inline
function costsAt(sample: usize): v128 {
  const both = v128.load64_splat(sample);
  return v128.shuffle<i32>(costPair(both, LEVELS), costPair(both, LEVELS + 16), 0, 1, 4, 5);
}

/** Where the metric of a state lies, in bytes. This is linear over XOR. */
@inline
function placeOf(state: i32, states: i32): i32 {
  return 4 * ((state >> 1) | ((state & 1) * (states >> 1)));
}

/** The swizzle that takes each byte from its place XOR `offset`, within a vector. */
@inline
function crossing(offset: i32): v128 {
  return v128.xor(v128.load(LANE_NUMBERS), i8x16.splat(i8(offset & 15)));
}

/** The half of a step that ends in the states whose top bit is `parity`. */
@inline
function advanceHalf(
  next: usize,
  choices: usize,
  metrics: usize,
  zero: v128,
  one: v128,
  parity: i32,
  code: TrellisCode,
): void {
  const states = code.states;
  const byZero = placeOf(-parity & (code.h0 ^ states), states);
  const byOne = byZero ^ placeOf(code.h1, states);
  const zeroOrder = crossing(byZero);
  const oneOrder = crossing(byOne);
  next += parity * states;
  choices += parity * (states >> 4);
  for (let at = 0; at < 2 * states; at += 32, next += 16, choices++) {
    const fromZero = at ^ (byZero & ~15);
    const fromOne = at ^ (byOne & ~15);
    const lowZero = i32x4.add(v128.swizzle(v128.load(metrics + fromZero), zeroOrder), zero);
    const lowOne = i32x4.add(v128.swizzle(v128.load(metrics + fromOne), oneOrder), one);
    const highZero = i32x4.add(v128.swizzle(v128.load(metrics + (fromZero ^ 16)), zeroOrder), zero);
    const highOne = i32x4.add(v128.swizzle(v128.load(metrics + (fromOne ^ 16)), oneOrder), one);
    const low = i32x4.min_s(lowZero, lowOne);
    const high = i32x4.min_s(highZero, highOne);
    v128.store(next, v128.shuffle<i32>(low, high, 0, 2, 4, 6));
    v128.store(next + 2 * states, v128.shuffle<i32>(low, high, 1, 3, 5, 7));
    store<u8>(choices, i16x8.bitmask(i16x8.narrow_i32x4_s(i32x4.gt_s(lowZero, lowOne), i32x4.gt_s(highZero, highOne))));
  }
}

/** A step of 4 or 8 states, which are too few for `advanceHalf`. */
@inline
function advanceFew(next: usize, choices: usize, metrics: usize, costs: usize, code: TrellisCode): void {
  const states = code.states;
  let byte = 0;
  for (let state = 0; state < states; state++) {
    const parity = i32(2 * state >= states);
    const from = (2 * state) ^ (-parity & code.h0);
    const byZero = load<i32>(metrics + placeOf(from, states)) + int32At(costs, parity);
    const byOne = load<i32>(metrics + placeOf(from ^ code.h1, states)) + int32At(costs, parity + 2);
    store<i32>(next + placeOf(state, states), min(byZero, byOne));
    byte |= i32(byOne < byZero) << state;
  }
  store<u8>(choices, byte);
}

export function viterbiWork(code: TrellisCode): usize {
  return 16 + 8 * code.states + aligned(code.n * ((code.states + 7) >> 3));
}

export function viterbi(blocks: i32, bits: usize, samples: usize, code: TrellisCode, work: usize): void {
  const n = code.n;
  const states = code.states;
  const stride = (states + 7) >> 3;
  let metrics = work + 16;
  let next = metrics + 4 * states;
  const choices = next + 4 * states;
  for (let block = 0; block < blocks; block++, bits += n) {
    for (let state = 0; state < states; state++) store<i32>(metrics + 4 * state, state ? UNREACHED : 0);
    for (let i = 0; i < n; i++, samples += 8) {
      const row = choices + i * stride;
      v128.store(work, i32x4.sub(costsAt(samples), v128.load32_splat(metrics)));
      if (states < 16) {
        advanceFew(next, row, metrics, work, code);
      } else {
        advanceHalf(next, row, metrics, v128.load32_splat(work), v128.load32_splat(work, 8), 0, code);
        advanceHalf(next, row, metrics, v128.load32_splat(work, 4), v128.load32_splat(work, 12), 1, code);
      }
      const spent = metrics;
      metrics = next;
      next = spent;
    }
    let state = 0;
    for (let other = 1; other < states; other++) {
      if (load<i32>(metrics + placeOf(other, states)) < load<i32>(metrics + placeOf(state, states))) state = other;
    }
    for (let i = n - 1; i >= 0; i--) {
      const bit = (i32(load<u8>(choices + i * stride + (state >> 3))) >> (state & 7)) & 1;
      store<u8>(bits + i, bit);
      state = (2 * state) ^ (-i32(2 * state >= states) & code.h0) ^ (-bit & code.h1);
    }
  }
}
