// SIMD twins of src/permutation/synchronizing/segments.ts. A vector holds 16 positions of a segment.
import { copyVectors, LANE_NUMBERS } from "../../core/memory";
import { NO_DIGIT } from "../radix";

@unmanaged
export class Layout {
  highResidue: i32;
  lowResidue: i32;
  lows: i32;
  n: i32;
}

const SEEN = memory.data(32, 16);

/** A mask of the first `count` lanes, for any count of at least 0. */
@inline
export function firstLanes(count: i32): i32 {
  return (1 << min(count, 16)) - 1;
}

@inline
function majorIndex(word: usize, length: i32): u32 {
  let major = 0;
  for (let i = 1; i < length; i += 16) {
    const falls = i8x16.bitmask(i8x16.gt_u(v128.load(word + i - 1), v128.load(word + i))) & firstLanes(length - i);
    major += i * popcnt(falls) + popcnt(falls & 0xaaaa) + 2 * popcnt(falls & 0xcccc);
    major += 4 * popcnt(falls & 0xf0f0) + 8 * popcnt(falls & 0xff00);
  }
  return major;
}

/** Writes the size - 1 symbols at `kept`, with `symbol` in its place, and up to 16 bytes of rubbish after them. */
@inline
function insertSymbol(word: usize, kept: usize, size: i32, symbol: i32, residue: i32): void {
  const rise = i32((u32(residue + size * size) - majorIndex(kept, size - 1)) % u32(size));
  let place = size - 1;
  for (let next = 256, laterFalls = 0; place > 0; place--) {
    const previous = i32(load<u8>(kept + place - 1));
    const fall = i32(previous > next);
    if (laterFalls + place * (i32(previous > symbol) - fall) + (place + 1) * i32(symbol > next) == rise) break;
    laterFalls += fall;
    next = previous;
  }
  copyVectors(word, kept, place);
  store<u8>(word + place, symbol);
  copyVectors(word + place + 1, kept + place, size - 1 - place);
}

/** From the right, each digit pushes up the later symbols that are no smaller. */
@inline
function writeSegment(word: usize, digits: usize, base: i32, size: i32, residue: i32, kept: usize): void {
  for (let first = 0; first < size - 1; first += 16) {
    let symbols = v128.load(digits + first);
    for (let i = min(size - 3, first + 14); i >= first; i--) {
      const later = i8x16.gt_s(v128.load(LANE_NUMBERS), i8x16.splat(i8(i - first)));
      symbols = i8x16.sub(symbols, v128.and(later, i8x16.ge_u(symbols, v128.load8_splat(digits + i))));
    }
    for (let i = first - 1; i >= 0; i--)
      symbols = i8x16.sub(symbols, i8x16.ge_u(symbols, v128.load8_splat(digits + i)));
    v128.store(kept + first, i8x16.add(symbols, i8x16.splat(i8(base))));
  }
  insertSymbol(word, kept, size, base + size - 1, residue);
}

/** The symbols that have been seen fit one register. */
@inline
function readShortSegment(digits: usize, word: usize, base: i32, size: i32): bool {
  let left = u64.MAX_VALUE >> (64 - size);
  let largest: u32 = 0;
  for (let i = 0; i < size; i++) {
    const symbol = u32(load<u8>(word + i)) - base;
    const bit = u64(1) << symbol;
    largest = max(largest, symbol);
    store<u8>(digits, u8(popcnt(left & (bit - 1))));
    digits += usize(symbol != u32(size - 1));
    left &= ~bit;
  }
  store<u8>(digits, 0);
  return left == 0 && largest < u32(size);
}

function readLongSegment(digits: usize, word: usize, base: i32, size: i32): bool {
  for (let page = 0; page < 32; page += 8) store<u64>(SEEN + page, 0);
  for (let i = 0; i < size; i++) {
    const symbol = u32(load<u8>(word + i)) - base;
    if (symbol >= u32(size)) return false;
    const page = SEEN + 8 * (symbol >> 6);
    const seen = load<u64>(page);
    const bit = u64(1) << symbol;
    if (seen & bit) return false;
    let below = popcnt(seen & (bit - 1));
    for (let earlier = SEEN; earlier < page; earlier += 8) below += popcnt(load<u64>(earlier));
    store<u64>(page, seen | bit);
    store<u8>(digits, symbol - u32(below));
    digits += usize(symbol != u32(size - 1));
  }
  store<u8>(digits, 0);
  return true;
}

@inline
function readSegment(digits: usize, word: usize, base: i32, size: i32, residue: i32): bool {
  if (majorIndex(word, size) % u32(size) != u32(residue)) return false;
  return size <= 64 ? readShortSegment(digits, word, base, size) : readLongSegment(digits, word, base, size);
}

/** The two segments may lie anywhere. */
@inline
export function readWord(digits: usize, low: usize, high: usize, layout: Layout): bool {
  const lows = layout.lows;
  return (
    readSegment(digits, low, 0, lows, layout.lowResidue) &&
    (lows == layout.n || readSegment(digits + lows, high, lows, layout.n - lows, layout.highResidue))
  );
}

/** Writes a segment that was one symbol short. @returns `word`. */
export function restoreSegment(word: usize, kept: usize, base: i32, size: i32, residue: i32): usize {
  let missing = size * base + ((size * (size - 1)) >> 1);
  for (let i = 0; i < size - 1; i++) missing -= load<u8>(kept + i);
  insertSymbol(word, kept, size, missing & 255, residue);
  return word;
}

export function segmentsWork(layout: Layout): usize {
  return 2 * layout.n + 64;
}

export function digitsToSegments(blocks: i32, words: usize, digits: usize, layout: Layout, work: usize): void {
  const lows = layout.lows;
  const n = layout.n;
  for (let block = 0; block < blocks; block++, words += n, digits += n) {
    writeSegment(words, digits, 0, lows, layout.lowResidue, work);
    if (lows < n) writeSegment(words + lows, digits + lows, lows, n - lows, layout.highResidue, work);
  }
}

export function segmentsToDigits(blocks: i32, digits: usize, words: usize, layout: Layout): void {
  const n = layout.n;
  for (let block = 0; block < blocks; block++, words += n, digits += n) {
    if (!readWord(digits, words, words + layout.lows, layout)) memory.fill(digits, NO_DIGIT, n);
  }
}
