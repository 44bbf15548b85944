// Gray-labelled ASK in Gaussian noise, seen as one binary channel for each level of the label: level 0 is the sign.
// Equation numbers are those of Steiner et al., "One and Two Bit Message Passing for SC-LDPC Codes".
import * as v from "valibot";
import type { Numbers } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { GAUSSIAN_REACH, gaussianDensity } from "../core/math/gaussian.js";
import { oneOf, type Schema } from "../core/options.js";
import { fromDecibels, log } from "../core/math/portable.js";
import { integrate } from "../core/math/quadrature.js";
import { meanEnergyOf } from "./maxwell-boltzmann.js";
import { normalize, pmfOption, uniformPmf } from "./pmf.js";

export interface ConstellationOptions {
  /** The number of points: 2 (BPSK), 4, 8, 16, 32 or 64. */
  ask: number;
  /** The probability of each of the ask / 2 amplitudes. Default: uniform. */
  pmf?: Numbers;
}

export function askOption(): Schema<number> {
  return oneOf([2, 4, 8, 16, 32, 64]);
}

export function labelBitsOf(ask: number): number {
  return 31 - Math.clz32(ask);
}

export const constellationEntries = { ask: askOption(), pmf: v.optional(pmfOption()) };

export interface Constellation {
  /** Of the amplitudes. */
  readonly pmf: readonly number[];
  readonly labelBits: number;
}

/** With less noise than this, no error is likely enough for a double to hold. Grids stop shrinking here. */
export const NOISELESS_SIGMA = 1 / 40;

export function constellationOf(owner: string, options: { ask: number; pmf?: readonly number[] }): Constellation {
  const { ask, pmf = uniformPmf(ask / 2) } = options;
  if (pmf.length !== ask / 2) {
    const need = `one entry for each of the ${ask / 2} amplitudes of ${ask}-ASK`;
    throw new ShapecodeError("MISMATCH", `${owner}: pmf must have ${need}, got ${pmf.length}`);
  }
  return { pmf: normalize(pmf), labelBits: labelBitsOf(ask) };
}

/** The standard deviation of the noise. */
export function noiseAt({ pmf }: Constellation, snrDb: number): number {
  return Math.sqrt(meanEnergyOf(pmf) / fromDecibels(snrDb));
}

/** The largest |y| that matters. Everything here is even in y, so only y >= 0 is ever visited. */
export function reachOf({ pmf }: Constellation, sigma: number): number {
  return 2 * pmf.length - 1 + GAUSSIAN_REACH * sigma;
}

/** Twice the joint densities (7) of the sample y with a 0 and with a 1 at `level`. Their ratio gives the LLR (6). */
export function bitDensities({ pmf, labelBits }: Constellation, level: number, sigma: number, y: number): number[] {
  const densities = [0, 0];
  for (let i = 0; i < pmf.length; i++) {
    const bit = ((i ^ (i >> 1)) >> (labelBits - 1 - level)) & 1;
    densities[bit] += (pmf[i] / sigma) * gaussianDensity((y - (2 * i + 1)) / sigma);
    densities[level === 0 ? 1 : bit] += (pmf[i] / sigma) * gaussianDensity((y + (2 * i + 1)) / sigma);
  }
  return densities;
}

/** (a + b) H(a / (a + b)) in nats, with its digits intact when one weight is far below the other. */
function weightedEntropy(a: number, b: number): number {
  const [small, large] = [Math.min(a, b), Math.max(a, b)];
  if (small === 0) return 0;
  const ratio = small / large;
  const logOfSum = ratio < 1e-5 ? ratio * (1 - ratio * (1 / 2 - ratio / 3)) : log(1 + ratio);
  return (a + b) * logOfSum + small * (log(large) - log(small));
}

/** H(B_level | Y) in bits. It keeps its relative accuracy however small it is. */
export function bitUncertainty(constellation: Constellation, level: number, sigma: number): number {
  if (sigma <= NOISELESS_SIGMA) return 0;
  const integrand = (y: number): number => {
    const [zero, one] = bitDensities(constellation, level, sigma, y);
    return weightedEntropy(zero, one);
  };
  // Between two neighbouring points, the LLR passes through zero within about sigma^2.
  return Math.LOG2E * integrate(integrand, 0, reachOf(constellation, sigma), sigma * Math.min(1 / 2, sigma));
}

/** H(B | Y) of BPSK. Its LLR is Gaussian with standard deviation s = 2 / sigma, so this is 1 - J(s) of EXIT charts. */
export function bpskUncertainty(sigma: number): number {
  return bitUncertainty({ pmf: [1], labelBits: 1 }, 0, sigma);
}
