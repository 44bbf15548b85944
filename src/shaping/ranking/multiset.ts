// Lexicographic rank and unrank of the words of one composition, for many blocks.
//
// Of the words that are left, a symbol passes over the share below / left and keeps the share count / left. These
// fractions are gathered into a run, passed / scale and kept / scale, for as long as the scale fits a limb; one pass
// over the limbs then applies them all. The unranker reads the symbols of a run from a double, rank / size.
import { blocksOf } from "../../core/arrays.js";
import { bigintFromBits, bigintToBits, bitLength, bitsOf } from "../../core/math/bigints.js";
import { rankMultiset, unrankMultiset } from "../../core/math/multiset.js";
import { binary } from "../../wasm/binaries/ranking.js";
import { kernel } from "../../wasm/kernel.js";
import { advance, isProductBelow, leading, limbsFor, MAX_FACTOR, readLimbs, writeLimbs } from "./limbs.js";

/** The words of a composition, and the dictionary that orders them. */
export interface Dictionary {
  composition: readonly number[];
  /** All symbols, from first to last. By default they ascend. */
  symbolOrder?: readonly number[];
  /** Whether words are compared from their ends. */
  backward?: boolean;
}

/** A symbol's place is its position in the dictionary's order, among the `q` symbols that occur. */
export interface MultisetTable {
  backward: boolean;
  k: number;
  n: number;
  /** The place of each byte; q if it does not occur. */
  places: Uint8Array;
  q: number;
  /** The number of words, as bits. */
  size: Uint8Array;
  sizeBits: number;
  /** For each place up to q, how many symbols of a word have an earlier one; then zeros, to fill a vector. */
  starts: Int32Array;
  /** The symbol at each place. */
  symbols: Uint8Array;
}

/** Bounds what the rounding of a double can grow to within a run, in slots. */
const DOUBT = 2 ** -14;
/** The unranker aims this far into a rank's own interval: no simple fraction, so that short words are seldom in doubt. */
const INSIDE = 0.381966;
/** Past this size, the engine's 64-bit limbs repay the cost of bigints. */
const MAX_LIMB_SIZE_BITS = 8192;

export function multisetTable(dictionary: Dictionary, size: bigint, k: number): MultisetTable {
  const { composition, backward = false } = dictionary;
  const symbolOrder = dictionary.symbolOrder ?? [...composition.keys()];
  const symbols = Uint8Array.from(symbolOrder.filter((symbol) => composition[symbol] > 0));
  const q = symbols.length;
  const places = new Uint8Array(256).fill(q);
  const starts = new Int32Array(q + 5);
  symbols.forEach((symbol, place) => {
    places[symbol] = place;
    starts[place + 1] = starts[place] + composition[symbol];
  });
  return { backward, k, n: starts[q], places, q, size: bitsOf(size), sizeBits: bitLength(size), starts, symbols };
}

/** Ranks one word of places at a time. */
interface Ranker {
  unrank(word: Uint8Array, bits: Uint8Array): void;
  /** @returns Whether the word has the composition, and its rank fits. */
  rank(bits: Uint8Array, word: Uint8Array): boolean;
}

const countsOf = ({ q, starts }: MultisetTable): Int32Array =>
  starts.subarray(1, q + 1).map((end, i) => end - starts[i]);

class LimbRanker implements Ranker {
  readonly #composition: Int32Array;
  readonly #wholeSize: Int32Array;
  readonly #limbs: number;
  readonly #counts: Int32Array;
  readonly #size: Int32Array;
  readonly #rank: Int32Array;

  constructor(table: MultisetTable) {
    this.#composition = countsOf(table);
    this.#wholeSize = new Int32Array(limbsFor(Math.max(table.k, table.sizeBits)) + 1);
    readLimbs(this.#wholeSize, table.size);
    this.#limbs = limbsFor(table.sizeBits);
    this.#counts = new Int32Array(table.q + 1);
    this.#size = this.#wholeSize.slice();
    this.#rank = this.#wholeSize.slice();
  }

  unrank(word: Uint8Array, bits: Uint8Array): void {
    const [counts, size, rank] = [this.#counts, this.#size, this.#rank];
    counts.set(this.#composition);
    size.set(this.#wholeSize);
    readLimbs(rank, bits);
    if (!isProductBelow(rank, 1, size, 1, rank.length)) rank.fill(0);
    for (let left = word.length, limbs = this.#limbs; left > 0;) {
      let share = leading(rank, limbs, INSIDE) / leading(size, limbs, 0);
      let passed = 0;
      let kept = 1;
      let scale = 1;
      do {
        // The symbols that are left stand in order in `left` slots, and the share points at one.
        const point = share * left;
        let slot = Math.min((point + DOUBT) | 0, left - 1);
        if (point - slot < DOUBT && slot > 0) {
          // Only at the start of a run can the limbs settle it.
          if (scale > 1) break;
          if (isProductBelow(rank, left, size, slot, limbs)) slot--;
        }
        let place = 0;
        let below = 0;
        while (below + counts[place] <= slot) below += counts[place++];
        word[word.length - left] = place;
        share = (point - below) / counts[place];
        passed = passed * left + kept * below;
        kept *= counts[place]--;
        scale *= left--;
      } while (left > 0 && scale * left <= MAX_FACTOR);
      limbs = advance(rank, size, limbs, -1, passed, kept, scale);
    }
  }

  rank(bits: Uint8Array, word: Uint8Array): boolean {
    const [counts, size, rank] = [this.#counts, this.#size, this.#rank];
    counts.set(this.#composition);
    size.set(this.#wholeSize);
    rank.fill(0);
    for (let left = word.length, limbs = this.#limbs; left > 0;) {
      let passed = 0;
      let kept = 1;
      let scale = 1;
      do {
        const place = word[word.length - left];
        if (counts[place] === 0) return false;
        let below = 0;
        for (let earlier = 0; earlier < place; earlier++) below += counts[earlier];
        passed = passed * left + kept * below;
        kept *= counts[place]--;
        scale *= left--;
      } while (left > 0 && scale * left <= MAX_FACTOR);
      limbs = advance(rank, size, limbs, 1, passed, kept, scale);
    }
    return writeLimbs(bits, rank);
  }
}

function rankerOf(table: MultisetTable): Ranker {
  if (table.sizeBits <= MAX_LIMB_SIZE_BITS) return new LimbRanker(table);
  const [composition, size] = [[...countsOf(table)], bigintFromBits(table.size)];
  return {
    unrank(word, bits) {
      const rank = bigintFromBits(bits);
      word.set(unrankMultiset(composition, size, rank < size ? rank : 0n));
    },
    rank(bits, word) {
      const rank = rankMultiset(composition, size, word);
      if (rank === undefined || bitLength(rank) > bits.length) return false;
      bigintToBits(rank, bits);
      return true;
    },
  };
}

/** The word of each rank of k bits. A rank past the last gives the first word. */
export const multisetUnrank = kernel(
  binary,
  "multisetUnrank",
  ["out", "in", "table"],
  (blocks, words: Uint8Array, bits: Uint8Array, table: MultisetTable) => {
    const { backward, k, n, symbols } = table;
    const [ranker, word] = [rankerOf(table), new Uint8Array(n)];
    for (let block = 0; block < blocks; block++) {
      ranker.unrank(word, blocksOf(bits, k, block));
      if (backward) word.reverse();
      for (let i = 0; i < n; i++) words[block * n + i] = symbols[word[i]];
    }
  },
);

/** The rank of each word in k bits. A word of another composition, or whose rank does not fit, gives zeros. */
export const multisetRank = kernel(
  binary,
  "multisetRank",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, words: Uint8Array, table: MultisetTable) => {
    const { backward, k, n, places } = table;
    const [ranker, word] = [rankerOf(table), new Uint8Array(n)];
    for (let block = 0; block < blocks; block++) {
      for (let i = 0; i < n; i++) word[i] = places[words[block * n + i]];
      if (backward) word.reverse();
      const out = blocksOf(bits, k, block);
      valid[block] = Number(ranker.rank(out, word));
      if (!valid[block]) out.fill(0);
    }
  },
);
