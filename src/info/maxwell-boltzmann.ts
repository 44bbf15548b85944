import * as v from "valibot";
import { sum } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { integer, parseOptions, real, requireOneOf } from "../core/options.js";
import { exp, log2 } from "../core/math/portable.js";
import { bisect } from "../core/math/search.js";
import { entropy, normalize } from "./pmf.js";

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
