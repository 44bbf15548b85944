// The twin of src/permutation/spherical/nearest.ts. Two blocks run at once, one in each lane.
import { int32At } from "../../core/memory";
import { sampleAt } from "../sorting/table";
import { ClassTable, rowBytes } from "./tables";

@unmanaged
class LevelTable {
  levels: usize;
  signed: i32;
}

export function bestClassWordsWork(table: ClassTable): usize {
  return 16 * (table.n + 1 + table.p);
}

@inline
function sortLane(sums: usize, places: usize, samples: usize, sampleBytes: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    store<f64>(sums + 16 * usize(load<u16>(places + 2 * i)), sampleAt(samples, i, sampleBytes), 16);
  }
}

@inline
function accumulate(sums: usize, n: i32, table: LevelTable): void {
  const kept = i64x2.splat(table.signed ? i64.MAX_VALUE : -1);
  let total = f64x2.splat(0);
  v128.store(sums, total);
  for (let at = sums + 16; at <= sums + 16 * n; at += 16) {
    total = f64x2.add(v128.and(v128.load(at), kept), total);
    v128.store(at, total);
  }
}

/** For each lane, the address of the borders of its best class. */
@inline
function bestRows(sums: usize, steps: usize, table: ClassTable): v128 {
  const p = table.p;
  const end = table.borders + table.classes * rowBytes(table);
  let least = f64x2.splat(Infinity);
  let best = i32x4.splat(i32(table.borders));
  for (let row = table.borders; row < end; row += 4 * (p + 1)) {
    let shortfall = f64x2.splat(0);
    for (let a = 1; a < p; a++) {
      shortfall = f64x2.add(shortfall, f64x2.mul(v128.load(steps + 16 * a), v128.load(sums + 16 * int32At(row, a))));
    }
    best = v128.bitselect(i32x4.splat(i32(row)), best, f64x2.lt(shortfall, least));
    least = f64x2.pmin(least, shortfall);
  }
  return best;
}

/** A position's amplitude is the number of borders that its place has reached. */
@inline
function label(word: usize, places: usize, row: usize, table: ClassTable): void {
  for (let i = 0; i < table.n; i += 8) {
    const own = v128.load(places + 2 * i);
    let amplitudes = i16x8.splat(0);
    for (let a = 1; a < table.p && int32At(row, a) < table.n; a++) {
      amplitudes = i16x8.sub(amplitudes, i16x8.ge_u(own, v128.load16_splat(row + 4 * a)));
    }
    v128.store64_lane(word + i, i8x16.narrow_i16x8_u(amplitudes, amplitudes), 0);
  }
}

export function bestClassWords(
  blocks: i32,
  words: usize,
  places: usize,
  samples: usize,
  table: ClassTable,
  levelTable: LevelTable,
  sampleBytes: usize,
  sums: usize,
): void {
  const n = table.n;
  const steps = sums + 16 * (n + 1);
  for (let a = 1; a < table.p; a++) {
    const level = levelTable.levels + 8 * a;
    v128.store(steps + 16 * a, f64x2.splat(load<f64>(level) - load<f64>(level - 8)));
  }
  for (let first = 0; first < blocks * n; first += 2 * n) {
    const second = min(first + n, (blocks - 1) * n);
    sortLane(sums, places + 2 * first, samples + sampleBytes * first, sampleBytes, n);
    sortLane(sums + 8, places + 2 * second, samples + sampleBytes * second, sampleBytes, n);
    accumulate(sums, n, levelTable);
    const rows = bestRows(sums, steps, table);
    label(words + first, places + 2 * first, i32x4.extract_lane(rows, 0), table);
    label(words + second, places + 2 * second, i32x4.extract_lane(rows, 2), table);
  }
}
