// Long words: a stable radix sort of entries that hold a position in their low half and 32 bits of its key above it.
import { clearVectors } from "../../core/memory";
import { exactKey, floatKeys, labelWord, SortTable } from "./table";

const DIGIT_BITS = 11;
const COUNT_BYTES: usize = 4 << DIGIT_BITS;

export function radixBytes(n: i32): usize {
  return 3 * COUNT_BYTES + 16 * (n + 4);
}

/** Where the count of an entry's digit is. Flipping the sign bit puts negative keys first. */
@inline
function counterOf(counts: usize, entry: u64, digit: i32): usize {
  const key = u32(entry >> 32) ^ 0x80000000;
  return counts + digit * COUNT_BYTES + 4 * ((key >> (digit * DIGIT_BITS)) & ((1 << DIGIT_BITS) - 1));
}

@inline
function advance(counter: usize): usize {
  const offset = load<u32>(counter);
  store<u32>(counter, offset + 8);
  return offset;
}

@inline
function distribute(to: usize, from: usize, bytes: usize, counts: usize, digit: i32): void {
  for (let at = from; at < from + bytes; at += 8) {
    const entry = load<u64>(at);
    store<u64>(to + advance(counterOf(counts, entry, digit)), entry);
  }
}

/** Turns counts into the sums of those before them, four at a time. */
function accumulate(counts: usize): void {
  const zero = i32x4.splat(0);
  let before = zero;
  for (let at = counts; at < counts + COUNT_BYTES; at += 16) {
    const own = v128.load(at);
    const pairs = i32x4.add(own, i32x4.shuffle(zero, own, 3, 4, 5, 6));
    const sums = i32x4.add(before, i32x4.add(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5)));
    v128.store(at, i32x4.sub(sums, own));
    before = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
  }
}

/** Spoils `from`. */
function sortEntries(to: usize, from: usize, bytes: usize, counts: usize): void {
  clearVectors(counts, 3 * COUNT_BYTES);
  for (let at = from; at < from + bytes; at += 8) {
    const entry = load<u64>(at);
    advance(counterOf(counts, entry, 0));
    advance(counterOf(counts, entry, 1));
    advance(counterOf(counts, entry, 2));
  }
  for (let digit = 0; digit < 3; digit++) accumulate(counts + digit * COUNT_BYTES);
  distribute(to, from, bytes, counts, 0);
  distribute(from, to, bytes, counts, 1);
  distribute(to, from, bytes, counts, 2);
}

function floatEntries(entries: usize, samples: usize, table: SortTable): void {
  let positions = i32x4(0, 1, 2, 3);
  for (let i = 0; i < table.n; i += 4, positions = i32x4.add(positions, i32x4.splat(4))) {
    const keys = floatKeys(v128.load(samples + 4 * i), table);
    v128.store(entries + 8 * i, i32x4.shuffle(positions, keys, 0, 4, 1, 5));
    v128.store(entries + 8 * i, i32x4.shuffle(positions, keys, 2, 6, 3, 7), 16);
  }
}

/** The high halves of the keys, in the order of their low halves. */
function doubleEntries(entries: usize, spare: usize, samples: usize, counts: usize, table: SortTable): void {
  for (let i = 0; i < table.n; i++) {
    store<u64>(entries + 8 * i, ((exactKey(load<f64>(samples + 8 * i), table) << 32) ^ i64.MIN_VALUE) | i);
  }
  sortEntries(spare, entries, 8 * table.n, counts);
  for (let i = 0; i < table.n; i++) {
    const position = load<u32>(spare + 8 * i);
    store<u64>(entries + 8 * i, ((exactKey(load<f64>(samples + 8 * position), table) >> 32) << 32) | position);
  }
}

export function sortByRadix(
  blocks: i32,
  words: usize,
  finite: usize,
  samples: usize,
  table: SortTable,
  sampleBytes: usize,
  counts: usize,
): void {
  const n = table.n;
  const entries = counts + 3 * COUNT_BYTES;
  const sorted = entries + 8 * (n + 4);
  for (let block = 0; block < blocks; block++, samples += n * sampleBytes, words += n * table.labelBytes) {
    if (sampleBytes == 4) floatEntries(entries, samples, table);
    else doubleEntries(entries, sorted, samples, counts, table);
    sortEntries(sorted, entries, 8 * n, counts);
    store<u8>(finite + block, labelWord(words, samples, sampleBytes, sorted, 8, u32.MAX_VALUE, table));
  }
}
