// SIMD twins of src/shaping/ccdm/kernels.ts: a block in each f64 lane, and several vectors in flight.
//
// The twins rescale the width after every symbol. Here it starts in [2^52, 2^53) and shrinks freely, while the grid
// that boundaries are rounded to shrinks with it. Only when some lane's grid would fall below 1 are all rescaled.
import { addAt, bitsAt, isClear, packInteger, unpackInteger } from "../core/integers";
import { aligned, clearVectors, int32At } from "../core/memory";

@unmanaged
class CcdmTable {
  composition: usize;
  depth: i32;
  k: i32;
  n: i32;
  q: i32;
  widthBits: i32;
}

const LANES = 8;

/** One lane's share of a pair. The two lanes of a pair interleave, so the first lane's fields load as vectors. */
@unmanaged
class Lane {
  width: f64;
  private otherWidth: f64;
  /** The input point's offset into the interval when encoding; the start's growth since the last flush otherwise. */
  value: f64;
  private otherValue: f64;
  /** The place in `integer` that one unit of `value` stands for; DEAD once a word has used a symbol too often. */
  place: i32;
  integer: usize;
  private otherPlace: u64;
  symbols: usize;
}

const WIDTH: usize = 0;
const VALUE: usize = 16;
/** For each symbol a from 1 on, a vector of how many of the symbols left are smaller than a. */
const BELOW: usize = 64;
const DEAD = i32.MIN_VALUE;
const EXPONENT_MASK = memory.data<f64>([Infinity]);
const ONE = memory.data<f64>([1]);

@inline
function pairBytes(table: CcdmTable): usize {
  return BELOW + 16 * (table.q - 1);
}

@inline
function laneAt(work: usize, table: CcdmTable, index: i32): Lane {
  return changetype<Lane>(work + (index >> 1) * pairBytes(table) + 8 * (index & 1));
}

@inline
function integerBytes(table: CcdmTable): usize {
  return aligned(table.depth >> 3) + 48;
}

export function ccdmWork(table: CcdmTable): usize {
  return (LANES / 2) * pairBytes(table) + LANES * integerBytes(table);
}

/** Starts a lane on the unit interval, with a cleared integer whose top is at `place`. */
function startLane(work: usize, table: CcdmTable, index: i32, symbols: usize, place: i32): Lane {
  const lane = laneAt(work, table, index);
  const integer = work + (LANES / 2) * pairBytes(table) + index * integerBytes(table);
  clearVectors(integer, integerBytes(table));
  lane.width = 1;
  lane.value = 0;
  lane.place = place;
  lane.integer = integer + 16;
  lane.symbols = symbols;
  for (let a = 0, below = 0; a < table.q - 1; a++) {
    below += int32At(table.composition, a);
    store<f64>(changetype<usize>(lane) + 16 * a, below, BELOW);
  }
  return lane;
}

/** Scales the width back into [2^52, 2^53), and gives the number of doublings. */
@inline
function rescale(lane: Lane): i32 {
  const width = reinterpret<i64>(lane.width);
  const shift = 1023 + 52 - i32(width >> 52);
  lane.width = reinterpret<f64>(width + (i64(shift) << 52));
  lane.place -= shift;
  return shift;
}

/** Adding this to a boundary rounds it to `widthBits` places below the leading bit of `width`. */
@inline
function rounderOf(width: v128, exponentMask: v128, gridScale: v128): v128 {
  return f64x2.mul(v128.and(width, exponentMask), gridScale);
}

@inline
function boundary(unit: v128, count: v128, rounder: v128): v128 {
  return f64x2.sub(f64x2.add(f64x2.mul(unit, count), rounder), rounder);
}

function refill(work: usize, table: CcdmTable, lanes: i32): void {
  for (let index = 0; index < lanes; index++) {
    const lane = laneAt(work, table, index);
    const shift = rescale(lane);
    // Below the input there are only zeros.
    lane.value = f64(i64((u64(i64(lane.value)) << shift) | bitsAt(lane.integer, max(lane.place, -64), shift)));
  }
}

/** Encodes from position `i` until a lane needs more input, and gives the position reached. */
function encodeRun(work: usize, table: CcdmTable, lanes: i32, i: i32): i32 {
  const stride = pairBytes(table);
  const end = work + (lanes >> 1) * stride;
  const leastWidth = f64x2.splat(f64(i64(1) << table.widthBits));
  const gridScale = f64x2.splat(f64(i64(1) << (52 - table.widthBits)));
  const exponentMask = v128.load64_splat(EXPONENT_MASK);
  const one = v128.load64_splat(ONE);
  let narrow = i64x2.splat(0);
  do {
    const reciprocal = f64x2.splat(1 / f64(table.n - i));
    for (let pair = work; pair < end; pair += stride) {
      const value = v128.load(pair, VALUE);
      let high = v128.load(pair, WIDTH);
      let low = f64x2.splat(0);
      let symbol = i64x2.splat(0);
      const unit = f64x2.mul(high, reciprocal);
      const rounder = rounderOf(high, exponentMask, gridScale);
      let at = pair + BELOW;
      do {
        const below = v128.load(at);
        const edge = boundary(unit, below, rounder);
        const passed = f64x2.le(edge, value);
        low = f64x2.pmax(low, v128.and(edge, passed));
        // All ones is a NaN, which pmin passes over.
        high = f64x2.pmin(high, v128.or(edge, passed));
        symbol = i64x2.sub(symbol, passed);
        v128.store(at, f64x2.sub(below, v128.andnot(one, passed)));
      } while ((at += 16) < pair + stride);
      const width = f64x2.sub(high, low);
      v128.store(pair, width, WIDTH);
      v128.store(pair, f64x2.sub(value, low), VALUE);
      v128.store8_lane(changetype<Lane>(pair).symbols + i, symbol, 0);
      v128.store8_lane(changetype<Lane>(pair + 8).symbols + i, symbol, 8);
      narrow = v128.or(narrow, f64x2.lt(width, leastWidth));
    }
  } while (++i < table.n && !v128.any_true(narrow));
  return i;
}

export function ccdmEncode(blocks: i32, symbols: usize, bits: usize, table: CcdmTable, work: usize): void {
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, (blocks - first + 1) & ~1);
    for (let index = 0; index < lanes; index++) {
      // A spare lane repeats the last block.
      const block = min(first + index, blocks - 1);
      const lane = startLane(work, table, index, symbols + block * table.n, table.k);
      packInteger(lane.integer, bits + block * table.k, table.k);
    }
    for (let i = 0; i < table.n; i = encodeRun(work, table, lanes, i)) refill(work, table, lanes);
  }
}

/** Moves each lane's `value` into its integer. */
function flush(work: usize, table: CcdmTable, lanes: i32): void {
  for (let index = 0; index < lanes; index++) {
    const lane = laneAt(work, table, index);
    if (lane.place == DEAD || lane.width == 0) {
      lane.place = DEAD;
      lane.width = f64(i64(1) << 52);
    } else {
      addAt(lane.integer, lane.place, i64(lane.value));
      rescale(lane);
    }
    lane.value = 0;
  }
}

/** Decodes from position `i` until a lane needs a flush, and gives the position reached. */
function decodeRun(work: usize, table: CcdmTable, lanes: i32, i: i32): i32 {
  const stride = pairBytes(table);
  const end = work + (lanes >> 1) * stride;
  const leastWidth = f64x2.splat(f64(i64(1) << table.widthBits));
  const gridScale = f64x2.splat(f64(i64(1) << (52 - table.widthBits)));
  const exponentMask = v128.load64_splat(EXPONENT_MASK);
  const one = v128.load64_splat(ONE);
  let narrow = i64x2.splat(0);
  do {
    const left = f64x2.splat(f64(table.n - i));
    const reciprocal = f64x2.div(one, left);
    for (let pair = work; pair < end; pair += stride) {
      const first = i32x4.splat(load<u8>(changetype<Lane>(pair).symbols + i));
      const second = i32x4.replace_lane(first, 1, load<u8>(changetype<Lane>(pair + 8).symbols + i));
      let symbol = f64x2.convert_low_i32x4_s(second);
      let before = f64x2.splat(0);
      let through = left;
      let at = pair + BELOW;
      do {
        const below = v128.load(at);
        const passed = f64x2.le(one, symbol);
        before = f64x2.pmax(before, v128.and(below, passed));
        through = f64x2.pmin(through, v128.or(below, passed));
        symbol = f64x2.sub(symbol, one);
        v128.store(at, f64x2.sub(below, v128.andnot(one, passed)));
      } while ((at += 16) < pair + stride);
      const whole = v128.load(pair, WIDTH);
      const unit = f64x2.mul(whole, reciprocal);
      const rounder = rounderOf(whole, exponentMask, gridScale);
      const low = boundary(unit, before, rounder);
      const width = f64x2.sub(boundary(unit, through, rounder), low);
      v128.store(pair, width, WIDTH);
      v128.store(pair, f64x2.add(v128.load(pair, VALUE), low), VALUE);
      narrow = v128.or(narrow, f64x2.lt(width, leastWidth));
    }
  } while (++i < table.n && !v128.any_true(narrow));
  return i;
}

/** Writes the input point in a flushed lane's interval, if there is one: the last at or below the interval's end. */
function finishLane(bits: usize, lane: Lane, table: CcdmTable): bool {
  if (lane.place == DEAD) return false;
  const width = u64(i64(lane.width));
  const inputPlace = table.depth - table.k;
  addAt(lane.integer, lane.place, width - 1);
  unpackInteger(bits, lane.integer, inputPlace, table.k);
  const pastPoint = bitsAt(lane.integer, lane.place, min(53, inputPlace - lane.place));
  return pastPoint < width && isClear(lane.integer, lane.place + 53, inputPlace);
}

export function ccdmDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  table: CcdmTable,
  work: usize,
): void {
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, (blocks - first + 1) & ~1);
    for (let index = 0; index < lanes; index++) {
      startLane(work, table, index, symbols + min(first + index, blocks - 1) * table.n, table.depth);
    }
    for (let i = 0; i < table.n; i = decodeRun(work, table, lanes, i)) flush(work, table, lanes);
    flush(work, table, lanes);
    for (let block = first; block < min(first + LANES, blocks); block++) {
      const isValid = finishLane(bits + block * table.k, laneAt(work, table, block - first), table);
      store<u8>(valid + block, u8(isValid));
      if (!isValid) clearVectors(bits + block * table.k, table.k);
    }
  }
}
