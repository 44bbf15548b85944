import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { decibels, parseOptions } from "../../core/options.js";
import { type BaseMatrix, baseOption } from "../protographs/base.js";
import { edgeAt } from "./ensemble.js";
import { analysisOptions, type AnalysisOptions, converges, settingOf } from "./setting.js";

export interface DensityEvolutionOptions extends AnalysisOptions {
  base: BaseMatrix;
  /** E[X^2] / sigma^2 in dB. */
  snrDb: number;
}

/** For each entry of a base matrix, `[low, high]`: what a weak and a strong message from that check count for. */
export type WeightMatrix = readonly (readonly (readonly [low: number, high: number])[])[];

export interface DensityEvolution {
  /** Whether the a-posteriori error of every column fell below 1e-9, or 1e-7 for sum-product. */
  readonly converged: boolean;
  /**
   * One matrix for each iteration up to convergence or the limit; none for sum-product. Low weights are 0 for BMP and
   * TMP, and both are 0 where there is no edge. A matrix is built when it is first read.
   */
  readonly weights: readonly WeightMatrix[];
}

/** The weights without the zeros and the repeats of `WeightMatrix`. */
export interface WeightSchedule {
  readonly converged: boolean;
  /** For each iteration: the low weight of edge e at 2e, and its high weight at 2e + 1. */
  readonly weights: readonly Float64Array[];
  /** The edge e for an entry of the base matrix, or -1 if the entry is 0. Identical columns share their edges. */
  edgeAt(row: number, column: number): number;
}

export const densityEvolutionOptions = v.strictObject({
  base: baseOption(),
  ...analysisOptions.entries,
  snrDb: decibels(),
});

/** Edges times iterations; a schedule takes 16 bytes for each. */
const MAX_WEIGHT_PAIRS = 2 ** 24;
const NO_EDGE = Object.freeze([0, 0] as const);

/**
 * `densityEvolution` as a decoder needs it. The weights are the same on every engine.
 * @param owner - The function that messages name.
 * @param columns - How many columns, from the first, must converge: for a window, one block column. Default: all.
 */
export function weightSchedule(owner: string, options: DensityEvolutionOptions, columns?: number): WeightSchedule {
  const { base, snrDb, ...analysis } = parseOptions(owner, densityEvolutionOptions, options);
  const setting = settingOf(owner, analysis, base, columns);
  const { ensemble, iterations } = setting;
  const most = Math.floor(MAX_WEIGHT_PAIRS / ensemble.edges);
  if (iterations > most) {
    throw new ShapecodeError(
      "TOO_LARGE",
      `${owner}: iterations can be at most ${most} for this base, got ${iterations}`,
    );
  }
  const weights: Float64Array[] = [];
  const converged = converges(setting, snrDb, (latest) => weights.push(latest.slice()));
  // Evolution stops at a fixed point, where the weights would stay as they are.
  while (!converged && weights.length > 0 && weights.length < iterations) weights.push(weights[weights.length - 1]);
  return { converged, weights, edgeAt: (row, column) => edgeAt(ensemble, row, column) };
}

function matrixOf(weights: Float64Array, edges: readonly (readonly number[])[]): WeightMatrix {
  const pairs = Array.from({ length: weights.length / 2 }, (_, e) =>
    Object.freeze([weights[2 * e], weights[2 * e + 1]] as const),
  );
  return Object.freeze(edges.map((row) => Object.freeze(row.map((edge) => (edge < 0 ? NO_EDGE : pairs[edge])))));
}

/**
 * Follows a decoder on an infinitely large lifting of `base` (Steiner et al., Sec. IV): whether it succeeds at `snrDb`,
 * and the weights that BMP, TMP and QMP should give to the messages of each iteration. Weights are capped at 30.
 * @throws ShapecodeError if `pmf` or `levels` does not fit `ask` and `base`.
 * @example densityEvolution({ base: [[3, 3]], algorithm: "qmp", ask: 2, snrDb: 2 }).weights[0][0][0]; // [0.307, 1.422]
 */
export function densityEvolution(options: DensityEvolutionOptions): DensityEvolution {
  const schedule = weightSchedule("densityEvolution", options);
  const edges = Array.from(options.base, (row, i) => Array.from(row, (_, j) => schedule.edgeAt(i, j)));
  const weights: WeightMatrix[] = [];
  // The matrices of a long chain are nearly all zeros, and a thousand of them would fill the memory.
  schedule.weights.forEach((sparse, iteration) =>
    Object.defineProperty(weights, iteration, { enumerable: true, get: lazy(() => matrixOf(sparse, edges)) }),
  );
  return Object.freeze({ converged: schedule.converged, weights: Object.freeze(weights) });
}
