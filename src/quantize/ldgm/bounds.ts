// What a periodic codebook can reach, in dB from the 1.53 dB limit of granular gain. Equations are Wang and He's.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { logGamma } from "../../core/math/gamma.js";
import { integer, parseOptions, real } from "../../core/options.js";
import { MAX_T, noiseEntropy, noisePower, tOfRate } from "./noise.js";
import { rateOption, requireRate } from "./options.js";

export interface PeriodicCodeOptions {
  /** The levels in a period, one step apart. */
  q: number;
  /** Bits a sample. */
  rate: number;
}

export interface RandomCodingLoss {
  /** t0(rate): the error has a density like exp(-t z^2). */
  t: number;
  /** The mean squared error, in squared steps. */
  mse: number;
  lossDb: number;
}

export interface LdgmLossEstimateOptions extends PeriodicCodeOptions {
  /** The code's threshold, in bits a sample. */
  threshold: number;
  /** What finitely many iterations give up, as `ldgmPacing` finds it. It is about 3.44 / iterations. */
  deltaArea: number;
}

const period = integer(2, 256);
const noiseOptions = v.strictObject({ q: period, t: real(0, MAX_T) });
const codeOptions = v.strictObject({ q: period, rate: rateOption() });
const lossOptions = v.strictObject({ mse: real(1e-300, 1e300), q: real(1e-100, 1e100), rate: real(0, 64) });
const estimateOptions = v.strictObject({ ...codeOptions.entries, threshold: rateOption(), deltaArea: real(0, 1) });
const sphereOptions = v.strictObject({ n: integer(1) });

/**
 * The entropy H_t in bits and the power P_t of the error of a random code with period q, (14) to (16).
 * @throws ShapecodeError if `t` is negative.
 * @example randomCodingNoise({ q: 2, t: 4 }).entropy; // 0.5539
 */
export function randomCodingNoise(options: { q: number; t: number }): { entropy: number; mse: number } {
  const { q, t } = parseOptions("randomCodingNoise", noiseOptions, options);
  return { entropy: noiseEntropy(q, t), mse: noisePower(q, t) };
}

/**
 * The loss of a quantizer with period q whose mean squared error is `mse` (129).
 * @throws ShapecodeError unless `mse` and `q` are positive.
 * @example shapingLossDb({ mse: 1 / 12, q: 2, rate: 1 }); // 1.5329, for rounding to integers
 */
export function shapingLossDb(options: PeriodicCodeOptions & { mse: number }): number {
  const { mse, q, rate } = parseOptions("shapingLossDb", lossOptions, options);
  return 10 * Math.log10(2 * Math.PI * Math.E * mse) + 20 * Math.log10(2 ** rate / q);
}

/**
 * The least loss of any code with period q and this rate, which long random codes reach (Sec. II-D).
 * @throws ShapecodeError unless 0 < rate < log2 q.
 * @example randomCodingLoss({ q: 2, rate: 0.413 }).lossDb; // 0.0945
 */
export function randomCodingLoss(options: PeriodicCodeOptions): RandomCodingLoss {
  const { q, rate } = parseOptions("randomCodingLoss", codeOptions, options);
  requireRate("randomCodingLoss", "rate", rate, q);
  const t = tOfRate(q, rate);
  const mse = noisePower(q, t);
  return { t, mse, lossDb: shapingLossDb({ mse, q, rate }) };
}

/**
 * The least loss of any quantizer of n samples: that of cells which are balls (130).
 * @throws ShapecodeError unless n is a positive integer.
 * @example sphereCoveringLossDb(1000); // 0.0263
 */
export function sphereCoveringLossDb(n: number): number {
  const half = parseOptions("sphereCoveringLossDb", sphereOptions, { n }).n / 2;
  return 10 * Math.LOG10E * Math.max(0, 1 + logGamma(half + 1) / half - Math.log(half + 1));
}

/**
 * The loss to expect of an LDGM quantizer (78): the samples that the delta-area stands for count as not quantized.
 * @throws ShapecodeError unless `rate` and `threshold` lie between 0 and log2 q, and `deltaArea` is at most their ratio.
 * @example ldgmLossEstimateDb({ q: 2, rate: 0.4461, threshold: 0.4427, deltaArea: 0.0344 }); // 0.348
 */
export function ldgmLossEstimateDb(options: LdgmLossEstimateOptions): number {
  const { q, rate, threshold, deltaArea } = parseOptions("ldgmLossEstimateDb", estimateOptions, options);
  requireRate("ldgmLossEstimateDb", "rate", rate, q);
  requireRate("ldgmLossEstimateDb", "threshold", threshold, q);
  const ignored = (deltaArea * rate) / threshold;
  if (ignored > 1) {
    const need = `at most threshold / rate = ${threshold / rate}`;
    throw new ShapecodeError("OUT_OF_RANGE", `ldgmLossEstimateDb: deltaArea must be ${need}, got ${deltaArea}`);
  }
  const mse = (1 - ignored) * noisePower(q, tOfRate(q, threshold)) + (ignored * q * q) / 12;
  return shapingLossDb({ mse, q, rate });
}
