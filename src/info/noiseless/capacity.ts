import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions, requireOneOf } from "../../core/options.js";
import { type ClosestPmf, closestPerDuration, closestWithin } from "../dyadic/closest-pmf.js";
import { budgetOf, durationsOption, hasBudget, ones, pricingEntries } from "../vectors.js";
import { graphCapacity } from "./graph-capacity.js";
import { arcsOf, type Edge, edgesOption, graphOf } from "./graph.js";

/** Give one of `durations`, `costs` with `maxCost`, `edges`, and `runLengths` with `labels`. */
export interface NoiselessCapacityOptions {
  /** How long each symbol lasts. */
  durations?: Numbers;
  /** What each symbol costs. */
  costs?: Numbers;
  /** The most that the mean cost may be. */
  maxCost?: number;
  /** A graph whose walks spell what may be sent. Two walks between the same states must not spell the same. */
  edges?: readonly Edge[];
  /** How long a run of the asynchronous channel may last. */
  runLengths?: Numbers;
  /** How many labels there are. Each run has another than the run before. */
  labels?: number;
}

export interface NoiselessCapacity {
  /** In bits per duration; under a budget, per symbol. */
  capacity: number;
  /** The pmf that reaches it, for `durations` and `costs`. */
  pmf?: Float64Array;
}

const schema = v.strictObject({
  ...pricingEntries(),
  edges: v.optional(edgesOption()),
  runLengths: v.optional(durationsOption()),
  labels: v.optional(integer(1)),
});

/** Entropy is minus the divergence from all ones. */
const capacityOf = ({ pmf, divergence }: ClosestPmf): NoiselessCapacity => ({
  capacity: Math.max(0, -divergence),
  pmf,
});

/** Each run picks a length and one of the other labels (Böcherer, eq. 6.117). */
function asynchronousCapacity(runLengths: Float64Array, labels: number): number {
  const lengths = Float64Array.from(new Set(runLengths));
  return labels === 1 ? 0 : capacityOf(closestPerDuration(ones(lengths.length).fill(labels - 1), lengths)).capacity;
}

/**
 * The capacity of a channel without noise. A graph may be periodic or fall into parts, and with no cycle it has
 * capacity 0.
 * @throws ShapecodeError if the options mix two forms, or `maxCost` is below every cost.
 * @example noiselessCapacity({ durations: [1, 2] }); // capacity 0.6942, pmf [0.618, 0.382]
 */
export function noiselessCapacity(
  options: { durations: Numbers } | { costs: Numbers; maxCost: number },
): Required<NoiselessCapacity>;
export function noiselessCapacity(options: NoiselessCapacityOptions): NoiselessCapacity;
export function noiselessCapacity(options: NoiselessCapacityOptions): NoiselessCapacity {
  const owner = "noiselessCapacity";
  const parsed = parseOptions(owner, schema, options);
  const { durations, costs, edges, runLengths, labels } = parsed;
  requireOneOf(owner, { durations, costs, edges, runLengths });
  if ((runLengths === undefined) !== (labels === undefined)) {
    const problem = labels === undefined ? "labels is required with runLengths" : "runLengths is required with labels";
    throw new ShapecodeError("INVALID_OPTION", `${owner}: ${problem}`);
  }
  if (hasBudget(owner, parsed)) {
    const target = ones(costs?.length ?? 0);
    return capacityOf(closestWithin(target, budgetOf(owner, parsed, target)));
  }
  if (durations) return capacityOf(closestPerDuration(ones(durations.length), durations));
  if (runLengths && labels) return { capacity: asynchronousCapacity(runLengths, labels) };
  return { capacity: graphCapacity(owner, graphOf(arcsOf(owner, edges ?? []))) };
}
