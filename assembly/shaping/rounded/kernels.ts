// Twins of src/shaping/rounded/kernels.ts. A step that does not fit a window is done here, limb by limb.
import { isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, copyVectors } from "../../core/memory";
import { Root, RoundedTrellis, Row } from "./trellis";
import { decodeWindows, encodeWindows, Lane, LANE_BYTES, loadWeights, weightOf, weightOfWord } from "./windows";

const LANES = 16;
const ROWS = memory.data(2 * offsetof<Row>(), 4);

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

function encodeByLimbs(lane: Lane, row: Row, next: Row, i: i32): void {
  const top = row.topOf(row.nodeOf(lane.budget));
  let symbol = 0;
  for (; ; symbol++) {
    const child = next.nodeOf(lane.budget - weightOf(symbol));
    if (!child) continue;
    if (next.exceeds(child, lane.index, top)) break;
    next.addTo(lane.index, child, -1);
  }
  store<u8>(lane.symbols + i, symbol);
  lane.budget -= weightOf(symbol);
}

export function roundedEncode(
  blocks: i32,
  symbols: usize,
  bits: usize,
  trellis: RoundedTrellis,
  root: Root,
  work: usize,
): void {
  loadWeights(trellis);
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
      for (let lane = work; (lane = encodeWindows(lane, end, trellis, row, next, i)) < end; lane += LANE_BYTES) {
        encodeByLimbs(changetype<Lane>(lane), row, next, i);
      }
    }
  }
}

/** @returns Whether the word may still be one that is sent. */
function decodeByLimbs(lane: Lane, row: Row, next: Row, i: i32): bool {
  const symbol = i32(load<u8>(lane.symbols + i));
  let top = next.topOf(next.nodeOf(lane.budget));
  lane.budget += weightOf(symbol);
  for (let a = 0; a < symbol; a++) {
    const child = next.nodeOf(lane.budget - weightOf(a));
    if (!child) continue;
    next.addTo(lane.index, child, 1);
    top = max(top, next.topOf(child));
  }
  const node = row.nodeOf(lane.budget);
  return node != 0 && row.exceeds(node, lane.index, top + 1);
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
  loadWeights(trellis);
  for (let first = 0; first < blocks; first += LANES) {
    const last = min(first + LANES, blocks);
    rowAt(0).select(trellis, 0);
    // Only words that may be valid have a lane, in the order of their blocks.
    let end = work;
    for (let block = first; block < last; block++) {
      const lane = changetype<Lane>(end);
      startLane(lane, work, root, symbols, block);
      lane.budget = i32(max<i64>(-1, root.budget - weightOfWord(lane.symbols, root.n)));
      if (rowAt(0).nodeOf(lane.budget)) end += LANE_BYTES;
    }
    for (let i = root.n - 1; i >= 0; i--) {
      const row = rowAt(root.n - i);
      const next = rowAt(root.n - i - 1);
      row.select(trellis, root.n - i);
      for (let lane = work; (lane = decodeWindows(lane, end, trellis, row, next, i)) < end;) {
        if (decodeByLimbs(changetype<Lane>(lane), row, next, i)) lane += LANE_BYTES;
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
