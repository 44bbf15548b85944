// SIMD twins of src/shaping/ranking/multiset.ts and limbs.ts, with limbs of 32 bits.
import {
  addAt,
  inverseOf,
  isClear,
  isProductBelow,
  limbAt,
  limbsFor,
  packInteger,
  unpackInteger,
} from "../../core/integers";
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";

@unmanaged
class MultisetTable {
  backward: i32;
  k: i32;
  n: i32;
  places: usize;
  q: i32;
  size: usize;
  sizeBits: i32;
  starts: usize;
  symbols: usize;
}

const MAX_SCALE: i64 = (1 << 31) - 1;
const DOUBT: f64 = 1.0 / 16384;
const INSIDE: f64 = 0.381966;
const RADIX: f64 = 4294967296;
const FIRST_PLACES = memory.data<i32>([1, 2, 3, 4]);

/** The work space is `starts`, then three integers, each with zeros on both sides: rank, size, and the whole size. */
@inline
function integerBytes(table: MultisetTable): usize {
  return aligned(4 * limbsFor(max(table.k, table.sizeBits))) + 16;
}

@inline
function integerAt(work: usize, table: MultisetTable, which: i32): usize {
  return work + aligned(4 * table.q) + 48 + which * integerBytes(table);
}

export function multisetWork(table: MultisetTable): usize {
  return integerAt(0, table, 3);
}

function setUp(work: usize, table: MultisetTable): void {
  clearVectors(work, multisetWork(table));
  packInteger(integerAt(work, table, 2), table.size, table.sizeBits);
}

/** @returns `starts`, placed so that the entries that change are aligned. */
@inline
function startBlock(work: usize, table: MultisetTable): usize {
  copyVectors(work + 16, table.starts + 4, aligned(4 * table.q + 4));
  clearVectors(integerAt(work, table, 0), integerBytes(table));
  copyVectors(integerAt(work, table, 1), integerAt(work, table, 2), integerBytes(table));
  return work + 12;
}

/** Ends a run: adds `sign` size passed / scale to the rank, and scales the size by kept / scale. */
@inline
function advance(rank: usize, size: usize, limbs: i32, sign: i64, passed: i64, kept: i64, scale: i64): i32 {
  const twos = ctz(scale);
  const odd = scale >> twos;
  const inverse = inverseOf(u32(odd));
  let keptCarry: i64 = 0;
  let passedCarry: i64 = 0;
  let keptLimb: u64 = 0;
  let passedLimb: u64 = 0;
  let carry: i64 = 0;
  for (let i = 0; i <= limbs; i++) {
    const limb = i64(limbAt(size, i));
    keptCarry += limb * kept;
    passedCarry += limb * passed;
    const nextKept = u64(u32(keptCarry) * inverse);
    const nextPassed = u64(u32(passedCarry) * inverse);
    keptCarry = (keptCarry - i64(nextKept) * odd) >> 32;
    passedCarry = (passedCarry - i64(nextPassed) * odd) >> 32;
    const step = i64(u32(((nextPassed << 32) | passedLimb) >> twos));
    carry += i64(limbAt(rank, i - 1)) + sign * step;
    store<u32>(rank + 4 * (i - 1), u32(carry));
    store<u32>(size + 4 * (i - 1), u32(((nextKept << 32) | keptLimb) >> twos));
    carry >>= 32;
    keptLimb = nextKept;
    passedLimb = nextPassed;
  }
  if (sign > 0) addAt(rank, 32 * limbs, carry);
  return limbs - i32(limbAt(size, limbs - 1) == 0);
}

/** The three leading limbs, plus `fraction` of the last one that is not padding. */
@inline
function leading(integer: usize, limbs: i32, fraction: f64): f64 {
  const top = f64(i64(limbAt(integer, limbs - 1))) * RADIX + f64(i64(limbAt(integer, limbs - 2)));
  const unit = select<f64>(RADIX * RADIX, select<f64>(RADIX, 1, limbs == 2), limbs == 1);
  return top * RADIX + (f64(i64(limbAt(integer, limbs - 3))) + fraction * unit);
}

/** Takes out the symbol that holds `slot`, and gives its place. */
@inline
function takeSlot(starts: usize, q: i32, slot: i32): i32 {
  const slots = i32x4.splat(slot);
  let place = q;
  let at = starts + 4;
  do {
    const ends = v128.load(at);
    const later = i32x4.gt_s(ends, slots);
    v128.store(at, i32x4.add(ends, later));
    place -= popcnt(i32x4.bitmask(later));
    at += 16;
  } while (at <= starts + 4 * q);
  return place;
}

@inline
function takePlace(starts: usize, q: i32, place: i32): void {
  const places = v128.load(FIRST_PLACES);
  let i = 0;
  do {
    const at = starts + 4 * i;
    v128.store(at, i32x4.add(v128.load(at, 4), i32x4.gt_s(places, i32x4.splat(place - i))), 4);
    i += 4;
  } while (i < q);
}

function unrankBlock(word: usize, rank: usize, size: usize, starts: usize, table: MultisetTable): void {
  const q = table.q;
  const symbols = table.symbols;
  const step = table.backward ? -1 : 1;
  if (table.backward) word += table.n - 1;
  for (let left = table.n, limbs = limbsFor(table.sizeBits); left > 0;) {
    let share = leading(rank, limbs, INSIDE) / leading(size, limbs, 0);
    let passed: i64 = 0;
    let kept: i64 = 1;
    let scale: i64 = 1;
    do {
      const point = share * f64(left);
      let slot = min(i32(point + DOUBT), left - 1);
      if (point - f64(slot) < DOUBT && slot > 0) {
        if (scale > 1) break;
        slot -= i32(isProductBelow(rank, left, size, slot, limbs));
      }
      const place = takeSlot(starts, q, slot);
      const below = int32At(starts, place);
      const count = int32At(starts, place + 1) + 1 - below;
      store<u8>(word, load<u8>(symbols + place));
      word += step;
      share = (point - f64(below)) / f64(count);
      passed = passed * left + kept * below;
      kept *= count;
      scale *= left--;
    } while (left > 0 && scale * left <= MAX_SCALE);
    limbs = advance(rank, size, limbs, -1, passed, kept, scale);
  }
}

function rankBlock(rank: usize, word: usize, size: usize, starts: usize, table: MultisetTable): bool {
  const q = table.q;
  const places = table.places;
  const step = table.backward ? -1 : 1;
  if (table.backward) word += table.n - 1;
  for (let left = table.n, limbs = limbsFor(table.sizeBits); left > 0;) {
    let passed: i64 = 0;
    let kept: i64 = 1;
    let scale: i64 = 1;
    do {
      const place = i32(load<u8>(places + load<u8>(word)));
      const below = int32At(starts, place);
      const count = int32At(starts, place + 1) - below;
      if (count <= 0) return false;
      takePlace(starts, q, place);
      word += step;
      passed = passed * left + kept * below;
      kept *= count;
      scale *= left--;
    } while (left > 0 && scale * left <= MAX_SCALE);
    limbs = advance(rank, size, limbs, 1, passed, kept, scale);
  }
  return true;
}

export function multisetUnrank(blocks: i32, words: usize, bits: usize, table: MultisetTable, work: usize): void {
  const rank = integerAt(work, table, 0);
  const size = integerAt(work, table, 1);
  setUp(work, table);
  for (let block = 0; block < blocks; block++, words += table.n, bits += table.k) {
    const starts = startBlock(work, table);
    packInteger(rank, bits, table.k);
    if (table.k >= table.sizeBits && !isProductBelow(rank, 1, size, 1, limbsFor(table.k))) {
      clearVectors(rank, integerBytes(table));
    }
    unrankBlock(words, rank, size, starts, table);
  }
}

export function multisetRank(
  blocks: i32,
  bits: usize,
  valid: usize,
  words: usize,
  table: MultisetTable,
  work: usize,
): void {
  const rank = integerAt(work, table, 0);
  const size = integerAt(work, table, 1);
  setUp(work, table);
  for (let block = 0; block < blocks; block++, words += table.n, bits += table.k) {
    const isValid =
      rankBlock(rank, words, size, startBlock(work, table), table) && isClear(rank, table.k, table.sizeBits);
    store<u8>(valid + block, u8(isValid));
    if (isValid) unpackInteger(bits, rank, 0, table.k);
    else clearVectors(bits, table.k);
  }
}
