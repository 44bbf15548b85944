// The weight limit at which a weight-constrained matcher comes closest to a target (Pikus, eq. 1.32, among spheres).
import { sum } from "../../../core/arrays.js";
import { bitLength, ratio } from "../../../core/math/bigints.js";
import { log2 } from "../../../core/math/portable.js";
import { shellSizes } from "../../../core/math/shells.js";

/** The search goes this many standard deviations of a word's weight to either side of its mean. */
const REACH = 3;
/** Past this many bits of counts, the search would take seconds to gain less than 1 / n. */
const MAX_COUNTED_BITS = 2 ** 29;

/**
 * The limit, at least 1, that gives the least divergence (1.31). A symbol's cost under the target is taken to be linear
 * in its weight, as it is for two symbols or a Maxwell-Boltzmann target, and fitted by least squares otherwise.
 * @param weights - The least is 0.
 */
export function bestMaxWeight(n: number, weights: readonly number[], target: readonly number[]): number {
  const meanOf = (f: (weight: number, p: number) => number): number =>
    sum(target.map((p, a) => (p > 0 ? p * f(weights[a], p) : 0)));
  const mean = meanOf((weight) => weight);
  const variance = meanOf((weight) => (weight - mean) * (weight - mean));
  const slope = meanOf((weight, p) => (mean - weight) * log2(p)) / variance;
  const reach = REACH * Math.sqrt(n * variance) + 1;
  const last = Math.min(n * Math.max(...weights), n * mean + reach);
  let best = { maxWeight: Math.max(1, Math.round(n * mean)), bits: Infinity };
  if (variance === 0 || n * last * weights.length > MAX_COUNTED_BITS) return best.maxWeight;

  let [maxWeight, words, totalWeight] = [0, 0n, 0n];
  for (const shell of shellSizes(n, weights)) {
    words += shell;
    totalWeight += shell * BigInt(maxWeight);
    if (words > 1n && maxWeight >= n * mean - reach) {
      const bits = slope * ratio(totalWeight, words) - (bitLength(words) - 1);
      if (bits < best.bits) best = { maxWeight, bits };
    }
    if (++maxWeight > last) break;
  }
  return best.maxWeight;
}
