// SIMD twins of src/shaping/ccdm/kernels.ts. For each symbol a from 1 on, a pair of lanes keeps a vector of how many
// of the symbols left are smaller than a.
import { int32At } from "../../core/memory";
import {
  boundary,
  decodeInto,
  decodeLanes,
  encodeInto,
  encodeLanes,
  INFINITY,
  Lane,
  laneOf,
  laneWork,
  lowered,
  MODEL,
  raised,
  rounderOf,
  VALUE,
  WIDTH,
} from "../arithmetic/lanes";

const ONE = memory.data<f64>([1]);

@unmanaged
class CcdmTable {
  composition: usize;
  depth: i32;
  k: i32;
  n: i32;
  q: i32;
  widthBits: i32;

  @inline
  pairBytes(): usize {
    return MODEL + 16 * (this.q - 1);
  }

  restart(lane: Lane): void {
    for (let a = 0, below = 0; a < this.q - 1; a++) {
      below += int32At(this.composition, a);
      store<f64>(changetype<usize>(lane) + 16 * a, below, MODEL);
    }
  }

  @inline
  encodeColumn(first: usize, end: usize, i: i32, gridScale: v128): v128 {
    const stride = this.pairBytes();
    const one = v128.load64_splat(ONE);
    const reciprocal = f64x2.splat(1 / f64(this.n - i));
    let least = v128.load64_splat(INFINITY);
    for (let pair = first; pair < end; pair += stride) {
      const value = v128.load(pair, VALUE);
      let high = v128.load(pair, WIDTH);
      let low = f64x2.splat(0);
      let symbol = i64x2.splat(0);
      const unit = f64x2.mul(high, reciprocal);
      const rounder = rounderOf(high, gridScale);
      let at = pair + MODEL;
      do {
        const below = v128.load(at);
        const edge = boundary(unit, below, rounder);
        const passed = f64x2.le(edge, value);
        low = raised(low, edge, passed);
        high = lowered(high, edge, passed);
        symbol = i64x2.sub(symbol, passed);
        v128.store(at, f64x2.sub(below, v128.andnot(one, passed)));
      } while ((at += 16) < pair + stride);
      least = f64x2.pmin(least, encodeInto(pair, i, symbol, low, high));
    }
    return least;
  }

  @inline
  decodeColumn(first: usize, end: usize, i: i32, gridScale: v128): v128 {
    const stride = this.pairBytes();
    const one = v128.load64_splat(ONE);
    const left = f64x2.splat(f64(this.n - i));
    const reciprocal = f64x2.div(one, left);
    let least = v128.load64_splat(INFINITY);
    for (let pair = first; pair < end; pair += stride) {
      const symbols = i32x4.splat(load<u8>(laneOf(pair, 0).symbols + i));
      let symbol = f64x2.convert_low_i32x4_s(i32x4.replace_lane(symbols, 1, load<u8>(laneOf(pair, 1).symbols + i)));
      let before = f64x2.splat(0);
      let through = left;
      let at = pair + MODEL;
      do {
        const below = v128.load(at);
        const passed = f64x2.le(one, symbol);
        before = raised(before, below, passed);
        through = lowered(through, below, passed);
        symbol = f64x2.sub(symbol, one);
        v128.store(at, f64x2.sub(below, v128.andnot(one, passed)));
      } while ((at += 16) < pair + stride);
      least = f64x2.pmin(least, decodeInto(pair, before, through, reciprocal, gridScale));
    }
    return least;
  }
}

export function ccdmWork(table: CcdmTable): usize {
  return laneWork(table);
}

export function ccdmEncode(blocks: i32, symbols: usize, bits: usize, table: CcdmTable, work: usize): void {
  encodeLanes(blocks, symbols, bits, table, work);
}

export function ccdmDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  table: CcdmTable,
  work: usize,
): void {
  decodeLanes(blocks, bits, valid, symbols, table, work);
}
