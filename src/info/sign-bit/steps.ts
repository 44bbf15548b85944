// The stepwise distribution of Corlay and Gresset, "A Simple Sign-Bit Probabilistic Shaping Scheme", Sec. III.
// Symbol i is the point 2i - ask + 1. Its residue d = i mod ask / 2 is uniform, and only its top bit is shaped.
import * as v from "valibot";
import { indices, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { listOf, oneOf, parseOptions, real } from "../../core/options.js";
import { meanEnergyOf } from "../maxwell-boltzmann.js";

export interface SignBitOptions {
  /** The number of points: a power of two from 4 to 256. */
  ask: number;
  /** For each binary source, the chance of the outer of its two points, outermost first. Their number divides ask / 4. */
  probabilities: Numbers;
}

export const MAX_SOURCES = 64;

export const signBitEntries = {
  ask: oneOf([4, 8, 16, 32, 64, 128, 256]),
  probabilities: listOf(real(0, 1), MAX_SOURCES, 0),
};

const pmfOptions = v.strictObject(signBitEntries);

/** The sources must share the residues equally, and any block of n symbols. None at all pass: that is no shaping. */
export function requireSources(owner: string, ask: number, sources: number, n = 0): void {
  if (sources === 0) return;
  if ((ask / 4) % sources !== 0) {
    const need = `a number of sources that divides ask / 4 = ${ask / 4}`;
    throw new ShapecodeError("MISMATCH", `${owner}: ${ask}-ASK needs ${need}, got ${sources}`);
  }
  if (n % sources !== 0) {
    throw new ShapecodeError("MISMATCH", `${owner}: n must be a multiple of the ${sources} sources, got ${n}`);
  }
}

/** The source that shapes a residue. From ask / 4 on, the order is mirrored and the bit is flipped. */
export function sourceOf(ask: number, sources: number, residue: number): number {
  return Math.floor((Math.min(residue, ask / 2 - 1 - residue) * 4 * sources) / ask);
}

/** The ones in the word of each source, for a block of n symbols. */
export function weightsOf(n: number, probabilities: readonly number[]): number[] {
  return probabilities.map((p) => Math.round((p * n) / probabilities.length));
}

export function isOuter(ask: number, symbol: number): boolean {
  return symbol < ask / 4 || symbol >= (3 * ask) / 4;
}

/** Equations 4 and 5. */
export function stepPmf(ask: number, probabilities: readonly number[]): number[] {
  return Array.from(indices(ask), (symbol) => {
    const p = probabilities.at(sourceOf(ask, probabilities.length, symbol % (ask / 2))) ?? 1 / 2;
    return ((isOuter(ask, symbol) ? p : 1 - p) * 2) / ask;
  });
}

/** E[X^2] for a symmetric pmf of all points. */
export function signedEnergyOf(pmf: readonly number[]): number {
  return 2 * meanEnergyOf(pmf.slice(pmf.length / 2));
}

/**
 * The pmf that sign-bit shaping gives the points -(ask - 1), ..., ask - 1 (Corlay and Gresset, eqs. 4 and 5).
 * With no `probabilities` it is uniform.
 * @throws ShapecodeError if the number of `probabilities` does not divide ask / 4.
 * @example signBitPmf({ ask: 8, probabilities: [0.04, 0.24] }); // [0.01, 0.06, 0.19, 0.24, 0.24, 0.19, 0.06, 0.01]
 */
export function signBitPmf(options: SignBitOptions): number[] {
  const { ask, probabilities } = parseOptions("signBitPmf", pmfOptions, options);
  requireSources("signBitPmf", ask, probabilities.length);
  return stepPmf(ask, probabilities);
}
