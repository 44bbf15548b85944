// `CodingTable` of src/shaping/arithmetic/kernels.ts, and how it drives the lanes.
import { int32At } from "../../core/memory";
import {
  boundary,
  decodeInto,
  encodeInto,
  INFINITY,
  Lane,
  laneOf,
  lowered,
  MODEL,
  raised,
  rounderOf,
  VALUE,
  WIDTH,
} from "./lanes";

const LAST_SAMPLE: f64 = 1024;
const TOTAL = 1 << 30;
const RECIPROCAL = memory.data<f64>([1 / f64(TOTAL)]);
/** The edges that a row leaves out, for two lanes: before the first symbol, and after the last. */
const OUTER_EDGES = memory.data<i32>([0, 0, TOTAL, TOTAL]);

@unmanaged
export class CodingTable {
  columnStarts: usize;
  columns: i32;
  depth: i32;
  edges: usize;
  heaviest: i32;
  k: i32;
  limitStarts: usize;
  n: i32;
  precision: i32;
  q: i32;
  start: i32;
  stepStride: i32;
  steps: usize;
  threshold: i32;
  weightSum: i32;
  widthBits: i32;

  @inline
  sampleScale(left: i32): f64 {
    return (LAST_SAMPLE * LAST_SAMPLE * this.q) / (f64(this.weightSum) * left);
  }

  /** The number of the row for `state`, where `scale` is `sampleScale(left)`. */
  @inline
  row(state: i32, left: i32, scale: f64): i32 {
    if (left > this.threshold) {
      const sample = sqrt(state * scale) + 0.5;
      const first = int32At(this.limitStarts, min(state, this.heaviest));
      return first + (sample < LAST_SAMPLE ? i32(sample) : i32(LAST_SAMPLE));
    }
    const column = this.columnStarts + 4 * min(left, this.columns);
    const first = load<i32>(column - 4);
    return first + min(state, load<i32>(column) - 1 - first);
  }

  /** A word that has overspent is dead, but its lane runs on and must stay inside the table. */
  @inline
  after(state: i32, symbol: i32): i32 {
    return max(0, state - int32At(this.steps, state * this.stepStride + symbol));
  }

  @inline
  pairBytes(): usize {
    return MODEL;
  }

  restart(lane: Lane): void {
    lane.state = this.start;
  }

  @inline
  encodeColumn(first: usize, end: usize, i: i32, gridScale: v128): v128 {
    const left = this.n - i;
    const scale = this.sampleScale(left);
    const rowBytes = usize(4 * (this.q - 1));
    let least = v128.load64_splat(INFINITY);
    for (let pair = first; pair < end; pair += MODEL) {
      const even = laneOf(pair, 0);
      const odd = laneOf(pair, 1);
      const evenRow = this.edges + rowBytes * this.row(even.state, left, scale);
      const oddRow = this.edges + rowBytes * this.row(odd.state, left, scale);
      const value = v128.load(pair, VALUE);
      let high = v128.load(pair, WIDTH);
      let low = f64x2.splat(0);
      let symbol = i64x2.splat(0);
      const unit = f64x2.mul(high, v128.load64_splat(RECIPROCAL));
      const rounder = rounderOf(high, gridScale);
      let at: usize = 0;
      do {
        const counts = v128.load32_lane(oddRow + at, v128.load32_zero(evenRow + at), 1);
        const edge = boundary(unit, f64x2.convert_low_i32x4_s(counts), rounder);
        const passed = f64x2.le(edge, value);
        low = raised(low, edge, passed);
        high = lowered(high, edge, passed);
        symbol = i64x2.sub(symbol, passed);
      } while ((at += 4) < rowBytes);
      least = f64x2.pmin(least, encodeInto(pair, i, symbol, low, high));
      even.state = this.after(even.state, i32x4.extract_lane(symbol, 0));
      odd.state = this.after(odd.state, i32x4.extract_lane(symbol, 2));
    }
    return least;
  }

  /** Takes a lane's next symbol, and gives the two entries of its row around it. */
  @inline
  private edgesAround(lane: Lane, symbol: i32, left: i32, scale: f64): v128 {
    const entry = (this.q - 1) * this.row(lane.state, left, scale) + symbol;
    lane.state = this.after(lane.state, symbol);
    return v128.load64_zero(this.edges + 4 * entry - 4);
  }

  @inline
  decodeColumn(first: usize, end: usize, i: i32, gridScale: v128): v128 {
    const left = this.n - i;
    const scale = this.sampleScale(left);
    const outerSymbols = i64x2.replace_lane(i64x2.splat(0), 1, i64(this.q - 1) * 0x100000001);
    let least = v128.load64_splat(INFINITY);
    for (let pair = first; pair < end; pair += MODEL) {
      const evenSymbol = i32(load<u8>(laneOf(pair, 0).symbols + i));
      const oddSymbol = i32(load<u8>(laneOf(pair, 1).symbols + i));
      const even = this.edgesAround(laneOf(pair, 0), evenSymbol, left, scale);
      const odd = this.edgesAround(laneOf(pair, 1), oddSymbol, left, scale);
      const isOuter = i32x4.eq(i64x2.splat(i64(evenSymbol) | (i64(oddSymbol) << 32)), outerSymbols);
      const edges = v128.bitselect(v128.load(OUTER_EDGES), i32x4.shuffle(even, odd, 0, 4, 1, 5), isOuter);
      const before = f64x2.convert_low_i32x4_s(edges);
      const through = f64x2.convert_low_i32x4_s(i64x2.shuffle(edges, edges, 1, 1));
      least = f64x2.pmin(least, decodeInto(pair, before, through, v128.load64_splat(RECIPROCAL), gridScale));
    }
    return least;
  }
}
