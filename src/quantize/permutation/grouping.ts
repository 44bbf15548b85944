// The search for a good composition: Berger, Jelinek and Wolf, Appendix II, whose steps the comments name.
import { type Numbers, sum } from "../../core/arrays.js";
import { exp, log } from "../../core/math/portable.js";
import type { OnProgress } from "../progress.js";
import { MAX_GROUPS, type PermutationVariant } from "./options.js";
import { bestLevels } from "./order-statistics.js";

export interface Goal {
  statistics: Numbers;
  variant: PermutationVariant;
  /** The rate without the sign bit, which eq. 15 takes for the entropy of the shares. */
  entropy: number;
}

const MAX_NEWTON_STEPS = 100;

/** Step 5: the shares of eq. 17 that have this entropy, or come nearest to it. Newton's method is that of footnote 3. */
function sharesOf(levels: readonly number[], entropy: number): number[] {
  const squares = levels.map((level) => level * level);
  const [least, most] = [Math.min(...squares), Math.max(...squares)];
  const energies = squares.map((square) => (square - least) / (most - least) || 0);
  for (let step = 0, beta = 1, low = 0, high = Infinity; ; step++) {
    const weights = energies.map((energy) => exp(-beta * energy));
    let [total, mean, square] = [0, 0, 0];
    for (let i = 0; i < weights.length; i++) {
      total += weights[i];
      mean += weights[i] * energies[i];
      square += weights[i] * energies[i] * energies[i];
    }
    mean /= total;
    const excess = log(total) + beta * mean - entropy * Math.LN2;
    if (Math.abs(excess) < 1e-12 || step === MAX_NEWTON_STEPS) return weights.map((weight) => weight / total);
    if (excess > 0) low = beta;
    else high = beta;
    const [next, ceiling] = [beta + excess / (beta * (square / total - mean * mean)), Math.min(high, 8 * beta)];
    beta = next > low && next < ceiling ? next : (low + ceiling) / 2;
  }
}

/** Adds `amount` to the first of the largest groups. */
function adjustLargest(composition: readonly number[], amount: number): number[] {
  const largest = composition.indexOf(Math.max(...composition));
  return composition.map((count, i) => (i === largest ? count + amount : count));
}

/** Step 6. Where the largest group cannot absorb the difference, the next largest helps. */
function rounded(shares: readonly number[], n: number): number[] {
  let counts = shares.map((share) => Math.round(n * share));
  while (sum(counts) !== n)
    counts = adjustLargest(counts, Math.max(n - sum(counts), Math.min(-1, 1 - Math.max(...counts))));
  return counts;
}

/** Steps 4 to 8: goes on until a composition comes again or has an empty group. */
function settle(composition: number[], { statistics, entropy }: Goal): number[] {
  for (const seen = new Set<string>(); !composition.includes(0) && !seen.has(composition.join());) {
    seen.add(composition.join());
    composition = rounded(sharesOf(bestLevels(composition, statistics), entropy), statistics.length);
  }
  return composition;
}

/**
 * Steps 3 to 10, from so many groups up.
 * @returns What it settled on for each number of groups. Only the last may have an empty group.
 */
export function growGroups(groups: number, goal: Goal, onProgress: OnProgress): number[][] {
  const n = goal.statistics.length;
  const border = (i: number): number => Math.round((i * n) / groups);
  const found: number[][] = [];
  let start = Array.from({ length: groups }, (_, i) => border(i + 1) - border(i));
  while (start.length <= Math.min(n, MAX_GROUPS) && start.every((count) => count > 0)) {
    const settled = settle(start, goal);
    found.push(settled);
    if (settled.includes(0)) break;
    start = goal.variant === 1 ? [1, ...adjustLargest(settled, -2), 1] : [1, ...adjustLargest(settled, -1)];
    // The end is not known ahead, but comes before the groups have tripled.
    onProgress(Math.min(1, (start.length - groups) / (2 * groups)));
  }
  return found;
}
