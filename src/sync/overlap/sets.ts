// The sets from which an overlap-free code takes its prefixes and its suffixes.
import { tailCounts } from "../counts.js";
import { fromDigits, writeDigits } from "../words.js";

/** Words of one length, in lexicographic order. */
export interface WordSet {
  readonly size: bigint;
  /** Gets symbols of the alphabet, and gives undefined unless they are a word. */
  rank(word: Int32Array): bigint | undefined;
  unrank(word: Uint8Array, index: bigint): void;
}

/** The binary words of the integers below `size`. */
export function integersBelow(size: bigint): WordSet {
  return {
    size,
    rank(word) {
      const value = fromDigits(word, 2);
      return value < size ? value : undefined;
    },
    unrank: (word, index) => writeDigits(word, index, 2),
  };
}

/** Finds where `excessAt`, which rises with the index, is 0. */
function findIndex(length: number, excessAt: (index: number) => number): bigint | undefined {
  for (let low = 0, high = length; low < high;) {
    const middle = (low + high) >>> 1;
    const excess = excessAt(middle);
    if (excess === 0) return BigInt(middle);
    if (excess < 0) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

/** The binary words of some rising integers. */
export function integerSet(values: Int32Array): WordSet {
  return {
    size: BigInt(values.length),
    rank(word) {
      const value = word.reduce((high, bit) => 2 * high + bit);
      return findIndex(values.length, (index) => values[index] - value);
    },
    unrank: (word, index) => writeDigits(word, BigInt(values[Number(index)]), 2),
  };
}

function compareWords(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** Any words, in any order. One that is listed twice counts once. */
export function listedSet(list: readonly Uint8Array[]): WordSet {
  const words = [...list].sort(compareWords).filter((word, i, all) => i === 0 || compareWords(all[i - 1], word) < 0);
  return {
    size: BigInt(words.length),
    rank: (word) => findIndex(words.length, (index) => compareWords(words[index], word)),
    unrank: (word, index) => word.set(words[Number(index)]),
  };
}

/** The binary words that end in 1 and have no `zeros` zeros in a row. Above each 0 lie a 1 there and any tail. */
export function tailSet(length: number, zeros: number): WordSet {
  const [size, ...above] = [...tailCounts(length, 2, zeros)].reverse();
  return {
    size,
    rank(word) {
      let [rank, run] = [size - 1n, 0];
      for (let i = 0; i < length && run < zeros; i++) {
        run = word[i] ? 0 : run + 1;
        if (run > 0) rank -= above[i];
      }
      return run === 0 ? rank : undefined;
    },
    unrank(word, index) {
      for (let i = 0, later = size - 1n - index; i < length; i++) {
        word[i] = Number(later < above[i]);
        if (!word[i]) later -= above[i];
      }
    },
  };
}
