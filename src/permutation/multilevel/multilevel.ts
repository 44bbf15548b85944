// Permutations of length 2^m, built from m balanced binary codes (Wadayama and Vinck).
import * as v from "valibot";
import { allocate, asBits, asFloats, blocksOf, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf, outOption } from "../../core/calls.js";
import { bitsFor, createCodebook, requireData } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import type { DataCodebook, Decoded } from "../../core/kinds.js";
import { bitsOf } from "../../core/math/bigints.js";
import { oneOf, parseOptions } from "../../core/options.js";
import type { OnBackend } from "../../wasm/backend.js";
import { combineWords } from "./combine.js";
import { batches } from "./components/component.js";
import { decodeStages, flagInformed, metricNames, metrics, type MultilevelMetric } from "./decoder.js";
import { indexOf, joinIndices, splitIndices } from "./digits.js";
import { leastDistance, requireSearchable } from "./distance.js";
import { OWNER } from "./levels/build.js";
import { type MultilevelOptions, readOptions } from "./options.js";
import { combinePlanes } from "./planes.js";

export interface MultilevelDecodeOptions extends Reuse<Uint8Array> {
  /**
   * `"hamming"`, the default, takes n symbols a word; -1, or anything else that is no symbol, is an erasure.
   * `"euclidean"` takes n samples, symbol v being sent as the value v. `"costs"` takes n^2 numbers, at
   * `position * n + symbol`, of which smaller is likelier.
   */
  metric?: MultilevelMetric;
}

export interface MultilevelDecoded extends Decoded {
  /** The decided codewords, valid or not. */
  word: Uint16Array;
}

export interface MultilevelCode extends DataCodebook<Uint16Array>, OnBackend {
  /** The size of the alphabet, which is n. */
  readonly q: number;
  /** A lower bound on the Hamming distance. `decode` corrects all with 2 errors + erasures below it. */
  readonly distance: number;
  /** The permutation made of one component word for each level, or of 2^i at level i, whatever the selectors. */
  combine(levels: readonly (Numbers | readonly Numbers[])[]): Uint16Array;
  /** A word is not valid if its rank is 2^k or more, or if what was received holds no information at all. */
  decode(received: Numbers, options?: MultilevelDecodeOptions): MultilevelDecoded;
  /**
   * The true least Hamming distance, by comparing all pairs of words; Infinity if there is only one.
   * @throws ShapecodeError if size^2 n is above 2^34.
   */
  minimumDistance(): number;
}

/** The digits of an index cost about k^2 bit operations. */
const MAX_BITS = 2 ** 17;
/** Values that go through the levels together: few enough to stay in the cache. */
const BATCH_VALUES = 2 ** 16;

const decodeOptions = v.strictObject({ metric: v.optional(oneOf(metricNames), "hamming"), out: outOption });

/**
 * A permutation code of length 2^m that is built and decoded one bit plane at a time. With `n` alone it is of the
 * Reed-Muller family, whose distance is n / 2. The decoder is not maximum-likelihood: it takes later planes as free.
 * @throws ShapecodeError if a word is not balanced, the lengths do not halve from a power of 2 down to 2, or k would be
 * above 2^17.
 * @example
 * const code = multilevelPermutationCode({ n: 256 }); // k = 42, and any 63 errors are corrected
 * code.decode(code.encode(new Uint8Array(42)).fill(0, 0, 63)).valid; // Uint8Array [1]
 */
export function multilevelPermutationCode(options: MultilevelOptions): MultilevelCode {
  const { spec, backend, components, levels } = readOptions(options);
  const { n } = components[0];
  const size = levels.reduce((product, { radix, digits }) => product * radix ** BigInt(digits), 1n);
  const k = bitsFor(size);
  if (k > MAX_BITS) {
    const problem = `a word can carry ${MAX_BITS} bits, and these levels give ${k}. Any fit up to n = 8192`;
    throw new ShapecodeError("TOO_LARGE", `${OWNER}: ${problem}`);
  }

  function construct(words: Uint16Array, bits: Uint8Array, indexBits: number): Uint16Array {
    const digits = splitIndices(levels, bits, indexBits);
    const planes = levels.map((level, i) => ({ bits: level.planes(digits[i]), span: level.span }));
    return combinePlanes(words, planes, backend);
  }

  const unrank = (index: bigint): Uint16Array => construct(new Uint16Array(n), bitsOf(index, k + 1), k + 1);

  function rank(word: Int32Array): bigint | undefined {
    const decided = new Uint16Array(n);
    const digits = decodeStages(decided, new Float32Array(word), levels, metrics.hamming, backend);
    return decided.every((symbol, i) => symbol === word[i]) ? indexOf(levels, digits, 0) : undefined;
  }

  function encode(input: Numbers, reuse?: Reuse<Uint16Array>): Uint16Array {
    const bits = asBits("bits", input);
    const [blocks, words] = blockCall("bits", bits, [requireData(k), n], Uint16Array, outOf("encode", reuse));
    for (const [from, to] of batches(blocks, BATCH_VALUES / n)) {
      construct(blocksOf(words, n, from, to), blocksOf(bits, k, from, to), k);
    }
    return words;
  }

  function decode(input: Numbers, given: MultilevelDecodeOptions = {}): MultilevelDecoded {
    const { metric: name, out } = parseOptions("decode", decodeOptions, given);
    const metric = metrics[name];
    const [received, length] = [metric.read("received", input), n * metric.width(n)];
    const [blocks, bits] = blockCall("received", received, [length, requireData(k)], Uint8Array, out);
    const [word, valid] = [allocate(Uint16Array, blocks * n), new Uint8Array(blocks)];
    for (const [from, to] of batches(blocks, BATCH_VALUES / length)) {
      const values = asFloats("received", received.subarray(from * length, to * length));
      const digits = decodeStages(blocksOf(word, n, from, to), values, levels, metric, backend);
      flagInformed(valid.subarray(from, to), values, n, metric);
      joinIndices(levels, digits, { bits: blocksOf(bits, k, from, to), valid: valid.subarray(from, to) });
    }
    return { bits, valid, word };
  }

  const code: MultilevelCode = createCodebook(
    { spec, n, size: () => size, rank, unrank },
    {
      backend,
      k,
      q: n,
      get distance() {
        return Math.min(n, ...levels.map((level) => level.distance()));
      },
      encode,
      decode,
      combine: (words: unknown) => combineWords(words, components, backend),
      minimumDistance() {
        requireSearchable("minimumDistance", size, n);
        return leastDistance([...code], 2);
      },
    },
  );
  return code;
}
