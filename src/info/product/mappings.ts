// Labellings that list the labels from the most probable to the least (Pikus, Sec. 3.3.1). A label's cost is the sum of
// the LLRs of its ones, so these are the orders of the subset sums of falling positive numbers.
import * as v from "valibot";
import { indices, type Numbers } from "../../core/arrays.js";
import { integer, listOf, parseOptions, real, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { MAX_LEVELS } from "./labels.js";

export interface SamplingOptions {
  /** How many mappings to draw where there are too many to list, above 5 levels. Default: 1000. */
  samples?: number;
  /** Default: 0. */
  seed?: number;
}

export const samplingEntries = { samples: v.optional(integer(1, 100_000), 1000), seed: v.optional(seed(), 0) };

const mappingOptions = v.strictObject({ levels: integer(1, MAX_LEVELS) });
const samplingOptions = v.strictObject(samplingEntries);
const orderOptions = v.strictObject({ zeroProbabilities: listOf(real(0, 1), 64) });

/** For each number of levels, integer LLRs up to this one give every order: their count is that of Table 3.1. */
const LARGEST_LLR = [0, 1, 2, 4, 10, 30];

/** The costs of the labels, once a level with that LLR has been put above all others. */
const withLevel = (costs: number[], llr: number): number[] => [...costs, ...costs.map((cost) => cost + llr)];

/** 0, 1, ... sorted by rising `costs`; ties keep their order. */
export function orderOf(costs: readonly number[]): number[] {
  return [...indices(costs.length)].sort((a, b) => costs[a] - costs[b]);
}

function* everyOrder(levels: number, largest: number, costs = [0], last = 0): Generator<number[]> {
  if (levels === 0) {
    yield orderOf(costs);
    return;
  }
  const known = new Set(costs);
  for (let llr = last + 1; llr <= largest; llr++) {
    if (!costs.some((cost) => known.has(cost + llr)))
      yield* everyOrder(levels - 1, largest, withLevel(costs, llr), llr);
  }
}

function* sampledOrders(levels: number, samples: number, random: Random): Generator<number[]> {
  yield [...indices(2 ** levels)];
  for (let sample = 1; sample < samples; sample++) {
    // From LLRs that are nearly equal to ones that more than double from level to level.
    const spread = 2 * random.uniform();
    let costs = [0];
    for (let level = 0, llr = 1; level < levels; level++, llr *= 1 + spread * random.uniform()) {
      costs = withLevel(costs, llr);
    }
    yield orderOf(costs);
  }
}

/**
 * The order that a target with these `costs` has if it is a product, and a guess otherwise: the least cost that the
 * levels so far do not explain is the LLR of the next.
 */
export function guessOrder(costs: readonly number[]): number[] {
  const least = Math.min(...costs);
  const left = costs.map((cost) => cost - least).sort((a, b) => a - b);
  let explained = left.splice(0, 1);
  while (left.length > 0) {
    const llr = left[0];
    for (const cost of explained) left.splice(orderOf(left.map((other) => Math.abs(other - cost - llr)))[0], 1);
    explained = withLevel(explained, llr);
  }
  return orderOf(explained);
}

/**
 * The probabilistically ordered mappings (Pikus, Definition 3.1): each order of the 2^levels labels by falling
 * probability that some P_1(0) > ... > P_L(0) > 1/2 gives. Above 5 levels they are a seeded sample, without repeats.
 * Each is the `labels` for a target that falls, and natural binary comes first.
 * @throws ShapecodeError if `levels` is not from 1 to 8.
 * @example orderedMappings(3); // [[0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 4, 3, 5, 6, 7]]
 */
export function orderedMappings(levels: number, options: SamplingOptions = {}): number[][] {
  parseOptions("orderedMappings", mappingOptions, { levels });
  const { samples, seed } = parseOptions("orderedMappings", samplingOptions, options);
  const orders =
    levels < LARGEST_LLR.length
      ? everyOrder(levels, LARGEST_LLR[levels])
      : sampledOrders(levels, samples, new Random(seed));
  const distinct = new Map<string, number[]>();
  for (const order of orders) distinct.set(String.fromCharCode(...order), order);
  return [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, order]) => order);
}

/**
 * Whether natural binary labels never rise in probability, for independent bits with these probabilities of 0, most
 * significant first. They do not if each bit's LLR is at least the sum of those after it (Pikus, Theorem 3.3).
 * @throws ShapecodeError if an entry is not a probability.
 * @example isNaturalBinaryOrdered([0.9, 0.7, 0.6]); // true
 */
export function isNaturalBinaryOrdered(zeroProbabilities: Numbers): boolean {
  const levels = parseOptions("isNaturalBinaryOrdered", orderOptions, { zeroProbabilities }).zeroProbabilities;
  // The labels 01...1 and 10...0, as products, which allow for certain bits. Equal ones may differ by their rounding.
  let [allZeros, allOnes] = [1, 1];
  for (const p of levels.reverse()) {
    if (p * allOnes < (1 - p) * allZeros * (1 - 1e-12)) return false;
    [allZeros, allOnes] = [allZeros * p, allOnes * (1 - p)];
  }
  return true;
}
