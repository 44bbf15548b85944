// SIMD twins of src/shaping/trellis/kernels.ts.
//
// The encoder guesses a segment of symbols from doubles, for several blocks at once and with no branches. It then
// subtracts the counts passed over in one go. If what is left is a valid index of the node reached, the guess was
// right; if not, which is rare, the segment is done again exactly.
import { isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, int32At } from "../../core/memory";
import { addCounts, approximate, END, isBelow, listPassed, planesAt, Trellis } from "./trellis";

const LANES = 8;

/** One lane's share of a pair. The two lanes of a pair interleave, so the first lane's fields load as vectors. */
@unmanaged
class Lane {
  /** The index, roughly, on the scale of the guide. */
  rest: f64;
  private otherRest: f64;
  /** Where the guess has got to, as a byte offset into the guide. */
  guess: i64;
  private otherGuess: i64;
  symbols: usize;
  index: usize;
  private otherPointers: u64;
  node: i32;
}

const REST: usize = 0;
const GUESS: usize = 16;
const PAIR_BYTES: usize = 64;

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
  return work + (LANES / 2) * PAIR_BYTES + lane * indexBytes(trellis) + 16;
}

@inline
function rootOf(trellis: Trellis): i32 {
  return 16 * ((trellis.n + 1) * trellis.levels - 1);
}

export function trellisWork(trellis: Trellis): usize {
  // A word in the sphere passes over no more nodes than its weight.
  return indexAt(0, trellis, LANES) + aligned(4 * trellis.levels) + 32;
}

function guessSymbols(work: usize, trellis: Trellis, lanes: i32, from: i32, to: i32): void {
  const end = work + (lanes >> 1) * PAIR_BYTES;
  // The guide begins with a row of padding, so an offset into it already points one row down.
  const guide = trellis.guide;
  const lastStep: usize = 8 * (trellis.amplitudes - 1);
  const rowBytes = i64x2.splat(8 * trellis.levels);
  const lastSymbol = i64x2.splat(trellis.amplitudes - 1);
  const zero = f64x2.splat(0);
  for (let i = from; i < to; i++) {
    for (let pair = work; pair < end; pair += PAIR_BYTES) {
      let first = guide + load<u32>(pair, GUESS);
      let second = guide + load<u32>(pair, GUESS + 8);
      let rest = v128.load(pair, REST);
      let next = rest;
      let symbol = lastSymbol;
      let step: usize = 0;
      do {
        next = f64x2.sub(next, v128.load64_lane(second, v128.load64_zero(first), 1));
        const overshot = f64x2.lt(next, zero);
        // All ones is a NaN, which pmin passes over.
        rest = f64x2.pmin(rest, v128.or(next, overshot));
        symbol = i64x2.add(symbol, overshot);
        step += 8;
        first -= step;
        second -= step;
      } while (step < lastStep);
      v128.store(pair, rest, REST);
      v128.store8_lane(changetype<Lane>(pair).symbols + i, symbol, 0);
      v128.store8_lane(changetype<Lane>(pair + 8).symbols + i, symbol, 8);
      const weight = i32x4.shl(i32x4.add(i32x4.dot_i16x8_s(symbol, symbol), symbol), 2);
      // A wrong guess may leave the sphere; it must not leave the guide.
      const guess = i32x4.sub(i32x4.sub(v128.load(pair, GUESS), rowBytes), weight);
      v128.store(pair, i32x4.max_s(guess, rowBytes), GUESS);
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

function encodeExactly(lane: Lane, planes: i32, trellis: Trellis, list: usize, from: i32, to: i32): void {
  store<i32>(list, END, 4);
  for (let i = from; i < to; i++) {
    let symbol = 0;
    for (
      lane.node -= 16 * trellis.levels;
      !isBelow(lane.index, planes, trellis, lane.node);
      lane.node -= 16 * ++symbol
    ) {
      store<i32>(list, lane.node);
      addCounts(lane.index, planes, trellis, list, -1);
    }
    store<u8>(lane.symbols + i, symbol);
  }
}

export function trellisEncode(blocks: i32, symbols: usize, bits: usize, trellis: Trellis, work: usize): void {
  const n = trellis.n;
  const list = indexAt(work, trellis, LANES);
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, (blocks - first + 1) & ~1);
    clearVectors(indexAt(work, trellis, 0) - 16, lanes * indexBytes(trellis));
    for (let i = 0; i < lanes; i++) {
      // A spare lane repeats the last block.
      const block = min(first + i, blocks - 1);
      const lane = laneAt(work, i);
      lane.symbols = symbols + block * n;
      lane.index = indexAt(work, trellis, i);
      lane.node = rootOf(trellis);
      packInteger(lane.index, bits + block * trellis.k, trellis.k);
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
      listPassed(list, trellis, trellis.n, rootOf(trellis), symbols, trellis.n) != END &&
      addCounts(index, trellis.planes, trellis, list, 1) &&
      isClear(index, trellis.k, 128 * trellis.planes);
    store<u8>(valid + block, u8(isValid));
    if (isValid) unpackInteger(bits, index, 0, trellis.k);
    else clearVectors(bits, trellis.k);
  }
}
