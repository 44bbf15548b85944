import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { log } from "../../core/math/portable.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { inverseOf } from "../../core/places.js";
import { labelBitsOf } from "../bit-channels.js";
import { normalize, pmfOption } from "../pmf.js";
import { labelsOption, MAX_LEVELS, requireLabels } from "./labels.js";
import { guessOrder, orderedMappings, orderOf, samplingEntries, type SamplingOptions } from "./mappings.js";
import { costOf, descend, gridSearch, marginals, oneBit, productPmf, type Target } from "./optimizers.js";

export type ProductMethod = "descent" | "marginals" | "grid" | "oneBit";

export interface ProductApproximationOptions extends SamplingOptions {
  /** The target, over 2, 4, ... or 256 symbols in any order. */
  pmf: Numbers;
  /** The label of each symbol. Default: the best of `orderedMappings`. */
  labels?: Numbers;
  /** Default: `"descent"`, which starts from the marginals. `"oneBit"` leaves all levels but the first uniform. */
  method?: ProductMethod;
}

export interface ProductApproximation {
  labels: number[];
  /** For each bit of a label, most significant first, the probability that it is 0. */
  zeroProbabilities: number[];
  /** The product, over the target's symbols. */
  pmf: number[];
  /** D(product || target) in bits: what a bit-level matcher's normalized divergence tends to (eq. 3.7). */
  divergence: number;
}

export const productEntries = {
  labels: v.optional(labelsOption()),
  method: v.optional(oneOf(["descent", "marginals", "grid", "oneBit"]), "descent"),
  ...samplingEntries,
};

const schema = v.strictObject({ pmf: pmfOption(), ...productEntries });

type Choices = Omit<v.InferOutput<typeof schema>, "pmf">;

/** The grid points of a whole search, shared out among its mappings. */
const GRID_POINTS = 2 ** 20;
/** A later mapping must win by more than rounding. */
const MARGIN = 1e-12;

/** Fits a product to `pmf` for any labels. */
function fitter(pmf: number[], method: ProductMethod, gridPoints: number): (labels: number[]) => ProductApproximation {
  const levels = labelBitsOf(pmf.length);
  const costs = pmf.map(costOf);
  const likeliest = orderOf(costs)[0];
  return (labels) => {
    const symbols = [...inverseOf(Int32Array.from(labels), labels.length)];
    const target: Target = {
      levels,
      pmf: symbols.map((a) => pmf[a]),
      costs: Float64Array.from(symbols, (a) => costs[a]),
    };
    function result(zeroProbabilities: number[]): ProductApproximation {
      const byLabel = productPmf(zeroProbabilities);
      const product = labels.map((label) => byLabel[label]);
      const nats = sum(product.map((p, a) => (p === 0 ? 0 : pmf[a] === 0 ? Infinity : p * (log(p) + costs[a]))));
      return { labels, zeroProbabilities, pmf: product, divergence: Math.max(0, nats * Math.LOG2E) };
    }
    if (method === "marginals") return result(marginals(target));
    if (method === "oneBit") return result(oneBit(target));
    if (method === "grid") return result(gridSearch(target, gridPoints));
    const found = result(descend(target, marginals(target)));
    if (found.divergence < Infinity) return found;
    // The descent is stuck between symbols of probability 0. From the likeliest symbol alone, it never meets one.
    return result(descend(target, marginals({ ...target, pmf: symbols.map((a) => Number(a === likeliest)) })));
  };
}

/** `productApproximation` for options that are already checked. */
export function approximate(owner: string, name: string, given: number[], choices: Choices): ProductApproximation {
  const { labels, method, ...sampling } = choices;
  const levels = labelBitsOf(given.length);
  if (given.length !== 2 ** levels || levels < 1 || levels > MAX_LEVELS) {
    const need = `2, 4, 8, ... or ${2 ** MAX_LEVELS} entries`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${name} must have ${need}, got ${given.length}`);
  }
  const pmf = normalize(given);
  if (labels) {
    requireLabels(owner, labels, pmf.length);
    return fitter(pmf, method, GRID_POINTS)(labels);
  }

  const mappings = orderedMappings(levels, sampling);
  const fit = fitter(pmf, method, GRID_POINTS / mappings.length);
  const ranks = [...inverseOf(Int32Array.from(orderOf(pmf.map((p) => -p))), pmf.length)];
  const fitOrder = (order: number[]): ProductApproximation => fit(ranks.map((rank) => order[rank]));
  let best = fitOrder(mappings[0]);
  function improves(order: number[]): boolean {
    const next = fitOrder(order);
    if (!(next.divergence < best.divergence - MARGIN)) return false;
    best = next;
    return true;
  }
  [...mappings.slice(1), guessOrder(pmf.map(costOf))].forEach(improves);
  // A sample may have missed the order of the best product, which can only suit that product better (Theorem 3.2).
  while (improves(orderOf(productPmf(best.zeroProbabilities).map((p) => -p))));
  return best;
}

/**
 * The distribution of independent label bits that is nearest a target, by D(product || target) (Pikus, Secs. 3.3, 3.4).
 * Without `labels`, it sorts the target and tries every ordered mapping, or a sample of them above 32 symbols.
 * @throws ShapecodeError if the length of `pmf` is not a power of two, or `labels` does not hold each label once.
 * @example productApproximation({ pmf: maxwellBoltzmann({ amplitudes: 16, nu: 0.003 }) }).divergence; // 0.0215
 */
export function productApproximation(options: ProductApproximationOptions): ProductApproximation {
  const { pmf, ...choices } = parseOptions("productApproximation", schema, options);
  return approximate("productApproximation", "pmf", pmf, choices);
}
