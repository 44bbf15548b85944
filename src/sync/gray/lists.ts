// The Gray lists from which that of a cross-bifix-free code is made (Bernini et al., Secs. 2 and 3.1).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { createCodebook } from "../../core/codebook.js";
import { type Codebook, makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { crossBifixWords } from "../cross-bifix/words.js";
import { fromDigits, isWord, MAX_ALPHABET, MAX_LENGTH, writeDigits } from "../words.js";
import { CrossBifixCursor, Odometer, wordsOf } from "./cursors.js";

export interface ReflectedGrayOptions {
  /** Symbols in a word. */
  n: number;
  /** The alphabet size. */
  q: number;
}

export interface FibonacciGrayOptions {
  /** Bits in a word. */
  n: number;
  /** The shortest run of zeros that is forbidden. */
  zeros: number;
}

export interface ExpandTraceOptions {
  /** Bits: 1 where a word has a symbol other than 0. */
  trace: Numbers;
  /** The alphabet size. */
  q: number;
}

/** A list in which each word differs from the next in one position. */
export interface GrayCode extends Codebook<Uint8Array> {
  readonly q: number;
}

export const reflectedGrayOptions = v.strictObject({ n: integer(1, MAX_LENGTH), q: integer(1, MAX_ALPHABET) });

export const fibonacciGrayOptions = v.strictObject({ n: integer(1, MAX_LENGTH), zeros: integer(1) });

const expandTraceOptions = v.strictObject({ trace: listOf(integer(0, 1), MAX_LENGTH, 0), q: integer(2, MAX_ALPHABET) });

/**
 * All words over the symbols 0 to q - 1, each differing from the next by 1 in one position (Bernini et al., eq. 1).
 * @throws ShapecodeError if n is above 2^14, or q above 256.
 * @example reflectedGrayCode({ n: 2, q: 3 }).unrank(3); // Uint8Array [1, 2]
 */
export function reflectedGrayCode(options: ReflectedGrayOptions): GrayCode {
  const { n, q } = parseOptions("reflectedGrayCode", reflectedGrayOptions, options);
  // Each odd symbol reverses the list that follows it.
  const reflect = (value: number, sumBefore: number): number => (sumBefore & 1 ? q - 1 - value : value);

  function rank(word: Int32Array): bigint | undefined {
    if (!isWord(word, q)) return undefined;
    const digits = new Uint8Array(n);
    for (let i = 0, sum = 0; i < n; sum += word[i++]) digits[i] = reflect(word[i], sum);
    return fromDigits(digits, q);
  }

  function unrank(index: bigint): Uint8Array {
    const word = new Uint8Array(n);
    writeDigits(word, index, q);
    for (let i = 0, sum = 0; i < n; sum += word[i++]) word[i] = reflect(word[i], sum);
    return word;
  }

  const spec = makeSpec("reflectedGrayCode", { n, q });
  const words = (): Iterator<Uint8Array> => wordsOf(new Odometer(new Uint8Array(n), q, () => true));
  return createCodebook({ spec, n, size: () => BigInt(q) ** BigInt(n), rank, unrank, words }, { q });
}

/**
 * The binary words with no `zeros` zeros in a row, each differing from the next in one bit (Bernini et al., eq. 3).
 * With `zeros` above n that is every word, from 10...0 to 0...0 (eq. 2).
 * @throws ShapecodeError if n is above 2^14.
 * @example fibonacciGrayCode({ n: 3, zeros: 3 }).unrank(2); // Uint8Array [1, 1, 1]
 */
export function fibonacciGrayCode(options: FibonacciGrayOptions): GrayCode {
  const given = parseOptions("fibonacciGrayCode", fibonacciGrayOptions, options);
  const { n } = given;
  // These are the middles of a binary cross-bifix-free code, in its order.
  const zeros = Math.min(given.zeros, n + 1);
  const shape = { n: zeros + n + 2, q: 2, zeros };
  const whole = crossBifixWords(shape, "gray", "js");
  const middleOf = (word: Uint8Array): Uint8Array => word.slice(zeros + 1, -1);

  function rank(middle: Int32Array): bigint | undefined {
    const word = new Int32Array(shape.n).fill(1, zeros);
    word.set(middle, zeros + 1);
    return whole.rank(word);
  }

  function* words(): Generator<Uint8Array> {
    const cursor = new CrossBifixCursor(shape);
    do yield middleOf(cursor.word);
    while (cursor.step() >= 0);
  }

  const spec = makeSpec("fibonacciGrayCode", given);
  const unrank = (index: bigint): Uint8Array => middleOf(whole.unrank(index));
  return createCodebook({ spec, n, size: whole.size, rank, unrank, words }, { q: 2 });
}

/**
 * The words whose symbols other than 0 stand at the 1s of a trace, lazily and in reflected Gray order (Bernini et al.,
 * Sec. 2).
 * @throws ShapecodeError if the trace is not bits, or has more than 2^14 of them.
 * @example [...expandTrace({ trace: [1, 0, 1], q: 3 })].map((word) => word.join("")); // ["101", "102", "202", "201"]
 */
export function expandTrace(options: ExpandTraceOptions): Iterable<Uint8Array> {
  const { trace, q } = parseOptions("expandTrace", expandTraceOptions, options);
  return { [Symbol.iterator]: () => wordsOf(new Odometer(Uint8Array.from(trace), q - 1, (bit) => bit > 0)) };
}
