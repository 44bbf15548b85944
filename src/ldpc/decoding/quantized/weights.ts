// Where the weights of BMP, TMP and QMP come from: the caller, or density evolution.
import * as v from "valibot";
import { isList, type Numbers } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { decibels, listOf, requireOneOf } from "../../../core/options.js";
import { labelBitsOf } from "../../../info/bit-channels.js";
import { type WeightMatrix, weightSchedule, type WeightSchedule } from "../../analysis/density-evolution.js";
import { type AnalysisOptions, analysisOptions } from "../../analysis/setting.js";
import { type LdpcCode, structureOf } from "../../codes/code.js";
import { MAX_COLUMNS, rowOf, type TannerGraph } from "../../codes/graph.js";
import { type BaseMatrix, MAX_BASE_ENTRIES, MAX_BASE_SIZE } from "../../protographs/base.js";
import { shapeOf } from "../../protographs/shape.js";
import type { QuantizedAlgorithm } from "../choices.js";
import { levelsOfTypes } from "./levels.js";
import { MAX_CHECK_DEGREE } from "./message-passing.js";

/** The channel that density evolution designs the weights for. A link fills in `ask`, `pmf` and `levels`. */
export interface DesignChannel extends Pick<AnalysisOptions, "surrogate" | "weightStep" | "weightPeriod"> {
  /** E[X^2] / sigma^2 in dB. Best about 0.2 dB above the threshold, and at least 0.3 dB below the SNR in use. */
  snrDb: number;
  /** The number of points; 2 is BPSK. Required outside a link. */
  ask?: number;
  /** Of the amplitudes. Default: uniform. */
  pmf?: Numbers;
  /** For each type of column, its level of the label, or -1 if it is not sent. Default: type j is on j mod log2(ask). */
  levels?: Numbers;
}

export interface QuantizedChoices {
  /**
   * For BMP, TMP and QMP: `weights[l][i][j]` is `[low, high]` for iteration l + 1, from checks of type i to bits of
   * type j. The last iteration repeats, and a 1 by 1 matrix stands for every edge. With `window`, i and j count within it.
   */
  weights?: readonly WeightMatrix[];
  /** For BMP, TMP and QMP, in place of `weights`: take them from density evolution on this channel. */
  channel?: DesignChannel;
  /** T, the LLR that parts weak messages from strong ones in TMP and QMP. BMP has none. Default: 1.3. */
  quantizerThreshold?: number;
}

/** All that `timetableOf` needs. */
export interface Weights extends Omit<WeightSchedule, "converged"> {
  readonly algorithm: QuantizedAlgorithm;
  readonly threshold: number;
}

/** The first rows and columns of a base matrix, of which the first `targets` columns are to be decided. */
export interface Corner {
  readonly rows: number;
  readonly columns: number;
  readonly targets?: number;
}

const MAX_WEIGHT = 1000;
const MAX_ROUNDS = 100_000;
/** Edges of the protograph times iterations with weights of their own. */
const MAX_PAIRS = 2 ** 24;
/** Later iterations repeat the weights of this one. */
const MAX_EVOLUTION = 10_000;

const { ask, pmf, levels, surrogate, weightStep, weightPeriod, quantizerThreshold } = analysisOptions.entries;

const isWeight = (value: unknown): boolean => typeof value === "number" && value >= 0 && value <= MAX_WEIGHT;

/** The weights of a long chain have millions of pairs, so plain ones are checked where they are. */
const weightPair = v.pipe(
  v.custom<Numbers>(
    (pair) => isList(pair) && pair.length === 2 && isWeight(pair[0]) && isWeight(pair[1]),
    `[low, high], two numbers from 0 to ${MAX_WEIGHT}`,
  ),
  v.transform((pair) => (Array.isArray(pair) ? pair : [pair[0], pair[1]]) as [number, number]),
);

/** Defaults are left out, so that a spec holds only what was given. */
export const quantizedChoices = v.strictObject({
  weights: v.optional(listOf(listOf(listOf(weightPair, MAX_COLUMNS), MAX_COLUMNS), MAX_ROUNDS)),
  channel: v.optional(
    v.strictObject({
      snrDb: decibels(),
      ask: v.optional(ask),
      pmf,
      levels,
      surrogate: v.optional(surrogate.wrapped),
      weightStep: v.optional(weightStep.wrapped),
      weightPeriod: v.optional(weightPeriod.wrapped),
    }),
  ),
  quantizerThreshold: v.optional(quantizerThreshold.wrapped),
});

function baseOf(owner: string, graph: TannerGraph, lifting: number, { rows, columns }: Corner): BaseMatrix {
  if (rows === 0 || Math.max(rows, columns) > MAX_BASE_SIZE || rows * columns > MAX_BASE_ENTRIES) {
    const fault = `density evolution cannot take this code's ${rows} by ${columns} types of rows and columns`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: ${fault}; give weights, where a 1 by 1 matrix serves every edge`);
  }
  return Array.from({ length: rows }, (_, row) => {
    const entries = new Array<number>(columns).fill(0);
    for (const column of rowOf(graph, row * lifting)) entries[Math.floor(column / lifting)]++;
    return entries;
  });
}

function givenWeights(
  owner: string,
  weights: readonly WeightMatrix[],
  graph: TannerGraph,
  lifting: number,
  corner: Corner,
): Omit<WeightSchedule, "converged"> {
  const isShared = weights[0].length === 1 && weights[0][0].length === 1;
  const { rows, columns } = isShared ? { rows: 1, columns: 1 } : corner;
  weights.forEach((matrix, l) => {
    const odd = matrix.find((row) => row.length !== columns);
    if (matrix.length === rows && !odd) return;
    const need = `${corner.rows} by ${corner.columns}, a pair for each type of row and column, or all 1 by 1`;
    const got = `${matrix.length} by ${(odd ?? matrix[0]).length} at weights[${l}]`;
    throw new ShapecodeError("MISMATCH", `${owner}: the matrices of weights must be ${need}, got ${got}`);
  });
  if (isShared) return { weights: weights.map(([[pair]]) => Float64Array.from(pair)), edgeAt: () => 0 };
  const edges = new Map<number, number>();
  for (let row = 0; row < rows; row++) {
    for (const column of rowOf(graph, row * lifting)) {
      const entry = row * columns + Math.floor(column / lifting);
      if (!edges.has(entry)) edges.set(entry, edges.size);
    }
  }
  const entries = [...edges.keys()];
  return {
    weights: weights.map((matrix) =>
      Float64Array.from(entries.flatMap((at) => matrix[Math.floor(at / columns)][at % columns])),
    ),
    edgeAt: (row, column) => edges.get(row * columns + column) ?? -1,
  };
}

function designedWeights(
  owner: string,
  code: LdpcCode,
  channel: DesignChannel,
  decoder: Pick<AnalysisOptions, "algorithm" | "quantizerThreshold" | "iterations">,
  corner: Corner,
): WeightSchedule {
  const { ask, levels, ...design } = channel;
  if (ask === undefined) throw new ShapecodeError("INVALID_OPTION", `${owner}: channel.ask is required`);
  const { graph } = structureOf(code);
  const { lifting } = shapeOf(code);
  const base = baseOf(owner, graph, lifting, corner);
  const labelBits = labelBitsOf(ask);
  const inTurn = (place: number): number => Math.floor(code.columns[place] / lifting) % labelBits;
  const given = Array.from(levels ?? levelsOfTypes(code, labelBits, inTurn));
  // A window takes the levels of the whole chain, or just its own.
  const own = given.length === graph.n / lifting ? given.slice(0, corner.columns) : given;
  return weightSchedule(owner, { ...design, ...decoder, base, ask, levels: own }, corner.targets);
}

/** @param window - Default: the whole matrix. */
export function weightsOf(
  owner: string,
  code: LdpcCode,
  choices: QuantizedChoices & { algorithm: QuantizedAlgorithm; iterations: number },
  window?: Corner,
): Weights {
  const { algorithm, weights, channel, quantizerThreshold: threshold = quantizerThreshold.default } = choices;
  requireOneOf(owner, { weights, channel });
  const { graph } = structureOf(code);
  const { lifting } = shapeOf(code);
  if (graph.maxDegree > MAX_CHECK_DEGREE) {
    const need = `checks of at most ${MAX_CHECK_DEGREE} bits`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: algorithm "${algorithm}" needs ${need}, got ${graph.maxDegree}`);
  }
  const corner = window ?? { rows: graph.rows / lifting, columns: graph.n / lifting };
  const iterations = Math.max(1, Math.min(choices.iterations, MAX_EVOLUTION));
  const schedule = weights
    ? givenWeights(owner, weights, graph, lifting, corner)
    : designedWeights(
        owner,
        code,
        channel as DesignChannel,
        { algorithm, quantizerThreshold: threshold, iterations },
        corner,
      );
  // Evolution that stands still fills its list with one array.
  const rounds = schedule.weights.indexOf(schedule.weights[schedule.weights.length - 1]) + 1;
  const most = Math.floor(MAX_PAIRS / (graph.rowStarts[corner.rows * lifting] / lifting));
  if (rounds > most) {
    throw new ShapecodeError(
      "TOO_LARGE",
      `${owner}: this code can have weights for at most ${most} iterations, got ${rounds}`,
    );
  }
  return { ...schedule, weights: schedule.weights.slice(0, rounds), algorithm, threshold };
}
