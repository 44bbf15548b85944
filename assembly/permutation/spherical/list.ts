// The twin of src/permutation/spherical/list/kernel.ts. A cell is one vector: its score, its parent and its swap.
import { aligned, copyVectors, int32At } from "../../core/memory";

@unmanaged
class ListTable {
  borders: usize;
  classes: i32;
  count: i32;
  n: i32;
  p: i32;
}

/** The branch of each listed word, and then the heap. */
export function listWordsWork(table: ListTable): usize {
  return aligned(4 * table.count) + 16 * (table.classes + table.count * table.p + 3);
}

// Cells are named by their byte offsets. The best is at 16, so that the children of `at` are at 2 at and 2 at + 16.

@inline
function lift(heap: usize, at: usize, cell: v128): void {
  const score = f64x2.extract_lane(cell, 0);
  for (let above = (at >> 5) << 4; above > 0 && score > load<f64>(heap + above); above = (at >> 5) << 4) {
    v128.store(heap + at, v128.load(heap + above));
    at = above;
  }
  v128.store(heap + at, cell);
}

@inline
function pop(heap: usize, last: usize): void {
  let at: usize = 16;
  for (let child = at << 1; child < last; child = at << 1) {
    child += usize(load<f64>(heap + child, 16) > load<f64>(heap + child)) << 4;
    v128.store(heap + at, v128.load(heap + child));
    at = child;
  }
  lift(heap, at, v128.load(heap + last));
}

@inline
function cellOf(score: f64, parent: i32, swap: i32): v128 {
  return i64x2.replace_lane(f64x2.splat(score), 1, (i64(swap) << 32) | u32(parent));
}

/** The change in score from swapping two positions of a word. */
@inline
function changeOf(word: usize, branch: i32, lower: i32, metrics: usize, p: i32): f64 {
  const a = 8 * usize(load<u8>(word + branch));
  const b = 8 * usize(load<u8>(word + lower));
  const early = metrics + 8 * p * branch;
  const late = metrics + 8 * p * lower;
  return load<f64>(early + b) - load<f64>(early + a) + (load<f64>(late + a) - load<f64>(late + b));
}

function fillBest(word: usize, member: i32, table: ListTable): void {
  const row = table.borders + 4 * member * (table.p + 1);
  for (let a = table.p - 1, i = 0; a >= 0; a--) {
    for (const end = table.n - int32At(row, a); i < end; i++) store<u8>(word + i, a);
  }
}

/** The first position from `start` on with an amplitude below `bound`; n or more if there is none. */
@inline
function firstBelow(word: usize, start: i32, n: i32, bound: v128): i32 {
  for (; start < n; start += 16) {
    const found = i8x16.bitmask(i8x16.lt_u(v128.load(word + start), bound));
    if (found) return start + ctz(found);
  }
  return n;
}

/** A bit for each of up to 32 positions, from `start` and before `end`, that differs from the next. */
@inline
function runEnds(word: usize, start: i32, end: i32): u32 {
  const at = word + start;
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at, 1)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(at, 17)));
  return ~(low | (high << 16)) & (u32.MAX_VALUE >> max(0, start + 32 - end));
}

function listBlock(words: usize, scores: usize, metrics: usize, table: ListTable, branches: usize): void {
  const n = table.n;
  const p = table.p;
  const heap = branches + aligned(4 * table.count);
  let last: usize = 0;
  for (let member = 0; member < table.classes; member++) {
    fillBest(words, member, table);
    let score: f64 = 0;
    for (let i = 0; i < n; i++) score += load<f64>(metrics + 8 * (i * p + i32(load<u8>(words + i))));
    lift(heap, (last += 16), cellOf(score, ~member, 0));
  }
  for (let listed = 0, word = words; listed < table.count; listed++, word += n) {
    const score = load<f64>(heap, 16);
    const parent = load<i32>(heap, 24);
    const branch = parent < 0 ? -1 : i32(load<u16>(heap, 28));
    const lower = i32(load<u16>(heap, 30));
    store<f64>(scores + 8 * listed, score);
    store<i32>(branches + 4 * listed, branch);
    if (parent < 0) fillBest(word, ~parent, table);
    const source = words + parent * n;
    if (parent >= 0) {
      copyVectors(word, source, n);
      store<u8>(word + branch, load<u8>(source + lower));
      store<u8>(word + lower, load<u8>(source + branch));
    }
    // After the stores, which so have time to land before vectors are loaded over them.
    pop(heap, last);
    last -= 16;
    if (parent >= 0) {
      if (branch - 1 > int32At(branches, parent) && load<u8>(source + branch - 1) == load<u8>(source + branch)) {
        const own = load<f64>(scores + 8 * parent) + changeOf(source, branch - 1, lower, metrics, p);
        lift(heap, (last += 16), cellOf(min(score, own), parent, (branch - 1) | (lower << 16)));
      }
      const next = firstBelow(word, lower + 1, n, v128.load8_splat(word + branch));
      if (next < n) {
        const own = score + changeOf(word, branch, next, metrics, p);
        lift(heap, (last += 16), cellOf(min(score, own), listed, branch | (next << 16)));
      }
    }
    for (let start = branch + 1; start < n - 1; start += 32) {
      for (let ends = runEnds(word, start, n - 1); ends; ends &= ends - 1) {
        const i = start + i32(ctz(ends));
        const own = score + changeOf(word, i, i + 1, metrics, p);
        lift(heap, (last += 16), cellOf(min(score, own), listed, i | ((i + 1) << 16)));
      }
    }
  }
}

export function listWords(
  blocks: i32,
  words: usize,
  scores: usize,
  metrics: usize,
  table: ListTable,
  work: usize,
): void {
  for (let block = 0; block < blocks; block++) {
    listBlock(words, scores, metrics, table, work);
    words += table.count * table.n;
    scores += 8 * table.count;
    metrics += 8 * table.n * table.p;
  }
}
