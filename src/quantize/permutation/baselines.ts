// What a quantizer of N(0, 1) is measured against (Berger, Jelinek and Wolf, Fig. 1).
import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { GAUSSIAN_REACH, gaussianDensity, gaussianTail } from "../../core/math/gaussian.js";
import { log, log2 } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { integer, parseOptions, real, requireOneOf } from "../../core/options.js";
import { gaussianQuantile } from "./normal-scores.js";

export interface DistortionOptions {
  /** The mean squared error over the variance of the source. */
  distortion: number;
}

export interface LloydMaxOptions {
  /** The number of levels, up to 4096. */
  size: number;
}

/** A quantizer of one sample of N(0, 1) at a time. */
export interface ScalarQuantizerDesign {
  /** Ascending. Each is the centroid of its cell. */
  levels: Float64Array;
  /** The borders between the cells. */
  thresholds: Float64Array;
  /** The mean squared error. */
  distortion: number;
  /** Bits a sample. */
  rate: number;
}

/** Give exactly one. */
export interface EntropyCodedUniformOptions {
  /** The width of a cell, from 0.004 to 12. */
  step?: number;
  /** The entropy to reach, from 0.001 to 10 bits. */
  rate?: number;
}

const [MIN_STEP, MAX_STEP] = [0.004, GAUSSIAN_REACH];
/** Enough for any size to reach the last digits. */
const NEWTON_STEPS = 12;

const distortionOptions = v.strictObject({ distortion: real(Number.MIN_VALUE, Number.MAX_VALUE) });
const lloydMaxOptions = v.strictObject({ size: integer(1, 4096) });
const uniformOptions = v.strictObject({
  step: v.optional(real(MIN_STEP, MAX_STEP)),
  rate: v.optional(real(0.001, 10)),
});

/**
 * Shannon's R(D) for a Gaussian source, in bits a sample (eq. 18). No quantizer needs fewer.
 * @throws ShapecodeError unless `distortion` is above 0.
 * @example gaussianRateDistortion({ distortion: 0.25 }); // 1
 */
export function gaussianRateDistortion(options: DistortionOptions): number {
  return Math.max(0, -log2(parseOptions("gaussianRateDistortion", distortionOptions, options).distortion) / 2);
}

/**
 * The line a quarter of a bit above R(D) (eq. 19). Entropy-coded uniform quantizers follow it from 1 bit up, and
 * permutation quantizers of length 400 from 1 to 3 bits.
 * @throws ShapecodeError unless `distortion` is above 0.
 * @example entropyCodedRateEstimate({ distortion: 0.25 }); // 1.25
 */
export function entropyCodedRateEstimate(options: DistortionOptions): number {
  return Math.max(0, 1 / 4 - log2(parseOptions("entropyCodedRateEstimate", distortionOptions, options).distortion) / 2);
}

/** The probability and the centroid of each cell. A mass comes from the nearer tail, which does not cancel. */
function cellsOf(thresholds: Float64Array): { masses: Float64Array; levels: Float64Array } {
  const edges = [-Infinity, ...thresholds, Infinity];
  const masses = new Float64Array(edges.length - 1).map((_, i) =>
    edges[i] < 0
      ? gaussianTail(-edges[i + 1]) - gaussianTail(-edges[i])
      : gaussianTail(edges[i]) - gaussianTail(edges[i + 1]),
  );
  return {
    masses,
    levels: masses.map((mass, i) => (gaussianDensity(edges[i]) - gaussianDensity(edges[i + 1])) / mass),
  };
}

/** With the entropy of its levels as its rate. */
function designOf(thresholds: Float64Array): ScalarQuantizerDesign {
  const { masses, levels } = cellsOf(thresholds);
  const distortion = 1 - sum(masses.map((mass, i) => mass * levels[i] * levels[i]));
  return { levels, thresholds, distortion, rate: -sum(masses.map((mass) => mass * log2(mass))) };
}

/** One Newton step towards thresholds that lie midway between their centroids. The Jacobian is tridiagonal. */
function improve(thresholds: Float64Array): void {
  const { masses, levels } = cellsOf(thresholds);
  const count = thresholds.length;
  /** Half of how fast the centroid of a cell follows one of its borders. */
  const pull = (cell: number, border: number): number =>
    (gaussianDensity(thresholds[border]) * Math.abs(thresholds[border] - levels[cell])) / masses[cell] / 2;
  const [ratios, moves] = [new Float64Array(count + 1), new Float64Array(count + 2)];
  for (let i = 0; i < count; i++) {
    const before = i > 0 ? pull(i, i - 1) : 0;
    const pivot = 1 - pull(i, i) - pull(i + 1, i) - before * ratios[i];
    ratios[i + 1] = i + 1 < count ? pull(i + 1, i + 1) / pivot : 0;
    moves[i + 1] = ((levels[i] + levels[i + 1]) / 2 - thresholds[i] + before * moves[i]) / pivot;
  }
  for (let i = count; i > 0; i--) thresholds[i - 1] += moves[i] += ratios[i] * moves[i + 1];
}

/**
 * The best fixed-rate quantizer of one sample of N(0, 1). Its `rate` is log2(size).
 * @throws ShapecodeError unless `size` is from 1 to 4096.
 * @example lloydMax({ size: 4 }).distortion; // 0.11748
 */
export function lloydMax(options: LloydMaxOptions): ScalarQuantizerDesign {
  const { size } = parseOptions("lloydMax", lloydMaxOptions, options);
  // Many levels have the density of N(0, 3).
  const thresholds = new Float64Array(size - 1).map((_, i) => {
    const [below, above] = [i + 1, size - 1 - i];
    return Math.sign(below - above) * Math.sqrt(3) * gaussianQuantile(log(Math.min(below, above) / size));
  });
  for (let step = 0; step < NEWTON_STEPS; step++) improve(thresholds);
  const symmetric = thresholds.map((threshold, i) => (threshold - thresholds[size - 2 - i]) / 2);
  return { ...designOf(symmetric), rate: Math.log2(size) };
}

function uniformDesign(step: number): ScalarQuantizerDesign {
  const half = Math.ceil(GAUSSIAN_REACH / step);
  return designOf(new Float64Array(2 * half).map((_, i) => (i - half + 0.5) * step));
}

/**
 * The quantizer of N(0, 1) with cells of equal width, one of them about 0. Its `rate` is the entropy of its levels.
 * @throws ShapecodeError unless exactly one of `step` and `rate` is given.
 * @example entropyCodedUniform({ rate: 2 }).distortion; // 0.0889
 */
export function entropyCodedUniform(options: EntropyCodedUniformOptions): ScalarQuantizerDesign & { step: number } {
  const { rate = 0, ...given } = parseOptions("entropyCodedUniform", uniformOptions, options);
  requireOneOf("entropyCodedUniform", { step: options.step, rate: options.rate });
  const step = given.step ?? bisect(MIN_STEP, MAX_STEP, (width) => uniformDesign(width).rate <= rate, 1e-13);
  return { ...uniformDesign(step), step };
}
