// SIMD twin of src/permutation/multilevel/levels/trellis.ts. Each row is stored twice over, so that sums need not wrap.
import { copyVectors, int32At } from "../../core/memory";
import { firstLeast } from "./components";

@unmanaged
class ParityShape {
  groups: i32;
  size: i32;
}

/** Two copies, and room for the last store of the second. */
@inline
function rowBytes(size: i32): usize {
  return 8 * size + 16;
}

/** A row for each group, of which the first holds the totals of the way forward, and then the ranks. */
export function parityTrellisWork(shape: ParityShape): usize {
  return shape.groups * (rowBytes(shape.size) + 4);
}

@inline
function wrap(sum: i32, size: i32): i32 {
  return select(sum - size, sum, sum >= size);
}

function chooseFreely(ranks: usize, costs: usize, groups: i32, size: i32): f32 {
  let missing = 0;
  for (let group = 0; group < groups; group++) {
    const rank = firstLeast(costs + 4 * group * size, size);
    store<i32>(ranks + 4 * group, rank);
    missing = wrap(missing + size - rank, size);
  }
  if (missing == 0) return -1;
  let slack: f32 = Infinity;
  for (let group = 0; group < groups; group++, costs += 4 * size) {
    const rank = int32At(ranks, group);
    slack = min(slack, load<f32>(costs + 4 * wrap(rank + missing, size)) - load<f32>(costs + 4 * rank));
  }
  return slack;
}

/** The row of a group, from that of the `next`. */
function relax(row: usize, next: usize, costs: usize, size: i32, least: f32, slack: f32): void {
  const bytes = 4 * size;
  for (let i = 0; i < bytes; i += 16) v128.store(row + i, f32x4.splat(Infinity));
  for (let offset = 0; offset < bytes; offset += 4) {
    if (load<f32>(costs + offset) - least > slack) continue;
    const cost = v128.load32_splat(costs + offset);
    for (let i = 0; i < bytes; i += 16) {
      v128.store(row + i, f32x4.pmin(v128.load(row + i), f32x4.add(cost, v128.load(next + offset + i))));
    }
  }
  copyVectors(row + bytes, row, bytes);
}

function sweepBack(rest: usize, costs: usize, ranks: usize, groups: i32, size: i32, slack: f32): void {
  let row = rest + (groups - 1) * rowBytes(size);
  costs += 4 * (groups - 1) * size;
  for (let sum = 0; sum < size; sum++) store<f32>(row + 4 * sum, load<f32>(costs + 4 * wrap(size - sum, size)));
  copyVectors(row + 4 * size, row, 4 * size);
  for (let group = groups - 2; group > 0; group--, row -= rowBytes(size)) {
    costs -= 4 * size;
    relax(row - rowBytes(size), row, costs, size, load<f32>(costs + 4 * int32At(ranks, group)), slack);
  }
}

export function parityTrellis(blocks: i32, digits: usize, wordCosts: usize, shape: ParityShape, rest: usize): void {
  const groups = shape.groups;
  const size = shape.size;
  const ranks = rest + groups * rowBytes(size);
  for (let block = 0; block < blocks; block++, digits += 4 * (groups - 1), wordCosts += 4 * groups * size) {
    const slack = chooseFreely(ranks, wordCosts, groups, size);
    if (slack < 0) {
      copyVectors(digits, ranks, 4 * (groups - 1));
      continue;
    }
    sweepBack(rest, wordCosts, ranks, groups, size, slack);
    for (let group = 0, sum = 0; group < groups - 1; group++) {
      const costs = wordCosts + 4 * group * size;
      const next = rest + (group + 1) * rowBytes(size) + 4 * sum;
      for (let i = 0; i < 4 * size; i += 16) v128.store(rest + i, f32x4.add(v128.load(costs + i), v128.load(next + i)));
      const rank = firstLeast(rest, size);
      store<i32>(digits + 4 * group, rank);
      sum = wrap(sum + rank, size);
    }
  }
}
