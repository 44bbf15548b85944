// The checks that every `encode`, `decode` and `transmit` begins with.
import * as v from "valibot";
import { type ArrayType, countBlocks, type Numbers, resultArray } from "./arrays.js";
import { parseOptions } from "./options.js";

/** `out` is checked by `resultArray`, which knows the type and length that it needs. */
export const outOption = v.optional(v.unknown());

const reuseOptions = v.strictObject({ out: outOption });

/** The `out` of a call that has no other option. */
export function outOf(owner: string, options: unknown): unknown {
  return options === undefined ? undefined : parseOptions(owner, reuseOptions, options).out;
}

/** Sizes a call that turns each block of `from` values of `input` into `to` values. */
export function blockCall<T extends ArrayBufferView & Numbers>(
  name: string,
  input: ArrayBufferView & Numbers,
  [from, to]: [number, number],
  Type: ArrayType<T>,
  out: unknown,
): [blocks: number, result: T] {
  const blocks = countBlocks(name, input, from);
  return [blocks, resultArray(Type, blocks * to, out, input)];
}
