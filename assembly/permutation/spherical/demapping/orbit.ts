// The twin of src/permutation/spherical/demapping/orbit.ts. It works a step at a time over all positions.
import { int32At } from "../../../core/memory";
import { ClassTable, rowBytes } from "../tables";
import { blockBytes, fill, gridBytes, IMPOSSIBLE, label, measure, PointTable } from "./block";

/** The bytes of an array with a vector for each border and step. */
@inline
function stepBytes(points: PointTable): usize {
  return 16 * (points.n + 2) * points.p;
}

/** After the block's come the gains, the scores, what lowering leaves of each weight, and what raising costs. */
export function demapByOrbitWork(points: PointTable): usize {
  return blockBytes(points) + 4 * stepBytes(points);
}

@inline
function gainAt(metric: usize): v128 {
  return f32x4.sub(v128.load(metric), v128.load(metric - 16));
}

@inline
function loss(change: v128): v128 {
  return f32x4.pmin(change, f32x4.splat(0));
}

function sortGains(gains: usize, metrics: usize, places: usize, lastLane: i32, points: PointTable): void {
  const row = 16 * points.p;
  for (let lane = 0; lane < 4; lane++) {
    const own = places + 2 * points.n * min(lane, lastLane);
    for (let i = 0; i < points.n; i++) {
      const from = metrics + i * row + 4 * lane;
      const to = gains + (i32(load<u16>(own + 2 * i)) + 1) * row + 4 * lane;
      for (let a = 16; a < row; a += 16) store<f32>(to + a, load<f32>(from + a) - load<f32>(from + a - 16));
    }
  }
}

function scoreBorders(gains: usize, points: PointTable): void {
  const row = 16 * points.p;
  const toScores = stepBytes(points);
  for (let first = gains + 16; first < gains + row; first += 16) {
    const last = first + points.n * row;
    let missed = f32x4.splat(0);
    for (let at = first; at <= last; at += row) {
      missed = f32x4.add(missed, loss(f32x4.neg(v128.load(at))));
      v128.store(at + toScores, missed);
    }
    let forced = f32x4.splat(0);
    for (let at = last; at > first; at -= row) {
      forced = f32x4.add(forced, loss(v128.load(at)));
      v128.store(at - row + toScores, f32x4.add(v128.load(at - row + toScores), forced));
    }
  }
}

function weighClass(metrics: usize, gains: usize, borders: usize, points: PointTable): void {
  const p = points.p;
  const row: usize = 16 * p;
  const grid = gridBytes(points);
  const scores = gains + stepBytes(points);
  const lowered = scores + stepBytes(points);
  const raised = lowered + stepBytes(points);
  let best = f32x4.splat(0);
  for (let a = 1; a < p; a++) best = f32x4.add(best, v128.load(scores + int32At(borders, a) * row + 16 * a));

  for (let at = row - 16; at < grid; at += row) v128.store(lowered + at, best);
  for (let a = p - 1; a > 0; a--) {
    const below = v128.load(gains + int32At(borders, a) * row + 16 * a);
    for (let at: usize = 16 * a; at < grid; at += row) {
      v128.store(lowered + at - 16, f32x4.add(v128.load(lowered + at), loss(f32x4.sub(below, gainAt(metrics + at)))));
    }
  }
  for (let a = 0; a < p; a++) {
    const above = v128.load(gains + (int32At(borders, a) + 1) * row + 16 * a);
    const occurs = int32At(borders, a) < int32At(borders, a + 1);
    for (let at: usize = 16 * a; at < grid; at += row) {
      let cost = f32x4.splat(0);
      if (a > 0) cost = f32x4.add(v128.load(raised + at - 16), loss(f32x4.sub(gainAt(metrics + at), above)));
      v128.store(raised + at, cost);
      const weight = metrics + grid + at;
      if (occurs) v128.store(weight, f32x4.pmax(v128.load(weight), f32x4.add(v128.load(lowered + at), cost)));
    }
  }
}

export function demapByOrbit(
  blocks: i32,
  llrs: usize,
  samples: usize,
  sigmas: usize,
  points: PointTable,
  table: ClassTable,
  places: usize,
  work: usize,
): void {
  const gains = work + blockBytes(points);
  fill(gains, stepBytes(points), 0);
  for (let first = 0; first < blocks; first += 4) {
    measure(work, first, blocks, samples, sigmas, points);
    sortGains(gains, work, places + 2 * first * points.n, blocks - 1 - first, points);
    scoreBorders(gains, points);
    fill(work + gridBytes(points), gridBytes(points), IMPOSSIBLE);
    for (let i = 0; i < table.classes; i++) weighClass(work, gains, table.borders + i * rowBytes(table), points);
    label(work, first, blocks, samples, llrs, points);
  }
}
