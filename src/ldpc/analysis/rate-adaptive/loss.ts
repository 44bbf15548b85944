// How far a MacKay-Neal family is from capacity (Zahr, Matuz and Liva, Sec. IV). To the decoder, the matcher's bits
// look like a codeword seen through a binary symmetric channel that flips a share omega of them (Sec. III-C).
import * as v from "valibot";
import type { Numbers } from "../../../core/arrays.js";
import { listOf, parseOptions, type Schema } from "../../../core/options.js";
import { fromDecibels, toDecibels } from "../../../core/math/portable.js";
import { bisect } from "../../../core/math/search.js";
import { bmdShannonLimit } from "../../../info/bmd.js";
import { entropy } from "../../../info/pmf.js";
import type { BaseMatrix } from "../../protographs/base.js";
import { familyOption, puncturedColumns, rateOption, shareOfOnes } from "../../protographs/rate-adaptive/family.js";
import { pexit } from "./pexit.js";
import { varianceFor } from "./reciprocal.js";

/** What one rate asks of every base matrix of one shape. */
export interface OperatingPoint {
  readonly omega: number;
  /** Of the Gaussian LLR that tells as much as the prior does. */
  readonly priorVariance: number;
  /** The Shannon limit, as Es/N0 in dB. */
  readonly limitDb: number;
}

/** Whether decoding succeeds at some dB above the Shannon limit. */
export type Decodes = (lossDb: number) => boolean;

/** A base that fails this far above the limit fails at any SNR. */
const MAX_LOSS_DB = 64;
const PEXIT_TOLERANCE_DB = 0.001;

export function operatingPoint(owner: string, rate: number, punctured: number, rows: number): OperatingPoint {
  const omega = shareOfOnes(owner, rate, punctured, rows);
  return {
    omega,
    priorVariance: varianceFor(entropy([omega, 1 - omega])),
    limitDb: bmdShannonLimit({ ask: 2, rate }) - toDecibels(2),
  };
}

/** A PEXIT test for each of the `points`. */
export function pexitTests(base: BaseMatrix, points: readonly OperatingPoint[]): Decodes[] {
  const converges = pexit(base);
  const channel = new Float64Array(base[0].length);
  return points.map(({ priorVariance, limitDb }) => (lossDb) => {
    channel.fill(priorVariance).fill(8 * fromDecibels(limitDb + lossDb), puncturedColumns(base));
    return converges(channel);
  });
}

/** The least loss at which `decodes` holds, or Infinity. */
export function leastLoss(decodes: Decodes, tolerance = PEXIT_TOLERANCE_DB): number {
  // The Gaussian model can flatter a base to below the Shannon limit.
  let [low, high] = [-1, 1];
  for (; !decodes(high); [low, high] = [high, 2 * high]) if (high >= MAX_LOSS_DB) return Infinity;
  return bisect(low, high, decodes, tolerance);
}

/** The least loss at which all `tests` hold. */
export function worstLoss(tests: readonly Decodes[], tolerance?: number): number {
  return leastLoss((lossDb) => tests.every((decodes) => decodes(lossDb)), tolerance);
}

export function ratesOption(): Schema<number[]> {
  return listOf(rateOption(), 64);
}

export interface WorstCaseLossOptions {
  base: BaseMatrix;
  /** The overall rates to serve, each at most (columns - rows) / rows. */
  rates: Numbers;
}

const lossOptions = v.strictObject({ base: familyOption(), rates: ratesOption() });

/**
 * The widest gap in dB between a PEXIT threshold of a MacKay-Neal family and the Shannon limit of BPSK (eq. 7).
 * Infinity if it never decodes at one of the rates.
 * @example worstCaseLoss({ base: macKayNealBases["1/2"], rates: [0.1, 0.3, 0.5] }); // 0.77
 */
export function worstCaseLoss(options: WorstCaseLossOptions): number {
  const { base, rates } = parseOptions("worstCaseLoss", lossOptions, options);
  const points = rates.map((rate) => operatingPoint("worstCaseLoss", rate, puncturedColumns(base), base.length));
  return worstLoss(pexitTests(base, points));
}
