// Hamming distances of whole codes: by search, and the most that a length allows.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { binomial } from "../../core/math/bigints.js";
import { integer, parseOptions } from "../../core/options.js";
import { arrangements } from "../chebyshev/shape.js";

export interface SingletonBoundOptions {
  /** The length of a permutation, up to 2^20. */
  n: number;
  /** The least Hamming distance between two codewords, up to n. */
  distance: number;
}

/** Comparisons of symbols; this many take about ten seconds. */
const MAX_SEARCH = 2 ** 33;

const boundOptions = v.strictObject({ n: integer(1, 2 ** 20), distance: integer(1) });

/** Refuses more words of length n than `leastDistance` can compare. */
export function requireSearchable(owner: string, count: bigint | number, n: number): void {
  const most = Math.floor(Math.sqrt((2 * MAX_SEARCH) / n));
  if (count > most) {
    const problem = `the distance is found by comparing all pairs, which takes at most ${most} words of length ${n}`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: ${problem}`);
  }
}

/**
 * The least Hamming distance between two of the words; Infinity if there is only one.
 * @param floor - A distance that no pair can be below, at which the search stops.
 */
export function leastDistance(words: readonly ArrayLike<number>[], floor: number): number {
  let least = Infinity;
  for (let i = 1; i < words.length && least > floor; i++) {
    const word = words[i];
    for (let j = 0; j < i; j++) {
      const other = words[j];
      let distance = 0;
      for (let at = 0; at < word.length && distance < least; at++) distance += Number(word[at] !== other[at]);
      least = Math.min(least, distance);
    }
  }
  return least;
}

/**
 * n! / (distance - 1)!: no permutation code of that length and Hamming distance has more words (Wadayama and Vinck,
 * eq. 1).
 * @throws ShapecodeError if `distance` is above n.
 * @example permutationSingletonBound({ n: 12, distance: 8 }); // 95040n
 */
export function permutationSingletonBound(options: SingletonBoundOptions): bigint {
  const { n, distance } = parseOptions("permutationSingletonBound", boundOptions, options);
  if (distance > n) {
    const problem = `distance must be at most n = ${n}, got ${distance}`;
    throw new ShapecodeError("OUT_OF_RANGE", `permutationSingletonBound: ${problem}`);
  }
  return binomial(n, distance - 1) * arrangements(n - distance + 1, 1);
}
