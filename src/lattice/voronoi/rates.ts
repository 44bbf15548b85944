// What multistage decoding can carry (Buglia and Lopes, Fig. 2). Level i sees a channel modulo q with noise sigma / q^i,
// whose capacity is the difference of those of two wrapped Gaussian channels (Forney, Trott and Chung).
import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { gaussianDensity, GAUSSIAN_REACH } from "../../core/math/gaussian.js";
import { integrate } from "../../core/math/quadrature.js";
import { decibels, integer, parseOptions, real, requireOneOf } from "../../core/options.js";
import { sigmaOption } from "../../modem/ask.js";
import { sigmaFor } from "../../modem/awgn.js";
import { primeOption } from "./levels/prime-field.js";

/** Give `sigma` or `snrDb`. */
export interface MultilevelRatesOptions {
  /** How many levels are coded. */
  levels: number;
  /** A prime. Default: 2. */
  q?: number;
  /** The noise, where neighbouring points are 1 apart. */
  sigma?: number;
  /** For points that fill their region evenly. */
  snrDb?: number;
  /** The bits a dimension that shaping adds above the levels: log2(scale), plus 1 for E8 or 1.5 for Leech. Default: 0. */
  shapingBits?: number;
  /** Of the region, as from `latticeShapingGainDb`. Default: 0, a cube. */
  shapingGainDb?: number;
}

export interface MultilevelRates {
  readonly sigma: number;
  /** The capacity of each level in bits, the lowest first. Its code's rate times log2(q) must stay below this. */
  readonly levelRates: number[];
  /** What the noise leaves of `shapingBits`. They are uncoded, so a link needs nearly all to be left. */
  readonly shapingRate: number;
  /** The sum of them all, in bits a dimension. */
  readonly rate: number;
}

const schema = v.strictObject({
  levels: integer(1, 20),
  q: primeOption(),
  sigma: v.optional(sigmaOption),
  snrDb: v.optional(decibels()),
  shapingBits: v.optional(real(0, 32), 0),
  shapingGainDb: v.optional(real(-100, 1.54), 0),
});

/** Below this, every level is noiseless to the last digit. */
const LEAST_SIGMA = 1e-3;

/** The capacity of the channel modulo 1: minus the entropy of its wrapped noise. */
function wrappedCapacity(sigma: number): number {
  if (sigma > 1.5) return 0;
  const reach = Math.ceil(GAUSSIAN_REACH * sigma);
  const information = (x: number): number => {
    let density = 0;
    for (let turn = -reach; turn <= reach; turn++) density += gaussianDensity((x + turn) / sigma) / sigma;
    return density * Math.log2(density);
  };
  return 2 * integrate(information, 0, Math.min(0.5, GAUSSIAN_REACH * sigma), sigma / 4);
}

/**
 * The achievable rates of the levels of a `voronoiCode` on the Gaussian channel.
 * @throws ShapecodeError unless exactly one of `sigma` and `snrDb` is given.
 * @example multilevelRates({ levels: 3, snrDb: 25, shapingBits: 1.5, shapingGainDb: 1.03 }).rate; // 4.05
 */
export function multilevelRates(options: MultilevelRatesOptions): MultilevelRates {
  const { levels, q, shapingBits, shapingGainDb, ...noise } = parseOptions("multilevelRates", schema, options);
  requireOneOf("multilevelRates", { sigma: noise.sigma, snrDb: noise.snrDb });
  const side = q ** levels * 2 ** shapingBits;
  const { sigma = sigmaFor((side * side) / 12, Number(noise.snrDb) + shapingGainDb) } = noise;
  const capacity = (period: number): number => wrappedCapacity(Math.max(sigma, LEAST_SIGMA) / period);
  const between = (fine: number, coarse: number): number =>
    Math.max(0, Math.min(Math.log2(coarse / fine), capacity(coarse) - capacity(fine)));
  const levelRates = Array.from({ length: levels }, (_, level) => between(q ** level, q ** (level + 1)));
  const shapingRate = between(q ** levels, side);
  return { sigma, levelRates, shapingRate, rate: sum(levelRates) + shapingRate };
}
