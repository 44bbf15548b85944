// Integer weights that stand for the self-informations of a target (Schulte and Steiner, Secs. IV-C and IV-D).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { log2 } from "../../core/math/portable.js";
import { integer, parseOptions } from "../../core/options.js";
import { pmfOption } from "../../info/pmf.js";
import { MAX_ALPHABET } from "../matcher.js";
import { weightsOf } from "../trellis/sphere.js";
import { MAX_WEIGHT } from "./counts.js";

export interface IntegerWeightsOptions {
  /** No probability may be 0. */
  pmf: Numbers;
  /** The most that one symbol may weigh. Larger weights fit better, and need larger tables. */
  maxWeight: number;
}

/** Differences below this come from rounding alone. */
export const TIE = 1e-12;

/** The self-information of each symbol, less that of the likeliest. */
export function excessInformation(owner: string, pmf: readonly number[]): number[] {
  if (pmf.length > MAX_ALPHABET) {
    throw new ShapecodeError("TOO_LARGE", `${owner}: pmf must have at most ${MAX_ALPHABET} entries, got ${pmf.length}`);
  }
  if (pmf.includes(0)) {
    const need = "above 0, as no weight stands for a symbol that never occurs";
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: pmf[${pmf.indexOf(0)}] must be ${need}, got 0`);
  }
  const most = log2(Math.max(...pmf));
  return pmf.map((p) => most - log2(p));
}

const integerWeightsOptions = v.strictObject({ pmf: pmfOption(), maxWeight: integer(1, MAX_WEIGHT) });

/**
 * The integer weights, from 0 up to at most `maxWeight`, that best follow the self-informations of `pmf`
 * (Algorithm 1). Of equally good ones it gives the smallest, so a uniform pmf gets zeros.
 * @throws ShapecodeError if a probability is 0.
 * @example integerWeights({ pmf: [0.4, 0.3, 0.2, 0.1], maxWeight: 128 }); // [0, 22, 53, 106]
 */
export function integerWeights(options: IntegerWeightsOptions): number[] {
  const { pmf, maxWeight } = parseOptions("integerWeights", integerWeightsOptions, options);
  const excess = excessInformation("integerWeights", pmf);
  const range = Math.max(...excess);
  const shares = excess.map((bits) => (range > TIE ? bits / range : 0));
  let best = { scale: 0, penalty: Infinity };
  for (let scale = 1; scale <= maxWeight; scale++) {
    let error = 0;
    for (const share of shares) error += Math.abs(share * scale - Math.round(share * scale));
    if (error / scale < best.penalty - TIE) best = { scale, penalty: error / scale };
  }
  return shares.map((share) => Math.round(share * best.scale));
}

const amplitudeWeightsOptions = v.strictObject({ amplitudes: integer(1, MAX_ALPHABET) });

/**
 * The weights for the amplitudes 1, 3, 5, ... under every Maxwell-Boltzmann target, whatever the rate (eq. 32).
 * @throws ShapecodeError if there are more than 256 amplitudes.
 * @example amplitudeWeights({ amplitudes: 5 }); // [0, 1, 3, 6, 10]
 */
export function amplitudeWeights(options: { amplitudes: number }): number[] {
  return weightsOf(parseOptions("amplitudeWeights", amplitudeWeightsOptions, options).amplitudes);
}
