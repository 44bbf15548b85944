// Blahut-Arimoto soon shows which inputs matter, but crawls between inputs that are alike. So once it has spent what
// Newton's method would, that takes over on the inputs still alive, and calls in any other that turns out to gain.
import { indices } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { log } from "../../core/math/portable.js";
import { ones, scaleToPmf } from "../vectors.js";
import { blahutArimoto } from "./blahut-arimoto.js";
import { type Dmc, reciprocals, restrict } from "./channel.js";
import { interiorPoint } from "./interior-point.js";
import { type Estimate, estimate, type Problem } from "./objective.js";

/** An input that costs this much more than the cheapest, in nats, is never used. */
const PROHIBITIVE = 1e4;
/** An input is alive while it has this share of a uniform pmf's mass. */
const ALIVE = 1e-3;
/** A set of this many inputs is small for Newton's method. */
const FEW = 32;
/** Of more inputs alive, most are usually neighbours of a needed one, so a sample of them is the quicker start. */
const MOST_AT_FIRST = 256;
/** A search that stalls further off than this gives no result. */
const WORST_GAP = 1e-8;

const inputsWhere = (count: number, holds: (input: number) => boolean): number[] =>
  Array.from(indices(count).filter(holds));

/** At most `count` of the inputs, evenly spread, since neighbours tend to be alike. */
function thin(inputs: number[], count: number): number[] {
  if (inputs.length <= count) return inputs;
  return Array.from({ length: count }, (_, i) => inputs[Math.floor((i * inputs.length) / count)]);
}

/** Whether an input would still fall short of the value if all its mass were taken away. */
function idleTest({ dmc }: Problem, { pmf, output, gains, value }: Estimate): (input: number) => boolean {
  const { outputs, matrix } = dmc;
  const weights = reciprocals(output);
  return (input) => {
    let curvature = 0;
    for (let j = 0, at = input * outputs; j < outputs; j++, at++) curvature += matrix[at] * matrix[at] * weights[j];
    return 100 * pmf[input] * curvature < value - gains[input];
  };
}

/** The best pmf on some inputs, judged against all of them. */
function bestOn(problem: Problem, inputs: readonly number[], from: Estimate): Estimate {
  const part = {
    ...problem,
    dmc: restrict(problem.dmc, inputs),
    costs: Float64Array.from(inputs, (i) => problem.costs[i]),
  };
  // Newton's method must start off the boundary: the further, the worse the estimate is.
  const least = Math.min(0.1, Math.sqrt(from.gap)) / inputs.length;
  const found = interiorPoint(part, scaleToPmf(Float64Array.from(inputs, (i) => Math.max(least, from.pmf[i]))));
  const pmf = new Float64Array(from.pmf.length);
  inputs.forEach((input, i) => (pmf[input] = found.pmf[i]));
  return estimate(problem, pmf);
}

function finish(problem: Problem, alive: number[], start: Estimate): Estimate {
  // An input is dismissed once at most, so the rounds end.
  const dismissed = new Set<number>();
  for (let inputs = alive, best = start; ;) {
    best = bestOn(problem, inputs, best);
    const { pmf, gains, value } = best;
    const gaining = inputsWhere(pmf.length, (i) => pmf[i] === 0 && gains[i] > value + problem.tolerance);
    const isIdle = idleTest(problem, best);
    if (gaining.length === 0) {
      if (!(best.gap < WORST_GAP)) {
        throw new ShapecodeError("OUT_OF_RANGE", `channel is too badly conditioned: a gap of ${best.gap} nats is left`);
      }
      // The barrier left crumbs on idle inputs. Their neighbours take those up.
      const used = inputs.filter((i) => !isIdle(i));
      const tidy = used.length < inputs.length ? bestOn(problem, used, best) : best;
      return tidy.value > value - problem.tolerance ? tidy : best;
    }
    const kept = inputs.filter((i) => dismissed.has(i) || !isIdle(i));
    for (const input of inputs) if (isIdle(input)) dismissed.add(input);
    const strongest = gaining.reduce((a, b) => (gains[b] > gains[a] ? b : a));
    inputs = [...new Set([...kept, strongest, ...thin(gaining, kept.length + FEW)])].sort((a, b) => a - b);
  }
}

function search(problem: Problem, start: Float64Array): Estimate {
  const { inputs, outputs } = problem.dmc;
  const iterates = blahutArimoto(problem, start);
  for (let steps = 0; ; steps++) {
    const current = iterates.next().value;
    if (current.gap <= problem.tolerance) return current;
    // Some optimum uses no more inputs than there are outputs.
    const alive = thin(
      inputsWhere(inputs, (i) => current.pmf[i] * inputs > ALIVE),
      Math.min(MOST_AT_FIRST, 2 * outputs + FEW),
    );
    const newtonWork = alive.length * alive.length * (outputs + alive.length / 3);
    if (steps > 1 && steps * inputs * outputs > newtonWork) return finish(problem, alive, current);
  }
}

/**
 * The pmf with the most of I(pmf) - costs . pmf, in nats, to a gap that is near the rounding of the sums.
 * Inputs that it does not need get exactly 0.
 * @param start - The answer to a problem close by, if there is one.
 */
export function bestInput(dmc: Dmc, costs: Float64Array, start = scaleToPmf(ones(dmc.inputs))): Float64Array {
  const cheapest = costs.reduce((least, cost) => Math.min(least, cost));
  const problem = {
    dmc,
    costs: costs.map((cost) => Math.min(PROHIBITIVE, cost - cheapest)),
    tolerance: 2e-15 * (4 + Math.sqrt(dmc.outputs)) * (1 + log(dmc.outputs)),
  };
  const best = search(problem, start);
  const isIdle = idleTest(problem, best);
  return scaleToPmf(best.pmf.map((p, i) => (p > 0 && isIdle(i) ? 0 : p)));
}
