// Rates under bit-metric decoding (BMD), where the decoder takes the bits of a label as independent (Steiner et al.),
// and under symbol-metric decoding (SMD), where it does not.
import * as v from "valibot";
import { indices, sum } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { decibels, parseOptions, real } from "../core/options.js";
import { exp, log2 } from "../core/math/portable.js";
import { integrate } from "../core/math/quadrature.js";
import { bisect } from "../core/math/search.js";
import {
  bitDensities,
  bitUncertainty,
  bpskUncertainty,
  type Constellation,
  constellationEntries,
  constellationOf,
  type ConstellationOptions,
  noiseAt,
  NOISELESS_SIGMA,
  reachOf,
} from "./bit-channels.js";
import { entropy } from "./pmf.js";
import { shannonLimitDb } from "./shannon.js";

export interface BmdOptions extends ConstellationOptions {
  /** E[X^2] / sigma^2 in dB. */
  snrDb: number;
}

export interface BmdShannonLimitOptions extends ConstellationOptions {
  /** In bits a sample: at least 1e-6, and below H(X), the entropy of `pmf` plus 1 for the sign. */
  rate: number;
}

export interface PasRateOptions extends Pick<ConstellationOptions, "ask"> {
  /** k / n of the matcher, in bits an amplitude. */
  matcherRate: number;
  /** k / n of the code. */
  codeRate: number;
}

const bmdOptions = v.strictObject({ ...constellationEntries, snrDb: decibels() });
const limitOptions = v.strictObject({ ...constellationEntries, rate: real(1e-6, 6) });
const pasOptions = v.strictObject({ ask: constellationEntries.ask, matcherRate: real(0, 5), codeRate: real(0, 1) });

/** H(B_k | Y) for each level. */
function uncertainties(constellation: Constellation, snrDb: number): number[] {
  const sigma = noiseAt(constellation, snrDb);
  return Array.from(indices(constellation.labelBits), (level) => bitUncertainty(constellation, level, sigma));
}

function rateAt(constellation: Constellation, snrDb: number): number {
  return Math.max(0, 1 + entropy(constellation.pmf) - sum(uncertainties(constellation, snrDb)));
}

/**
 * The rate that Gray-labelled ASK achieves with bit-metric decoding, in bits a sample (Steiner et al., eq. 5).
 * @throws ShapecodeError if `pmf` does not have ask / 2 entries.
 * @example bmdRate({ ask: 4, snrDb: 9.3084 }); // 1.5
 */
export function bmdRate(options: BmdOptions): number {
  const parsed = parseOptions("bmdRate", bmdOptions, options);
  return rateAt(constellationOf("bmdRate", parsed), parsed.snrDb);
}

/**
 * I(X; Y) of ASK in bits a sample: the rate of a decoder that weighs whole symbols (Pikus, Sec. 1.2.2). What it has
 * over `bmdRate` is the loss of bit-interleaved coded modulation.
 * @throws ShapecodeError if `pmf` does not have ask / 2 entries.
 * @example smdRate({ ask: 8, snrDb: 5 }); // 0.996
 */
export function smdRate(options: BmdOptions): number {
  const parsed = parseOptions("smdRate", bmdOptions, options);
  const constellation = constellationOf("smdRate", parsed);
  const sigma = noiseAt(constellation, parsed.snrDb);
  const most = 1 + entropy(constellation.pmf);
  if (sigma <= NOISELESS_SIGMA) return most;
  // h(Y) - h(Y | X), with the second inside the logarithm.
  const integrand = (y: number): number => {
    const density = sum(bitDensities(constellation, 0, sigma, y));
    return density > 0 ? -density * log2(density * sigma * Math.sqrt((Math.PI * Math.E) / 2)) : 0;
  };
  const rate = integrate(integrand, 0, reachOf(constellation, sigma), sigma * Math.min(1 / 2, sigma));
  return Math.max(0, Math.min(most, rate));
}

/**
 * The `snrDb` at which `bmdRate` reaches `rate`. With `ask: 2` it is the Shannon limit of BPSK.
 * @throws ShapecodeError if `rate` is not below H(X).
 * @example bmdShannonLimit({ ask: 4, rate: 1.5 }); // 9.3084
 */
export function bmdShannonLimit(options: BmdShannonLimitOptions): number {
  const { rate, ...parsed } = parseOptions("bmdShannonLimit", limitOptions, options);
  const constellation = constellationOf("bmdShannonLimit", parsed);
  const most = 1 + entropy(constellation.pmf);
  if (rate >= most) {
    throw new ShapecodeError("OUT_OF_RANGE", `bmdShannonLimit: rate must be below H(X) = ${most}, got ${rate}`);
  }
  const reaches = (snrDb: number): boolean => rateAt(constellation, snrDb) >= rate;
  // No input beats a Gaussian one. Climbing from its limit stays clear of high ratios, whose integrals are slow.
  let low = shannonLimitDb(rate);
  while (!reaches(low + 4)) low += 4;
  return bisect(low, low + 4, reaches, 1e-8);
}

/** `surrogateSigmas` for options that are already checked. */
export function surrogatesOf(constellation: Constellation, snrDb: number): number[] {
  return uncertainties(constellation, snrDb).map((bits) =>
    bits === 0 ? 0 : exp(bisect(-4, 24, (logSigma) => bpskUncertainty(exp(logSigma)) >= bits, 1e-10)),
  );
}

/**
 * For each level of the label, the noise's standard deviation at which BPSK leaves a bit just as uncertain (Steiner
 * et al., eq. 39). Level 0 is the sign. A level with no uncertainty that a double can hold gets 0.
 * @throws ShapecodeError if `pmf` does not have ask / 2 entries.
 * @example surrogateSigmas({ ask: 4, snrDb: 9 }); // [0.604, 0.794]
 */
export function surrogateSigmas(options: BmdOptions): number[] {
  const parsed = parseOptions("surrogateSigmas", bmdOptions, options);
  return surrogatesOf(constellationOf("surrogateSigmas", parsed), parsed.snrDb);
}

/**
 * The data bits a sample of probabilistic amplitude shaping (Steiner et al., eq. 4).
 * @throws ShapecodeError if the amplitudes cannot carry `matcherRate`, or the signs cannot carry the parity.
 * @example pasRate({ ask: 8, matcherRate: 1, codeRate: 5 / 6 }); // 1.5
 */
export function pasRate(options: PasRateOptions): number {
  const { ask, matcherRate, codeRate } = parseOptions("pasRate", pasOptions, options);
  const m = constellationOf("pasRate", { ask }).labelBits;
  if (matcherRate > m - 1) {
    const need = `at most ${m - 1} for ${ask}-ASK`;
    throw new ShapecodeError("OUT_OF_RANGE", `pasRate: matcherRate must be ${need}, got ${matcherRate}`);
  }
  if (codeRate < (m - 1) / m) {
    const need = `at least ${m - 1}/${m} for ${ask}-ASK, so that the parity fits in the signs`;
    throw new ShapecodeError("OUT_OF_RANGE", `pasRate: codeRate must be ${need}, got ${codeRate}`);
  }
  return matcherRate + 1 - (1 - codeRate) * m;
}
