// SIMD twins of src/sync/cross-bifix/ranking.ts. Every word meets the same count at the same position, so a word takes
// a lane. A batch is four vectors of them, whose chains of carries the processor overlaps.
//
// In Gray order the lanes see a word as marks: for each row, 0 or 1 + the digit that it takes.
import { aligned, clearVectors, copyVectors } from "../../core/memory";
import {
  addMultiples,
  complement,
  countOf,
  divide,
  leading,
  limbsOf,
  readIndex,
  scaleAndAdd,
  Table,
  writeIndex,
} from "./indices";
import { findWords } from "./search";

const BATCH = 16;

/** The limbs of a whole index. */
@inline
function widthOf(table: Table): i32 {
  return limbsOf(table, table.n - table.zeros);
}

// The work space: the indices, the words of the batch, where words end, and scratch for one index or one word.

@inline
function laneAt(work: usize, table: Table, block: i32): usize {
  return work + 16 * widthOf(table) * (block >> 2) + 4 * (block & 3);
}

@inline
function wordsAt(work: usize, table: Table): usize {
  return laneAt(work, table, BATCH);
}

@inline
function endsAt(work: usize, table: Table): usize {
  return wordsAt(work, table) + BATCH * table.n;
}

@inline
function scratchAt(work: usize, table: Table): usize {
  return endsAt(work, table) + BATCH * table.n + 64;
}

export function crossBifixWork(table: Table): usize {
  return scratchAt(0, table) + aligned(4 * widthOf(table) + table.n) + 32;
}

/** One position of four words. */
@inline
function loadColumn(at: usize, n: i32): v128 {
  const pair = v128.load8_lane(at + n, v128.load8_lane(at, i32x4.splat(0), 0), 4);
  return v128.load8_lane(at + 3 * n, v128.load8_lane(at + 2 * n, pair, 8), 12);
}

@inline
function storeColumn(at: usize, n: i32, column: v128): void {
  v128.store8_lane(at, column, 0);
  v128.store8_lane(at + n, column, 4);
  v128.store8_lane(at + 2 * n, column, 8);
  v128.store8_lane(at + 3 * n, column, 12);
}

/** Takes each index to size - 1 - index. */
function countFromEnd(work: usize, blocks: i32, table: Table): void {
  const minusOne = i32x4.splat(-1);
  for (let block = 0; block < blocks; block += 4) {
    scaleAndAdd(laneAt(work, table, block), widthOf(table), minusOne, countOf(table, table.n - table.zeros), minusOne);
  }
}

/** Takes the next symbols off four indices. */
@inline
function takeSymbols(indices: usize, limbs: i32, count: usize, reciprocal: v128, highest: v128): v128 {
  const digits = i32x4.trunc_sat_f32x4_s(f32x4.mul(leading(indices, limbs), reciprocal));
  const isOver = addMultiples(indices, limbs, count, i32x4.neg(digits));
  if (v128.any_true(isOver)) addMultiples(indices, limbs, count, i32x4.neg(isOver));
  return i32x4.sub(highest, i32x4.add(digits, isOver));
}

@inline
function takeMarks(indices: usize, limbs: i32, count: usize, q: i32): v128 {
  const inTrace = addMultiples(indices, limbs, count, i32x4.splat(-1));
  complement(indices, limbs, inTrace);
  if (q == 2) return i32x4.neg(inTrace);
  const divisors = v128.bitselect(i32x4.splat(q - 1), i32x4.splat(1), inTrace);
  return i32x4.sub(divide(indices, limbs, divisors), inTrace);
}

@inline
function giveMarks(indices: usize, limbs: i32, count: usize, marks: v128, q: i32): void {
  const inTrace = i32x4.gt_s(marks, i32x4.splat(0));
  scaleAndAdd(indices, limbs, i32x4.sub(i32x4.splat(1), v128.and(inTrace, i32x4.splat(q))), count, i32x4.neg(marks));
}

/** Unranks or ranks a batch, one row at a time. Its callers fix the two flags at compile time. */
@inline
function sweep(work: usize, blocks: i32, table: Table, isGray: bool, isUnrank: bool): void {
  const n = table.n;
  const q = table.q;
  const rows = n - table.zeros;
  const stride = 16 * widthOf(table);
  const words = wordsAt(work, table);
  const highest = i32x4.splat(q - 1);
  for (let step = 0; step < rows; step++) {
    const row = (isUnrank ? rows - 1 - step : step) + i32(isGray);
    const limbs = limbsOf(table, row);
    const count = countOf(table, row);
    const reciprocal = v128.load32_splat(table.reciprocals + 4 * row);
    const end = words + blocks * n;
    for (let at = words + n - 1 - row, indices = work; at < end; at += 4 * n, indices += stride) {
      if (isUnrank && isGray) storeColumn(at, n, takeMarks(indices, limbs, count, q));
      else if (isUnrank) storeColumn(at, n, takeSymbols(indices, limbs, count, reciprocal, highest));
      else if (isGray) giveMarks(indices, limbs, count, loadColumn(at, n), q);
      else addMultiples(indices, limbs, count, i32x4.sub(highest, loadColumn(at, n)));
    }
  }
}

@inline
function firstParity(table: Table): i32 {
  return i32((table.n - table.zeros - 2) % (table.zeros + 1) > 0);
}

function marksToSymbols(word: usize, table: Table, stack: usize): void {
  const q = table.q;
  const first = word + table.zeros;
  const last = word + table.n - 1;
  for (let at = first - 1; q > 2 && at < last; at++) {
    const mark = load<u8>(at);
    store<u8>(stack, mark);
    stack += usize(mark != 0);
  }
  store<u8>(first - 1, 0);
  store<u8>(last, 1);
  for (let at = first, sum = firstParity(table); q > 2 && at <= last; at++) {
    const inTrace = i32(load<u8>(at) != 0);
    const mark = i32(load<u8>((stack -= inTrace)));
    const symbol = (mark + ((q - 2 * mark) & -(sum & 1))) & -inTrace;
    store<u8>(at, symbol);
    sum += symbol;
  }
}

function symbolsToMarks(word: usize, table: Table, stack: usize): void {
  const q = table.q;
  const first = word + table.zeros;
  const last = word + table.n - 1;
  for (let at = first, sum = firstParity(table); q > 2 && at <= last; at++) {
    const symbol = i32(load<u8>(at));
    store<u8>(stack, symbol + ((q - 2 * symbol) & -(sum & 1)));
    stack += usize(symbol != 0);
    sum += symbol;
  }
  store<u8>(first - 1, 1);
  for (let at = first - 1; q > 2 && at < last; at++) {
    const inTrace = i32(load<u8>(at) != 0);
    store<u8>(at, load<u8>((stack -= inTrace)) & -inTrace);
  }
}

export function crossBifixUnrank(blocks: i32, symbols: usize, bits: usize, k: i32, table: Table, work: usize): void {
  const n = table.n;
  const words = wordsAt(work, table);
  const scratch = scratchAt(work, table);
  clearVectors(words, BATCH * n);
  for (; blocks > 0; blocks -= BATCH, symbols += BATCH * n, bits += BATCH * k) {
    const count = min(BATCH, blocks);
    // A spare lane repeats the last block.
    for (let block = 0; block < ((count + 3) & ~3); block++) {
      readIndex(laneAt(work, table, block), widthOf(table), bits + min(block, count - 1) * k, k, scratch);
    }
    if (table.isGray) {
      sweep(work, count, table, true, true);
      for (let block = 0; block < count; block++) marksToSymbols(words + block * n, table, scratch);
    } else {
      countFromEnd(work, count, table);
      sweep(work, count, table, false, true);
    }
    copyVectors(symbols, words, count * n);
  }
}

export function crossBifixRank(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  k: i32,
  table: Table,
  work: usize,
): void {
  const n = table.n;
  const words = wordsAt(work, table);
  const lastEnds = endsAt(work, table) + n - 1;
  const scratch = scratchAt(work, table);
  for (; blocks > 0; blocks -= BATCH, symbols += BATCH * n) {
    const count = min(BATCH, blocks);
    store<i32>(scratch, 0);
    store<i32>(scratch, -1, 4);
    findWords(count * n, endsAt(work, table), symbols, scratch, n, table.q, table.zeros);
    copyVectors(words, symbols, count * n);
    clearVectors(work, words - work);
    // Blocks that are no words leave rubbish in their own lanes, which nothing reads.
    if (table.isGray) {
      for (let block = 0; block < count; block++) {
        if (load<bool>(lastEnds + block * n)) symbolsToMarks(words + block * n, table, scratch);
      }
      sweep(work, count, table, true, false);
    } else {
      sweep(work, count, table, false, false);
      countFromEnd(work, count, table);
    }
    for (let block = 0; block < count; block++, bits += k, valid++) {
      const isValid =
        load<bool>(lastEnds + block * n) && writeIndex(bits, k, laneAt(work, table, block), widthOf(table), scratch);
      store<bool>(valid, isValid);
      if (!isValid) clearVectors(bits, k);
    }
  }
}
