import * as v from "valibot";
import { logGamma } from "../core/math/gamma.js";
import { exp, toDecibels } from "../core/math/portable.js";
import { integer, parseOptions } from "../core/options.js";

const schema = v.strictObject({ n: integer(1) });

/**
 * The energy that an n-dimensional ball saves over a cube of equal volume, in dB (Pikus, Table 1.1). It is the most
 * that shaping blocks of n dense samples can gain, and `Infinity` gives the limit, 1.53.
 * @throws ShapecodeError if `n` is not a positive integer.
 * @example sphereShapingGainDb(16); // 0.98
 */
export function sphereShapingGainDb(n: number): number {
  if (n === Infinity) return toDecibels((Math.PI * Math.E) / 6);
  parseOptions("sphereShapingGainDb", schema, { n });
  return Math.max(0, toDecibels((Math.PI * (n + 2)) / 12 / exp((2 * logGamma(n / 2 + 1)) / n)));
}
