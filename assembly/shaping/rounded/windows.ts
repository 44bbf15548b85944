// The fast path of the kernels. Blocks go through the trellis side by side, a row at a time, so that their steps
// overlap in the processor. A step works on the 64 bits of the index around its node's exponent, three successors at
// a time and with hardly a branch on the data. It gives up if one of them reaches below that window.
import { int32At } from "../../core/memory";
import { EMPTY, RoundedTrellis, Row } from "./trellis";

export const LANE_BYTES: usize = 16;

@unmanaged
export class Lane {
  budget: i32;
  index: usize;
  symbols: usize;
  block: i32;
}

/** The weights, at a fixed address: the loops have no register to spare. */
const WEIGHTS = memory.data(4 * 258, 4);
/** The same in bytes of a row. */
const STEPS = memory.data(4 * 258, 4);
/** The same as bytes, if `hasByteWeights`. */
const BYTE_WEIGHTS = memory.data(16);
/** From entry 3 - m on, the first m are all ones. */
const PASSED = memory.data<i32>([-1, -1, -1, 0, 0, 0]);

let hasByteWeights = false;

export function loadWeights(trellis: RoundedTrellis): void {
  hasByteWeights = trellis.q <= 16;
  for (let a = 0; a < trellis.q + 2; a++) {
    const weight = int32At(trellis.weights, a);
    store<i32>(4 * a, weight, WEIGHTS);
    store<i32>(4 * a, -8 * weight, STEPS);
    if (a < 16) store<u8>(a, weight, BYTE_WEIGHTS);
    if (weight > 255) hasByteWeights = false;
  }
}

@inline
export function weightOf(symbol: i32): i32 {
  return load<i32>(4 * symbol, WEIGHTS);
}

export function weightOfWord(symbols: usize, n: i32): i64 {
  const end = symbols + n;
  let sums = i32x4.splat(0);
  for (; hasByteWeights && symbols + 16 <= end; symbols += 16) {
    const weights = i8x16.swizzle(v128.load(BYTE_WEIGHTS), v128.load(symbols));
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(weights)));
  }
  sums = i64x2.add(i64x2.extend_low_i32x4_u(sums), i64x2.extend_high_i32x4_u(sums));
  let total = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
  for (; symbols < end; symbols++) total += weightOf(load<u8>(symbols));
  return total;
}

@inline
function shifted(mantissa: u32, shift: i32): i64 {
  return i64(u64(mantissa) << u64(u32(shift)));
}

/** @param q - 2, 4 or 256: a constant that bounds the alphabet. */
@inline
function encodeLanes(from: usize, end: usize, slack: i32, row: Row, next: Row, i: i32, q: i32): usize {
  const origin = row.origin;
  const nextOrigin = next.origin;
  const nextScale = next.scale;
  const toPlace = row.scale - slack;
  for (; from < end; from += LANE_BYTES) {
    const lane = changetype<Lane>(from);
    const place = (load<i32>(origin + 8 * lane.budget) + toPlace) & ~7;
    const level = nextOrigin + 8 * lane.budget;
    const window = lane.index + (place >> 3);
    const unit = place - nextScale;
    let rest = load<i64>(window);
    let symbol = 0;
    let isPastAll = false;
    do {
      const group = 4 * symbol;
      const first = level + load<i32>(group, STEPS);
      const firstShift = load<i32>(first) - unit;
      if (firstShift < 0) return from;
      const firstCount = shifted(load<u32>(first, 4), firstShift);
      const overFirst = (rest -= firstCount) >> 63;
      let restored = firstCount & overFirst;
      symbol += 1 + i32(overFirst);
      if (q > 2) {
        const second = level + load<i32>(group, STEPS + 4);
        const secondShift = load<i32>(second) - unit;
        if (secondShift < 0) return from;
        const secondCount = shifted(load<u32>(second, 4), secondShift);
        const overSecond = (rest -= secondCount) >> 63;
        restored += secondCount & overSecond;
        symbol += i32(overSecond);
        const third = level + load<i32>(group, STEPS + 8);
        const thirdShift = load<i32>(third) - unit;
        if (thirdShift < 0) return from;
        const thirdCount = shifted(load<u32>(third, 4), thirdShift);
        const overThird = (rest -= thirdCount) >> 63;
        restored += thirdCount & overThird;
        symbol += 2 + i32(overThird);
        isPastAll = !overThird;
      }
      rest += restored;
    } while (q > 4 && isPastAll);
    store<i64>(window, rest);
    store<u8>(lane.symbols + i, symbol);
    lane.budget -= weightOf(symbol);
  }
  return end;
}

/**
 * Takes the lanes from `from` on through symbol `i`, from `row` to `next`.
 * @returns The first lane for which that fails, or `end`.
 */
export function encodeWindows(from: usize, end: usize, trellis: RoundedTrellis, row: Row, next: Row, i: i32): usize {
  if (trellis.slack < 0) return from;
  if (trellis.q == 2) return encodeLanes(from, end, trellis.slack, row, next, i, 2);
  if (trellis.q <= 4) return encodeLanes(from, end, trellis.slack, row, next, i, 4);
  return encodeLanes(from, end, trellis.slack, row, next, i, 256);
}

@inline
function decodeLanes(from: usize, end: usize, slack: i32, row: Row, next: Row, i: i32, q: i32): usize {
  const origin = row.origin;
  const nextOrigin = next.origin;
  const nextScale = next.scale;
  const scale = row.scale;
  const toPlace = scale - slack;
  for (; from < end; from += LANE_BYTES) {
    const lane = changetype<Lane>(from);
    const symbol = i32(load<u8>(lane.symbols + i));
    const budget = lane.budget + weightOf(symbol);
    const node = origin + 8 * budget;
    const exponent = load<i32>(node);
    if (exponent == EMPTY) return from;
    const place = (exponent + toPlace) & ~7;
    const limit = shifted(load<u32>(node, 4), exponent + scale - place);
    const level = nextOrigin + 8 * budget;
    const window = lane.index + (place >> 3);
    const unit = place - nextScale;
    let total = load<i64>(window);
    let a = 0;
    do {
      const masks = 12 - 4 * (q > 4 ? 3 + ((symbol - a - 3) & ((symbol - a - 3) >> 31)) : symbol);
      const first = level + load<i32>(4 * a, STEPS);
      const firstShift = load<i32>(first) - unit;
      if (firstShift < 0) return from;
      total += shifted(load<u32>(first, 4) & load<u32>(masks, PASSED), firstShift);
      if (q > 2) {
        const second = level + load<i32>(4 * a, STEPS + 4);
        const secondShift = load<i32>(second) - unit;
        if (secondShift < 0) return from;
        total += shifted(load<u32>(second, 4) & load<u32>(masks, PASSED + 4), secondShift);
      }
      // The heaviest of four amplitudes is rare enough for a branch.
      if (q > 4 || (q > 2 && symbol > 2)) {
        const third = level + load<i32>(4 * a, STEPS + 8);
        const thirdShift = load<i32>(third) - unit;
        if (thirdShift < 0) return from;
        total += shifted(load<u32>(third, 4) & load<u32>(masks, PASSED + 8), thirdShift);
      }
    } while (q > 4 && (a += 3) < symbol);
    if (total >= limit) return from;
    store<i64>(window, total);
    lane.budget = budget;
  }
  return end;
}

/** As `encodeWindows`, from `next` back to `row`. A word that is never sent fails too. */
export function decodeWindows(from: usize, end: usize, trellis: RoundedTrellis, row: Row, next: Row, i: i32): usize {
  if (trellis.slack < 0) return from;
  if (trellis.q == 2) return decodeLanes(from, end, trellis.slack, row, next, i, 2);
  if (trellis.q <= 4) return decodeLanes(from, end, trellis.slack, row, next, i, 4);
  return decodeLanes(from, end, trellis.slack, row, next, i, 256);
}
