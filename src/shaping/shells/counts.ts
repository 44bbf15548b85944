// The shells of n symbols: the words of each total weight (Schulte and Steiner, Secs. III-C and IV-E).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { greatestCommonDivisor, ratio } from "../../core/math/bigints.js";
import { shellSizes } from "../../core/math/shells.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { MAX_ALPHABET } from "../matcher.js";

export interface ShellCountsOptions {
  /** Symbols in a block. */
  n: number;
  /** The cost of each symbol: non-negative integers, in any order, repeats allowed. */
  weights: Numbers;
}

export interface ShellPmfOptions extends ShellCountsOptions {
  /** The weight of the last shell. */
  maxWeight: number;
}

export const MAX_LENGTH = 32768;
export const MAX_WEIGHT = 2 ** 20;
/** In bytes, summed over symbols and shells: a few seconds of work. */
const MAX_COUNTING = 2 ** 32;

export const wordEntries = { n: integer(1, MAX_LENGTH), weights: listOf(integer(0, MAX_WEIGHT), MAX_ALPHABET) };

/** Weights shifted to start at 0 and divided by their common factor, which leaves the shells as they are (Remark 1). */
export class Levels {
  readonly n: number;
  readonly weights: readonly number[];
  readonly #least: number;
  readonly #unit: number;

  constructor(n: number, weights: readonly number[]) {
    const least = Math.min(...weights);
    const unit = weights.reduce((factor, weight) => greatestCommonDivisor(factor, weight - least), 0) || 1;
    this.n = n;
    this.weights = weights.map((weight) => (weight - least) / unit);
    this.#least = n * least;
    this.#unit = unit;
  }

  /** The weight of the words at `level`. */
  weightAt(level: number): number {
    return this.#least + level * this.#unit;
  }

  /** A fraction if `weight` lies between two levels. */
  levelOf(weight: number): number {
    return (weight - this.#least) / this.#unit;
  }
}

/** How many shells of n symbols can be counted. */
function mostShells(n: number, q: number): number {
  return Math.floor(MAX_COUNTING / Math.max(q, 8) / (64 + (n * Math.log2(q)) / 8));
}

function tooManyShells(owner: string, n: number, q: number): ShapecodeError {
  const limit = `at most ${mostShells(n, q)} shells can be counted at this length`;
  return new ShapecodeError("TOO_LARGE", `${owner}: ${limit}; use smaller weights or shorter blocks`);
}

/** `shellSizes`, which stops with an error before it takes too long. */
export function* countShells(owner: string, n: number, weights: readonly number[]): Generator<bigint> {
  let left = mostShells(n, weights.length);
  for (const size of shellSizes(n, weights)) {
    if (left-- === 0) throw tooManyShells(owner, n, weights.length);
    yield size;
  }
}

/** For each level in turn, how many of its words begin with each symbol (eq. 42). All positions are alike. */
export function* shellLetters(owner: string, n: number, weights: readonly number[]): Generator<bigint[]> {
  const shorter = countShells(owner, n - 1, weights);
  const sizes: bigint[] = [];
  for (let level = 0; level <= n * Math.max(...weights); level++) {
    const next = shorter.next();
    sizes.push(next.done ? 0n : next.value);
    yield weights.map((weight) => (weight <= level ? sizes[level - weight] : 0n));
  }
}

export function totalOf(counts: readonly bigint[]): bigint {
  return counts.reduce((total, count) => total + count, 0n);
}

/** Counts scaled to sum to 1. */
export function sharesOf(counts: readonly bigint[]): number[] {
  const total = totalOf(counts);
  return counts.map((count) => ratio(count, total));
}

const shellCountsOptions = v.strictObject(wordEntries);

/**
 * How many words of n symbols have each total weight from 0 to n max(weights): the coefficients of eq. 26.
 * @throws ShapecodeError if there are too many shells to count.
 * @example shellCounts({ n: 1, weights: [0, 1, 1, 3] }); // [1n, 2n, 0n, 1n]
 */
export function shellCounts(options: ShellCountsOptions): bigint[] {
  const { n, weights } = parseOptions("shellCounts", shellCountsOptions, options);
  const q = weights.length;
  if (n * Math.max(...weights) >= mostShells(n, q)) throw tooManyShells("shellCounts", n, q);
  return [...shellSizes(n, weights)];
}

const shellPmfOptions = v.strictObject({ ...wordEntries, maxWeight: integer(0) });

/**
 * The frequency of each symbol over all words of n symbols whose weight is at most `maxWeight` (eq. 41).
 * @throws ShapecodeError if no word is that light, or there are too many shells to count.
 * @example shellPmf({ n: 4, weights: [0, 1, 3, 6], maxWeight: 4 }); // [17 / 32, 11 / 32, 4 / 32, 0]
 */
export function shellPmf(options: ShellPmfOptions): number[] {
  const { n, weights, maxWeight } = parseOptions("shellPmf", shellPmfOptions, options);
  const levels = new Levels(n, weights);
  let left = Math.floor(levels.levelOf(maxWeight));
  if (left < 0) {
    const need = `at least ${levels.weightAt(0)}, the weight of the lightest word`;
    throw new ShapecodeError("OUT_OF_RANGE", `shellPmf: maxWeight must be ${need}, got ${maxWeight}`);
  }
  let counts = weights.map(() => 0n);
  for (const letters of shellLetters("shellPmf", n, levels.weights)) {
    counts = counts.map((count, a) => count + letters[a]);
    if (left-- === 0) break;
  }
  return sharesOf(counts);
}
