// The top bit of every symbol of a block: a constant-weight matcher for each source, and the switch between them.
import { blocksOf, indices, sum } from "../../core/arrays.js";
import type { Matcher } from "../../core/kinds.js";
import { Places } from "../../core/places.js";
import { stepPmf, weightsOf } from "../../info/sign-bit/steps.js";
import type { Backend } from "../../wasm/backend.js";
import { schalkwijkMatcher } from "../subsets/schalkwijk.js";
import { onesUpTo, switchedProbabilities } from "./pmf.js";
import { switchTable, switchWords, unswitchWords } from "./switch.js";

export interface TopLevel {
  /** The data bits that it carries in a block, which may be none. */
  readonly k: number;
  readonly tableBytes: number;
  /** Of the symbols, for uniform residues and data. */
  pmf(): number[];
  encode(blocks: number, symbols: Uint8Array, residues: Uint8Array, bits: Uint8Array): void;
  /**
   * Gives the data, and clears `valid` for the blocks that `encode` cannot give.
   * @param erased - The symbols, if any, whose top bits are only guesses.
   */
  decode(blocks: number, valid: Uint8Array, symbols: Uint8Array, erased?: readonly number[]): Uint8Array;
}

interface Source {
  readonly weight: number;
  /** A word of all zeros or all ones carries nothing, and has none. */
  readonly matcher?: Matcher & { readonly tableBytes: number };
  /** Where its word and its data stand in a block's. */
  readonly word: Places;
  readonly data: Places;
}

export const MAX_BLOCK_LENGTH = 2 ** 16;

/** Consecutive runs of these lengths, which together fill a block. */
export function runsOf(lengths: readonly number[]): Places[] {
  const all = indices(sum(lengths));
  let end = 0;
  return lengths.map((length) => new Places(all.subarray(end, (end += length)), all.length));
}

/**
 * The weight of a word tells its erased bits if they are all zeros or all ones.
 * @param flipped - The same word with those bits flipped.
 * @returns Whether it told them.
 */
function fillErasures(word: Uint8Array, flipped: Uint8Array, weight: number): boolean {
  const erased = indices(word.length).filter((i) => word[i] !== flipped[i]);
  const missing = weight - sum(word.filter((bit, i) => bit === flipped[i]));
  if (missing !== 0 && missing !== erased.length) return false;
  for (const i of erased) word[i] = Number(missing > 0);
  return true;
}

/** The options must have passed `requireSources`. */
export function shapedLevel(ask: number, n: number, probabilities: readonly number[], backend: Backend): TopLevel {
  const length = n / probabilities.length;
  const table = switchTable(ask, n, probabilities.length);
  const weights = weightsOf(n, probabilities);
  const matchers = weights.map((weight) =>
    weight % length === 0 ? undefined : schalkwijkMatcher({ n: length, weight, backend }),
  );
  const [wordRuns, dataRuns] = [weights.map(() => length), matchers.map((matcher) => matcher?.k ?? 0)].map(runsOf);
  const sources = weights.map((weight, j): Source => ({
    weight,
    matcher: matchers[j],
    word: wordRuns[j],
    data: dataRuns[j],
  }));
  const k = sum(dataRuns.map((run) => run.length));

  function wordsOf(blocks: number, symbols: Uint8Array): Uint8Array {
    const words = new Uint8Array(blocks * n);
    unswitchWords[backend](blocks, words, symbols, table);
    return words;
  }

  function repair(words: Uint8Array, valid: Uint8Array, symbols: Uint8Array, erased: readonly number[]): void {
    const others = symbols.slice();
    for (const at of erased) others[at] ^= ask / 2;
    const flipped = wordsOf(valid.length, others);
    for (const block of new Set(erased.map((at) => Math.floor(at / n)))) {
      weights.forEach((weight, j) => {
        const [word, other] = [words, flipped].map((all) => blocksOf(all, length, block * weights.length + j));
        if (!fillErasures(word, other, weight)) valid[block] = 0;
      });
    }
  }

  return {
    k,
    tableBytes: table.owners.length + sum(matchers.map((matcher) => matcher?.tableBytes ?? 0)),

    pmf() {
      const ones = sources.map(({ matcher, weight }) =>
        matcher
          ? onesUpTo(matcher.encode(new Uint8Array(matcher.k).fill(1)))
          : new Float64Array(length).fill(weight / length),
      );
      // Rounding may leave a probability a hair outside its range.
      return stepPmf(
        ask,
        switchedProbabilities(ones).map((p) => Math.max(0, Math.min(1, p))),
      );
    },

    encode(blocks, symbols, residues, bits) {
      const words = new Uint8Array(blocks * n);
      for (const { matcher, weight, word, data } of sources) {
        word.scatter(
          matcher?.encode(data.gather(bits)) ?? new Uint8Array(blocks * length).fill(weight / length),
          words,
        );
      }
      switchWords[backend](blocks, symbols, residues, words, table);
    },

    decode(blocks, valid, symbols, erased = []) {
      const [bits, words] = [new Uint8Array(blocks * k), wordsOf(blocks, symbols)];
      if (erased.length > 0) repair(words, valid, symbols, erased);
      for (const { matcher, weight, word, data } of sources) {
        const own = word.gather(words);
        const decoded = matcher?.decode(own);
        if (decoded) data.scatter(decoded.bits, bits);
        for (let block = 0; block < blocks; block++) {
          valid[block] &= decoded?.valid[block] ?? Number(!blocksOf(own, length, block).includes(1 - weight / length));
        }
      }
      return bits;
    },
  };
}
