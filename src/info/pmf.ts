import * as v from "valibot";
import { type Numbers, sum } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { listOf, parseOptions, real, type Schema } from "../core/options.js";
import { log2 } from "../core/math/portable.js";

const MAX_OUTCOMES = 2 ** 24;
/** Wide enough for probabilities copied from a table, and narrow enough to catch counts and slips. */
export const SUM_TOLERANCE = 1e-3;

/** An option that takes probabilities. */
export function pmfOption(): Schema<number[]> {
  return v.pipe(
    listOf(real(0, 1 + SUM_TOLERANCE), MAX_OUTCOMES),
    v.check(
      (pmf) => Math.abs(sum(pmf) - 1) <= SUM_TOLERANCE,
      ({ input }) => `probabilities whose sum is 1, not ${sum(input)}`,
    ),
  );
}

/** Checks the argument `name` of the function `owner` as probabilities. */
export function asPmf(owner: string, name: string, pmf: unknown): number[] {
  return parseOptions(owner, v.strictObject({ [name]: pmfOption() }), { [name]: pmf })[name];
}

/** Weights scaled to sum to 1. */
export function normalize(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/**
 * H(pmf) in bits, with 0 log 0 = 0.
 * @example entropy([0.75, 0.25]); // 0.8113
 */
export function entropy(pmf: Numbers): number {
  return sum(asPmf("entropy", "pmf", pmf).map((p) => (p > 0 ? -p * log2(p) : 0)));
}

/**
 * The Kullback-Leibler divergence D(pmf || target) in bits; Infinity if `pmf` has an outcome that `target` lacks.
 * @example divergence([1, 0], [0.5, 0.5]); // 1
 */
export function divergence(pmf: Numbers, target: Numbers): number {
  const p = asPmf("divergence", "pmf", pmf);
  const q = asPmf("divergence", "target", target);
  if (p.length !== q.length) {
    throw new ShapecodeError(
      "MISMATCH",
      `divergence: target must have ${p.length} entries as pmf does, got ${q.length}`,
    );
  }
  return sum(p.map((mass, i) => (mass > 0 ? mass * (log2(mass) - log2(q[i])) : 0)));
}

export function uniformPmf(outcomes: number): number[] {
  return new Array<number>(outcomes).fill(1 / outcomes);
}
