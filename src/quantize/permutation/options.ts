import * as v from "valibot";
import { countBlocks, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, oneOf, real } from "../../core/options.js";
import type { Samples } from "../../permutation/sorting/kernel.js";
import { asSamples } from "../../permutation/sorting/sorter.js";
import { requireFinite } from "../samples.js";

/** Variant I permutes the levels. Variant II permutes their magnitudes, and gives each a sign. */
export type PermutationVariant = 1 | 2;

export const MAX_LENGTH = 2 ** 16;
export const MAX_GROUPS = 2 ** 12;
/** Keeps a sum of squares finite. */
const MAX_LEVEL = 1e150;

export const lengthOption = integer(1, MAX_LENGTH);
export const compositionOption = listOf(lengthOption, MAX_GROUPS);
export const variantOption = v.optional(oneOf<PermutationVariant>([1, 2]), 1);
export const levelsOption = listOf(real(-MAX_LEVEL, MAX_LEVEL), MAX_LENGTH);

export function lengthOf(owner: string, composition: readonly number[]): number {
  const n = sum(composition);
  if (n <= MAX_LENGTH) return n;
  throw new ShapecodeError("TOO_LARGE", `${owner}: composition must sum to at most ${MAX_LENGTH}, got ${n}`);
}

/** Refuses values that rise, or if `isStrict` that fail to fall, and negative ones in Variant II. */
export function requireDescending(
  name: string,
  values: readonly number[],
  { variant, isStrict }: { variant: PermutationVariant; isStrict: boolean },
): void {
  const at = values.findIndex((value, i) => value > values[i - 1] || (isStrict && value === values[i - 1]));
  if (at >= 0) {
    const need = isStrict ? "strictly decrease" : "have the largest first";
    throw new ShapecodeError("OUT_OF_RANGE", `${name} must ${need}, got ${values[at]} after ${values[at - 1]}`);
  }
  const least = values[values.length - 1];
  if (variant === 2 && least < 0) {
    throw new ShapecodeError("OUT_OF_RANGE", `${name} must be at least 0 in variant 2, got ${least}`);
  }
}

/** At least one block of finite samples, to take averages over. */
export function asTraining(owner: string, input: unknown, n: number): Samples {
  const samples = asSamples("samples", input);
  requireFinite("samples", samples);
  if (countBlocks("samples", samples, n) > 0) return samples;
  throw new ShapecodeError("BAD_LENGTH", `${owner}: samples must hold at least one block of ${n} values, got none`);
}
