// Newton's method inside the simplex, with Mehrotra's predictor and corrector. It needs a dozen or two steps however
// alike the inputs are, but each step is cubic in their number.
import { sum } from "../../core/arrays.js";
import { log } from "../../core/math/portable.js";
import { mean, ones, scaleToPmf } from "../vectors.js";
import { reciprocals } from "./channel.js";
import { choleskySolver, weightedGram } from "./dense.js";
import { type Estimate, estimate, type Problem } from "./objective.js";

const MAX_STEPS = 300;
/** How far a step may go towards the boundary. */
const REACH = 0.995;
const LEAST_SHARE = 1e-9;
/** Added to the Hessian's diagonal, as a share of it: inputs that depend on each other make it singular. */
const RIDGE = 1e-13;

/** A change of the pmf, and of the slacks by which the gains fall short of their common level. */
interface Direction {
  readonly pmf: Float64Array;
  readonly slacks: Float64Array;
}

/** Gives the Newton step towards pmf[i] * slacks[i] = products[i], for any products. */
function linearize({ dmc }: Problem, at: Estimate, slacks: Float64Array): (products: Float64Array) => Direction {
  const { pmf, gains, value } = at;
  const size = pmf.length;
  const hessian = weightedGram(dmc.matrix, reciprocals(at.output));
  for (let i = 0; i < size; i++) hessian[i * size + i] += RIDGE * hessian[i * size + i] + slacks[i] / pmf[i];
  const solve = choleskySolver(hessian, size);
  const spread = solve(ones(size));
  return (products) => {
    const free = solve(gains.map((gain, i) => gain - value + products[i] / pmf[i]));
    const level = sum(free) / sum(spread);
    const change = free.map((x, i) => x - level * spread[i]);
    return { pmf: change, slacks: slacks.map((slack, i) => (products[i] - slack * change[i]) / pmf[i] - slack) };
  };
}

/** Takes `share` of as much of a change as keeps every value positive. */
function advance(values: Float64Array, change: Float64Array, share = 1): Float64Array {
  let length = 1;
  for (let i = 0; i < values.length; i++)
    if (change[i] < 0) length = Math.min(length, (-REACH * values[i]) / change[i]);
  return values.map((x, i) => x + share * length * change[i]);
}

/** The objective with a barrier, whose maximum is where every pmf[i] * slacks[i] is `product`. */
function merit({ pmf, value }: Estimate, product: number): number {
  return value + product * sum(pmf.map(log));
}

/** The best pmf of a problem, from a start that is positive everywhere. */
export function interiorPoint(problem: Problem, start: Float64Array): Estimate {
  const size = start.length;
  let at = estimate(problem, start);
  let best = at;
  const firstProduct = Math.min(1, at.gap) / size;
  let slacks: Float64Array = start.map((p, i) => Math.max(at.value - at.gains[i], firstProduct / p));
  for (let step = 0; step < MAX_STEPS && best.gap > problem.tolerance; step++) {
    const { pmf, gap } = at;
    const towards = linearize(problem, at, slacks);
    const predictor = towards(new Float64Array(size));
    const total = mean(pmf, slacks);
    const kept = Math.min(1, mean(advance(pmf, predictor.pmf), advance(slacks, predictor.slacks)) / total);
    // The products must not run ahead of the gap, or an input that is still needed sticks to the boundary.
    const product = Math.max(kept * kept * kept * total, Math.min(total, gap) / 100) / size;

    const required = merit(at, product) - problem.tolerance;
    let direction = towards(predictor.pmf.map((x, i) => product - (1 - kept) * x * predictor.slacks[i]));
    at = estimate(problem, scaleToPmf(advance(pmf, direction.pmf)));
    // The corrector can overshoot, and then cycle. The plain step always leads up, if it is short enough.
    for (let share = 1; merit(at, product) < required && share > LEAST_SHARE; share /= 2) {
      if (share === 1) direction = towards(new Float64Array(size).fill(product));
      at = estimate(problem, scaleToPmf(advance(pmf, direction.pmf, share)));
    }
    slacks = advance(slacks, direction.slacks);
    if (at.gap < best.gap) best = at;
  }
  return best;
}
