// The least SNR at which density evolution converges, for a whole protograph or a window (Steiner et al., Sec. IV-E).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, isRecord, listOf, oneOf, parseOptions, real } from "../../core/options.js";
import { bisect } from "../../core/math/search.js";
import { type BaseMatrix, baseOption } from "../protographs/base.js";
import { coupledCodeOptions, componentsOf, couple, type CoupledProtographOptions } from "../protographs/coupled.js";
import { MAX_WEIGHT } from "./quantized-rule.js";
import { analysisOptions, type AnalysisOptions, converges, type Setting, settingOf } from "./setting.js";

export interface DecodingThresholdOptions extends AnalysisOptions {
  base: BaseMatrix;
}

export interface WindowThresholdOptions extends AnalysisOptions, Omit<CoupledProtographOptions, "positions"> {
  /** W, the positions that the decoder sees at once: at least as many as one variable reaches. */
  window: number;
  /** As for `densityEvolution`, for the columns of one position or of the whole window. */
  levels?: Numbers;
}

export type QuantizerSearchOptions = (
  Omit<DecodingThresholdOptions, "quantizerThreshold"> | Omit<WindowThresholdOptions, "quantizerThreshold">
) & {
  algorithm: "tmp" | "qmp";
  /** The values of `quantizerThreshold` to try. Default: 0.5, 0.75, ..., 4. */
  candidates?: Numbers;
};

export interface QuantizerChoice {
  quantizerThreshold: number;
  /** The decoding threshold that it gives. */
  snrDb: number;
}

const { variableDegree, checkDegree, components } = coupledCodeOptions.entries;
const blockOptions = v.strictObject({ base: baseOption(), ...analysisOptions.entries });
const windowOptions = v.strictObject({
  variableDegree,
  checkDegree,
  components,
  window: integer(1),
  ...analysisOptions.entries,
});
const searchEntries = {
  algorithm: oneOf(["tmp", "qmp"]),
  candidates: v.optional(
    listOf(real(0, MAX_WEIGHT), 1024),
    Array.from({ length: 15 }, (_, i) => (i + 2) / 4),
  ),
};
const blockSearch = v.strictObject({ ...v.omit(blockOptions, ["quantizerThreshold"]).entries, ...searchEntries });
const windowSearch = v.strictObject({ ...v.omit(windowOptions, ["quantizerThreshold"]).entries, ...searchEntries });

const RESOLUTION_DB = 1 / 256;
const FIRST_GUESS_DB = 8;
const LOWEST_DB = -40;
const HIGHEST_DB = 60;

function blockSetting(owner: string, options: unknown): Setting {
  const { base, ...analysis } = parseOptions(owner, blockOptions, options);
  return settingOf(owner, analysis, base);
}

/** The first W block rows and columns of the chain (eq. 44), of which the first block column has to converge. */
function windowSetting(owner: string, options: unknown): Setting {
  const { variableDegree, checkDegree, components, window, ...analysis } = parseOptions(owner, windowOptions, options);
  const parts = componentsOf(owner, { variableDegree, checkDegree, components, positions: window });
  const chain = couple(owner, parts, window);
  const span = parts.length;
  if (window < span) {
    const need = `at least ${span}, the positions that one variable reaches`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: window must be ${need}, got ${window}`);
  }
  const [height, width] = [chain.length / (window + span - 1), chain[0].length / window];
  const { levels: given } = analysis;
  const levels = given?.length === width ? chain[0].map((_, j) => given[j % width]) : given;
  return settingOf(owner, { ...analysis, levels }, chain.slice(0, window * height), width);
}

/** Strides away from `guess`, twice as far each time, until the outcome changes; then bisects. */
function thresholdOf(owner: string, setting: Setting, guess = FIRST_GUESS_DB, firstStride = 2): number {
  const holds = (snrDb: number): boolean => converges(setting, snrDb);
  const isAbove = holds(guess);
  for (let near = guess, stride = firstStride; LOWEST_DB < near && near < HIGHEST_DB; stride *= 2) {
    const far = isAbove ? near - stride : near + stride;
    if (holds(far) !== isAbove) return bisect(Math.min(near, far), Math.max(near, far), holds, RESOLUTION_DB);
    near = far;
  }
  const outcome = isAbove ? `succeeds even at ${LOWEST_DB}` : `fails even at ${HIGHEST_DB}`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: there is no threshold, since decoding ${outcome} dB`);
}

/**
 * The least `snrDb` at which `densityEvolution` converges, rounded up by less than 0.005 dB.
 * @throws ShapecodeError if it converges at no SNR, or at every one.
 * @example decodingThreshold({ base: [[3, 3]], algorithm: "sum-product", ask: 2 }); // 1.11
 */
export function decodingThreshold(options: DecodingThresholdOptions): number {
  return thresholdOf("decodingThreshold", blockSetting("decodingThreshold", options));
}

/**
 * `decodingThreshold` for a window decoder on a coupled chain, with `iterations` for each position of the window.
 * @example windowThreshold({ variableDegree: 4, checkDegree: 16, window: 15, algorithm: "qmp", ask: 4 }); // 9.98
 */
export function windowThreshold(options: WindowThresholdOptions): number {
  return thresholdOf("windowThreshold", windowSetting("windowThreshold", options));
}

/**
 * The `quantizerThreshold` among `candidates` that decodes at the lowest SNR; the first, if several tie. It takes the
 * options of `decodingThreshold` or of `windowThreshold`.
 * @example bestQuantizerThreshold({ base: [[3, 3]], algorithm: "qmp", ask: 2 }); // { quantizerThreshold: 1.75, snrDb: 1.58 }
 */
export function bestQuantizerThreshold(options: QuantizerSearchOptions): QuantizerChoice {
  const owner = "bestQuantizerThreshold";
  const isWindow = isRecord(options) && "window" in options;
  const { candidates, ...rest } = parseOptions(owner, isWindow ? windowSearch : blockSearch, options);
  const setting = (isWindow ? windowSetting : blockSetting)(owner, rest);
  const settingFor = (quantizerThreshold: number): Setting => ({ ...setting, quantizerThreshold });
  let best = { quantizerThreshold: candidates[0], snrDb: thresholdOf(owner, settingFor(candidates[0])) };
  for (const quantizerThreshold of candidates.slice(1)) {
    // One run is enough to dismiss a candidate.
    const toBeat = best.snrDb - RESOLUTION_DB;
    if (!converges(settingFor(quantizerThreshold), toBeat)) continue;
    best = { quantizerThreshold, snrDb: thresholdOf(owner, settingFor(quantizerThreshold), toBeat, 1 / 16) };
  }
  return best;
}
