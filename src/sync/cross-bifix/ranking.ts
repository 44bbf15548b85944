// Rank and unrank. Row m of the table goes with position n - 1 - m, which has m symbols after it.
//
// Lexicographic order: each symbol above a word's own starts a whole tail. So the number of later words is the sum of
// (q - 1 - symbol) times the count of its row, and a greedy division undoes that.
//
// Gray order (Bernini et al., eqs. 4 and 5): at each position the traces with a 1 come first, and run backwards.
// Every 1 multiplies the words of a trace by q - 1, so it takes one digit, in that base, off the low end of the index.
// The digits, the last taken first, go to the 1s from the left. The reversals of the traces, of every second expansion
// and of eq. 1 add up to one rule: a digit is reflected if the weight of the first trace and the symbols before it
// have an odd sum. The last symbol is always in the trace; its digit is taken first, at the row of the code's size.
import { blocksOf } from "../../core/arrays.js";
import { readLimbs, writeLimbs } from "../../shaping/ranking/limbs.js";
import { binary } from "../../wasm/binaries/sync.js";
import { kernel } from "../../wasm/kernel.js";
import { findWords, searchState } from "./search.js";
import { LIMB_BITS, type Table } from "./table.js";

const BITS = LIMB_BITS;
const RADIX = 1 << BITS;
const MASK = RADIX - 1;

/** index = index scale + factor counts[from..to] + carry. @returns -1 if that is negative, and 0 if not. */
function combine(
  index: Int32Array,
  scale: number,
  factor: number,
  carry: number,
  counts: Int32Array,
  from: number,
  to: number,
): number {
  for (let limb = 0; from < to; limb++, from++) {
    carry = (carry + Math.imul(index[limb], scale) + Math.imul(counts[from], factor)) | 0;
    index[limb] = carry & MASK;
    carry >>= BITS;
  }
  return carry;
}

/** Divides -1 - index, for a negative index. @returns The remainder. */
function divideComplement(index: Int32Array, limbs: number, divisor: number): number {
  let rest = 0;
  for (let limb = limbs - 1; limb >= 0; limb--) {
    const value = (rest << BITS) | (index[limb] ^ MASK);
    const quotient = divisor === 1 ? value : (value / divisor) | 0;
    index[limb] = quotient;
    rest = value - Math.imul(quotient, divisor);
  }
  return rest;
}

/** The parity of the weight of the first trace (Proposition 3.1). */
function firstParity({ n, zeros }: Table): number {
  return Number((n - zeros - 2) % (zeros + 1) > 0);
}

function unrankLexicographic(word: Uint8Array, index: Int32Array, table: Table): void {
  const { counts, n, q, reciprocals, starts, zeros } = table;
  combine(index, -1, 1, -1, counts, starts[n - zeros], counts.length);
  for (let row = n - zeros - 1; row >= 0; row--) {
    const from = starts[row];
    const to = starts[row + 1];
    // Right, or rarely 1 too high.
    let digit = ((index[to - from - 1] * RADIX + index[to - from - 2]) * reciprocals[row]) | 0;
    if (combine(index, 1, -digit, 0, counts, from, to) < 0) {
      combine(index, 1, 1, 0, counts, from, to);
      digit--;
    }
    word[n - 1 - row] = q - 1 - digit;
  }
}

function rankLexicographic(index: Int32Array, word: Uint8Array, { counts, n, q, starts, zeros }: Table): void {
  for (let row = 0; row < n - zeros; row++) {
    combine(index, 1, q - 1 - word[n - 1 - row], 0, counts, starts[row], starts[row + 1]);
  }
  combine(index, -1, 1, -1, counts, starts[n - zeros], counts.length);
}

function unrankGray(word: Uint8Array, index: Int32Array, table: Table, digits: Uint8Array): void {
  const { counts, n, q, starts, zeros } = table;
  let taken = 0;
  for (let row = n - zeros; row > 0; row--) {
    const from = starts[row];
    const to = starts[row + 1];
    if (combine(index, 1, -1, 0, counts, from, to) === 0) continue;
    digits[taken++] = divideComplement(index, to - from, q - 1);
    word[row === n - zeros ? n - 1 : n - 1 - row] = 1;
  }
  for (let i = zeros, sum = firstParity(table); i < n; i++) {
    if (word[i] === 0) continue;
    const digit = digits[--taken];
    sum += word[i] = 1 + digit + (sum & 1) * (q - 2 - 2 * digit);
  }
}

function rankGray(index: Int32Array, word: Uint8Array, table: Table, digits: Uint8Array): void {
  const { counts, n, q, starts, zeros } = table;
  for (let i = zeros, taken = 0, sum = firstParity(table); i < n; i++) {
    const symbol = word[i];
    digits[taken] = symbol - 1 + (sum & 1) * (q - 2 * symbol);
    taken += -symbol >>> 31;
    sum += symbol;
  }
  for (let row = 1, taken = 0; row <= n - zeros; row++) {
    const inTrace = -word[row === n - zeros ? n - 1 : n - 1 - row] >> 31;
    combine(index, 1 - (q & inTrace), 1, ~digits[taken] & inTrace, counts, starts[row], starts[row + 1]);
    taken -= inTrace;
  }
}

function newIndex({ counts, n, starts, zeros }: Table): Int32Array {
  return new Int32Array(counts.length - starts[n - zeros]);
}

/** Each k bits are a rank, which must be below the size. */
export const crossBifixUnrank = kernel(
  binary,
  "crossBifixUnrank",
  ["out", "in", "number", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, k: number, table: Table) => {
    const [index, digits] = [newIndex(table), new Uint8Array(table.n)];
    const unrank = table.isGray ? unrankGray : unrankLexicographic;
    symbols.fill(0);
    for (let block = 0; block < blocks; block++) {
      readLimbs(index, blocksOf(bits, k, block), BITS);
      unrank(blocksOf(symbols, table.n, block), index, table, digits);
    }
  },
);

/** Takes any bytes. A block is valid if it is a codeword whose rank fits k bits; any other gives zeros. */
export const crossBifixRank = kernel(
  binary,
  "crossBifixRank",
  ["out", "out", "in", "number", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, k: number, table: Table) => {
    const { n, q, zeros } = table;
    const [index, digits, ends] = [newIndex(table), new Uint8Array(n), new Uint8Array(n)];
    const rank = table.isGray ? rankGray : rankLexicographic;
    const state = searchState();
    for (let block = 0; block < blocks; block++) {
      const word = blocksOf(symbols, n, block);
      const out = blocksOf(bits, k, block);
      findWords.js(n, ends, word, state, n, q, zeros);
      if (ends[n - 1]) rank(index.fill(0), word, table, digits);
      valid[block] = Number(ends[n - 1] === 1 && writeLimbs(out, index, BITS));
      if (!valid[block]) out.fill(0);
    }
  },
);
