// Four ways to the product distribution nearest a target, for fixed labels (Pikus, Sec. 3.3.2).
// Each gives the probability of 0 at every level. Arrays over labels have the first level as their top bit.
import { sum } from "../../core/arrays.js";
import { exp, log } from "../../core/math/portable.js";

export interface Target {
  readonly levels: number;
  /** The probability of each label. */
  readonly pmf: readonly number[];
  /** -ln of it. */
  readonly costs: Float64Array;
}

/** The cost of a label of probability 0. It is finite so that a product which avoids the label pays nothing for it. */
const FORBIDDEN = 1e12;
const MAX_SWEEPS = 10_000;
const TOLERANCE = 1e-12;
const FINEST_STEP = 1e-7;

export function costOf(probability: number): number {
  return Math.min(FORBIDDEN, -log(probability));
}

/** Averages the top bit out of 2 `half` costs. */
function average(into: Float64Array, costs: Float64Array, half: number, zero: number): void {
  for (let i = 0; i < half; i++) into[i] = zero * costs[i] + (1 - zero) * costs[i + half];
}

/** Eq. 3.4. */
export function productPmf(zeros: readonly number[]): number[] {
  return zeros.reduce((pmf, zero) => pmf.flatMap((p) => [p * zero, p * (1 - zero)]), [1]);
}

/** Eq. 3.57, which minimises the divergence taken the other way round. */
export function marginals({ levels, pmf }: Target): number[] {
  return Array.from({ length: levels }, (_, level) => {
    const [zero, one] = [0, 1].map((bit) =>
      sum(pmf.filter((_, label) => ((label >> (levels - 1 - level)) & 1) === bit)),
    );
    return zero / (zero + one);
  });
}

/** Eqs. 3.60 and 3.61: the best probability at one level, given the others. */
function bestAt({ levels, costs }: Target, zeros: readonly number[], level: number, work: Float64Array): number {
  work.set(costs);
  let half = costs.length / 2;
  for (let above = 0; above < level; above++, half /= 2) average(work, work, half, zeros[above]);
  for (let i = 0; i < half; i++) work[i] -= work[i + half];
  for (let below = level + 1; below < levels; below++) average(work, work, (half /= 2), zeros[below]);
  return 1 / (1 + exp(work[0]));
}

/** Coordinate descent from `start`, which ends in a local minimum. */
export function descend(target: Target, start: readonly number[]): number[] {
  const zeros = [...start];
  const work = new Float64Array(target.costs.length);
  for (let sweep = 0, change = 1; sweep < MAX_SWEEPS && change > TOLERANCE; sweep++) {
    change = 0;
    for (let level = 0; level < target.levels; level++) {
      const best = bestAt(target, zeros, level, work);
      change = Math.max(change, Math.abs(best - zeros[level]));
      zeros[level] = best;
    }
  }
  return zeros;
}

/** Eqs. 3.62 and 3.63: only the first level is shaped. */
export function oneBit(target: Target): number[] {
  const zeros = new Array<number>(target.levels).fill(0.5);
  zeros[0] = bestAt(target, zeros, 0, new Float64Array(target.costs.length));
  return zeros;
}

const negentropy = (p: number): number => (p > 0 && p < 1 ? p * log(p) + (1 - p) * log(1 - p) : 0);

/** The best point of the product of `axes`. Points that begin alike share their averages, so each costs O(1). */
function bestOnGrid({ levels, costs }: Target, axes: number[][]): number[] {
  const negentropies = axes.map((axis) => axis.map(negentropy));
  const averages = axes.map((_, level) => new Float64Array(costs.length >> (level + 1)));
  const point = axes.map(([first]) => first);
  let [best, least] = [point, Infinity];
  function visit(level: number, above: Float64Array, soFar: number): void {
    const own = averages[level];
    for (let i = 0; i < axes[level].length; i++) {
      point[level] = axes[level][i];
      average(own, above, own.length, point[level]);
      const total = soFar + negentropies[level][i];
      if (level + 1 < levels) visit(level + 1, own, total);
      else if (total + own[0] < least) [best, least] = [[...point], total + own[0]];
    }
  }
  visit(0, costs, 0);
  return best;
}

/** A grid of about `points` points over all probabilities, then ever finer ones around the best. */
export function gridSearch(target: Target, points: number): number[] {
  const steps = Math.max(2, Math.floor(exp(log(points) / target.levels) / 2) * 2);
  const axis = Array.from({ length: steps + 1 }, (_, i) => i / steps);
  let zeros = bestOnGrid(target, new Array<number[]>(target.levels).fill(axis));
  for (let step = 0.5 / steps; step > FINEST_STEP;) {
    const around = zeros.map((p) => [p, Math.max(0, p - step), Math.min(1, p + step)]);
    zeros = bestOnGrid(target, around);
    if (zeros.every((p, level) => p === around[level][0])) step /= 2;
  }
  return zeros;
}
