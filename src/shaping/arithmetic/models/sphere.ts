// The branching probabilities of the uniform model on all words up to a weight (Pikus, Secs. 2.4.1 and 2.4.3). They
// depend only on how many symbols are left, and on the budget: the weight that these may still have.
import { sum } from "../../../core/arrays.js";
import { powerOfTwo } from "../../../core/math/portable.js";
import { boltzmannWith } from "../../../info/maxwell-boltzmann.js";
import { normalize } from "../../../info/pmf.js";
import { LAST_SAMPLE, sampleOf, sampleScale } from "../kernels.js";

export interface Sphere {
  readonly n: number;
  /** The least is 0, and they have no common factor. */
  readonly weights: readonly number[];
  readonly heaviest: number;
  /** The most that a word may weigh. */
  readonly budget: number;
  /** Probabilities are exact while at most this many symbols are left. No more than n. */
  readonly threshold: number;
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

/** The same words with the smallest weights. `maxWeight` must allow one. */
export function sphereOf(n: number, given: readonly number[], maxWeight: number, threshold: number): Sphere {
  const least = Math.min(...given);
  const factor = given.reduce((found, weight) => commonFactor(found, weight - least), 0) || 1;
  const weights = given.map((weight) => (weight - least) / factor);
  const heaviest = Math.max(...weights);
  const budget = Math.min(Math.floor((maxWeight - n * least) / factor), n * heaviest);
  return { n, weights, heaviest, budget, threshold: Math.min(threshold, n) };
}

/** The largest budget that matters with `left` symbols to go: with more, too, they are free. */
export const topBudget = ({ budget, heaviest }: Sphere, left: number): number => Math.min(budget, left * heaviest);

export const weightSumOf = ({ weights }: Sphere): number => Math.max(1, sum(weights));

/** Stands for a probability that underflows, so that its symbol stays possible. */
const TINY = 1e-300;
const RESCALE_BITS = 256;
const RESCALE = 2 ** RESCALE_BITS;

/**
 * Visits eq. 2.73 for 1 to `threshold` symbols left, each time from the top budget down to 0, so that a visitor may
 * update a column in place. The counts of eq. 2.74 are doubles with exponents of their own.
 */
export function forExactRows(sphere: Sphere, visit: (left: number, budget: number, pmf: Float64Array) => void): void {
  const weights = Int32Array.from(sphere.weights);
  const counts = new Float64Array(topBudget(sphere, sphere.threshold) + 1).fill(1);
  const exponents = new Int32Array(counts.length);
  const pmf = new Float64Array(weights.length);
  for (let left = 1; left <= sphere.threshold; left++) {
    const lastTop = topBudget(sphere, left - 1);
    for (let budget = topBudget(sphere, left); budget >= 0; budget--) {
      const exponent = exponents[Math.min(budget, lastTop)];
      let total = 0;
      for (let a = 0; a < pmf.length; a++) {
        const rest = Math.min(budget - weights[a], lastTop);
        pmf[a] = rest < 0 ? 0 : counts[rest];
        if (rest >= 0 && exponents[rest] !== exponent) pmf[a] *= powerOfTwo(exponents[rest] - exponent);
        total += pmf[a];
      }
      for (let a = 0; a < pmf.length; a++) if (weights[a] <= budget) pmf[a] = pmf[a] / total || TINY;
      counts[budget] = total < RESCALE ? total : total / RESCALE;
      exponents[budget] = total < RESCALE ? exponent : exponent + RESCALE_BITS;
      visit(left, budget, pmf);
    }
  }
}

/** The rows of the limit distribution for budgets from `least` up to the next weight, which allow the same symbols. */
interface LimitGroup {
  readonly least: number;
  readonly rows: number;
}

export function limitGroups(sphere: Sphere): LimitGroup[] {
  if (sphere.threshold === sphere.n) return [];
  const scale = sampleScale(sphere.weights.length, weightSumOf(sphere), sphere.threshold + 1);
  const levels = [...new Set(sphere.weights)].sort((a, b) => a - b);
  return levels.map((least, i) => ({
    least,
    rows: 1 + (i + 1 < levels.length ? sampleOf(levels[i + 1] - 1, scale) : LAST_SAMPLE),
  }));
}

/** Theorem 2.2 at each sample, group after group, with no share for a symbol that the group cannot afford. */
export function* limitRows(sphere: Sphere, samples: readonly number[][]): Generator<number[]> {
  for (const { least, rows } of limitGroups(sphere)) {
    for (const pmf of samples.slice(0, rows)) {
      yield normalize(pmf.map((p, a) => (sphere.weights[a] <= least ? Math.max(p, TINY) : 0)));
    }
  }
}

export function limitSamples({ weights }: Sphere): number[][] {
  const average = sum(weights) / weights.length;
  return Array.from({ length: LAST_SAMPLE + 1 }, (_, sample) => {
    // Sample 0 also stands for budgets just above 0.
    const root = Math.max(sample, 0.25) / LAST_SAMPLE;
    return boltzmannWith(weights, root * root * average);
  });
}

/** For each budget up to the heaviest weight, the first row of its group, where the first group begins at `first`. */
export function limitStartsOf(sphere: Sphere, first: number): Int32Array {
  const groups = limitGroups(sphere);
  const starts = new Int32Array(groups.length > 0 ? sphere.heaviest + 1 : 0);
  for (const { least, rows } of groups) {
    starts.fill(first, least);
    first += rows;
  }
  return starts;
}
