// SIMD twin of src/ldpc/parity-shaping/walsh.ts. Each lane takes its own piece of the transform, so no butterfly crosses
// lanes. There are eight of 16 bits if the costs are small, as Hamming distances are, and otherwise two doubles.
import { clearVectors, int32At } from "../core/memory";

@unmanaged
class WalshTable {
  columns: usize;
  dimension: i32;
  lowBits: i32;
  n: i32;
}

/** A vector for each cost, and one for each entry of a piece. */
export function cheapestMemberWork(table: WalshTable): usize {
  return 16 * (table.n + (1 << table.lowBits));
}

@inline
function lanesOf<T>(): i32 {
  return 16 / sizeof<T>();
}

@inline
function larger<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f64x2.pmax(a, b) : i16x8.max_s(a, b);
}

/** Spreads each cost over the lanes, with the sign that the lane's own bits of u give it. */
function spread<T>(signed: usize, costs: usize, table: WalshTable): void {
  for (let i = 0; i < table.n; i++) {
    const cost = load<f64>(costs + 8 * i);
    const column = int32At(table.columns, i) >> table.lowBits;
    for (let lane = 0; lane < lanesOf<T>(); lane++, signed += sizeof<T>()) {
      store<T>(signed, <T>cost * <T>(1 - 2 * (popcnt(column & lane) & 1)));
    }
  }
}

function fill<T>(spectrum: usize, signed: usize, table: WalshTable, high: i32): void {
  const mask = (1 << table.lowBits) - 1;
  clearVectors(spectrum, 16 << table.lowBits);
  for (let at = table.columns, end = at + 4 * table.n; at < end; at += 4, signed += 16) {
    const column = load<i32>(at);
    const entry = spectrum + 16 * (column & mask);
    const sign = v128.splat<T>(<T>(1 - 2 * (popcnt(column & high) & 1)));
    v128.store(entry, v128.add<T>(v128.load(entry), v128.mul<T>(v128.load(signed), sign)));
  }
}

function transform<T>(spectrum: usize, bytes: usize): void {
  for (let step: usize = 16; step < bytes; step *= 4) {
    for (let group = spectrum; group < spectrum + bytes; group += 4 * step) {
      for (let at = group; at < group + step; at += 16) {
        const a = v128.load(at);
        const b = v128.load(at + step);
        const c = v128.load(at + 2 * step);
        const d = v128.load(at + 3 * step);
        const firstSum = v128.add<T>(a, b);
        const firstDifference = v128.sub<T>(a, b);
        const secondSum = v128.add<T>(c, d);
        const secondDifference = v128.sub<T>(c, d);
        v128.store(at, v128.add<T>(firstSum, secondSum));
        v128.store(at + step, v128.add<T>(firstDifference, secondDifference));
        v128.store(at + 2 * step, v128.sub<T>(firstSum, secondSum));
        v128.store(at + 3 * step, v128.sub<T>(firstDifference, secondDifference));
      }
    }
  }
}

const PEAKS = memory.data(16, 16);

/** Lanes past the last piece repeat earlier ones, and so never win. */
function search<T>(costs: usize, table: WalshTable, signed: usize): i32 {
  const spectrum = signed + 16 * table.n;
  const size = 1 << table.lowBits;
  let best: f64 = -Infinity;
  let member = 0;
  spread<T>(signed, costs, table);
  for (let high = 0; high < 1 << table.dimension; high += size * lanesOf<T>()) {
    fill<T>(spectrum, signed, table, high);
    transform<T>(spectrum, 16 * size);
    let peaks = v128.load(spectrum);
    for (let low = 1; low < size; low++) peaks = larger<T>(peaks, v128.load(spectrum + 16 * low));
    v128.store(PEAKS, peaks);
    for (let lane = 0; lane < lanesOf<T>(); lane++) {
      const peak = load<T>(PEAKS + lane * sizeof<T>());
      if (f64(peak) <= best) continue;
      best = f64(peak);
      member = high + lane * size;
      for (let at = spectrum + lane * sizeof<T>(); load<T>(at) != peak; at += 16) member++;
    }
  }
  return member;
}

export function cheapestMember(blocks: i32, members: usize, costs: usize, table: WalshTable, work: usize): void {
  for (let block = 0; block < blocks; block++, costs += 8 * table.n) {
    let total: f64 = 0;
    for (let i = 0; i < table.n; i++) total += abs(load<f64>(costs + 8 * i));
    const isSmall = total <= f64(i16.MAX_VALUE);
    store<i32>(members + 4 * block, isSmall ? search<i16>(costs, table, work) : search<f64>(costs, table, work));
  }
}
