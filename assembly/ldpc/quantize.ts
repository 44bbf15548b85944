// SIMD twin of src/ldpc/decoding/quantize.ts, and the way back from 8 bits.
import { constant } from "../core/float32";
import { LANE_NUMBERS } from "../core/memory";

const STEPS_PER_LLR: f32 = 4;
const FULL_DOUBT = memory.data<u8>([16]);
const MAX_GAIN: f32 = 16777216;

/** A splat from memory stays out of the loop; V8 moves one from a register into it. */
const GAIN = memory.data(4, 4);
/** Adding 1.5 * 2^23 rounds to an integer and leaves it in the low bits. */
const LIMITS = memory.data<f32>([-127, 12582912]);

/** Clipped below only: narrowing clips above. */
@inline
function toSteps(llrs: v128, gain: v128): v128 {
  const scaled = v128.and(f32x4.mul(llrs, gain), f32x4.eq(llrs, llrs));
  return i32x4.sub(f32x4.add(f32x4.pmax(scaled, constant(LIMITS, 0)), constant(LIMITS, 1)), constant(LIMITS, 1));
}

@inline
function addBytes(total: v128, bytes: v128): v128 {
  return i32x4.add(total, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(bytes)));
}

@inline
function sumLanes(x: v128): i64 {
  return i32x4.extract_lane(x, 0) + i32x4.extract_lane(x, 1) + i32x4.extract_lane(x, 2) + i32x4.extract_lane(x, 3);
}

function quantizeAt(out: usize, llrs: usize, n: i32, gain: f32, redundancy: i32): i32 {
  store<f32>(GAIN, gain);
  const gains = constant(GAIN, 0);
  const fullDoubt = v128.load8_splat(FULL_DOUBT);
  let doubts = i32x4.splat(0);
  let zeros = doubts;
  for (let left = n; left > 0; left -= 16, llrs += 64, out += 16) {
    let steps = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(toSteps(v128.load(llrs), gains), toSteps(v128.load(llrs, 16), gains)),
      i16x8.narrow_i32x4_s(toSteps(v128.load(llrs, 32), gains), toSteps(v128.load(llrs, 48), gains)),
    );
    // Past the end, certain zeros.
    if (left < 16)
      steps = v128.bitselect(steps, i8x16.splat(127), i8x16.lt_s(v128.load(LANE_NUMBERS), i8x16.splat(i8(left))));
    v128.store(out, steps);
    const doubt = i8x16.sub_sat_u(fullDoubt, i8x16.abs(steps));
    doubts = addBytes(doubts, doubt);
    zeros = addBytes(zeros, v128.and(doubt, fullDoubt));
  }
  const doubt = sumLanes(doubts);
  const erased = sumLanes(zeros);
  const limit = i64(redundancy) * load<u8>(FULL_DOUBT);
  return doubt > limit ? 1 : 3 * (doubt - erased) < limit - erased ? -1 : 0;
}

/** Writes whole vectors. */
export function quantizeFrame(out: usize, llrs: usize, n: i32, redundancy: i32): f32 {
  let gain = STEPS_PER_LLR / 2;
  let verdict = quantizeAt(out, llrs, n, gain, (3 * min(redundancy, n >> 1)) >> 2);
  if (verdict > 0) {
    for (; verdict > 0 && gain < MAX_GAIN; gain *= 2) verdict = quantizeAt(out, llrs, n, 2 * gain, redundancy);
    return gain;
  }
  for (; verdict < 0 && gain > 1 / MAX_GAIN; gain /= 2) verdict = quantizeAt(out, llrs, n, gain / 2, redundancy);
  if (verdict > 0) quantizeAt(out, llrs, n, (gain *= 2), redundancy);
  return gain;
}

/** Writes the decisions on n posteriors and, unless `soft` is 0, their LLRs. Writes whole vectors. */
export function writeFrame(word: usize, soft: usize, posteriors: usize, n: i32, gain: f32): void {
  const zero = i8x16.splat(0);
  for (let i = 0; i < n; i += 16) v128.store(word + i, i8x16.abs(i8x16.lt_s(v128.load(posteriors + i), zero)));
  if (!soft) return;
  const step = f32x4.splat(1 / gain);
  for (let i = 0; i < n; i += 4) {
    const steps = i32x4.extend_low_i16x8_s(v128.load8x8_s(posteriors + i));
    v128.store(soft + 4 * i, f32x4.mul(f32x4.convert_i32x4_s(steps), step));
  }
}
