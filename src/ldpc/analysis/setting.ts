// What every analysis is asked about: a decoder, a constellation, and the level of the label that each column rides on.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { flag, integer, listOf, oneOf, real } from "../../core/options.js";
import {
  type Constellation,
  constellationEntries,
  constellationOf,
  type ConstellationOptions,
} from "../../info/bit-channels.js";
import { cdfAt, levelTables, type LlrTable, tabulate } from "../../info/llr-distribution.js";
import { type BaseMatrix, MAX_BASE_SIZE } from "../protographs/base.js";
import { type Ensemble, ensembleOf } from "./ensemble.js";
import { evolve } from "./evolve.js";
import { MAX_WEIGHT, quantizedRule } from "./quantized-rule.js";
import { sumProductRule } from "./sum-product-rule.js";

export interface AnalysisOptions extends ConstellationOptions {
  algorithm: "bmp" | "tmp" | "qmp" | "sum-product";
  /**
   * For each column, the level of the label that it is sent on: 0 is the sign, and -1 means not sent.
   * Default: column j is on level j mod log2(ask).
   */
  levels?: Numbers;
  /** Replace each level by BPSK of the same uncertainty: see `surrogateSigmas`. Default: false. */
  surrogate?: boolean;
  /** T, the LLR that parts weak messages from strong ones in TMP and QMP. Default: 1.3. */
  quantizerThreshold?: number;
  /** Round the weights to multiples of this. Default: 0, no rounding. */
  weightStep?: number;
  /** Keep each set of weights for this many iterations. Default: 1. */
  weightPeriod?: number;
  /** The most that may run. Default: 1000. */
  iterations?: number;
}

export const analysisOptions = v.strictObject({
  algorithm: oneOf(["bmp", "tmp", "qmp", "sum-product"]),
  ...constellationEntries,
  levels: v.optional(listOf(integer(-1, 5), MAX_BASE_SIZE)),
  surrogate: v.optional(flag(), false),
  quantizerThreshold: v.optional(real(0, MAX_WEIGHT), 1.3),
  weightStep: v.optional(real(0, MAX_WEIGHT), 0),
  weightPeriod: v.optional(integer(1), 1),
  iterations: v.optional(integer(1, 100_000), 1000),
});

export type Analysis = v.InferOutput<typeof analysisOptions>;

export interface Setting extends Analysis {
  readonly constellation: Constellation;
  readonly ensemble: Ensemble;
  /** How many columns, from the first, must converge. */
  readonly columns: number;
}

/** Steiner et al. use 8 bits over ±16, which is too coarse to show an error far below 1e-7. */
const SUM_PRODUCT = { grid: { step: 1 / 8, steps: 128 }, error: 1e-7 };
const QUANTIZED_ERROR = 1e-9;

export function settingOf(owner: string, analysis: Analysis, base: BaseMatrix, columns = base[0].length): Setting {
  const constellation = constellationOf(owner, analysis);
  const { labelBits } = constellation;
  const { levels = base[0].map((_, j) => j % labelBits) } = analysis;
  if (levels.length !== base[0].length) {
    const need = `one entry for each of the ${base[0].length} columns`;
    throw new ShapecodeError("MISMATCH", `${owner}: levels must have ${need}, got ${levels.length}`);
  }
  const stray = levels.findIndex((level) => level >= labelBits);
  if (stray >= 0) {
    const need = `below ${labelBits}, the bits in a label of ${analysis.ask}-ASK`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: levels[${stray}] must be ${need}, got ${levels[stray]}`);
  }
  const channels = levels.map((level) => level + 1);
  return { ...analysis, constellation, ensemble: ensembleOf(owner, base, channels), columns };
}

/** First the channel of a bit that is not sent, whose LLR of 0 falls either way; then that of each level. */
function channelsAt({ constellation, surrogate }: Setting, snrDb: number): LlrTable[] {
  return [tabulate((llr) => (1 + Math.sign(llr)) / 2), ...levelTables(constellation, snrDb, surrogate)];
}

/** @param onWeights - Sees the weights of each iteration of a quantized decoder, in an array that is then reused. */
export function converges(setting: Setting, snrDb: number, onWeights?: (weights: Float64Array) => void): boolean {
  const { algorithm, ensemble, iterations, columns } = setting;
  const channels = channelsAt(setting, snrDb);
  if (algorithm === "sum-product") {
    const cdfs = channels.map((table) => (llr: number) => cdfAt(table, llr));
    const rule = sumProductRule(ensemble, cdfs, SUM_PRODUCT.grid);
    return evolve(ensemble, rule, { iterations, columns, error: SUM_PRODUCT.error });
  }
  const rule = quantizedRule(ensemble, channels, { ...setting, algorithm });
  return evolve(ensemble, rule, { iterations, columns, error: QUANTIZED_ERROR }, () => onWeights?.(rule.weights));
}
