// Every capacity here comes down to one concave problem: the most of I(pmf) - costs . pmf.
import { largest, mean } from "../vectors.js";
import { type Dmc, rowDivergences } from "./channel.js";
import { combineRows } from "./dense.js";

export interface Problem {
  readonly dmc: Dmc;
  readonly costs: Float64Array;
  /** The gap at which a pmf counts as the best. */
  readonly tolerance: number;
}

/** A pmf with what the objective says of it. */
export interface Estimate {
  readonly pmf: Float64Array;
  readonly output: Float64Array;
  /** The gradient. At the optimum it equals `value` on the inputs in use, and is no higher on the others. */
  readonly gains: Float64Array;
  readonly value: number;
  /** No pmf has a value that is higher by more than this (Böcherer, Propositions 3.9, 4.6 and 5.9). */
  readonly gap: number;
}

export function estimate({ dmc, costs }: Problem, pmf: Float64Array): Estimate {
  const output = combineRows(dmc.matrix, pmf);
  const gains = rowDivergences(dmc, output);
  for (let i = 0; i < gains.length; i++) gains[i] -= costs[i];
  const value = mean(pmf, gains);
  return { pmf, output, gains, value, gap: largest(gains) - value };
}
