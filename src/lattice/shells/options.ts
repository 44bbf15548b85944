// The options that the constellations and their tradeoff tools share.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { exponentOf } from "../../core/math/portable.js";
import { integer, type Schema } from "../../core/options.js";

export const MAX_DIMENSIONS = 2048;

export function dimensionsOption(min = 2): Schema<number> {
  const need = `an even integer from ${min} to ${MAX_DIMENSIONS}`;
  return v.pipe(integer(min, MAX_DIMENSIONS), v.multipleOf(2, need));
}

/** The logarithm of a size that has to be a power of two. */
export function requireBits(owner: string, name: string, size: number): number {
  if ((size & (size - 1)) === 0) return exponentOf(size);
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${name} must be a power of two, got ${size}`);
}
