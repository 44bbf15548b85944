import * as v from "valibot";
import { asIntegers, NO_SYMBOL, type Numbers } from "../../core/arrays.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions } from "../../core/options.js";

/** For the number of words times n^2, which is what the test takes. */
const MAX_WORK = 2 ** 27;

const boundOptions = v.strictObject({ q: integer(1, 2 ** 32), n: integer(1, 2 ** 16) });

/**
 * The most words of length n over q symbols that a comma-free code can have: one from each class of n distinct
 * rotations (Golomb, Gordon and Welch; equation 2 of Heymann, Ferreira and Swart).
 * @throws ShapecodeError if `q` is not from 1 to 2^32, or `n` is not from 1 to 65536.
 * @example commaFreeBound({ q: 4, n: 3 }); // 20n
 */
export function commaFreeBound(options: { q: number; n: number }): bigint {
  const { q, n } = parseOptions("commaFreeBound", boundOptions, options);
  // The Möbius sum: each prime of n doubles the terms.
  const terms = [{ period: n, sign: 1n }];
  for (let prime = 2, rest = n; rest > 1; prime++) {
    if (rest % prime !== 0) continue;
    terms.push(...terms.map(({ period, sign }) => ({ period: period / prime, sign: -sign })));
    while (rest % prime === 0) rest /= prime;
  }
  return terms.reduce((total, { period, sign }) => total + sign * BigInt(q) ** BigInt(period), 0n) / BigInt(n);
}

function listWords(words: Iterable<Numbers>): Int32Array[] {
  if (typeof Reflect.get(Object(words), Symbol.iterator) !== "function") {
    throw new ShapecodeError("INVALID_INPUT", `words must be an array or a codebook, got ${describe(words)}`);
  }
  const list: Int32Array[] = [];
  for (const input of words) {
    const name = `words[${list.length}]`;
    const word = asIntegers(name, input);
    const n = list.at(0)?.length ?? Math.max(1, word.length);
    if (word.length !== n) throw new ShapecodeError("BAD_LENGTH", `${name} must have ${n} symbols, got ${word.length}`);
    if (word.includes(NO_SYMBOL)) throw new ShapecodeError("INVALID_INPUT", `${name} must hold 32-bit integers`);
    if (list.push(word) * n * n > MAX_WORK) {
      throw new ShapecodeError("TOO_LARGE", `at most ${list.length - 1} words of ${n} symbols can be tested, got more`);
    }
  }
  return list;
}

/** The one text that stands for a run of symbols. */
const keyOf = (word: Int32Array, from: number, to: number): string => word.subarray(from, to).join();

/**
 * Whether no word appears across the seam of two others, or of one and itself.
 * @param words - An array or a codebook of words of one length n, of which there are at most 2^27 / n^2.
 * @throws ShapecodeError if the words differ in length.
 * @example isCommaFree([[0, 1, 2], [1, 2, 0]]); // false
 */
export function isCommaFree(words: Iterable<Numbers>): boolean {
  const list = listWords(words);
  const n = list.at(0)?.length ?? 0;
  // A word appears across a seam if it can be cut into the end of one word and the beginning of another.
  for (let cut = 1; cut < n; cut++) {
    const ends = new Set(list.map((word) => keyOf(word, n - cut, n)));
    const suspects = list.filter((word) => ends.has(keyOf(word, 0, cut)));
    if (suspects.length === 0) continue;
    const beginnings = new Set(list.map((word) => keyOf(word, 0, n - cut)));
    if (suspects.some((word) => beginnings.has(keyOf(word, cut, n)))) return false;
  }
  return true;
}
