// SIMD twins of src/permutation/multilevel/bit-costs.ts.
import { clamp, finiteLanes } from "../../core/float32";
import { copyVectors } from "../../core/memory";

const CERTAIN = f32(u64(1) << 40) * f32(u64(1) << 40);

/** The work space: a cost for each position of the longest word. */
export function bitCostsWork(): usize {
  return 4 << 16;
}

@inline
function foldInto(costs: usize, single: usize, n: i32, span: i32): void {
  for (let width = n >> 1; width >= span; width >>= 1) {
    for (let at = single, end = single + 4 * width; at < end; at += 16) {
      v128.store(at, f32x4.add(v128.load(at), v128.load(at + 4 * width)));
    }
  }
  copyVectors(costs, single, 4 * span);
}

export function hammingCosts(
  blocks: i32,
  costs: usize,
  symbols: usize,
  n: i32,
  span: i32,
  half: i32,
  single: usize,
): void {
  const middle = f32x4.splat(f32(half));
  const end = f32x4.add(middle, middle);
  for (let block = 0; block < blocks; block++, costs += 4 * span, symbols += 4 * n) {
    for (let i = 0; i < 4 * n; i += 16) {
      const symbol = v128.load(symbols + i);
      const isBelow = f32x4.lt(symbol, middle);
      const cost = i32x4.sub(f32x4.lt(symbol, end), i32x4.add(isBelow, isBelow));
      v128.store(single + i, f32x4.convert_i32x4_s(v128.and(cost, f32x4.ge(symbol, f32x4.splat(0)))));
    }
    foldInto(costs, single, n, span);
  }
}

export function euclideanCosts(
  blocks: i32,
  costs: usize,
  samples: usize,
  n: i32,
  span: i32,
  half: i32,
  single: usize,
): void {
  const limit = f32x4.splat(f32(1 << 24));
  const lastZero = f32x4.splat(f32(half - 1));
  const firstOne = f32x4.splat(f32(half));
  const lastOne = f32x4.add(lastZero, firstOne);
  for (let block = 0; block < blocks; block++, costs += 4 * span, samples += 4 * n) {
    for (let i = 0; i < 4 * n; i += 16) {
      const raw = v128.load(samples + i);
      const sample = clamp(raw, f32x4.neg(limit), limit);
      const nearest = f32x4.floor(f32x4.add(sample, f32x4.splat(0.5)));
      const zero = clamp(nearest, f32x4.splat(0), lastZero);
      const one = clamp(nearest, firstOne, lastOne);
      const cost = f32x4.mul(f32x4.sub(one, zero), f32x4.sub(f32x4.add(one, zero), f32x4.add(sample, sample)));
      v128.store(single + i, v128.and(cost, finiteLanes(raw)));
    }
    foldInto(costs, single, n, span);
  }
}

/** The least of `count` values that is no NaN. */
@inline
export function leastOf(values: usize, count: i32): f32 {
  let least = f32x4.splat(Infinity);
  if (count < 4) {
    for (let i = 0; i < count; i++) least = f32x4.pmin(least, v128.load32_splat(values + 4 * i));
    return f32x4.extract_lane(least, 0);
  }
  const last = values + 4 * count - 16;
  for (let at = values; at < last; at += 16) least = f32x4.pmin(least, v128.load(at));
  least = f32x4.pmin(least, v128.load(last));
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(least, v128.shuffle<f32>(least, least, 1, 0, 3, 2)), 0);
}

export function rowCosts(blocks: i32, costs: usize, rows: usize, n: i32, span: i32, half: i32, single: usize): void {
  for (let block = 0; block < blocks; block++, costs += 4 * span) {
    let total: f64 = 0;
    for (let i = 0; i < n; i++, rows += 8 * half) {
      const cost = leastOf(rows + 4 * half, half) - leastOf(rows, half);
      store<f32>(single + 4 * i, select<f32>(cost, 0, abs(cost) > 0));
      if (abs(cost) < CERTAIN) total += abs(cost);
    }
    const most = f32x4.splat(total > 0 ? f32(2 * total) : 1);
    for (let at = single; at < single + 4 * n; at += 16) v128.store(at, clamp(v128.load(at), f32x4.neg(most), most));
    foldInto(costs, single, n, span);
  }
}
