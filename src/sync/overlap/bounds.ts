// Bounds on the size of a code with no overlaps in a range of lengths (Blackburn et al.).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { MAX_COUNTED_LENGTH } from "../counts.js";
import { MAX_ALPHABET } from "../words.js";
import { requireOverlaps } from "./overlaps.js";

const methodNames = ["long-overlaps", "short-overlaps", "independent-set"] as const;

export type OverlapBoundMethod = (typeof methodNames)[number];

export interface OverlapLowerBoundOptions {
  /** Symbols in a word. */
  n: number;
  /** The longest overlap that is forbidden. */
  maxOverlap: number;
}

export interface OverlapUpperBoundOptions extends OverlapLowerBoundOptions {
  /** The alphabet size; 2 by default. */
  q?: number;
  /** The shortest overlap that is forbidden; 1 by default. */
  minOverlap?: number;
  /** By default, the one that gives the least. */
  method?: OverlapBoundMethod;
}

type Problem = Required<Omit<OverlapUpperBoundOptions, "method">>;

interface Method {
  needs: string;
  applies: (problem: Problem) => boolean;
  /** @param words - q^n. */
  bound: (words: bigint, problem: Problem) => bigint;
}

const methods: Record<OverlapBoundMethod, Method> = {
  // Theorem 1. It is stated for any minOverlap, but is false past this one: see n = 4 with minOverlap = 3.
  "long-overlaps": {
    needs: "maxOverlap = n - 1 and 2 minOverlap <= n + 1",
    applies: ({ n, minOverlap, maxOverlap }) => maxOverlap === n - 1 && 2 * minOverlap <= n + 1,
    bound: (words, { n, minOverlap }) => words / BigInt(2 * (n - minOverlap) + 1),
  },
  // Theorem 2.
  "short-overlaps": {
    needs: "minOverlap = 1 and 2 maxOverlap <= n",
    applies: ({ n, minOverlap, maxOverlap }) => minOverlap === 1 && 2 * maxOverlap <= n,
    bound: (words, { maxOverlap }) => words / BigInt(2 * maxOverlap),
  },
  // Corollary 13.
  "independent-set": {
    needs: "q = 2, minOverlap = 1 and 4 <= 2 maxOverlap <= n",
    applies: ({ n, q, minOverlap, maxOverlap }) => q === 2 && minOverlap === 1 && maxOverlap > 1 && 2 * maxOverlap <= n,
    bound: (words, { maxOverlap }) => (words >> 4n) + (words >> BigInt(maxOverlap + 2)),
  },
};

const lowerBoundOptions = v.strictObject({ n: integer(2, MAX_COUNTED_LENGTH), maxOverlap: integer(1) });

const upperBoundOptions = v.strictObject({
  ...lowerBoundOptions.entries,
  q: v.optional(integer(2, MAX_ALPHABET), 2),
  minOverlap: v.optional(integer(1), 1),
  method: v.optional(oneOf(methodNames)),
});

/**
 * No code without overlaps of `minOverlap` to `maxOverlap` symbols has more words than this (Blackburn et al.,
 * Theorems 1 and 2, Corollary 13).
 * @throws ShapecodeError if the named method does not apply, or none does.
 * @example overlapFreeUpperBound({ n: 16, maxOverlap: 8 }); // 4096n
 */
export function overlapFreeUpperBound(options: OverlapUpperBoundOptions): bigint {
  const { method, ...problem } = parseOptions("overlapFreeUpperBound", upperBoundOptions, options);
  const { n, q, minOverlap, maxOverlap } = problem;
  requireOverlaps("overlapFreeUpperBound", n, minOverlap, maxOverlap);
  const asked = method ? [method] : methodNames;
  const usable = asked.map((name) => methods[name]).filter(({ applies }) => applies(problem));
  if (usable.length === 0) {
    const needs = asked.map((name) => `"${name}" needs ${methods[name].needs}`).join("; ");
    const got = `n = ${n}, q = ${q} and overlaps of ${minOverlap} to ${maxOverlap}`;
    throw new ShapecodeError("OUT_OF_RANGE", `overlapFreeUpperBound: ${needs}; got ${got}`);
  }
  const words = BigInt(q) ** BigInt(n);
  return usable.map(({ bound }) => bound(words, problem)).reduce((least, bound) => (bound < least ? bound : least));
}

/**
 * Some binary code without overlaps of up to `maxOverlap` bits has at least this many words: the zero-block code
 * (Blackburn et al., Theorems 22 and 23), or for n - 1 the cross-bifix-free one (Theorems 33 and 34).
 * @throws ShapecodeError unless `maxOverlap` is n - 1, or from 2 to n / 2.
 * @example overlapFreeLowerBound({ n: 16, maxOverlap: 8 }); // 2048n
 */
export function overlapFreeLowerBound(options: OverlapLowerBoundOptions): bigint {
  const { n, maxOverlap } = parseOptions("overlapFreeLowerBound", lowerBoundOptions, options);
  const share = (words: bigint, span: number): bigint => words / BigInt((span & (span - 1) ? 9 : 8) * span);
  if (maxOverlap === n - 1) return share(1n << BigInt(n), n);
  if (maxOverlap > 1 && 2 * maxOverlap <= n) return share(2n << BigInt(n), maxOverlap);
  const need = `n - 1 or from 2 to n / 2, where n = ${n}`;
  throw new ShapecodeError("OUT_OF_RANGE", `overlapFreeLowerBound: maxOverlap must be ${need}, got ${maxOverlap}`);
}
