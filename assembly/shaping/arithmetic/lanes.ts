// SIMD twin of src/shaping/arithmetic/coders/finite.ts: a block in each f64 lane, and several vectors in flight.
//
// The twin rescales the width after every symbol. Here it starts in [2^52, 2^53) and shrinks freely, while the grid
// that boundaries are rounded to shrinks with it. Only when some lane's grid would fall below 1 are all rescaled.
import { addAt, bitsAt } from "../../core/integers";
import { clearedInteger, inputInteger, integerBytes, markBlock, writePoint } from "./point";

/** A table that can drive the lanes. */
export interface LaneModel {
  depth: i32;
  k: i32;
  n: i32;
  widthBits: i32;
  /** The size of a pair of lanes, with what the model keeps for them from `MODEL` on. */
  pairBytes(): usize;
  restart(lane: Lane): void;
  /** Codes position `i` in the pairs from `first` up to `end`, and gives their least widths. */
  encodeColumn(first: usize, end: usize, i: i32, gridScale: v128): v128;
  decodeColumn(first: usize, end: usize, i: i32, gridScale: v128): v128;
}

const LANES = 8;

/** One lane's share of a pair. The two lanes of a pair interleave, so the first lane's fields load as vectors. */
@unmanaged
export class Lane {
  width: f64;
  private otherWidth: f64;
  /** The input point's offset into the interval when encoding; the start's growth since the last flush otherwise. */
  value: f64;
  private otherValue: f64;
  /** The place in `integer` that one unit of `value` stands for; DEAD once a word has an impossible symbol. */
  place: i32;
  integer: usize;
  private otherPlace: u64;
  symbols: usize;
  /** For the model's use. */
  state: i32;
}

export const WIDTH: usize = 0;
export const VALUE: usize = 16;
export const MODEL: usize = 64;
export const INFINITY = memory.data<f64>([Infinity]);
const DEAD = i32.MIN_VALUE;

@inline
export function laneOf(pair: usize, index: i32): Lane {
  return changetype<Lane>(pair + 8 * index);
}

/** Adding this to a boundary rounds it to `widthBits` places below the leading bit of `width`. */
@inline
export function rounderOf(width: v128, gridScale: v128): v128 {
  // The bits of infinity are the mask of the exponent.
  return f64x2.mul(v128.and(width, v128.load64_splat(INFINITY)), gridScale);
}

@inline
export function boundary(unit: v128, count: v128, rounder: v128): v128 {
  return f64x2.sub(f64x2.add(f64x2.mul(unit, count), rounder), rounder);
}

/** The greatest edge passed so far. */
@inline
export function raised(low: v128, edge: v128, passed: v128): v128 {
  return f64x2.pmax(low, v128.and(edge, passed));
}

/** The least edge not passed so far. All ones is a NaN, which pmin passes over. */
@inline
export function lowered(high: v128, edge: v128, passed: v128): v128 {
  return f64x2.pmin(high, v128.or(edge, passed));
}

/** Sends `symbol`, whose part of the interval is from `low` to `high`, and gives the new width. */
@inline
export function encodeInto(pair: usize, i: i32, symbol: v128, low: v128, high: v128): v128 {
  const width = f64x2.sub(high, low);
  v128.store(pair, width, WIDTH);
  v128.store(pair, f64x2.sub(v128.load(pair, VALUE), low), VALUE);
  v128.store8_lane(laneOf(pair, 0).symbols + i, symbol, 0);
  v128.store8_lane(laneOf(pair, 1).symbols + i, symbol, 8);
  return width;
}

/** Narrows the interval to the counts from `before` to `through`, and gives the new width. */
@inline
export function decodeInto(pair: usize, before: v128, through: v128, reciprocal: v128, gridScale: v128): v128 {
  const whole = v128.load(pair, WIDTH);
  const unit = f64x2.mul(whole, reciprocal);
  const rounder = rounderOf(whole, gridScale);
  const low = boundary(unit, before, rounder);
  const width = f64x2.sub(boundary(unit, through, rounder), low);
  v128.store(pair, width, WIDTH);
  v128.store(pair, f64x2.add(v128.load(pair, VALUE), low), VALUE);
  return width;
}

@inline
function laneAt(work: usize, pairBytes: usize, index: i32): Lane {
  return laneOf(work + (index >> 1) * pairBytes, index & 1);
}

/** Where the integer of a lane goes. */
@inline
function roomAt<Model extends LaneModel>(work: usize, model: Model, index: i32): usize {
  return work + (LANES / 2) * model.pairBytes() + index * integerBytes(model.depth);
}

export function laneWork<Model extends LaneModel>(model: Model): usize {
  return roomAt(0, model, LANES);
}

/** Starts a lane on the unit interval, with the top of `integer` at `place`. */
function startLane<Model extends LaneModel>(
  lane: Lane,
  model: Model,
  symbols: usize,
  integer: usize,
  place: i32,
): void {
  lane.width = 1;
  lane.value = 0;
  lane.place = place;
  lane.integer = integer;
  lane.symbols = symbols;
  model.restart(lane);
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

function refill(work: usize, pairBytes: usize, lanes: i32): void {
  for (let index = 0; index < lanes; index++) {
    const lane = laneAt(work, pairBytes, index);
    const shift = rescale(lane);
    // Below the input there are only zeros.
    lane.value = f64(i64((u64(i64(lane.value)) << shift) | bitsAt(lane.integer, max(lane.place, -64), shift)));
  }
}

/** Moves each lane's `value` into its integer. */
function flush(work: usize, pairBytes: usize, lanes: i32): void {
  for (let index = 0; index < lanes; index++) {
    const lane = laneAt(work, pairBytes, index);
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

/** Codes from position `i` until a lane must be rescaled, and gives the position reached. */
@inline
function run<Model extends LaneModel>(work: usize, model: Model, lanes: i32, i: i32, isEncoding: bool): i32 {
  const end = work + (lanes >> 1) * model.pairBytes();
  const leastWidth = f64x2.splat(f64(i64(1) << model.widthBits));
  const gridScale = f64x2.splat(f64(i64(1) << (52 - model.widthBits)));
  let least: v128;
  do least = isEncoding ? model.encodeColumn(work, end, i, gridScale) : model.decodeColumn(work, end, i, gridScale);
  while (++i < model.n && !v128.any_true(f64x2.lt(least, leastWidth)));
  return i;
}

export function encodeLanes<Model extends LaneModel>(
  blocks: i32,
  symbols: usize,
  bits: usize,
  model: Model,
  work: usize,
): void {
  const pairBytes = model.pairBytes();
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, (blocks - first + 1) & ~1);
    for (let index = 0; index < lanes; index++) {
      // A spare lane repeats the last block.
      const block = min(first + index, blocks - 1);
      const integer = inputInteger(roomAt(work, model, index), bits + block * model.k, model.k);
      startLane(laneAt(work, pairBytes, index), model, symbols + block * model.n, integer, model.k);
    }
    for (let i = 0; i < model.n; i = run(work, model, lanes, i, true)) refill(work, pairBytes, lanes);
  }
}

export function decodeLanes<Model extends LaneModel>(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  model: Model,
  work: usize,
): void {
  const pairBytes = model.pairBytes();
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, (blocks - first + 1) & ~1);
    for (let index = 0; index < lanes; index++) {
      const word = symbols + min(first + index, blocks - 1) * model.n;
      const integer = clearedInteger(roomAt(work, model, index), model.depth);
      startLane(laneAt(work, pairBytes, index), model, word, integer, model.depth);
    }
    for (let i = 0; i < model.n; i = run(work, model, lanes, i, false)) flush(work, pairBytes, lanes);
    flush(work, pairBytes, lanes);
    for (let block = first; block < min(first + LANES, blocks); block++) {
      const lane = laneAt(work, pairBytes, block - first);
      const input = bits + block * model.k;
      const isValid =
        lane.place != DEAD && writePoint(input, model.k, lane.integer, model.depth, lane.place, i64(lane.width));
      markBlock(input, model.k, valid + block, isValid);
    }
  }
}
