// SIMD twins of src/modem/multistage.ts, with one sample in each of 4 lanes.
import { clamp, constant, exp2, finiteLanes, ln, ONE } from "../core/float32";

@unmanaged
class PointTable {
  ask: i32;
  n: i32;
  priors: usize;
}

@unmanaged
class LevelTable {
  level: i32;
  scrambler: usize;
}

const SAMPLE_LIMITS = memory.data<f32>([-65536, 65536]);
const FLOOR = memory.data<f32>([-100]);
const LN2 = memory.data<f32>([0.6931472]);
const HALF = memory.data<f32>([0.5]);
/** Adding 1.5 * 2^23 leaves an integer in the low bits. */
const ROUNDER = memory.data<f32>([12582912]);

@inline
function fourBytes(at: usize): v128 {
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(at));
}

@inline
function positionOf(y: v128, centre: v128): v128 {
  const limited = clamp(y, constant(SAMPLE_LIMITS, 0), constant(SAMPLE_LIMITS, 1));
  return f32x4.mul(f32x4.add(limited, centre), constant(HALF, 0));
}

@inline
function squaredDistance(symbols: v128, position: v128): v128 {
  const distance = f32x4.sub(position, f32x4.convert_i32x4_s(symbols));
  return f32x4.mul(distance, distance);
}

@inline
function metricOf(priors: usize, symbols: v128, position: v128, precision: v128): v128 {
  let prior = v128.load32_zero(priors + 4 * i32x4.extract_lane(symbols, 0));
  prior = v128.load32_lane(priors + 4 * i32x4.extract_lane(symbols, 1), prior, 1);
  prior = v128.load32_lane(priors + 4 * i32x4.extract_lane(symbols, 2), prior, 2);
  prior = v128.load32_lane(priors + 4 * i32x4.extract_lane(symbols, 3), prior, 3);
  return f32x4.sub(prior, f32x4.mul(precision, squaredDistance(symbols, position)));
}

@inline
function shareOf(a: v128, b: v128): v128 {
  return f32x4.add(constant(ONE, 0), exp2(f32x4.pmax(f32x4.neg(f32x4.abs(f32x4.sub(a, b))), constant(FLOOR, 0))));
}

export function demapLevel(
  frames: i32,
  llrs: usize,
  samples: usize,
  residues: usize,
  points: PointTable,
  table: LevelTable,
  precision: f32,
): void {
  const level = table.level;
  const priors = points.priors;
  const centre = f32x4.splat(f32(points.ask - 1));
  const weight = f32x4.splat(4 * precision);
  const stride = i32x4.splat(1 << level);
  const lastStart = i32x4.splat((points.ask >> level) - 4);
  for (let frame = 0; frame < frames; frame++) {
    for (let i = 0; i < points.n; i += 4, llrs += 16, samples += 16, residues += 4) {
      const finite = finiteLanes(v128.load(samples));
      const position = positionOf(v128.and(v128.load(samples), finite), centre);
      const residue = fourBytes(residues);
      const floor = i32x4.sub(f32x4.add(f32x4.floor(position), constant(ROUNDER, 0)), constant(ROUNDER, 0));
      const before = i32x4.shr_s(i32x4.sub(floor, i32x4.add(residue, stride)), level);
      const start = i32x4.max_s(i32x4.min_s(before, lastStart), i32x4.splat(0));
      const first = i32x4.add(residue, i32x4.shl(start, level));
      const second = i32x4.add(first, stride);
      const third = i32x4.add(second, stride);
      const a = metricOf(priors, first, position, weight);
      const b = metricOf(priors, second, position, weight);
      const c = metricOf(priors, third, position, weight);
      const d = metricOf(priors, i32x4.add(third, stride), position, weight);
      const best = f32x4.mul(constant(LN2, 0), f32x4.sub(f32x4.pmax(a, c), f32x4.pmax(b, d)));
      const llr = f32x4.add(best, ln(f32x4.div(shareOf(a, c), shareOf(b, d))));
      const flip = i32x4.shl(v128.xor(start, fourBytes(table.scrambler + i)), 31);
      v128.store(llrs, v128.and(v128.xor(llr, flip), finite));
    }
  }
}

export function decideTopLevel(
  frames: i32,
  symbols: usize,
  erasures: usize,
  distances: usize,
  samples: usize,
  residues: usize,
  points: PointTable,
  precision: f32,
): void {
  const centre = f32x4.splat(f32(points.ask - 1));
  const half = i32x4.splat(points.ask >> 1);
  const weights = f32x4.splat(4 * precision);
  for (let frame = 0; frame < frames; frame++) {
    let sums = f32x4.splat(0);
    let erased = points.n;
    for (let i = 0; i < points.n; i += 4, symbols += 4, samples += 16, residues += 4) {
      const finite = finiteLanes(v128.load(samples));
      const position = positionOf(v128.and(v128.load(samples), finite), centre);
      const weight = v128.and(weights, finite);
      const residue = fourBytes(residues);
      const lower = metricOf(points.priors, residue, position, weight);
      const upper = metricOf(points.priors, i32x4.add(residue, half), position, weight);
      const symbol = i32x4.add(residue, v128.and(half, f32x4.gt(upper, lower)));
      const narrow = i16x8.narrow_i32x4_u(symbol, symbol);
      v128.store32_lane(symbols, i8x16.narrow_i16x8_u(narrow, narrow), 0);
      sums = f32x4.add(sums, v128.and(squaredDistance(symbol, position), finite));
      erased -= popcnt(i32x4.bitmask(finite));
    }
    const pairs = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 1, 0, 3, 2));
    store<f32>(distances + 4 * frame, 4 * (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 2)));
    store<i32>(erasures + 4 * frame, erased);
  }
}
