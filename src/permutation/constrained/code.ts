import * as v from "valibot";
import { asBits, asIntegers, blocksOf, indices, type Numbers, resultArray, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { bitsFor, createCodebook, requireData } from "../../core/codebook.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, type Decoded, makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { bigintFromBits, bigintToBits } from "../../core/math/bigints.js";
import { parseOptions } from "../../core/options.js";
import { chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { type PermutationConstraint, requireMatrix } from "./constraints.js";
import { assignPoints } from "./decoding/kernels.js";
import { screen } from "./decoding/samples.js";
import { type Family, isPermutation } from "./families/family.js";
import { oneSwap } from "./families/gaps.js";
import { type ConstrainedPermutationOptions, constrainedPermutationOptions, familyOf, OWNER } from "./options.js";

export interface PermutationDecoded extends Decoded {
  /** n values for each block: the most likely word, even where it is not valid. */
  word: Uint16Array;
}

/** A word is a permutation p. Its matrix has X[i][p[i]] = 1, and its signal is initial[p[i]]. */
export interface ConstrainedPermutationCode extends DataCodebook<Uint16Array>, OnBackend {
  readonly initial: readonly number[];
  /** What X meets besides being a permutation matrix. For n up to 256. */
  readonly constraints: readonly PermutationConstraint[];
  /** The least Hamming distance between words; Infinity if there are fewer than two. */
  readonly distance: number;
  /** Whether two words have the same signal, which takes repeated initial values. */
  readonly singular: boolean;
  modulate(words: Numbers, options?: Reuse<Float64Array>): Float64Array;
  /**
   * Exact maximum likelihood in Gaussian noise. A block is not valid, and gives zeros, if its word has a rank of 2^k or
   * more, if a sample is not finite, or if all its samples are equal.
   */
  decode(samples: Numbers, options?: Reuse<Uint8Array>): PermutationDecoded;
}

/** What decoders and analysis see of a code. */
export interface CodeParts {
  family: Family;
  initial: Float64Array;
  squaredDistance: () => number;
  /** Ranks the words of the blocks that are `valid` so far, and clears the flag of those that carry no data. */
  dataOf: (words: Uint16Array, valid: Uint8Array, out: unknown, input: ArrayBufferView) => Decoded;
}

const known = /* @__PURE__ */ new WeakMap<object, CodeParts>();

export function isConstrainedCode(value: unknown): value is ConstrainedPermutationCode {
  return known.has(value as object);
}

export const codeOption = v.custom<ConstrainedPermutationCode>(isConstrainedCode, `a ${OWNER}`);

export function partsOf(code: ConstrainedPermutationCode): CodeParts {
  const parts = known.get(code);
  if (!parts) throw new ShapecodeError("INVALID_INPUT", `code must be a ${OWNER}, got ${describe(code)}`);
  return parts;
}

function dataReader(family: Family, dataBits: () => number): CodeParts["dataOf"] {
  return (words, valid, out, input) => {
    const k = family.isCountable?.() === false ? 0 : dataBits();
    const bits = resultArray(Uint8Array, valid.length * k, out, input).fill(0);
    const end = 1n << BigInt(k);
    for (let block = 0; k > 0 && block < valid.length; block++) {
      const rank = valid[block] ? family.rank(blocksOf(words, family.n, block)) : end;
      if (rank < end) bigintToBits(rank, blocksOf(bits, k, block));
      else valid[block] = 0;
    }
    return { bits, valid };
  };
}

function modulate(initial: Float64Array, input: Numbers, out: unknown): Float64Array {
  const n = initial.length;
  const words = input instanceof Uint16Array ? input : asIntegers("words", input);
  const [, samples] = blockCall("words", words, [n, n], Float64Array, out);
  for (let i = 0; i < words.length; i++) {
    if (words[i] < 0 || words[i] >= n) {
      throw new ShapecodeError("INVALID_INPUT", `words[${i}] must be an integer from 0 to ${n - 1}, got ${input[i]}`);
    }
    samples[i] = initial[words[i]];
  }
  return samples;
}

function initialOf(n: number, values: Numbers = indices(n)): Float64Array {
  if (values.length === n) return Float64Array.from(values);
  throw new ShapecodeError("MISMATCH", `${OWNER}: initial must have n = ${n} values, got ${values.length}`);
}

/**
 * Sends data as reorderings of a real vector, keeping those whose permutation matrix meets linear constraints
 * (Wadayama and Hagiwara). Words are ranked in lexicographic order: by formula for a named family, and by a search at
 * first use for constraints of your own.
 * @throws ShapecodeError if an option does not suit the family, or if n is past 4096; past 1024 for derangements,
 *   involutions and other assignments; or past 256 with `constraints`.
 * @example
 * const code = constrainedPermutationCode({ n: 64, family: "pure-involution" }); // k = 146
 * code.decode(code.modulate(code.encode(bits))).bits;
 */
export function constrainedPermutationCode(options: ConstrainedPermutationOptions): ConstrainedPermutationCode {
  const { backend: choice, ...given } = parseOptions(OWNER, constrainedPermutationOptions, options);
  const { n } = given;
  const [family, initial] = [familyOf(given), initialOf(n, given.initial)];
  const backend = chooseBackend(assignPoints.binary, choice);
  const mostLikely = family.decoder(initial, backend);

  const dataBits = lazy(() => bitsFor(family.size()));
  const dataOf = dataReader(family, dataBits);
  const distance = lazy(() => (dataBits() > 0 ? family.distance() : Infinity));
  const squaredDistance = lazy(() => (dataBits() > 0 ? family.squaredDistance(initial) : Infinity));
  const constraints = lazy(() => {
    requireMatrix(n);
    return makeSpec(OWNER, { constraints: family.constraints() }).constraints as readonly PermutationConstraint[];
  });
  const has = (word: Int32Array): boolean => isPermutation(word) && family.has(word);

  const code = createCodebook(
    {
      spec: makeSpec(OWNER, given),
      n,
      size: () => family.size(),
      has,
      rank: (word) => (has(word) ? family.rank(Uint16Array.from(word)) : undefined),
      unrank(index) {
        const word = new Uint16Array(n);
        family.unrank(index, word);
        return word;
      },
    },
    {
      backend,
      initial: Object.freeze(Array.from(initial)),
      get k() {
        return dataBits();
      },
      get constraints() {
        return constraints();
      },
      get distance() {
        return distance();
      },
      get singular() {
        return oneSwap(initial) === 0 && squaredDistance() === 0;
      },
      encode(input: Numbers, options?: Reuse<Uint16Array>) {
        const [k, bits] = [requireData(dataBits()), asBits("bits", input)];
        const [blocks, words] = blockCall("bits", bits, [k, n], Uint16Array, outOf("encode", options));
        for (let block = 0; block < blocks; block++) {
          family.unrank(bigintFromBits(blocksOf(bits, k, block)), blocksOf(words, n, block));
        }
        return words;
      },
      modulate: (words: Numbers, options?: Reuse<Float64Array>) => modulate(initial, words, outOf("modulate", options)),
      decode(input: Numbers, options?: Reuse<Uint8Array>) {
        const [{ samples, usable }, out] = [screen(input, n), outOf("decode", options)];
        if (family.size() === 0n) throw new ShapecodeError("OUT_OF_RANGE", "this code has no word to decode to");
        const word = mostLikely(samples);
        return { ...dataOf(word, usable, out, samples), word };
      },
    },
  );
  known.set(code, { family, initial, squaredDistance, dataOf });
  return code;
}
