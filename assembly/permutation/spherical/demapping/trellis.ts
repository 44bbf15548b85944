// The twin of src/permutation/spherical/demapping/trellis.ts.
import { int32At } from "../../../core/memory";
import { blockBytes, gridBytes, label, logSum, measure, PointTable } from "./block";

@unmanaged
class EnergyTrellis {
  budget: i32;
  firsts: usize;
  lasts: usize;
  steps: usize;
}

@inline
function rowAt(rows: usize, depth: i32, trellis: EnergyTrellis): usize {
  return rows + 16 * depth * (trellis.budget + 1);
}

/** After the block's come the rows, and then a list of terms. */
export function demapByTrellisWork(points: PointTable, trellis: EnergyTrellis): usize {
  return rowAt(blockBytes(points), points.n + 2, trellis) + 16 * points.p;
}

function advance(work: usize, depth: i32, direction: i32, points: PointTable, trellis: EnergyTrellis): void {
  const p = points.p;
  const rows = work + blockBytes(points);
  const terms = rowAt(rows, points.n + 1, trellis);
  const source = depth - direction;
  const metrics = work + 16 * p * min(depth, source);
  const first = int32At(trellis.firsts, source);
  const span = u32(int32At(trellis.lasts, source) - first);
  const sources = rowAt(rows, source, trellis);
  const targets = rowAt(rows, depth, trellis);
  const last = int32At(trellis.lasts, depth);
  for (let state = int32At(trellis.firsts, depth); state <= last; state++) {
    let end = terms;
    for (let a = 0; a < p; a++) {
      const from = state - direction * int32At(trellis.steps, a);
      if (u32(from - first) > span) continue;
      v128.store(end, f32x4.add(v128.load(sources + 16 * from), v128.load(metrics + 16 * a)));
      end += 16;
    }
    v128.store(targets + 16 * state, logSum(terms, end));
  }
}

function weigh(work: usize, depth: i32, points: PointTable, trellis: EnergyTrellis): void {
  const rows = work + blockBytes(points);
  const terms = rowAt(rows, points.n + 1, trellis);
  const before = rowAt(rows, depth, trellis);
  for (let a = 0; a < points.p; a++) {
    const step = int32At(trellis.steps, a);
    const after = rowAt(rows, depth + 1, trellis) + 16 * step;
    const first = max(int32At(trellis.firsts, depth), int32At(trellis.firsts, depth + 1) - step);
    const last = min(int32At(trellis.lasts, depth), int32At(trellis.lasts, depth + 1) - step);
    let end = terms;
    for (let state = first; state <= last; state++, end += 16) {
      v128.store(end, f32x4.add(v128.load(before + 16 * state), v128.load(after + 16 * state)));
    }
    const metric = work + 16 * (depth * points.p + a);
    v128.store(metric + gridBytes(points), f32x4.add(v128.load(metric), logSum(terms, end)));
  }
}

export function demapByTrellis(
  blocks: i32,
  llrs: usize,
  samples: usize,
  sigmas: usize,
  points: PointTable,
  trellis: EnergyTrellis,
  work: usize,
): void {
  const rows = work + blockBytes(points);
  v128.store(rows, f32x4.splat(0));
  v128.store(rowAt(rows, points.n, trellis) + 16 * trellis.budget, f32x4.splat(0));
  for (let first = 0; first < blocks; first += 4) {
    measure(work, first, blocks, samples, sigmas, points);
    for (let depth = 1; depth < points.n; depth++) advance(work, depth, 1, points, trellis);
    for (let depth = points.n - 1; depth >= 0; depth--) {
      weigh(work, depth, points, trellis);
      if (depth > 0) advance(work, depth, -1, points, trellis);
    }
    label(work, first, blocks, samples, llrs, points);
  }
}
