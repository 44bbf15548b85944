import * as v from "valibot";
import { indices, sum } from "../../core/arrays.js";
import { exp, fromDecibels, log } from "../../core/math/portable.js";
import { decibels, integer, parseOptions } from "../../core/options.js";
import { informationOf } from "./information.js";
import {
  isOuter,
  MAX_SOURCES,
  requireSources,
  signBitEntries,
  type SignBitOptions,
  signedEnergyOf,
  sourceOf,
  stepPmf,
} from "./steps.js";

export interface SignBitRateOptions extends SignBitOptions {
  /** E[X^2] / sigma^2 in dB. */
  snrDb: number;
}

export interface OptimizeSignBitShapingOptions extends Omit<SignBitRateOptions, "probabilities"> {
  /** How many probabilities to find: a divisor of ask / 4. */
  sources: number;
}

export interface SignBitOptimum {
  probabilities: number[];
  /** In bits a sample. */
  rate: number;
}

const rateOptions = v.strictObject({ ...signBitEntries, snrDb: decibels() });
const optimumOptions = v.strictObject({ ask: signBitEntries.ask, sources: integer(1, MAX_SOURCES), snrDb: decibels() });

/** The climb ends when the slopes promise less than this many nats, or when steps stop paying. */
const TOLERANCE = 1e-8;
const MAX_STEPS = 400;
const MIN_STRIDE = 1e-4;
const MAX_LOG_ODDS = 25;

interface Slope extends SignBitOptimum {
  /** The derivative of the rate in nats by each probability, times the number of sources. */
  slopes: number[];
}

/** The rate and its gradient. The noise follows the power, at a price that the MMSE gives. */
export function rateAt(ask: number, probabilities: number[], snrDb: number): Slope {
  const pmf = stepPmf(ask, probabilities);
  const energy = signedEnergyOf(pmf);
  const { nats, divergences, mmse } = informationOf(pmf, Math.sqrt(energy / fromDecibels(snrDb)));
  const slopes = probabilities.map(() => 0);
  divergences.forEach((divergence, symbol) => {
    const point = 2 * symbol - ask + 1;
    const gain = ((divergence - (mmse * point * point) / (2 * energy)) * 2 * probabilities.length) / ask;
    slopes[sourceOf(ask, probabilities.length, symbol % (ask / 2))] += isOuter(ask, symbol) ? gain : -gain;
  });
  return { probabilities, rate: Math.LOG2E * nats, slopes };
}

/**
 * The mutual information of `signBitPmf` in Gaussian noise, in bits a sample (Corlay and Gresset, Sec. IV-A).
 * @throws ShapecodeError if the number of `probabilities` does not divide ask / 4.
 * @example signBitRate({ ask: 32, probabilities: [0.08, 0.28], snrDb: 18.1 }); // 3.000
 */
export function signBitRate(options: SignBitRateOptions): number {
  const { ask, probabilities, snrDb } = parseOptions("signBitRate", rateOptions, options);
  requireSources("signBitRate", ask, probabilities.length);
  return rateAt(ask, probabilities, snrDb).rate;
}

const logOdds = (p: number): number => log(p / (1 - p));

/** A stride of 1 is a step of Blahut and Arimoto. */
function stepFrom({ probabilities, slopes }: Slope, stride: number): number[] {
  return probabilities.map((p, j) => {
    const moved = Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, logOdds(p) + stride * slopes[j]));
    return 1 / (1 + exp(-moved));
  });
}

/** The stride that the curvature between two points suggests (Barzilai and Borwein), or 0 if it has the wrong sign. */
function strideBetween(last: Slope, next: Slope): number {
  const moves = next.probabilities.map((p, j) => p - last.probabilities[j]);
  const length = sum(moves.map((move, j) => move * (logOdds(next.probabilities[j]) - logOdds(last.probabilities[j]))));
  const bend = sum(moves.map((move, j) => move * (last.slopes[j] - next.slopes[j])));
  return bend > 0 ? length / bend : 0;
}

function promiseOf({ probabilities, slopes }: Slope): number {
  return sum(slopes.map((slope, j) => slope * (Number(slope > 0) - probabilities[j]))) / slopes.length;
}

/**
 * The `probabilities` that give the highest `signBitRate` at one SNR (Corlay and Gresset, eq. 2). With many sources at a
 * low SNR the optimum is flat, and only its rate means much.
 * @throws ShapecodeError if `sources` does not divide ask / 4.
 * @example optimizeSignBitShaping({ ask: 32, sources: 2, snrDb: 17 }).probabilities; // [0.073, 0.291]
 */
export function optimizeSignBitShaping(options: OptimizeSignBitShapingOptions): SignBitOptimum {
  const { ask, sources, snrDb } = parseOptions("optimizeSignBitShaping", optimumOptions, options);
  requireSources("optimizeSignBitShaping", ask, sources);
  // The odds of a Gaussian that just fills the constellation.
  const start = Array.from(indices(sources), (j) => 1 / (1 + exp(4 - (4 * j + 2) / sources)));
  let best = rateAt(ask, start, snrDb);
  for (let step = 0, stride = 1; step < MAX_STEPS && stride > MIN_STRIDE && promiseOf(best) > TOLERANCE; step++) {
    const next = rateAt(ask, stepFrom(best, stride), snrDb);
    if (next.rate > best.rate) [stride, best] = [strideBetween(best, next) || 4 * stride, next];
    else stride /= 4;
  }
  return { probabilities: best.probabilities, rate: best.rate };
}
