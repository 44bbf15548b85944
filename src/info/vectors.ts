// Targets, durations and costs: one number for each symbol, checked once and then kept in a Float64Array.
import * as v from "valibot";
import { isList, type Numbers } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { listOf, real, type Schema } from "../core/options.js";

export const MAX_SYMBOLS = 2 ** 22;
/** Products and ratios of durations and costs stay far inside the doubles. */
export const MIN_DURATION = 1e-100;
export const MAX_COST = 1e100;
/** A mean cost that is over its budget by this share is over by rounding alone. */
export const BUDGET_SLACK = 1e-12;

/** An option that takes numbers from `min` to `max`. Only a list with a fault pays for valibot's walk over it. */
export function vectorOption(min: number, max: number): Schema<Float64Array> {
  const isSound = (list: unknown): boolean => {
    if (!isList(list) || list.length === 0 || list.length > MAX_SYMBOLS) return false;
    for (let i = 0; i < list.length; i++) {
      const value = list[i];
      if (typeof value !== "number" || !(value >= min && value <= max)) return false;
    }
    return true;
  };
  return v.pipe(
    v.lazy((list): Schema<Numbers> => (isSound(list) ? v.any() : listOf(real(min, max), MAX_SYMBOLS))),
    v.transform((list) => new Float64Array(list)),
  );
}

/** An option that takes weights, which need not sum to 1. */
export function targetOption(): Schema<Float64Array> {
  return v.pipe(
    vectorOption(0, Number.MAX_VALUE),
    v.check((target) => target.some((weight) => weight > 0), "weights of which at least one is above 0"),
  );
}

export function durationsOption(): Schema<Float64Array> {
  return vectorOption(MIN_DURATION, MAX_COST);
}

export function costsOption(): Schema<Float64Array> {
  return vectorOption(0, MAX_COST);
}

export function maxCostOption(): Schema<number> {
  return real(0, Number.MAX_VALUE);
}

/** How symbols are paid for: by their durations, or by their costs within a budget. */
export interface Pricing {
  durations?: Float64Array;
  costs?: Float64Array;
  maxCost?: number;
}

export function pricingEntries(): { [Name in keyof Pricing]-?: Schema<Pricing[Name]> } {
  return {
    durations: v.optional(durationsOption()),
    costs: v.optional(costsOption()),
    maxCost: v.optional(maxCostOption()),
  };
}

/** Whether the options ask for a budget, which cannot go with durations. */
export function hasBudget(owner: string, { durations, costs, maxCost }: Pricing): boolean {
  if (costs === undefined && maxCost === undefined) return false;
  if (durations === undefined) return true;
  throw new ShapecodeError("INVALID_OPTION", `${owner}: takes durations, or costs with maxCost, but not both`);
}

export function ones(length: number): Float64Array {
  return new Float64Array(length).fill(1);
}

/** The option `name`, checked to have an entry for each symbol. It defaults to ones. */
export function perSymbol(owner: string, name: string, values: Float64Array | undefined, count: number): Float64Array {
  if (values === undefined) return ones(count);
  if (values.length === count) return values;
  const need = `${count} entries, one for each symbol`;
  throw new ShapecodeError("MISMATCH", `${owner}: ${name} must have ${need}, got ${values.length}`);
}

/** The mean of `values` under `pmf`. Those that it never takes may be infinite. */
export function mean(pmf: Float64Array, values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < pmf.length; i++) if (pmf[i] > 0) total += pmf[i] * values[i];
  return total;
}

export function largest(values: Float64Array): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** Scales weights of any size to sum to 1, in place. */
export function scaleToPmf(weights: Float64Array): Float64Array {
  const most = largest(weights);
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] /= most;
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return weights;
}

/** A limit on the mean cost, measured from the cheapest symbol in use so that a large common part cannot drown it. */
export interface Budget {
  /** Each cost above the cheapest. */
  readonly excess: Float64Array;
  /** The most that the mean of `excess` may be. */
  readonly room: number;
}

/** Checks that `costs` and `maxCost` come together, and can be met on the symbols where `target` is not 0. */
export function budgetOf(owner: string, { costs, maxCost }: Pricing, target: Float64Array): Budget {
  if (costs === undefined || maxCost === undefined) {
    const problem = costs === undefined ? "costs is required with maxCost" : "maxCost is required with costs";
    throw new ShapecodeError("INVALID_OPTION", `${owner}: ${problem}`);
  }
  perSymbol(owner, "costs", costs, target.length);
  const cheapest = costs.reduce((least, cost, i) => (target[i] > 0 ? Math.min(least, cost) : least), Infinity);
  if (cheapest > maxCost * (1 + BUDGET_SLACK)) {
    const need = `at least ${cheapest}, the cost of the cheapest usable symbol`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: maxCost must be ${need}, got ${maxCost}`);
  }
  return { excess: costs.map((cost) => Math.max(0, cost - cheapest)), room: Math.max(0, maxCost - cheapest) };
}
