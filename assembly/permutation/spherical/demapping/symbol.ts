// The twin of src/permutation/spherical/demapping/symbol.ts.
import { constant } from "../../../core/float32";
import { blockBytes, gridBytes, label, measure, PointTable } from "./block";

@unmanaged
class PriorTable {
  logPriors: usize;
}

export function demapBySymbolWork(points: PointTable): usize {
  return blockBytes(points);
}

export function demapBySymbol(
  blocks: i32,
  llrs: usize,
  samples: usize,
  sigmas: usize,
  points: PointTable,
  table: PriorTable,
  work: usize,
): void {
  const grid = gridBytes(points);
  for (let first = 0; first < blocks; first += 4) {
    measure(work, first, blocks, samples, sigmas, points);
    for (let at = work; at < work + grid;) {
      for (let a = 0; a < points.p; a++, at += 16) {
        v128.store(at + grid, f32x4.add(v128.load(at), constant(table.logPriors, a)));
      }
    }
    label(work, first, blocks, samples, llrs, points);
  }
}
