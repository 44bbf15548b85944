// The twin of src/permutation/spherical/demapping/block.ts. Four blocks run at once, one in each lane.
import { constant, exp2, finiteLanes, ln, ONE } from "../../../core/float32";

@unmanaged
export class PointTable {
  labelBits: i32;
  levels: usize;
  n: i32;
  p: i32;
}

const LOG2E = memory.data<f32>([1.442695]);
const MAX_SAMPLE = memory.data<f32>([65536]);
const MIN_VARIANCE = memory.data<f32>([1e-12]);
const FLOOR = memory.data<f32>([-100]);
export const IMPOSSIBLE: f32 = -1e30;
const LOWEST = memory.data<f32>([IMPOSSIBLE]);

@inline
export function decay(x: v128): v128 {
  return exp2(f32x4.pmax(f32x4.mul(x, constant(LOG2E, 0)), constant(FLOOR, 0)));
}

/** Of the vectors from `terms` up to `end`. */
@inline
export function logSum(terms: usize, end: usize): v128 {
  let top = constant(LOWEST, 0);
  for (let at = terms; at < end; at += 16) top = f32x4.pmax(top, v128.load(at));
  let total = f32x4.splat(0);
  for (let at = terms; at < end; at += 16) total = f32x4.add(total, decay(f32x4.sub(v128.load(at), top)));
  return f32x4.add(top, ln(total));
}

export function fill(array: usize, bytes: usize, value: f32): void {
  for (let at = array; at < array + bytes; at += 16) v128.store(at, f32x4.splat(value));
}

/** The bytes of an array with a vector for each position and amplitude. */
@inline
export function gridBytes(points: PointTable): usize {
  return 16 * points.n * points.p;
}

/** Work space begins with the metrics, the weights, the gaps, the surpluses and two lists of terms. */
@inline
export function blockBytes(points: PointTable): usize {
  return 4 * gridBytes(points) + 32 * points.p;
}

/** A float from each of four blocks that lie `stride` bytes apart. Lanes past `lastLane` repeat it. */
@inline
function gather(at: usize, stride: usize, lastLane: i32): v128 {
  const two = v128.load32_lane(at + min(1, lastLane) * stride, v128.load32_zero(at), 1);
  return v128.load32_lane(at + lastLane * stride, v128.load32_lane(at + min(2, lastLane) * stride, two, 2), 3);
}

@inline
function scatter(at: usize, stride: usize, lastLane: i32, values: v128): void {
  v128.store32_lane(at, values, 0);
  v128.store32_lane(at + min(1, lastLane) * stride, values, 1);
  v128.store32_lane(at + min(2, lastLane) * stride, values, 2);
  v128.store32_lane(at + lastLane * stride, values, 3);
}

/** Fills the metrics of the blocks from `first` on, of `blocks` in all. */
export function measure(work: usize, first: i32, blocks: i32, samples: usize, sigmas: usize, points: PointTable): void {
  const n = points.n;
  const p = points.p;
  const grid = gridBytes(points);
  const lastLane = min(3, blocks - 1 - first);
  const sigma = gather(sigmas + 4 * first, 4, lastLane);
  const blockPrecision = f32x4.div(f32x4.splat(0.5), f32x4.pmax(f32x4.mul(sigma, sigma), constant(MIN_VARIANCE, 0)));
  for (let i = 0, metrics = work; i < n; i++, metrics += 16 * p) {
    const sample = gather(samples + 4 * (first * n + i), 4 * n, lastLane);
    const magnitude = v128.and(f32x4.pmin(f32x4.abs(sample), constant(MAX_SAMPLE, 0)), finiteLanes(sample));
    const precision = v128.and(blockPrecision, finiteLanes(sample));
    const slope = f32x4.mul(f32x4.mul(f32x4.splat(4), magnitude), precision);
    let least = f32x4.splat(Infinity);
    for (let a = 0; a < p; a++) {
      const distance = f32x4.sub(magnitude, constant(points.levels, a));
      const cost = f32x4.mul(precision, f32x4.mul(distance, distance));
      v128.store(metrics + 16 * a, cost);
      least = f32x4.pmin(least, cost);
    }
    for (let a = 0, at = metrics; a < p; a++, at += 16) {
      const gap = f32x4.mul(slope, constant(points.levels, a));
      const surplus = ln(f32x4.add(constant(ONE, 0), decay(f32x4.neg(gap))));
      v128.store(at + 2 * grid, gap);
      v128.store(at + 3 * grid, surplus);
      v128.store(at, f32x4.add(f32x4.sub(least, v128.load(at)), surplus));
    }
  }
}

/** Writes the LLRs of the same blocks from their weights. */
export function label(work: usize, first: i32, blocks: i32, samples: usize, llrs: usize, points: PointTable): void {
  const n = points.n;
  const p = points.p;
  const labelBits = points.labelBits;
  const grid = gridBytes(points);
  const zeros = work + 4 * grid;
  const ones = zeros + 16 * p;
  const lastLane = min(3, blocks - 1 - first);
  const stride = 4 * n * labelBits;
  llrs += first * stride;
  for (let i = 0, weights = work + grid; i < n; i++, weights += 16 * p, llrs += 4 * labelBits) {
    const sample = gather(samples + 4 * (first * n + i), 4 * n, lastLane);
    const finite = finiteLanes(sample);
    for (let a = 0, at = weights; a < p; a++, at += 16) {
      const agreeing = f32x4.sub(v128.load(at), v128.load(at + 2 * grid));
      v128.store(zeros + 16 * a, agreeing);
      v128.store(ones + 16 * a, f32x4.sub(agreeing, v128.load(at + grid)));
    }
    const agreement = f32x4.sub(logSum(zeros, ones), logSum(ones, ones + 16 * p));
    const sign = i32x4.shl(f32x4.lt(sample, f32x4.splat(0)), 31);
    scatter(llrs, stride, lastLane, v128.and(v128.xor(agreement, sign), finite));
    for (let level = 1; level < labelBits; level++) {
      let set = 0;
      for (let a = 0; a < p; a++) {
        const bit = ((a ^ (a >> 1)) >> (labelBits - 1 - level)) & 1;
        v128.store(bit ? ones + 16 * set : zeros + 16 * (a - set), v128.load(weights + 16 * a));
        set += bit;
      }
      const llr = f32x4.sub(logSum(zeros, ones - 16 * set), logSum(ones, ones + 16 * set));
      scatter(llrs + 4 * level, stride, lastLane, v128.and(llr, finite));
    }
  }
}
