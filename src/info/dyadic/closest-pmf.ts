// The optima that dyadic pmfs approach as blocks grow. Each is the target, tilted by an exponential of the costs.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { exp, log } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { parseOptions } from "../../core/options.js";
import {
  type Budget,
  budgetOf,
  hasBudget,
  largest,
  mean,
  perSymbol,
  pricingEntries,
  targetOption,
} from "../vectors.js";

export interface ClosestPmfOptions {
  /** Weights that need not sum to 1. */
  target: Numbers;
  /** How long each symbol lasts. Give this or a budget. Default: ones. */
  durations?: Numbers;
  /** What each symbol costs. */
  costs?: Numbers;
  /** The most that the mean cost may be. */
  maxCost?: number;
}

export interface ClosestPmf {
  pmf: Float64Array;
  /** D(pmf || target) in bits, per duration unless there is a budget. It can be negative if `target` sums past 1. */
  divergence: number;
}

const schema = v.strictObject({ target: targetOption(), ...pricingEntries() });

/** The logarithm of a slope is sought within this of 0, which covers costs of any scale. */
const LOG_SLOPE_RANGE = 700;

/** ln(1 + x), also where x is lost in the sum. */
function log1p(x: number): number {
  const rounded = 1 + x;
  return rounded === 1 ? x : (log(rounded) * x) / (rounded - 1);
}

/** The pmf in proportion to exp(logs - slope * costs), and the logarithm of the sum that it was divided by. */
function tilt(logs: Float64Array, costs: Float64Array, slope: number): { pmf: Float64Array; logSum: number } {
  const pmf = logs.map((value, i) => value - slope * costs[i]);
  const top = largest(pmf);
  const heaviest = pmf.indexOf(top);
  let rest = 0;
  for (let i = 0; i < pmf.length; i++) {
    pmf[i] = exp(pmf[i] - top);
    if (i !== heaviest) rest += pmf[i];
  }
  for (let i = 0; i < pmf.length; i++) pmf[i] /= 1 + rest;
  return { pmf, logSum: top + log1p(rest) };
}

/** Solves sum(target * exp(D * durations)) = 1 for D (Böcherer, Proposition 4.2). */
export function closestPerDuration(target: Float64Array, durations: Float64Array): ClosestPmf {
  const logs = target.map(log);
  // The logarithm of the sum is convex, so Newton's steps rise to the root from where one term alone is 1.
  for (let slope = largest(logs.map((value, i) => value / durations[i])); ;) {
    const { pmf, logSum } = tilt(logs, durations, slope);
    const next = slope + logSum / mean(pmf, durations);
    if (next <= slope) return { pmf, divergence: 0 - slope * Math.LOG2E };
    slope = next;
  }
}

/** The least tilt that meets the budget (Proposition 5.1). */
export function closestWithin(target: Float64Array, { excess, room }: Budget): ClosestPmf {
  const logs = target.map(log);
  const fits = (slope: number): boolean => mean(tilt(logs, excess, slope).pmf, excess) <= room;
  const slope = fits(0) ? 0 : exp(bisect(-LOG_SLOPE_RANGE, LOG_SLOPE_RANGE, (x) => fits(exp(x)), 1e-14));
  const { pmf, logSum } = tilt(logs, excess, slope);
  return { pmf, divergence: 0 - (logSum + slope * mean(pmf, excess)) * Math.LOG2E };
}

/**
 * The pmf, dyadic or not, with the least divergence from `target`: per duration, or within a budget.
 * @throws ShapecodeError if `maxCost` is below the cost of every symbol that `target` uses.
 * @example closestPmf({ target: [0.5, 0.5], costs: [0, 1], maxCost: 0.25 }); // pmf [0.75, 0.25], divergence 0.1887
 */
export function closestPmf(options: ClosestPmfOptions): ClosestPmf {
  const parsed = parseOptions("closestPmf", schema, options);
  const { target, durations } = parsed;
  return hasBudget("closestPmf", parsed)
    ? closestWithin(target, budgetOf("closestPmf", parsed, target))
    : closestPerDuration(target, perSymbol("closestPmf", "durations", durations, target.length));
}
