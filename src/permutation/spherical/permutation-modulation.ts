import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { type ErrorCode, ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { multinomial } from "../../core/math/bigints.js";
import { integer, listOf, parseOptions, real } from "../../core/options.js";
import { MAX_ALPHABET } from "../../shaping/matcher.js";
import { chooseBackend } from "../../wasm/backend.js";
import { sortLabels } from "../sorting/kernel.js";
import { sphericalCode, type SphericalOptions, sphericalOptions, type VariantCode } from "./code.js";
import { asSpread, spreadSpec } from "./indexing/spreading.js";
import { createUnion, MAX_LENGTH, oddLevels } from "./union.js";

export interface PermutationModulationOptions<V extends 1 | 2 = 1 | 2> extends SphericalOptions<V> {
  /** How often each level occurs in a word. */
  composition: Numbers;
  /** Ascending, and positive in Variant II. Default: 1, 3, 5, ... */
  levels?: Numbers;
}

/** Up to here, no metric of a demapper overflows. */
const MAX_LEVEL = 32768;

export const permutationModulationOptions = v.strictObject({
  composition: listOf(integer(0, MAX_LENGTH), MAX_ALPHABET),
  levels: v.optional(listOf(real(-MAX_LEVEL, MAX_LEVEL), MAX_ALPHABET)),
  ...sphericalOptions,
});

function refuse(code: ErrorCode, message: string): never {
  throw new ShapecodeError(code, `permutationModulation: ${message}`);
}

function checkLevels(levels: readonly number[], p: number, signed: boolean): void {
  if (levels.length !== p) refuse("MISMATCH", `levels must be as many as the ${p} counts, got ${levels.length}`);
  if (signed && levels[0] <= 0) refuse("OUT_OF_RANGE", `levels must be positive in variant 2, got ${levels[0]}`);
  const at = levels.findIndex((level, i) => i > 0 && level <= levels[i - 1]);
  if (at >= 0) refuse("OUT_OF_RANGE", `levels must ascend, got ${levels[at]} after ${levels[at - 1]}`);
}

/**
 * Slepian's permutation modulation: every order of one word's levels, and in Variant II every choice of signs too
 * (Rafie Borujeny et al., Secs. II-A and IV). A sort finds the nearest word.
 * @throws ShapecodeError if a word would be empty or longer than 65536, the levels do not ascend, or the multiplier of
 * `spread` shares a factor with the number of orders.
 * @example permutationModulation({ composition: [3, 1] }).modulate([1, 0, 0, 1, 0, 1]); // Float64Array [-1, 1, 3, -1]
 */
export function permutationModulation<V extends 1 | 2 = 2>(options: PermutationModulationOptions<V>): VariantCode<V> {
  const { backend, ...given } = parseOptions("permutationModulation", permutationModulationOptions, options);
  const { composition, levels = oddLevels(composition.length) } = given;
  const [n, signed, spread] = [sum(composition), given.variant === 2, asSpread(given.spread)];
  if (n < 1 || n > MAX_LENGTH) {
    refuse(n < 1 ? "OUT_OF_RANGE" : "TOO_LARGE", `composition must sum to between 1 and ${MAX_LENGTH}, got ${n}`);
  }
  checkLevels(levels, composition.length, signed);
  const classes = [{ composition, size: multinomial(composition) }];
  return sphericalCode(
    makeSpec("permutationModulation", { ...given, spread: spreadSpec(spread) }),
    createUnion({ classes, levels, signed, spread, backend: chooseBackend(sortLabels.binary, backend) }),
  );
}
