// Finds the cheapest word of a coset (Böcherer et al., eq. 14). Its three methods give the same word, ties included.
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { exponentOf, powerOfTwo } from "../../core/math/portable.js";
import type { Backend } from "../../wasm/backend.js";
import type { Cosets } from "./cosets.js";
import { leaderSearch, trellisSearch } from "./trellis.js";
import { walshSearch } from "./walsh.js";

/**
 * Makes `word` the one of its coset with the least sum of `weights` (default: ones) over the places where it differs
 * from `reference` (default: zeros), and of those the first in lexicographic order.
 */
export type CosetSearch = (word: Uint8Array, reference?: Uint8Array, weights?: Numbers) => void;

/** The most free bits of any search. */
export const MAX_EXTRA_BITS = 2 ** 16;
/** Either the free bits or the checks must be this few. */
const MAX_EXPONENT = 24;
/** A pass over the trellis keeps a bit for each state at each place. */
const MAX_TRELLIS_STATES = 2 ** 31;

/** The power of two that makes the most of 52 bits, or 1 if the weights are integers that fit. */
function scaleFor(weights: Numbers): number {
  let total = 0;
  let areIntegers = true;
  for (let i = 0; i < weights.length; i++) {
    total += Math.abs(weights[i]);
    areIntegers &&= Number.isInteger(weights[i]);
  }
  return areIntegers && total < 2 ** 52 ? 1 : powerOfTwo(Math.min(1023, 51 - exponentOf(total)));
}

/** What a 1 costs more than a 0 at each place. As integers, the costs sum exactly, so that equal sums do tie. */
function writeCosts(costs: Float64Array, reference: Uint8Array | undefined, weights: Numbers | undefined): void {
  costs.fill(1);
  if (weights) {
    const scale = scaleFor(weights);
    for (let i = 0; i < costs.length; i++) costs[i] = Math.sign(weights[i]) * Math.round(Math.abs(weights[i]) * scale);
  }
  if (reference) for (let i = 0; i < costs.length; i++) costs[i] *= 1 - 2 * reference[i];
}

/** Refuses m checks on m + l bits if no method can search them. */
export function requireSearchable(owner: string, m: number, l: number): void {
  if (Math.min(m, l) > MAX_EXPONENT) {
    const need = `at most ${MAX_EXPONENT} checks or at most ${MAX_EXPONENT} extra bits`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: an exact search needs ${need}, got ${m} and ${l}`);
  }
}

/** The search of cosets that have passed `requireSearchable`. It builds its tables when it first needs them. */
export function cosetSearch(cosets: Cosets, backend: Backend): CosetSearch {
  const [m, l] = [cosets.pivots.length, cosets.free.length];
  const trellisStates = (m + l) * powerOfTwo(m);
  const lightest = lazy(() => leaderSearch(cosets));
  const cheapest = lazy(() => {
    if (l <= MAX_EXPONENT && 1 << l <= trellisStates) return walshSearch(cosets, backend);
    if (trellisStates <= MAX_TRELLIS_STATES) return trellisSearch(cosets);
    const need = `at most ${MAX_TRELLIS_STATES >>> m} shaped bits for ${m} checks`;
    throw new ShapecodeError("TOO_LARGE", `a search with a reference or weights takes ${need}, got ${m + l}`);
  });
  const costs = new Float64Array(m + l);
  return (word, reference, weights) => {
    if (!reference && !weights && m <= l) {
      lightest()(word);
      return;
    }
    writeCosts(costs, reference, weights);
    cheapest()(word, costs);
  };
}
