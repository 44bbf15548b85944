// What all codebooks share: checks, lazy iteration and, for those with no kernel, the way from bits to words.
import { type ArrayType, asBits, asIntegers, blocksOf, type Numbers } from "./arrays.js";
import { blockCall, outOf } from "./calls.js";
import { describe, ShapecodeError } from "./errors.js";
import type { Codebook, DataCodebook, Spec, Word } from "./kinds.js";
import { lazy, withFields } from "./lazy.js";
import { bigintFromBits, bigintToBits, bitLength } from "./math/bigints.js";

/** A numbering of words, on input that has been checked. */
export interface Ranking<W extends Word> {
  n: number;
  /** The values in a word, if not n. */
  length?: number;
  /** Called once, when first needed. */
  size: () => bigint;
  /** Gets the right number of any integers, and gives undefined unless they are a word. */
  rank: (word: Int32Array) => bigint | undefined;
  /** Gives a new array each time. */
  unrank: (index: bigint) => W;
  /** For a codebook that can tell or list its words more quickly than by their ranks. */
  has?: (word: Int32Array) => boolean;
  words?: () => Iterator<W>;
}

/** A long count is of no use in a message. */
function countText(count: bigint): string {
  return count < 10n ** 30n ? String(count) : `about 2^${bitLength(count)}`;
}

function asIndex(index: unknown, size: bigint): bigint {
  if (typeof index !== "bigint" && !Number.isSafeInteger(index)) {
    throw new ShapecodeError("INVALID_INPUT", `index must be a bigint or a safe integer, got ${describe(index)}`);
  }
  const value = BigInt(index as bigint | number);
  if (value >= 0n && value < size) return value;
  const got = value < 0n ? "a negative one" : countText(value);
  throw new ShapecodeError("OUT_OF_RANGE", `index must be from 0 to below the size, ${countText(size)}, got ${got}`);
}

/** A frozen codebook. `extras` are objects of the fields that only this one has; their getters stay lazy. */
export function createCodebook<W extends Word, A extends object = object, B extends object = object>(
  parts: Ranking<W> & { spec: Spec },
  ...extras: [A?, B?]
): Codebook<W> & Readonly<A & B> {
  const { spec, n, length = n, has = (word: Int32Array) => parts.rank(word) !== undefined } = parts;
  const size = lazy(parts.size);
  const codebook: Codebook<W> = {
    spec,
    n,
    get size() {
      return size();
    },
    has(input) {
      const word = asIntegers("word", input);
      return word.length === length && has(word);
    },
    rank(input) {
      const word = asIntegers("word", input);
      if (word.length !== length) {
        throw new ShapecodeError("BAD_LENGTH", `word must have ${length} values, got ${word.length}`);
      }
      const rank = parts.rank(word);
      if (rank === undefined) throw new ShapecodeError("INVALID_INPUT", `word is not in this ${spec.type}`);
      return rank;
    },
    unrank: (index) => parts.unrank(asIndex(index, size())),
    [Symbol.iterator]:
      parts.words ??
      function* () {
        for (let index = 0n; index < size(); index++) yield parts.unrank(index);
      },
  };
  for (const fields of extras) withFields(codebook, fields);
  return Object.freeze(codebook) as Codebook<W> & A & B;
}

/** floor(log2 size): the bits that so many words can carry. */
export function bitsFor(size: bigint): number {
  return Math.max(0, bitLength(size) - 1);
}

/** Refuses to send data through a codebook of fewer than two words. */
export function requireData(k: number): number {
  if (k === 0)
    throw new ShapecodeError("OUT_OF_RANGE", "this codebook has fewer than two words, so it carries no data");
  return k;
}

/** Each k bits, read as an integer, are a rank. Any word but the first 2^k is not valid and gives zeros. */
export function rankedData<W extends Word>(
  ranking: Ranking<W>,
  Type: ArrayType<W>,
): Pick<DataCodebook<W>, "k" | "encode" | "decode"> {
  const { n, length = n } = ranking;
  const dataBits = lazy(() => bitsFor(ranking.size()));
  return {
    get k() {
      return dataBits();
    },
    encode(input: Numbers, options) {
      const [k, bits] = [requireData(dataBits()), asBits("bits", input)];
      const [blocks, words] = blockCall("bits", bits, [k, length], Type, outOf("encode", options));
      for (let block = 0; block < blocks; block++) {
        words.set(ranking.unrank(bigintFromBits(blocksOf(bits, k, block))), block * length);
      }
      return words;
    },
    decode(input: Numbers, options) {
      const [k, words] = [requireData(dataBits()), asIntegers("received", input)];
      const [blocks, bits] = blockCall("received", words, [length, k], Uint8Array, outOf("decode", options));
      const valid = new Uint8Array(blocks);
      for (let block = 0; block < blocks; block++) {
        const rank = ranking.rank(blocksOf(words, length, block));
        const isSent = rank !== undefined && rank >> BigInt(k) === 0n;
        bigintToBits(isSent ? rank : 0n, blocksOf(bits, k, block));
        valid[block] = Number(isSent);
      }
      return { bits, valid };
    },
  };
}
