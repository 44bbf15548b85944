// SIMD twin of src/fec/ordered-statistics/kernel.ts, with four places in the lanes.
import { constant } from "../../core/float32";
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";

@unmanaged
class CheckColumns {
  columns: usize;
  n: i32;
  words: i32;
}

const MAX_WEIGHT = memory.data<f32>([1e30]);

/** Lies at the start of the work space, with its arrays behind it. */
@unmanaged
class Search {
  least: f64;
  n: i32;
  words: i32;
  order: i32;
  k: i32;
  bestDepth: i32;
  /** The bytes of a plane, and of each other array but `syndromes`. */
  stride: usize;
  weights: usize;
  keys: usize;
  positions: usize;
  usedRows: usize;
  rowPositions: usize;
  rowWeights: usize;
  freePlaces: usize;
  flips: usize;
  bestFlips: usize;
  bestSyndrome: usize;
  planes: usize;
  syndromes: usize;
}

const HEADER_BYTES = 128;
const ARRAYS = 10;

@inline
function strideOf(table: CheckColumns): usize {
  return aligned(4 * table.n) + 64;
}

export function orderedStatisticsWork(table: CheckColumns): usize {
  return HEADER_BYTES + (ARRAYS + 2 * table.words) * strideOf(table);
}

function searchIn(work: usize, table: CheckColumns, order: i32): Search {
  const search = changetype<Search>(work);
  const stride = strideOf(table);
  search.n = table.n;
  search.words = table.words;
  search.order = order;
  search.stride = stride;
  search.weights = work += HEADER_BYTES;
  search.keys = work += stride;
  search.positions = work += stride;
  search.usedRows = work += stride;
  search.rowPositions = work += stride;
  search.rowWeights = work += stride;
  search.freePlaces = work += stride;
  search.flips = work += stride;
  search.bestFlips = work += stride;
  search.bestSyndrome = work += stride;
  search.planes = work += stride;
  search.syndromes = work + search.words * stride;
  return search;
}

function decide(search: Search, word: usize, llrs: usize, columns: usize): bool {
  const n = search.n;
  const words = search.words;
  const zero = f32x4.splat(0);
  let erased = 0;
  for (let i = 0; i < n; i += 4) {
    const llr = v128.load(llrs + 4 * i);
    const weight = f32x4.pmin(f32x4.pmax(zero, f32x4.abs(llr)), constant(MAX_WEIGHT, 0));
    v128.store(search.weights + 4 * i, weight);
    store<i32>(word + i, (i32x4.bitmask(f32x4.lt(llr, zero)) * 0x204081) & 0x1010101);
    // The shift drops the lanes past the end.
    erased |= i32x4.bitmask(f32x4.eq(weight, zero)) << (32 - min(4, n - i));
  }
  let failed = 0;
  for (let w = 0; w < words; w++) {
    let syndrome = 0;
    for (let i = 0; i < n; i++) syndrome ^= int32At(columns, i * words + w) & -i32(load<u8>(word + i));
    store<i32>(search.planes + w * search.stride + 4 * n, syndrome);
    failed |= syndrome;
  }
  return (failed | erased) == 0;
}

/** Each place is a count of smaller keys. A key falls by 1 once it is placed, which puts it before its equals. */
function sort(search: Search, columns: usize): void {
  const n = search.n;
  const words = search.words;
  const keys = search.keys;
  for (let i = 0; i < n; i++) store<i32>(keys + 4 * i, 2 * int32At(search.weights, i) + 1 + i32.MIN_VALUE);
  for (let i = n; i < n + 16; i++) store<i32>(keys + 4 * i, i32.MAX_VALUE);
  for (let i = 0; i < n; i++) {
    const key = v128.load32_splat(keys + 4 * i);
    let counts = i32x4.splat(0);
    for (let at = keys; at < keys + 4 * n; at += 64) {
      const first = i32x4.add(i32x4.gt_s(key, v128.load(at)), i32x4.gt_s(key, v128.load(at, 16)));
      const second = i32x4.add(i32x4.gt_s(key, v128.load(at, 32)), i32x4.gt_s(key, v128.load(at, 48)));
      counts = i32x4.sub(counts, i32x4.add(first, second));
    }
    counts = i32x4.add(counts, i32x4.shuffle(counts, counts, 2, 3, 0, 1));
    const place = i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 1);
    // A whole vector, since a narrower store would stall the loads that follow.
    const group = keys + 4 * (i & ~3);
    v128.store(group, i32x4.add(v128.load(group), i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(i & 3))));
    store<i32>(search.positions + 4 * place, i);
    for (let w = 0; w < words; w++) {
      store<i32>(search.planes + w * search.stride + 4 * place, int32At(columns, i * words + w));
    }
  }
}

/** Starts at a whole vector. That also changes the column at `place`, which is not needed again. */
function clearColumn(search: Search, place: i32, row: i32): void {
  const stride = search.stride;
  const source = search.planes + (row >> 5) * stride;
  const bit = i32x4.splat(1 << row);
  const from = usize(4 * (place & ~3));
  const to = usize(4 * search.n);
  for (let w = 0; w < search.words; w++) {
    const target = search.planes + w * stride;
    const others = i32x4.splat(int32At(target, place) & ~(target == source ? 1 << row : 0));
    for (let at = from; at <= to; at += 32) {
      const first = i32x4.eq(v128.and(v128.load(source + at), bit), bit);
      const second = i32x4.eq(v128.and(v128.load(source + at, 16), bit), bit);
      v128.store(target + at, v128.xor(v128.load(target + at), v128.and(others, first)));
      v128.store(target + at, v128.xor(v128.load(target + at, 16), v128.and(others, second)), 16);
    }
  }
}

function eliminate(search: Search): void {
  const words = search.words;
  const used = search.usedRows;
  clearVectors(used, 4 * words);
  search.k = 0;
  for (let place = 0; place < search.n; place++) {
    let unused = 0;
    let w = 0;
    for (; w < words && unused == 0; w++)
      unused = int32At(search.planes + w * search.stride, place) & ~int32At(used, w);
    if (unused == 0) {
      store<i32>(search.freePlaces + 4 * search.k++, place);
      continue;
    }
    const row = 32 * w - 1 - clz(unused);
    const position = int32At(search.positions, place);
    store<i32>(used + 4 * (row >> 5), int32At(used, row >> 5) | (1 << row));
    store<i32>(search.rowPositions + 4 * row, position);
    store<i32>(search.rowWeights + 4 * row, int32At(search.weights, position));
    clearColumn(search, place, row);
  }
  for (let w = 0; w < words; w++) {
    store<i32>(search.syndromes + 4 * w, int32At(search.planes + w * search.stride, search.n));
  }
}

function consider(search: Search, depth: i32, cost: f64): void {
  const words = search.words;
  const syndrome = search.syndromes + 4 * depth * words;
  const least = search.least;
  for (let w = 0; w < words; w++) {
    const weights = search.rowWeights + 128 * w;
    for (let rows = int32At(syndrome, w); rows != 0; rows &= rows - 1) {
      cost += f64(load<f32>(weights + 4 * ctz(rows)));
      if (cost >= least) return;
    }
  }
  search.least = cost;
  search.bestDepth = depth;
  copyVectors(search.bestFlips, search.flips, 4 * depth);
  copyVectors(search.bestSyndrome, syndrome, 4 * words);
}

function descend(search: Search, depth: i32, first: i32, cost: f64): void {
  consider(search, depth, cost);
  if (depth == search.order) return;
  const words = search.words;
  const syndrome = search.syndromes + 4 * depth * words;
  for (let i = first; i < search.k; i++) {
    const place = int32At(search.freePlaces, i);
    const position = int32At(search.positions, place);
    const flipped = cost + f64(load<f32>(search.weights + 4 * position));
    if (flipped >= search.least) return;
    store<i32>(search.flips + 4 * depth, position);
    for (let w = 0; w < words; w++) {
      store<i32>(syndrome + 4 * (words + w), int32At(syndrome, w) ^ int32At(search.planes + w * search.stride, place));
    }
    descend(search, depth + 1, i + 1, flipped);
  }
}

@inline
function flip(at: usize, bit: i32): void {
  store<u8>(at, load<u8>(at) ^ bit);
}

function decode(search: Search, word: usize, llrs: usize, columns: usize): bool {
  if (decide(search, word, llrs, columns)) return true;
  sort(search, columns);
  eliminate(search);
  search.least = Infinity;
  descend(search, 0, 0, 0);
  for (let depth = 0; depth < search.bestDepth; depth++) flip(word + int32At(search.bestFlips, depth), 1);
  for (let row = 0; row < search.n - search.k; row++) {
    flip(word + int32At(search.rowPositions, row), (int32At(search.bestSyndrome, row >> 5) >> row) & 1);
  }
  return int32At(search.weights, int32At(search.positions, int32At(search.freePlaces, 0))) > 0;
}

export function orderedStatistics(
  frames: i32,
  words: usize,
  valid: usize,
  llrs: usize,
  table: CheckColumns,
  order: i32,
  work: usize,
): void {
  const search = searchIn(work, table, order);
  for (let frame = 0; frame < frames; frame++, words += table.n, llrs += 4 * table.n) {
    store<u8>(valid + frame, decode(search, words, llrs, table.columns));
  }
}
