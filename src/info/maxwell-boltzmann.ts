import * as v from "valibot";
import { type Numbers, sum } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { integer, listOf, parseOptions, real, requireOneOf } from "../core/options.js";
import { exp, log2 } from "../core/math/portable.js";
import { bisect } from "../core/math/search.js";
import { entropy, normalize, uniformPmf } from "./pmf.js";

export interface MaxwellBoltzmannOptions {
  /** How many of the amplitudes 1, 3, 5, ... there are. */
  amplitudes: number;
  /** The pmf is proportional to exp(-nu x^2). Give this or `entropy`. */
  nu?: number;
  /** The entropy to meet, in bits: from 0 to log2(amplitudes). */
  entropy?: number;
}

const schema = v.strictObject({
  amplitudes: integer(1, 65536),
  nu: v.optional(real(0, 1e9)),
  entropy: v.optional(real(0, 16)),
});

/** At this nu, all amplitudes but the first underflow. */
const CERTAIN_NU = 128;

const energyOf = (index: number): number => (2 * index + 1) * (2 * index + 1);

/** E[X^2] of the amplitudes 1, 3, 5, ... under `pmf`. */
export function meanEnergyOf(pmf: readonly number[]): number {
  return sum(pmf.map((p, i) => p * energyOf(i)));
}

/**
 * The pmf on the amplitudes 1, 3, 5, ... that has the least mean energy for its entropy.
 * @throws ShapecodeError if `entropy` is above log2(amplitudes).
 * @example maxwellBoltzmann({ amplitudes: 4, entropy: 1.5 }); // [0.538, 0.322, 0.115, 0.025]
 */
export function maxwellBoltzmann(options: MaxwellBoltzmannOptions): number[] {
  const { amplitudes, nu, entropy: wanted } = parseOptions("maxwellBoltzmann", schema, options);
  requireOneOf("maxwellBoltzmann", { nu, entropy: wanted });
  const pmfAt = (x: number): number[] =>
    normalize(Array.from({ length: amplitudes }, (_, i) => exp(-x * (energyOf(i) - 1))));
  if (wanted === undefined) return pmfAt(nu ?? 0);

  const most = log2(amplitudes);
  if (wanted > most + 1e-12) {
    const need = `at most log2(${amplitudes}) = ${most}`;
    throw new ShapecodeError("OUT_OF_RANGE", `maxwellBoltzmann: entropy must be ${need}, got ${wanted}`);
  }
  if (wanted > most - 1e-12) return pmfAt(0);
  return pmfAt(bisect(0, CERTAIN_NU, (x) => entropy(pmfAt(x)) <= wanted));
}

export interface BoltzmannPmfOptions {
  /** The weight or cost of each symbol. */
  weights: Numbers;
  /** The most that the mean weight may be. */
  meanWeight: number;
}

const boltzmannSchema = v.strictObject({ weights: listOf(real(-1e15, 1e15), 65536), meanWeight: real(-1e15, 1e15) });

/** `boltzmannPmf` without its checks, for weights whose least is 0. */
export function boltzmannWith(weights: readonly number[], meanWeight: number): number[] {
  if (meanWeight >= sum(weights) / weights.length) return uniformPmf(weights.length);
  if (meanWeight === 0) return normalize(weights.map((weight) => Number(weight === 0)));
  // The search is on a logarithm, as the slope may be of any size.
  function pmfAt(logSlope: number): number[] {
    const slope = exp(logSlope);
    return normalize(weights.map((weight) => exp(-slope * weight)));
  }
  const isLight = (logSlope: number): boolean => sum(pmfAt(logSlope).map((p, a) => p * weights[a])) <= meanWeight;
  return pmfAt(bisect(-100, 700, isLight, 1e-15));
}

/**
 * The pmf of most entropy whose mean weight is at most `meanWeight`: proportional to 2^(-alpha weight), and uniform
 * once `meanWeight` reaches the plain average of the weights. It is the limit of the branching probabilities of MCDM
 * (Pikus, Theorem 2.2).
 * @throws ShapecodeError if `meanWeight` is below the least weight.
 * @example boltzmannPmf({ weights: [0, 1, 3, 6], meanWeight: 0.817 }); // [0.538, 0.322, 0.115, 0.025]
 */
export function boltzmannPmf(options: BoltzmannPmfOptions): number[] {
  const { weights, meanWeight } = parseOptions("boltzmannPmf", boltzmannSchema, options);
  const least = weights.reduce((a, b) => Math.min(a, b));
  if (meanWeight < least) {
    const need = `at least ${least}, the least weight`;
    throw new ShapecodeError("OUT_OF_RANGE", `boltzmannPmf: meanWeight must be ${need}, got ${meanWeight}`);
  }
  const excess = weights.map((weight) => weight - least);
  return boltzmannWith(excess, meanWeight - least);
}
