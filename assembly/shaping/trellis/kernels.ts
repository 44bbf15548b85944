// SIMD twins of src/shaping/trellis/kernels.ts.
//
// The encoder guesses a segment of symbols from doubles, for several blocks at once and with no branches. It then
// subtracts the counts passed over in one go. If what is left is a valid index of the node reached, the guess was
// right; if not, which is rare, the segment is done again exactly.
import { isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, int32At } from "../../core/memory";
import { addCounts, approximate, END, isBelow, listPassed, nodeAt, planesAt, Trellis } from "./trellis";

const LANES = 8;

/** One lane's share of a pair. The two lanes of a pair interleave, so the first lane's fields load as vectors. */
@unmanaged
class Lane {
  /** The index, roughly, on the scale of the guide. */
  rest: f64;
  private otherRest: f64;
  /** Where the guess has got to, as a byte offset into the guide. */
  guess: i32;
  private unused: i32;
  private otherGuess: i64;
  symbols: usize;
  index: usize;
  private otherPointers: u64;
  node: i32;
}

/** What changes when a guess goes back from the next symbol to this one. The first two fields load together. */
@unmanaged
class Step {
  guess: i32;
  symbol: i32;
  /** How far this symbol's weight moves in the guide. */
  offset: usize;
}

const REST: usize = 0;
const GUESS: usize = 16;
const PAIR_BYTES: usize = 64;
const STEPS: usize = (LANES / 2) * PAIR_BYTES;
const STEP_BYTES: usize = 16;

@inline
function laneAt(work: usize, lane: i32): Lane {
  return changetype<Lane>(work + (lane >> 1) * PAIR_BYTES + 8 * (lane & 1));
}

/** With a vector of zeros before the limbs. */
@inline
function indexBytes(trellis: Trellis): usize {
  return 16 * (trellis.planes + 1);
}

@inline
function indexAt(work: usize, trellis: Trellis, lane: i32): usize {
  return work + STEPS + trellis.q * STEP_BYTES + lane * indexBytes(trellis) + 16;
}

export function trellisWork(trellis: Trellis): usize {
  // The list holds every node that a word passes over.
  return indexAt(0, trellis, LANES) + aligned(4 * trellis.n * (trellis.q - 1)) + 32;
}

/** The guess starts at the last symbol, and goes back by one for each that the index does not pass over. */
function prepareSteps(work: usize, trellis: Trellis): void {
  for (let a = 0; a < trellis.q - 1; a++) {
    const step = changetype<Step>(work + STEPS + a * STEP_BYTES);
    step.offset = 8 * int32At(trellis.weights, a);
    step.guess = 8 * int32At(trellis.weights, a + 1) - step.offset;
    step.symbol = -1;
  }
}

function guessSymbols(work: usize, trellis: Trellis, lanes: i32, from: i32, to: i32): void {
  const end = work + (lanes >> 1) * PAIR_BYTES;
  // The guide begins with a row of padding, so an offset into it already points one row down.
  const guide = trellis.guide;
  const last = trellis.q - 1;
  const stepsEnd = work + STEPS + last * STEP_BYTES;
  const rowBytes = i64x2.splat(8 * trellis.columns);
  const lastMove = i64x2.splat((i64(last) << 32) | u32(-8 * (trellis.columns + int32At(trellis.weights, last))));
  const zero = f64x2.splat(0);
  for (let i = from; i < to; i++) {
    for (let pair = work; pair < end; pair += PAIR_BYTES) {
      const first = guide + load<u32>(pair, GUESS);
      const second = guide + load<u32>(pair, GUESS + 8);
      let rest = v128.load(pair, REST);
      let next = rest;
      let move = lastMove;
      let step = work + STEPS;
      do {
        const offset = changetype<Step>(step).offset;
        next = f64x2.sub(next, v128.load64_lane(second - offset, v128.load64_zero(first - offset), 1));
        const overshot = f64x2.lt(next, zero);
        // All ones is a NaN, which pmin passes over.
        rest = f64x2.pmin(rest, v128.or(next, overshot));
        move = i32x4.add(move, v128.and(overshot, v128.load64_splat(step)));
      } while ((step += STEP_BYTES) < stepsEnd);
      v128.store(pair, rest, REST);
      v128.store8_lane(changetype<Lane>(pair).symbols + i, move, 4);
      v128.store8_lane(changetype<Lane>(pair + 8).symbols + i, move, 12);
      // A wrong guess may leave the trellis; it must not leave the guide.
      v128.store(pair, i32x4.max_s(i32x4.add(v128.load(pair, GUESS), move), rowBytes), GUESS);
    }
  }
}

/** Takes the guessed symbols from `from` up to `to`, if they are right. */
function confirm(lane: Lane, planes: i32, trellis: Trellis, list: usize, from: i32, to: i32): bool {
  const node = listPassed(list, trellis, trellis.n - from, lane.node, lane.symbols + from, to - from);
  if (node == END) return false;
  if (addCounts(lane.index, planes, trellis, list, -1) && isBelow(lane.index, planes, trellis, node)) {
    lane.node = node;
    return true;
  }
  addCounts(lane.index, planes, trellis, list, 1);
  return false;
}

function subtractCount(index: usize, planes: i32, trellis: Trellis, list: usize, node: i32): void {
  store<i32>(list, node);
  store<i32>(list, END, 4);
  addCounts(index, planes, trellis, list, -1);
}

function encodeExactly(lane: Lane, planes: i32, trellis: Trellis, list: usize, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const child = lane.node - 16 * trellis.columns;
    for (let symbol = 0; ; symbol++) {
      lane.node = child - 16 * int32At(trellis.weights, symbol);
      store<u8>(lane.symbols + i, symbol);
      if (isBelow(lane.index, planes, trellis, lane.node)) break;
      subtractCount(lane.index, planes, trellis, list, lane.node);
    }
  }
}

/** Finds the shell of `index`, and makes the index count from the start of it. */
function enterShell(index: usize, trellis: Trellis, list: usize): i32 {
  let node = nodeAt(trellis, trellis.n, 0);
  for (let span = trellis.levels; span > 1; span -= span >> 1) {
    const middle = node + 16 * (span >> 1);
    node += (middle - node) & (i32(isBelow(index, trellis.planes, trellis, middle)) - 1);
  }
  subtractCount(index, trellis.planes, trellis, list, node);
  return node;
}

export function trellisEncode(blocks: i32, symbols: usize, bits: usize, trellis: Trellis, work: usize): void {
  const n = trellis.n;
  const list = indexAt(work, trellis, LANES);
  prepareSteps(work, trellis);
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, (blocks - first + 1) & ~1);
    clearVectors(indexAt(work, trellis, 0) - 16, lanes * indexBytes(trellis));
    for (let i = 0; i < lanes; i++) {
      // A spare lane repeats the last block.
      const block = min(first + i, blocks - 1);
      const lane = laneAt(work, i);
      lane.symbols = symbols + block * n;
      lane.index = indexAt(work, trellis, i);
      packInteger(lane.index, bits + block * trellis.k, trellis.k);
      lane.node = trellis.hasShells ? enterShell(lane.index, trellis, list) : nodeAt(trellis, n, trellis.levels - 1);
    }
    for (let from = 0; from < n; from += trellis.segment) {
      const to = min(from + trellis.segment, n);
      const planes = planesAt(trellis, laneAt(work, 0).node);
      for (let i = 0; i < lanes; i++) {
        const lane = laneAt(work, i);
        lane.rest = approximate(lane.index, planes, int32At(trellis.guideShifts, n - 1 - from));
        lane.guess = lane.node >> 1;
      }
      guessSymbols(work, trellis, lanes, from, to);
      for (let i = 0; i < lanes; i++) {
        const lane = laneAt(work, i);
        if (!confirm(lane, planes, trellis, list, from, to)) encodeExactly(lane, planes, trellis, list, from, to);
      }
    }
  }
}

/** Lists the nodes whose counts sum to the index of a word. @returns Whether the word lies in the trellis. */
function listWord(list: usize, trellis: Trellis, symbols: usize): bool {
  const n = trellis.n;
  let root = nodeAt(trellis, n, trellis.levels - 1);
  if (trellis.hasShells) {
    const weights = trellis.weights;
    let weight = 0;
    for (let i = 0; i < n; i++) weight += int32At(weights, load<u8>(symbols + i));
    if (weight < trellis.firstShell || weight >= trellis.levels) return false;
    root = nodeAt(trellis, n, weight);
    store<i32>(list, root);
    list += 4;
  }
  return listPassed(list, trellis, n, root, symbols, n) != END;
}

export function trellisDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  trellis: Trellis,
  work: usize,
): void {
  const index = indexAt(work, trellis, 0);
  const list = indexAt(work, trellis, LANES);
  for (let block = 0; block < blocks; block++, bits += trellis.k, symbols += trellis.n) {
    clearVectors(index, 16 * trellis.planes);
    const isValid =
      listWord(list, trellis, symbols) &&
      addCounts(index, trellis.planes, trellis, list, 1) &&
      isClear(index, trellis.k, 128 * trellis.planes);
    store<u8>(valid + block, u8(isValid));
    if (isValid) unpackInteger(bits, index, 0, trellis.k);
    else clearVectors(bits, trellis.k);
  }
}
