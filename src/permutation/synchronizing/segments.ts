// Words of one or two segments. Each is a permutation of its own run of symbols whose major index has a set residue
// (Levenshtein). Its digits are the Lehmer code of what is left without its largest symbol, and then a 0.
import { countOnes } from "../../core/bits.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import { NO_DIGIT } from "../radix.js";

export interface Layout {
  highResidue: number;
  lowResidue: number;
  /** The length of the first segment, which holds the symbols below it. If it is n, there is no second. */
  lows: number;
  n: number;
}

export function radicesOf({ lows, n }: Layout): number[] {
  return Array.from({ length: n }, (_, i) => Math.max(1, (i < lows ? lows : n) - 1 - i));
}

const pool = /* @__PURE__ */ new Uint8Array(256);
const seen = /* @__PURE__ */ new Int32Array(8);

/** The sum of the positions, counted from 1, after which the symbols fall. */
function majorIndex(word: Uint8Array, at: number, length: number): number {
  let major = 0;
  for (let i = 1; i < length; i++) major += i & ((word[at + i] - word[at + i - 1]) >> 31);
  return major;
}

/** Puts `symbol` among the size - 1 at `at`. The places raise the major index by 0 to size - 1, so just one fits. */
function insertSymbol(word: Uint8Array, at: number, size: number, symbol: number, residue: number): void {
  const rise = (residue + size - (majorIndex(word, at, size - 1) % size)) % size;
  let place = size - 1;
  for (let next = 256, laterFalls = 0; place > 0; place--) {
    const previous = word[at + place - 1];
    const fall = (next - previous) >>> 31;
    const before = ((symbol - previous) >>> 31) - fall;
    const after = (next - symbol) >>> 31;
    if (laterFalls + place * before + (place + 1) * after === rise) break;
    laterFalls += fall;
    word[at + place] = next = previous;
  }
  word[at + place] = symbol;
}

function writeSegment(
  word: Uint8Array,
  digits: Uint8Array,
  at: number,
  base: number,
  size: number,
  residue: number,
): void {
  for (let i = 0; i < size; i++) pool[i] = base + i;
  for (let i = 0; i < size - 1; i++) {
    let slot = i + digits[at + i];
    word[at + i] = pool[slot];
    for (; slot > i; slot--) pool[slot] = pool[slot - 1];
  }
  insertSymbol(word, at, size, base + size - 1, residue);
}

function readSegment(
  digits: Uint8Array,
  to: number,
  word: Uint8Array,
  at: number,
  base: number,
  size: number,
  residue: number,
): boolean {
  if (majorIndex(word, at, size) % size !== residue) return false;
  for (let page = 0; page << 5 < size; page++) seen[page] = 0;
  for (let i = 0; i < size; i++) {
    const symbol = word[at + i] - base;
    const page = symbol >> 5;
    if (symbol < 0 || symbol >= size || (seen[page] & (1 << symbol)) !== 0) return false;
    let digit = symbol - countOnes(seen[page] & ~(-1 << symbol));
    for (let earlier = 0; earlier < page; earlier++) digit -= countOnes(seen[earlier]);
    seen[page] |= 1 << symbol;
    if (symbol < size - 1) digits[to++] = digit;
  }
  digits[to] = 0;
  return true;
}

/** Whether the n symbols at `at` are a codeword. If so, its digits are written at `to`. */
export function readWord(digits: Uint8Array, to: number, word: Uint8Array, at: number, layout: Layout): boolean {
  const { lows, n } = layout;
  return (
    readSegment(digits, to, word, at, 0, lows, layout.lowResidue) &&
    (lows === n || readSegment(digits, to + lows, word, at + lows, lows, n - lows, layout.highResidue))
  );
}

/** Copies a segment from `from` up to `to`, and puts back its symbol if it is one short. Rubbish stays rubbish. */
function restoreSegment(
  word: Uint8Array,
  symbols: Uint8Array,
  from: number,
  to: number,
  base: number,
  size: number,
  residue: number,
): void {
  let missing = size * base + ((size * (size - 1)) >> 1);
  for (let i = from; i < to; i++) missing -= word[base + i - from] = symbols[i];
  if (to - from < size) insertSymbol(word, base, size, missing & 255, residue);
}

/**
 * Makes n symbols of two segments that meet at `middle`, if each lacks at most one. `readWord` tells if that is a codeword.
 */
export function restoreWord(
  word: Uint8Array,
  symbols: Uint8Array,
  from: number,
  middle: number,
  to: number,
  layout: Layout,
): boolean {
  const { lows, n } = layout;
  if ((lows - (middle - from)) >>> 1 !== 0 || (n - lows - (to - middle)) >>> 1 !== 0) return false;
  restoreSegment(word, symbols, from, middle, 0, lows, layout.lowResidue);
  if (lows < n) restoreSegment(word, symbols, middle, to, lows, n - lows, layout.highResidue);
  return true;
}

/** The codeword of each n digits. */
export const digitsToSegments = kernel(
  binary,
  "digitsToSegments",
  ["out", "in", "table"],
  (blocks, words: Uint8Array, digits: Uint8Array, { highResidue, lowResidue, lows, n }: Layout) => {
    for (let at = 0; at < blocks * n; at += n) {
      writeSegment(words, digits, at, 0, lows, lowResidue);
      if (lows < n) writeSegment(words, digits, at + lows, lows, n - lows, highResidue);
    }
  },
);

/** The digits of each n symbols: all `NO_DIGIT` if they are no codeword. */
export const segmentsToDigits = kernel(
  binary,
  "segmentsToDigits",
  ["out", "in", "table"],
  (blocks, digits: Uint8Array, words: Uint8Array, layout: Layout) => {
    const { n } = layout;
    for (let at = 0; at < blocks * n; at += n) {
      if (!readWord(digits, at, words, at, layout)) digits.fill(NO_DIGIT, at, at + n);
    }
  },
);
