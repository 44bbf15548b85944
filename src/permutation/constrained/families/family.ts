import type { Numbers } from "../../../core/arrays.js";
import type { Backend } from "../../../wasm/backend.js";
import type { PermutationConstraint } from "../constraints.js";
import type { WordDecoder } from "../decoding/decoders.js";

/** A set of permutations of n, in lexicographic order. */
export interface Family {
  readonly n: number;
  /** For a family that may be too large to search. If it is, all that needs its size or ranks throws. */
  isCountable?(): boolean;
  size(): bigint;
  /** Whether a permutation belongs to it. */
  has(word: Numbers): boolean;
  /** Gets only its own words. */
  rank(word: Uint16Array): bigint;
  /** Fills `word`. */
  unrank(index: bigint, word: Uint16Array): void;
  constraints(): readonly PermutationConstraint[];
  /** The least Hamming distance. Like the next, it is asked only of two or more words. */
  distance(): number;
  /** The least squared distance between the signals of two words. */
  squaredDistance(initial: Float64Array): number;
  decoder(initial: Float64Array, backend: Backend): WordDecoder;
}

export function isPermutation(word: Numbers): boolean {
  const seen = new Uint8Array(word.length);
  for (let i = 0; i < word.length; i++) seen[word[i]] = 1;
  return !seen.includes(0);
}

export function fixedPointsOf(word: Numbers): number {
  let count = 0;
  for (let i = 0; i < word.length; i++) if (word[i] === i) count++;
  return count;
}

/** Whether `holds` is true at every position of a word. */
export function everywhere(word: Numbers, holds: (value: number, i: number) => boolean): boolean {
  for (let i = 0; i < word.length; i++) if (!holds(word[i], i)) return false;
  return true;
}
