import * as v from "valibot";
import { asBits, asIntegers } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { bitsFor, createCodebook } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, makeSpec } from "../../core/kinds.js";
import { extensionDegree } from "../../core/math/fields/field.js";
import { type FieldSize, fieldSizes } from "../../core/math/fields/polynomials.js";
import { MAX_TABLE_FIELD } from "../../core/math/fields/table-field.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { bchDecode, decodeWords } from "./decode.js";
import { bchEncode, divisorOf } from "./encode.js";
import { bchField, bchGenerator, bchParityDigits, tableFieldSize } from "./generator.js";
import { fromMessages, rankOfDigits, rankToDigits, toMessages } from "./radix.js";

export interface BchCodeOptions extends BackendOption {
  /** The size of the field: 2, 3 or 4. In GF(4), the digit 2 is w and 3 is w + 1. Default: 2. */
  q?: number;
  /** Digits in a word, coprime to q and below 2^20. Lengths q^m - 1 and their divisors give the best codes. */
  n: number;
  /** The designed distance, from 1 to n. */
  distance: number;
}

export interface BchCode extends DataCodebook<Uint8Array>, OnBackend {
  readonly q: number;
  /** Digits in a message, which begins each word. The size is q^dimension. */
  readonly dimension: number;
  readonly distance: number;
  /** The generator polynomial, from the highest power down, as words are written. */
  readonly generator: readonly number[];
}

/** Steps for one word. */
const MAX_WORK = 2 ** 32;
/** Finding alpha without tables takes some n^2 steps. */
const MAX_UNTABLED_LENGTH = 8192;

export const bchCodeOptions = v.strictObject({
  q: v.optional(oneOf(fieldSizes), 2),
  n: integer(1, MAX_TABLE_FIELD - 1),
  distance: integer(1, MAX_TABLE_FIELD - 1),
  backend: backendOption,
});

function requireFeasible(q: FieldSize, n: number, distance: number): void {
  if (n % (q === 3 ? 3 : 2) === 0) {
    throw new ShapecodeError("OUT_OF_RANGE", `bchCode: the length must be coprime to q = ${q}, got ${n}`);
  }
  if (distance > n) {
    throw new ShapecodeError("OUT_OF_RANGE", `bchCode: distance must be at most the length, ${n}, got ${distance}`);
  }
  const degree = extensionDegree(q, n);
  if (tableFieldSize(q, n) === undefined && (n > MAX_UNTABLED_LENGTH || n * distance * degree * degree > MAX_WORK)) {
    const limit = `such a length is at most ${MAX_UNTABLED_LENGTH}, with length * distance * ${degree}^2 at most 2^32`;
    const problem = `the length ${n} needs GF(${q}^${degree}), too large for tables`;
    throw new ShapecodeError("TOO_LARGE", `bchCode: ${problem}; ${limit}, while any ${q}^m - 1 has tables`);
  }
  const [parity, most] = [bchParityDigits(q, n, distance), Math.floor(MAX_WORK / 4 / n)];
  if (parity > most) {
    const problem = `distance ${distance} needs ${parity} parity digits`;
    throw new ShapecodeError("TOO_LARGE", `bchCode: ${problem}; at most ${most} fit the length ${n}`);
  }
}

/**
 * The systematic narrow-sense BCH code with the roots alpha^1 to alpha^(distance - 1). `decode` takes -1, or anything
 * else that is no digit, for an erasure, and corrects any word with 2 errors + erasures < distance.
 * @throws ShapecodeError if `n` shares a factor with `q`, `distance` is above `n`, or a word would be too much work.
 * @example bchCode({ n: 7, distance: 3 }).decode([1, -1, 0, 0, -1, 0, 1]).bits; // Uint8Array [1, 0, 0, 0]
 */
export function bchCode(options: BchCodeOptions): BchCode {
  const { q, n, distance, backend: choice } = parseOptions("bchCode", bchCodeOptions, options);
  requireFeasible(q, n, distance);
  const backend = chooseBackend(bchEncode.binary, choice);
  const [field, tables] = bchField(q, n);
  const generator = bchGenerator(q, n, distance, field);
  const divisor = divisorOf(q, n, generator);
  const { dimension } = divisor;
  const size = BigInt(q) ** BigInt(dimension);
  const k = bitsFor(size);
  const shape = { q, k, dimension };

  function wordOf(message: Uint8Array): Uint8Array {
    const word = new Uint8Array(n);
    bchEncode[backend](1, word, message, divisor);
    return word;
  }

  function has(word: Int32Array): boolean {
    if (word.some((digit) => digit < 0 || digit >= q)) return false;
    return wordOf(new Uint8Array(word.subarray(0, dimension))).every((digit, i) => digit === word[i]);
  }

  const data: Pick<BchCode, "encode" | "decode"> = {
    encode(input, callOptions) {
      const bits = asBits("bits", input);
      const [blocks, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", callOptions));
      bchEncode[backend](blocks, words, toMessages(shape, bits), divisor);
      return words;
    },
    decode(input, callOptions) {
      const received = asIntegers("received", input);
      const [blocks, bits] = blockCall("received", received, [n, k], Uint8Array, outOf("decode", callOptions));
      const [messages, valid] = [new Uint8Array(blocks * dimension), new Uint8Array(blocks)];
      if (tables) bchDecode[backend](blocks, messages, valid, received, divisor, tables, distance);
      else decodeWords(field, [messages, valid], received, divisor, distance);
      fromMessages(shape, [bits, valid], messages);
      return { bits, valid };
    },
  };

  return createCodebook(
    {
      spec: makeSpec("bchCode", { q, n, distance }),
      n,
      size: () => size,
      has,
      rank: (word) => (has(word) ? rankOfDigits(q, word.subarray(0, dimension)) : undefined),
      unrank: (index) => wordOf(rankToDigits(q, index, new Uint8Array(dimension))),
    },
    { ...shape, distance, backend, generator: Object.freeze(Array.from(generator).reverse()) },
    data,
  );
}
