import * as v from "valibot";
import { asBits, type Numbers, type Reuse, sum } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Quantizer } from "../../core/kinds.js";
import { log2Of } from "../../core/math/bigints.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { sortLabels } from "../../permutation/sorting/kernel.js";
import { asSamples } from "../../permutation/sorting/sorter.js";
import { type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import type { PermutationIndexing } from "./indexing.js";
import {
  compositionOption,
  lengthOf,
  levelsOption,
  type PermutationVariant,
  requireDescending,
  variantOption,
} from "./options.js";
import { bestLevels, expectedOrderStatistics } from "./order-statistics.js";
import { type PermutationCode, pointsOf, wordCoder } from "./words.js";

export interface PermutationQuantizerOptions extends BackendOption {
  /** How many samples of a block get each level, from the largest level down. */
  composition: Numbers;
  /** The default is 1. */
  variant?: PermutationVariant;
  /** Strictly decreasing. In Variant II the last may be 0, and then has no signs. The default is best for N(0, 1). */
  levels?: Numbers;
  /** The default is `"rank"`. */
  indexing?: PermutationIndexing;
}

export interface PermutationQuantizer extends Quantizer, PermutationCode {
  /** The number of words. */
  readonly size: bigint;
  /** log2(size) / n, which k / n rounds up. */
  readonly rate: number;
  /** The mean squared error on N(0, 1) with these levels. */
  readonly distortion: number;
  /** Bits that are no index give the word of the nearest index. */
  decode(bits: Numbers, options?: Reuse<Float64Array>): Float64Array;
  /** The nearest words: `decode(encode(samples))` without the indexing. */
  quantize(samples: Numbers, options?: Reuse<Float64Array>): Float64Array;
}

export const permutationQuantizerOptions = v.strictObject({
  composition: compositionOption,
  variant: variantOption,
  levels: v.optional(levelsOption),
  indexing: v.optional(oneOf(["rank", "elias"]), "rank"),
  backend: backendOption,
});

/**
 * A fixed-rate quantizer whose encoder only sorts (Berger, Jelinek and Wolf): the largest `composition[0]` samples of a
 * block get the first level, and so on, with the earlier of two equal samples taken as the larger. A block's bits are
 * the index of that order and then, in Variant II, the signs by position, 1 for negative.
 * @throws ShapecodeError if the levels do not strictly decrease or are not one for each group, if there is only one
 * word, or past 65,536 samples or 4096 groups.
 * @example permutationQuantizer({ composition: [1, 2], levels: [2, -1] }).quantize([0, 5, 1]); // [-1, 2, -1]
 */
export function permutationQuantizer(options: PermutationQuantizerOptions): PermutationQuantizer {
  const owner = "permutationQuantizer";
  const { backend: choice, ...given } = parseOptions(owner, permutationQuantizerOptions, options);
  const { composition, variant, indexing } = given;
  const n = lengthOf(owner, composition);
  const best = bestLevels(composition, expectedOrderStatistics({ n, absolute: variant === 2 }));
  // Adding 0 turns -0 into what JSON would make of it.
  const levels = given.levels?.map((level) => level + 0) ?? best;
  if (levels.length !== composition.length) {
    const need = `one value for each of the ${composition.length} groups`;
    throw new ShapecodeError("MISMATCH", `${owner}: levels must hold ${need}, got ${levels.length}`);
  }
  requireDescending(`${owner}: levels`, levels, { variant, isStrict: true });
  const code = {
    composition: Object.freeze(composition),
    levels: Object.freeze(levels),
    variant,
    indexing,
    backend: chooseBackend(sortLabels.binary, choice),
  };
  const words = wordCoder(code);
  const { k, size } = words;
  if (size === 1n) {
    const need = "two groups, or in variant 2 a level above 0";
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: a code of one word carries no bits; it needs ${need}`);
  }

  return Object.freeze<PermutationQuantizer>({
    spec: makeSpec(owner, { ...given, levels: given.levels && levels }),
    n,
    k,
    ...code,
    size,
    rate: log2Of(size) / n,
    // Eq. 11.
    distortion: 1 + sum(levels.map((level, i) => composition[i] * level * (level - 2 * best[i]))) / n,
    encode(input, options) {
      const samples = asSamples("samples", input);
      const [, bits] = blockCall("samples", samples, [n, k], Uint8Array, outOf("encode", options));
      return words.write(bits, words.nearest(samples));
    },
    decode(input, options) {
      const bits = asBits("bits", input);
      const [, points] = blockCall("bits", bits, [k, n], Float64Array, outOf("decode", options));
      return pointsOf(points, words.read(bits), levels);
    },
    quantize(input, options) {
      const samples = asSamples("samples", input);
      const [, points] = blockCall("samples", samples, [n, n], Float64Array, outOf("quantize", options));
      return pointsOf(points, words.nearest(samples), levels);
    },
  });
}
