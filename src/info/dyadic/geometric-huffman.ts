// The best dyadic pmfs of Böcherer, "Capacity-Achieving Probabilistic Shaping for Noisy and Noiseless Channels".
// Matchers take their codewords from these, so all is in portable maths, and in logarithms as tilts underflow.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { exponentOf, log2 } from "../../core/math/portable.js";
import { parseOptions } from "../../core/options.js";
import {
  BUDGET_SLACK,
  budgetOf,
  costsOption,
  durationsOption,
  maxCostOption,
  mean,
  perSymbol,
  targetOption,
} from "../vectors.js";
import { treePmf } from "./tree.js";

export interface NormalizedGeometricHuffmanOptions {
  /** Weights that need not sum to 1. With all ones, the result has the most entropy per duration. */
  target: Numbers;
  /** How long each symbol lasts. Default: ones. */
  durations?: Numbers;
}

export interface CostConstrainedGeometricHuffmanOptions {
  /** Weights that need not sum to 1. With all ones, the result has the most entropy. */
  target: Numbers;
  /** What each symbol costs. */
  costs: Numbers;
  /** The most that the mean cost may be. For blocks, it is the budget of a whole block. */
  maxCost: number;
}

const plainOptions = v.strictObject({ target: targetOption() });
const normalizedOptions = v.strictObject({ target: targetOption(), durations: v.optional(durationsOption()) });
const constrainedOptions = v.strictObject({ target: targetOption(), costs: costsOption(), maxCost: maxCostOption() });

/** log2(4), less a little so that a ratio of exactly 4 counts however its logarithms were rounded. */
const DROP_GAP = 2 - 1e-12;
/** Along an edge of the hull many pmfs tie. A tilt that is this much steeper picks the corner at its cheap end. */
const STEEPER = 1 + 1e-9;

/** Algorithm 1, on log2 of the target. */
function closestDyadic(logs: Float64Array): Float64Array {
  return treePmf(logs, (a, b) => (a - b < DROP_GAP ? 1 + (a + b) / 2 : undefined));
}

/** A dyadic pmf as a point in the plane of mean cost and divergence. */
interface Point {
  readonly pmf: Float64Array;
  readonly cost: number;
  readonly divergence: number;
}

/** The dyadic pmf with the least divergence + slope * cost (eq. 5.4). */
function tiltedPoint(logs: Float64Array, costs: Float64Array, slope: number): Point {
  const pmf = closestDyadic(logs.map((log, i) => (costs[i] > 0 ? log - slope * costs[i] : log)));
  let divergence = 0;
  for (let i = 0; i < pmf.length; i++) if (pmf[i] > 0) divergence += pmf[i] * (exponentOf(pmf[i]) - logs[i]);
  return { pmf, cost: mean(pmf, costs), divergence };
}

/**
 * The dyadic pmf d with the least D(d || target), by geometric Huffman coding. It may leave symbols out, and always
 * leaves out those of weight 0. Of equal weights, the lower index never gets less.
 * @param target - Weights that need not sum to 1.
 * @throws ShapecodeError if a weight is negative or not finite, or all are 0.
 * @example geometricHuffman([0.328, 0.32, 0.22, 0.11, 0.022]); // [0.5, 0.25, 0.125, 0.125, 0]
 */
export function geometricHuffman(target: Numbers): Float64Array {
  return closestDyadic(parseOptions("geometricHuffman", plainOptions, { target }).target.map(log2));
}

/**
 * The dyadic pmf d with the least D(d || target) per mean duration (Algorithm 3).
 * @throws ShapecodeError if a duration is not positive, or there is not one for each symbol.
 * @example normalizedGeometricHuffman({ target: [1, 1, 1], durations: [2, 1, 2] }); // [0.25, 0.5, 0.25]
 */
export function normalizedGeometricHuffman(options: NormalizedGeometricHuffmanOptions): Float64Array {
  const owner = "normalizedGeometricHuffman";
  const { target, durations: given } = parseOptions(owner, normalizedOptions, options);
  const durations = perSymbol(owner, "durations", given, target.length);
  const logs = target.map(log2);
  for (let best = tiltedPoint(logs, durations, 0); ;) {
    const ratio = best.divergence / best.cost;
    const next = tiltedPoint(logs, durations, -ratio);
    if (next.divergence / next.cost >= ratio) return best.pmf;
    best = next;
  }
}

/**
 * A dyadic pmf close to `target` whose mean cost is within a budget (Algorithm 5). It is the best of the corners of
 * the convex hull of (cost, divergence); a pmf between two corners can be better, and longer blocks close that gap.
 * @throws ShapecodeError if `maxCost` is below the cost of every symbol that `target` uses.
 * @example costConstrainedGeometricHuffman({ target: [1, 1, 1, 1], costs: [1, 9, 25, 49], maxCost: 10 });
 * // [0.5, 0.25, 0.25, 0]
 */
export function costConstrainedGeometricHuffman(options: CostConstrainedGeometricHuffmanOptions): Float64Array {
  const owner = "costConstrainedGeometricHuffman";
  const parsed = parseOptions(owner, constrainedOptions, options);
  const { excess, room } = budgetOf(owner, parsed, parsed.target);
  const fits = ({ cost }: Point): boolean => cost <= room + parsed.maxCost * BUDGET_SLACK;
  const logs = parsed.target.map(log2);

  let dear = tiltedPoint(logs, excess, 0);
  if (fits(dear)) return dear.pmf;
  // The tilts 0 and Infinity bracket any budget. Cutting the bracket at the slope of its chord, and not in the
  // middle, finds a new corner with every tree and shows when none is left.
  for (let cheap = tiltedPoint(logs, excess, Infinity); ;) {
    const slope = Math.max(0, cheap.divergence - dear.divergence) / (dear.cost - cheap.cost);
    const next = tiltedPoint(logs, excess, slope * STEEPER);
    if (next.cost <= cheap.cost || next.cost >= dear.cost) return cheap.pmf;
    if (fits(next)) cheap = next;
    else dear = next;
  }
}
