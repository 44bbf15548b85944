// Spreads the 2^k indices over all the ranks, so that the words in use have no bias (Rafie Borujeny et al., Sec. IV-C).
import * as v from "valibot";
import { allocate, indices } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { bitLength } from "../../../core/math/bigints.js";
import { Places } from "../../../core/places.js";
import type { Mapping } from "../../../shaping/matcher.js";
import { affineMap, mapIntegers } from "../../../shaping/ranking/affine.js";
import type { Spread, Union } from "../union.js";
import { clearInvalid, unionMapping } from "./classes.js";

/** Each is a bigint, a safe integer or, as in a spec, a string of decimal digits. */
export interface SpreadOptions {
  /** Coprime to the number of words, not counting signs. */
  multiplier: bigint | number | string;
  /** Default: 0. */
  offset?: bigint | number | string;
}

const isNatural = (value: unknown): boolean =>
  typeof value === "string"
    ? /^\d+$/.test(value)
    : (typeof value === "bigint" || Number.isSafeInteger(value)) && Number(value) >= 0;

const natural = v.custom<SpreadOptions["multiplier"]>(isNatural, "a bigint of at least 0, or its decimal digits");

export const spreadOption = v.optional(v.strictObject({ multiplier: natural, offset: v.optional(natural, 0) }));

export function asSpread(given: Required<SpreadOptions> | undefined): Spread | undefined {
  return given && { multiplier: BigInt(given.multiplier), offset: BigInt(given.offset) };
}

/** JSON has no bigint. */
export function spreadSpec(spread: Spread | undefined): object | undefined {
  return spread && { multiplier: String(spread.multiplier), offset: String(spread.offset) };
}

/** The spread that undoes `spread`, by Euclid's algorithm. */
function inverseOf(owner: string, { multiplier, offset }: Spread, size: bigint): Spread {
  let [divisor, rest, factor, nextFactor] = [size, multiplier % size, 0n, 1n];
  while (rest > 0n) {
    const quotient = divisor / rest;
    [divisor, rest, factor, nextFactor] = [rest, divisor - quotient * rest, nextFactor, factor - quotient * nextFactor];
  }
  if (divisor > 1n) {
    const got = `got one with the common factor ${divisor}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: spread.multiplier must be coprime to the size, ${got}`);
  }
  const inverse = (factor + size) % size;
  return { multiplier: inverse, offset: inverse * (size - (offset % size)) };
}

/**
 * Applies a spread with no division: the remainder is `size` times the fractional part of the quotient. That is
 * rounded up, by less than 1 / size.
 */
function spreader({ size, backend }: Union, spread: Spread, inputBits: number): (inputs: Uint8Array) => Uint8Array {
  const outputBits = bitLength(size);
  const shift = inputBits + outputBits;
  const share = (value: bigint): bigint => (((value % size) << BigInt(shift)) + size - 1n) / size;
  const toFraction = affineMap([inputBits, shift], { factor: share(spread.multiplier), addend: share(spread.offset) });
  const toRemainder = affineMap([shift, outputBits], { factor: size, shift });
  return (inputs) => {
    const blocks = inputs.length / inputBits;
    const [fractions, remainders] = [allocate(Uint8Array, blocks * shift), allocate(Uint8Array, blocks * outputBits)];
    mapIntegers[backend](blocks, fractions, inputs, toFraction);
    mapIntegers[backend](blocks, remainders, fractions, toRemainder);
    return remainders;
  };
}

/** The mapping of a code of one word, which has no index. */
function soleWord(union: Union): Mapping {
  const ranks = unionMapping(union, 1);
  return {
    encode: (blocks, words) => ranks.encode(blocks, words, new Uint8Array(blocks)),
    decode: (blocks, _, valid, words) => ranks.decode(blocks, new Uint8Array(blocks), valid, words),
  };
}

/** From the index in a block's data to its amplitudes, and back. */
export function indexMapping(owner: string, union: Union): Mapping {
  const { size, spread, indexBits: k } = union;
  if (k === 0) return soleWord(union);
  if (!spread) return unionMapping(union, k);

  const toIndices = spreader(union, inverseOf(owner, spread, size), k + 1);
  const toRanks = spreader(union, spread, k);
  const ranked = unionMapping(union, k + 1);
  const indexPlaces = new Places(indices(k + 1).subarray(1), k + 1);
  return {
    encode: (blocks, words, bits) => ranked.encode(blocks, words, toRanks(bits)),
    decode(blocks, bits, valid, words) {
      const ranks = allocate(Uint8Array, blocks * (k + 1));
      ranked.decode(blocks, ranks, valid, words);
      const wide = toIndices(ranks);
      for (let block = 0; block < blocks; block++) valid[block] &= 1 - wide[block * (k + 1)];
      clearInvalid(indexPlaces.gather(wide, bits), k, valid);
    },
  };
}
