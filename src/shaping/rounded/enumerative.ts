import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { greatestCommonDivisor } from "../../core/math/bigints.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { MAX_ALPHABET } from "../matcher.js";
import { roundedMatcher, type TrellisMatcher } from "./matcher.js";
import { roundedSphere } from "./spheres.js";

export interface EnumerativeMatcherOptions extends BackendOption {
  /** Symbols in a block. */
  n: number;
  /** What each symbol weighs: any integers, in any order. */
  weights: ArrayLike<number>;
  /** The most that a block may weigh. By default, the least that holds `k` bits. */
  maxWeight?: number;
  /** The input length. By default, the most that `maxWeight` holds. */
  k?: number;
  /** The leading bits that each count keeps; 30 by default. Up to 32 take the fast path. */
  mantissaBits?: number;
}

export interface EnumerativeMatcher extends TrellisMatcher {
  readonly maxWeight: number;
}

export const enumerativeMatcherOptions = v.strictObject({
  n: integer(1, 32768),
  weights: listOf(integer(-(2 ** 31), 2 ** 31), MAX_ALPHABET, 2),
  maxWeight: v.optional(integer(-Number.MAX_SAFE_INTEGER)),
  k: v.optional(integer(1)),
  mantissaBits: v.optional(integer(1), 30),
  backend: backendOption,
});

/**
 * The enumerative distribution matcher (Pikus, Sec. 3.4.1): `ess` with bounded precision, for any weights. The input
 * is the index of the word among those of at most `maxWeight`, in lexicographic order. Matchers with the same weights
 * and `mantissaBits` share the largest of their trellises.
 * @throws ShapecodeError if the words cannot hold `k` bits, or the table would pass 512 MiB.
 * @example enumerativeMatcher({ n: 100, weights: [0, 1], k: 50 }).maxWeight; // 12
 */
export function enumerativeMatcher(options: EnumerativeMatcherOptions): EnumerativeMatcher {
  const owner = "enumerativeMatcher";
  const { backend, ...given } = parseOptions(owner, enumerativeMatcherOptions, options);
  const { n, mantissaBits, maxWeight } = given;
  if (given.k === undefined && maxWeight === undefined) {
    throw new ShapecodeError("INVALID_OPTION", `${owner}: needs k or maxWeight, got neither`);
  }
  const least = Math.min(...given.weights);
  if (maxWeight !== undefined && maxWeight < n * least) {
    const need = `at least ${n * least}, the weight of the lightest word`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: maxWeight must be ${need}, got ${maxWeight}`);
  }

  // Only totals that a word can have get a level.
  const step = given.weights.map((weight) => weight - least).reduce(greatestCommonDivisor) || 1;
  const weightOf = (budget: number): number => n * least + step * budget;
  const { built, k } = roundedSphere(owner, {
    n,
    weights: given.weights.map((weight) => (weight - least) / step),
    mantissaBits,
    budget: maxWeight === undefined ? undefined : Math.floor((maxWeight - n * least) / step),
    k: given.k,
    describe: (budget) => `maxWeight = ${weightOf(budget)}`,
  });
  return roundedMatcher(
    { spec: makeSpec(owner, given), built, k, backend },
    { maxWeight: maxWeight ?? weightOf(built.shape.levels - 1) },
  );
}
