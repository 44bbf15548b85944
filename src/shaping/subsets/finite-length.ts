// What constant-composition matchers of a finite length achieve on the Gaussian channel (Fehenberger et al., Sec. V-A).
import * as v from "valibot";
import { indices, sum } from "../../core/arrays.js";
import { bitsFor } from "../../core/codebook.js";
import { multinomial } from "../../core/math/bigints.js";
import { bisect } from "../../core/math/search.js";
import { decibels, integer, oneOf, parseOptions } from "../../core/options.js";
import { bmdRate } from "../../info/bmd.js";
import { maxwellBoltzmann } from "../../info/maxwell-boltzmann.js";
import { entropy, normalize } from "../../info/pmf.js";
import { productApproximation } from "../../info/product/approximation.js";
import { productPmf } from "../../info/product/optimizers.js";
import { quantizePmf } from "../../info/quantize-pmf.js";
import { bestSymbolOrder } from "./symbol-order.js";

export interface FiniteLengthRatesOptions {
  /** The points of the constellation: 4, 8, 16 or 32. */
  ask: number;
  /** Amplitudes in a block. */
  n: number;
  /** E[X^2] / sigma^2 in dB. */
  snrDb: number;
}

/** Bit-metric rates less the matcher's rate loss, in bits a real sample. */
export interface FiniteLengthRates {
  /** The best Maxwell-Boltzmann pmf at this SNR, quantized to n. */
  composition: number[];
  /** For each bit of an amplitude's index, most significant first, the 1s in a block of the bit-level matcher. */
  levelWeights: number[];
  /** Exact CCDM of `composition`. */
  ccdm: number;
  /** `parallelAmplitudeMatcher` of `composition`, in its best order. */
  parallelAmplitude: number;
  /** `bitLevelMatcher` of one `subsetMatcher` for each of `levelWeights`. */
  bitLevel: number;
  /** The limit as n grows: that pmf itself, with no loss. */
  asymptotic: number;
  /** With no shaping. */
  uniform: number;
}

const schema = v.strictObject({ ask: oneOf([4, 8, 16, 32]), n: integer(1, 2 ** 17), snrDb: decibels() });

const GRID_STEPS = 24;
const TOLERANCE = 1e-5;

/** A grid finds the peak, since the rate may be flat or have a second one far from it, and its slope places it. */
function bestPmf(amplitudes: number, rateOf: (pmf: number[]) => number): number[] {
  const pmfAt = (share: number): number[] => maxwellBoltzmann({ amplitudes, entropy: share * Math.log2(amplitudes) });
  const rateAt = (share: number): number => rateOf(pmfAt(Math.min(share, 1)));
  const rates = Array.from(indices(GRID_STEPS + 1), (step) => rateAt(step / GRID_STEPS));
  const peak = rates.lastIndexOf(Math.max(...rates));
  const [low, high] = [Math.max(0, peak - 1) / GRID_STEPS, Math.min(1, (peak + 1) / GRID_STEPS)];
  return pmfAt(bisect(low, high, (share) => rateAt(share + TOLERANCE) < rateAt(share), TOLERANCE));
}

/**
 * Compares CCDM, parallel amplitudes and bit-level matching at one block length and SNR (Fehenberger et al., Fig. 4).
 * @throws ShapecodeError if `ask` is not 4, 8, 16 or 32, or n is above 2^17.
 * @example finiteLengthRates({ ask: 8, n: 100, snrDb: 13 }).composition; // [46, 32, 16, 6]
 */
export function finiteLengthRates(options: FiniteLengthRatesOptions): FiniteLengthRates {
  const { ask, n, snrDb } = parseOptions("finiteLengthRates", schema, options);
  const rateOf = (pmf?: number[]): number => bmdRate({ ask, pmf, snrDb });
  const lessLoss = (pmf: number[], k: number): number => Math.max(0, rateOf(pmf) - (entropy(pmf) - k / n));
  const target = bestPmf(ask / 2, rateOf);
  const composition = quantizePmf(target, n);
  const { zeroProbabilities } = productApproximation({ pmf: target, labels: indices(ask / 2) });
  const levels = zeroProbabilities.map((zero) => quantizePmf([zero, 1 - zero], n));
  return {
    composition,
    levelWeights: levels.map(([, ones]) => ones),
    ccdm: lessLoss(normalize(composition), bitsFor(multinomial(composition))),
    parallelAmplitude: lessLoss(normalize(composition), bestSymbolOrder(composition).k),
    bitLevel: lessLoss(
      productPmf(levels.map(([zeros]) => zeros / n)),
      sum(levels.map((level) => bitsFor(multinomial(level)))),
    ),
    asymptotic: rateOf(target),
    uniform: rateOf(),
  };
}
