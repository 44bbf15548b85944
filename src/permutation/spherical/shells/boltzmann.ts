import * as v from "valibot";
import { sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { exp, log } from "../../../core/math/portable.js";
import { bisect } from "../../../core/math/search.js";
import { integer, parseOptions, real } from "../../../core/options.js";
import { meanEnergyOf } from "../../../info/maxwell-boltzmann.js";
import { MAX_ALPHABET } from "../../../shaping/matcher.js";
import { MAX_LENGTH, oddLevels } from "../union.js";

/** The words of one length and one energy. */
export interface Shell {
  /** Amplitudes in a block. */
  n: number;
  /** The sum of their squares. */
  energy: number;
  /** How many of the amplitudes 1, 3, 5, ... there are. */
  amplitudes: number;
}

export interface BoltzmannComposition {
  /** For each amplitude x, in proportion to exp(lambda x^2). They sum to n, and need not be whole. */
  counts: number[];
  /** Infinite at the least and the greatest energy. */
  lambda: number;
}

export const shellOptions = {
  n: integer(1, MAX_LENGTH),
  energy: real(0, Number.MAX_SAFE_INTEGER),
  amplitudes: integer(1, MAX_ALPHABET),
};

const schema = v.strictObject(shellOptions);

/** At this lambda, one amplitude has all but e^-64 of the mass. */
const MAX_LAMBDA = 8;

function logPmf(amplitudes: number, lambda: number): number[] {
  const exponents = oddLevels(amplitudes).map((level) => lambda * level * level);
  const top = Math.max(...exponents);
  const logTotal = log(sum(exponents.map((exponent) => exp(exponent - top))));
  return exponents.map((exponent) => exponent - top - logTotal);
}

/** The logarithms of the counts, which stay finite at the ends of the range too. */
export function solveBoltzmann(
  owner: string,
  { n, energy, amplitudes }: Shell,
): { logCounts: number[]; lambda: number } {
  const most = n * (2 * amplitudes - 1) * (2 * amplitudes - 1);
  if (energy < n || energy > most) {
    const need = `from ${n} to ${most} for ${n} of ${amplitudes} amplitudes`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: energy must be ${need}, got ${energy}`);
  }
  const isEnough = (lambda: number): boolean => n * meanEnergyOf(logPmf(amplitudes, lambda).map(exp)) >= energy;
  const lambda = bisect(-MAX_LAMBDA, MAX_LAMBDA, isEnough, 1e-18);
  return { logCounts: logPmf(amplitudes, lambda).map((logShare) => logShare + log(n)), lambda };
}

/**
 * The composition of greatest entropy for a length and an energy, near which the largest classes of that shell lie
 * (Rafie Borujeny et al., eq. 6).
 * @throws ShapecodeError if no mix of the amplitudes has that energy.
 * @example boltzmannComposition({ n: 50, energy: 530, amplitudes: 4 }).counts; // [22.38, 16.12, 8.37, 3.13]
 */
export function boltzmannComposition(options: Shell): BoltzmannComposition {
  const shell = parseOptions("boltzmannComposition", schema, options);
  const { n, energy, amplitudes } = shell;
  const { logCounts, lambda } = solveBoltzmann("boltzmannComposition", shell);
  const levels = oddLevels(amplitudes);
  const only = [levels[0], levels[amplitudes - 1]].find((level) => n * level * level === energy);
  if (only === undefined) return { counts: logCounts.map(exp), lambda };
  const counts = levels.map((level) => (level === only ? n : 0));
  return { counts, lambda: amplitudes === 1 ? 0 : only === 1 ? -Infinity : Infinity };
}
