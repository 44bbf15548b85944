// Counts of words with no long run of zeros (Blackburn et al., Sec. V-A).
import * as v from "valibot";
import { ShapecodeError } from "../core/errors.js";
import { binomial } from "../core/math/bigints.js";
import { flag, integer, parseOptions } from "../core/options.js";
import { MAX_ALPHABET } from "./words.js";

export interface ZeroRunFreeOptions {
  /** Symbols in a word. */
  n: number;
  /** The shortest run of zeros that is forbidden. */
  zeros: number;
  /** The alphabet size; 2 by default. */
  q?: number;
  /** Whether a run may wrap from the end of a word to its start. The all-zero word is then an endless run. */
  cyclic?: boolean;
}

export interface SpacedOnesOptions {
  /** Bits in a word. */
  n: number;
  /** How many of them are 1. */
  weight: number;
  /** The fewest zeros between a 1 and the next. */
  zeros: number;
}

/** Of words that are only counted. */
export const MAX_COUNTED_LENGTH = 2 ** 16;
const MAX_COUNT_BITS = 2 ** 17;

const zeroRunFreeOptions = v.strictObject({
  n: integer(0, MAX_COUNTED_LENGTH),
  zeros: integer(1),
  q: v.optional(integer(2, MAX_ALPHABET), 2),
  cyclic: v.optional(flag(), false),
});

const spacedOnesOptions = v.strictObject({ n: integer(1, MAX_COUNTED_LENGTH), weight: integer(0), zeros: integer(0) });

/**
 * A tail is a word that has fewer than `zeros` zeros in a row, and does not end in 0.
 * Yields how many there are of each length from 0 to `longest`.
 */
export function* tailCounts(longest: number, q: number, zeros: number): Generator<bigint> {
  // A tail is a short run of zeros, another symbol and a tail, so each count is q - 1 times a sliding sum.
  const leaving = new Array<bigint>(Math.min(zeros, longest + 1)).fill(0n);
  for (let length = 0, count = 1n, total = 0n; length <= longest; length++) {
    yield count;
    total += count - leaving[length % zeros];
    leaving[length % zeros] = length + zeros < longest ? count : 0n;
    count = BigInt(q - 1) * total;
  }
}

export function tailCount(length: number, q: number, zeros: number): bigint {
  let last = 0n;
  for (last of tailCounts(length, q, zeros));
  return last;
}

/**
 * The least number of zeros, up to `most`, that gives the largest code.
 * @param sizeOf - Below q^(n - zeros), since the words begin with those zeros.
 */
export function bestZeros(n: number, q: number, most: number, sizeOf: (zeros: number) => bigint): number {
  let best = { zeros: 1, size: sizeOf(1) };
  for (let zeros = 2; zeros <= most && BigInt(q) ** BigInt(n - zeros) > best.size; zeros++) {
    const size = sizeOf(zeros);
    if (size > best.size) best = { zeros, size };
  }
  return best.zeros;
}

/**
 * How many words have no `zeros` zeros in a row. In binary these are the multi-step Fibonacci numbers (Blackburn et
 * al., Lemma 17 and Theorem 26).
 * @throws ShapecodeError if n is above 2^16, or n log2(q) above 2^17.
 * @example zeroRunFreeCount({ n: 10, zeros: 3 }); // 504n
 */
export function zeroRunFreeCount(options: ZeroRunFreeOptions): bigint {
  const { n, zeros, q, cyclic } = parseOptions("zeroRunFreeCount", zeroRunFreeOptions, options);
  const longest = Math.floor(MAX_COUNT_BITS / Math.log2(q));
  if (n > longest) {
    throw new ShapecodeError("TOO_LARGE", `zeroRunFreeCount: n must be at most ${longest} for q = ${q}, got ${n}`);
  }
  if (!cyclic || n === 0) return tailCount(n + 1, q, zeros) / BigInt(q - 1);
  // The run that wraps can be cut in run + 1 ways, and the rest is a symbol other than 0 and a tail.
  let [total, run] = [0n, n - 1];
  for (const count of tailCounts(n - 1, q, zeros)) {
    if (run < zeros) total += BigInt(run + 1) * count;
    run--;
  }
  return BigInt(q - 1) * total;
}

/**
 * How many binary words of a weight, read cyclically, have at least `zeros` zeros between each 1 and the next
 * (Blackburn et al., phi of Lemma 24).
 * @throws ShapecodeError if n is above 2^16.
 * @example spacedOnesCount({ n: 10, weight: 3, zeros: 2 }); // 10n
 */
export function spacedOnesCount(options: SpacedOnesOptions): bigint {
  const { n, weight, zeros } = parseOptions("spacedOnesCount", spacedOnesOptions, options);
  // With each 1 and its zeros as one bead, the necklace has this many beads.
  const beads = n - weight * zeros;
  return beads < weight ? 0n : (BigInt(n) * binomial(beads, weight)) / BigInt(beads);
}
