// SIMD twin of src/modem/demap.ts, with one sample in each of 4 lanes.
import { clamp, constant, exp2, finiteLanes, ln, ONE } from "../core/float32";

@unmanaged
class DemapTable {
  exact: i32;
  labelBits: i32;
  positions: usize;
  priors: usize;
}

const SAMPLE_LIMITS = memory.data<f32>([-65536, 65536]);
const FLOOR = memory.data<f32>([-120]);
const FAR = memory.data<f32>([-100]);
const LN2 = memory.data<f32>([0.6931472]);
const TWO = memory.data<f32>([2]);
const LOWEST = memory.data<f32>([-Infinity]);
const HALF_LOG2E: f32 = 0.7213475;
const MIN_VARIANCE: f32 = 1e-18;

/** Two vectors for each amplitude: first the metrics of its two points, and later its group's best metric and sum. */
const GROUPS = memory.data(32 * 32, 16);
/** A vector for each level. */
const LEVELS = memory.data(6 * 16, 16);

@inline
function llrOf(best0: v128, sum0: v128, best1: v128, sum1: v128, exact: bool): v128 {
  if (!exact) return f32x4.mul(constant(LN2, 0), f32x4.sub(best0, best1));
  const far0 = f32x4.lt(best0, constant(FAR, 0));
  const far1 = f32x4.lt(best1, constant(FAR, 0));
  // A far class sums to much less than 1, so the maximum puts 1 in its place.
  const ratio = f32x4.div(
    f32x4.pmax(sum0, v128.and(far0, constant(ONE, 0))),
    f32x4.pmax(sum1, v128.and(far1, constant(ONE, 0))),
  );
  return f32x4.add(ln(ratio), f32x4.mul(constant(LN2, 0), f32x4.sub(v128.and(far0, best0), v128.and(far1, best1))));
}

@inline
function metricOf(prior: v128, precision: v128, distance: v128): v128 {
  return f32x4.sub(prior, f32x4.mul(precision, f32x4.mul(distance, distance)));
}

/** Fills LEVELS. `exact` is a constant at each use. */
@inline
function demap(y: v128, precision: v128, table: DemapTable, exact: bool): void {
  let end = GROUPS + (16 << table.labelBits);
  let best0 = constant(LOWEST, 0);
  let best1 = best0;
  let point = constant(ONE, 0);
  for (let group = GROUPS, priors = table.priors; group < end; group += 32, priors += 4) {
    const positive = metricOf(v128.load32_splat(priors), precision, f32x4.sub(y, point));
    const negative = metricOf(v128.load32_splat(priors), precision, f32x4.add(y, point));
    v128.store(group, positive);
    v128.store(group, negative, 16);
    best0 = f32x4.pmax(best0, positive);
    best1 = f32x4.pmax(best1, negative);
    point = f32x4.add(point, constant(TWO, 0));
  }
  const top = f32x4.pmax(best0, best1);
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  for (let group = GROUPS; group < end; group += 32) {
    const positive = f32x4.sub(v128.load(group), top);
    const negative = f32x4.sub(v128.load(group, 16), top);
    v128.store(group, f32x4.pmax(positive, negative));
    if (!exact) continue;
    const share0 = exp2(f32x4.pmax(positive, constant(FLOOR, 0)));
    const share1 = exp2(f32x4.pmax(negative, constant(FLOOR, 0)));
    v128.store(group, f32x4.add(share0, share1), 16);
    sum0 = f32x4.add(sum0, share0);
    sum1 = f32x4.add(sum1, share1);
  }
  v128.store(LEVELS, llrOf(f32x4.sub(best0, top), sum0, f32x4.sub(best1, top), sum1, exact));

  for (let level = table.labelBits - 1; level > 0; level--) {
    best0 = best1 = constant(LOWEST, 0);
    sum0 = sum1 = f32x4.splat(0);
    let merged = GROUPS;
    for (let pair = GROUPS, odd: usize = 0; pair < end; pair += 64, odd ^= 32, merged += 32) {
      const zero = pair + odd;
      const one = pair + (odd ^ 32);
      best0 = f32x4.pmax(best0, v128.load(zero));
      best1 = f32x4.pmax(best1, v128.load(one));
      v128.store(merged, f32x4.pmax(v128.load(zero), v128.load(one)));
      if (!exact) continue;
      sum0 = f32x4.add(sum0, v128.load(zero, 16));
      sum1 = f32x4.add(sum1, v128.load(one, 16));
      v128.store(merged, f32x4.add(v128.load(zero, 16), v128.load(one, 16)), 16);
    }
    end = merged;
    v128.store(LEVELS + 16 * level, llrOf(best0, sum0, best1, sum1, exact));
  }
}

export function askDemap(
  blocks: i32,
  llrs: usize,
  samples: usize,
  sigmas: usize,
  table: DemapTable,
  length: i32,
): void {
  const stride: usize = 4 * table.labelBits;
  for (let block = 0; block < blocks; block++, samples += 4 * length, llrs += length * stride) {
    const sigma = load<f32>(sigmas + 4 * block);
    const precision = f32x4.splat(HALF_LOG2E / max(MIN_VARIANCE, sigma * sigma));
    for (let i = 0; i < length; i += 4) {
      const finite = finiteLanes(v128.load(samples + 4 * i));
      const y = clamp(
        v128.and(v128.load(samples + 4 * i), finite),
        constant(SAMPLE_LIMITS, 0),
        constant(SAMPLE_LIMITS, 1),
      );
      if (table.exact) demap(y, precision, table, true);
      else demap(y, precision, table, false);
      const left = length - i;
      for (let at = table.positions + i * stride, end = at + stride, level = LEVELS; at < end; at += 4, level += 16) {
        const values = v128.and(v128.load(level), finite);
        v128.store32_lane(llrs + 4 * load<u32>(at), values, 0);
        if (left > 1) v128.store32_lane(llrs + 4 * load<u32>(at + stride), values, 1);
        if (left > 2) v128.store32_lane(llrs + 4 * load<u32>(at + 2 * stride), values, 2);
        if (left > 3) v128.store32_lane(llrs + 4 * load<u32>(at + 3 * stride), values, 3);
      }
    }
  }
}
