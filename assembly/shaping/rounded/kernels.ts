// Twins of src/shaping/rounded/kernels.ts.
//
// Blocks go through the trellis side by side, a row at a time, so that their steps overlap in the processor. A step
// works on the 64 bits of the index around its node's exponent, three successors at a time and with no branch on the
// data. If one of them reaches below that window, or mantissas are longer than a limb, it is done limb by limb.
import { isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";
import { EMPTY, Root, RoundedTrellis, Row } from "./trellis";

const LANES = 16;
const LANE_BYTES: usize = 16;
const ROWS = memory.data(2 * offsetof<Row>(), 4);

@unmanaged
class Lane {
  budget: i32;
  index: usize;
  symbols: usize;
  block: i32;
}

/** The place for a row, which its neighbours do not share. */
@inline
function rowAt(row: i32): Row {
  return changetype<Row>(ROWS + (row & 1) * offsetof<Row>());
}

/** With a vector of zeros before the limbs, for windows that reach below place 0. */
@inline
function indexBytes(root: Root): usize {
  return 16 + aligned(4 * root.indexLimbs);
}

export function roundedWork(_trellis: RoundedTrellis, root: Root): usize {
  return LANES * (LANE_BYTES + indexBytes(root));
}

/** Sets up a lane with an index of 0. */
function startLane(lane: Lane, work: usize, root: Root, symbols: usize, block: i32): void {
  lane.budget = root.budget;
  lane.index = work + LANES * LANE_BYTES + (block % LANES) * indexBytes(root) + 16;
  lane.symbols = symbols + block * root.n;
  lane.block = block;
  clearVectors(lane.index - 16, indexBytes(root));
}

/** The count of a one-limb node, `shift` places up. */
@inline
function countAt(node: usize, shift: i32): i64 {
  return i64(load<u32>(node, 4)) << u64(u32(shift));
}

/**
 * Takes symbol `i` of each lane from `from` on through its window.
 * @param isSmall - Whether the alphabet has at most four symbols.
 * @returns The first lane for which that fails, or `end`.
 */
@inline
function encodeWindows(
  from: usize,
  end: usize,
  trellis: RoundedTrellis,
  row: Row,
  next: Row,
  i: i32,
  isSmall: bool,
): usize {
  const weights = trellis.weights;
  const origin = row.origin;
  const nextOrigin = next.origin;
  const nextScale = next.scale;
  const toPlace = row.scale - trellis.slack;
  for (; from < end; from += LANE_BYTES) {
    const lane = changetype<Lane>(from);
    const level = nextOrigin + 8 * lane.budget;
    const place = (load<i32>(origin + 8 * lane.budget) + toPlace) & ~7;
    const window = lane.index + (place >> 3);
    const unit = place - nextScale;
    let rest = load<i64>(window);
    let symbol = 0;
    for (let group = weights; ; group += 12) {
      const first = level - 8 * load<i32>(group);
      const firstShift = load<i32>(first) - unit;
      const afterFirst = rest - countAt(first, firstShift);
      const second = level - 8 * load<i32>(group, 4);
      const secondShift = load<i32>(second) - unit;
      const afterSecond = afterFirst - countAt(second, secondShift);
      const third = level - 8 * load<i32>(group, 8);
      const thirdShift = load<i32>(third) - unit;
      const afterThird = afterSecond - countAt(third, thirdShift);
      if ((firstShift | secondShift | thirdShift) < 0) return from;
      // Unsigned, a remainder that overshot is the largest.
      rest = min<u64>(min<u64>(rest, afterFirst), min<u64>(afterSecond, afterThird));
      symbol += 3 + i32((afterFirst >> 63) + (afterSecond >> 63) + (afterThird >> 63));
      if (isSmall || afterThird < 0) break;
    }
    store<i64>(window, rest);
    store<u8>(lane.symbols + i, symbol);
    lane.budget -= int32At(weights, symbol);
  }
  return end;
}

function encodeQuickly(from: usize, end: usize, trellis: RoundedTrellis, row: Row, next: Row, i: i32): usize {
  if (trellis.slack < 0) return from;
  if (trellis.q <= 4) return encodeWindows(from, end, trellis, row, next, i, true);
  return encodeWindows(from, end, trellis, row, next, i, false);
}

function encodeByLimbs(lane: Lane, weights: usize, row: Row, next: Row, i: i32): void {
  const top = row.topOf(row.nodeOf(lane.budget));
  let symbol = 0;
  for (; ; symbol++) {
    const child = next.nodeOf(lane.budget - int32At(weights, symbol));
    if (!child) continue;
    if (next.exceeds(child, lane.index, top)) break;
    next.addTo(lane.index, child, -1);
  }
  store<u8>(lane.symbols + i, symbol);
  lane.budget -= int32At(weights, symbol);
}

export function roundedEncode(
  blocks: i32,
  symbols: usize,
  bits: usize,
  trellis: RoundedTrellis,
  root: Root,
  work: usize,
): void {
  for (let first = 0; first < blocks; first += LANES) {
    let end = work;
    for (let block = first; block < min(first + LANES, blocks); block++, end += LANE_BYTES) {
      startLane(changetype<Lane>(end), work, root, symbols, block);
      packInteger(changetype<Lane>(end).index, bits + block * root.k, root.k);
    }
    rowAt(root.n).select(trellis, root.n);
    for (let i = 0; i < root.n; i++) {
      const row = rowAt(root.n - i);
      const next = rowAt(root.n - i - 1);
      next.select(trellis, root.n - i - 1);
      for (let lane = work; (lane = encodeQuickly(lane, end, trellis, row, next, i)) < end; lane += LANE_BYTES) {
        encodeByLimbs(changetype<Lane>(lane), trellis.weights, row, next, i);
      }
    }
  }
}

/** As `encodeWindows`, from `next` back to `row`. A word that is never sent fails too. */
@inline
function decodeWindows(
  from: usize,
  end: usize,
  trellis: RoundedTrellis,
  row: Row,
  next: Row,
  i: i32,
  isSmall: bool,
): usize {
  const weights = trellis.weights;
  const origin = row.origin;
  const nextOrigin = next.origin;
  const nextScale = next.scale;
  const toPlace = row.scale - trellis.slack;
  const slack = trellis.slack;
  for (; from < end; from += LANE_BYTES) {
    const lane = changetype<Lane>(from);
    let left = i32(load<u8>(lane.symbols + i));
    const budget = lane.budget + int32At(weights, left);
    const node = origin + 8 * budget;
    if (load<i32>(node) == EMPTY) return from;
    const level = nextOrigin + 8 * budget;
    const place = load<i32>(node) + toPlace;
    const window = lane.index + (place >> 3);
    const unit = (place & ~7) - nextScale;
    let total = load<i64>(window);
    const limit = countAt(node, slack + (place & 7));
    for (let group = weights; ; group += 12, left -= 3) {
      const first = level - 8 * load<i32>(group);
      const firstShift = load<i32>(first) - unit;
      total += countAt(first, firstShift) & (-left >> 31);
      const second = level - 8 * load<i32>(group, 4);
      const secondShift = load<i32>(second) - unit;
      total += countAt(second, secondShift) & ((1 - left) >> 31);
      const third = level - 8 * load<i32>(group, 8);
      const thirdShift = load<i32>(third) - unit;
      total += countAt(third, thirdShift) & ((2 - left) >> 31);
      if ((firstShift | secondShift | thirdShift) < 0) return from;
      if (isSmall || left <= 3) break;
    }
    if (total >= limit) return from;
    store<i64>(window, total);
    lane.budget = budget;
  }
  return end;
}

function decodeQuickly(from: usize, end: usize, trellis: RoundedTrellis, row: Row, next: Row, i: i32): usize {
  if (trellis.slack < 0) return from;
  if (trellis.q <= 4) return decodeWindows(from, end, trellis, row, next, i, true);
  return decodeWindows(from, end, trellis, row, next, i, false);
}

/** @returns Whether the word may still be one that is sent. */
function decodeByLimbs(lane: Lane, weights: usize, row: Row, next: Row, i: i32): bool {
  const symbol = i32(load<u8>(lane.symbols + i));
  let top = next.topOf(next.nodeOf(lane.budget));
  lane.budget += int32At(weights, symbol);
  for (let a = 0; a < symbol; a++) {
    const child = next.nodeOf(lane.budget - int32At(weights, a));
    if (!child) continue;
    next.addTo(lane.index, child, 1);
    top = max(top, next.topOf(child));
  }
  const node = row.nodeOf(lane.budget);
  return node != 0 && row.exceeds(node, lane.index, top + 1);
}

function weightOfWord(symbols: usize, n: i32, weights: usize): i64 {
  let total: i64 = 0;
  for (const end = symbols + n; symbols < end; symbols++) total += int32At(weights, load<u8>(symbols));
  return total;
}

export function roundedDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  trellis: RoundedTrellis,
  root: Root,
  work: usize,
): void {
  for (let first = 0; first < blocks; first += LANES) {
    const last = min(first + LANES, blocks);
    rowAt(0).select(trellis, 0);
    // Only words that may be valid have a lane, in the order of their blocks.
    let end = work;
    for (let block = first; block < last; block++) {
      const lane = changetype<Lane>(end);
      startLane(lane, work, root, symbols, block);
      lane.budget = i32(max<i64>(-1, root.budget - weightOfWord(lane.symbols, root.n, trellis.weights)));
      if (rowAt(0).nodeOf(lane.budget)) end += LANE_BYTES;
    }
    for (let i = root.n - 1; i >= 0; i--) {
      const row = rowAt(root.n - i);
      const next = rowAt(root.n - i - 1);
      row.select(trellis, root.n - i);
      for (let lane = work; (lane = decodeQuickly(lane, end, trellis, row, next, i)) < end;) {
        if (decodeByLimbs(changetype<Lane>(lane), trellis.weights, row, next, i)) lane += LANE_BYTES;
        else copyVectors(lane, lane + LANE_BYTES, (end -= LANE_BYTES) - lane);
      }
    }
    for (let block = first, at = work; block < last; block++) {
      const lane = changetype<Lane>(at);
      const hasLane = at < end && lane.block == block;
      if (hasLane) at += LANE_BYTES;
      const isValid = hasLane && isClear(lane.index, root.k, 32 * (root.indexLimbs - 2));
      store<u8>(valid + block, u8(isValid));
      if (isValid) unpackInteger(bits + block * root.k, lane.index, 0, root.k);
      else clearVectors(bits + block * root.k, root.k);
    }
  }
}
