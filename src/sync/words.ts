// Words of symbols: their limits, lists of them as options, and words as the digits of an integer.
import { asSymbols } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";

/** Symbols are bytes. */
export const MAX_ALPHABET = 256;
export const MAX_LENGTH = 2 ** 14;
/** In a list that is given or asked for. */
export const MAX_WORDS = 2 ** 20;

/** Checks that the words of an option have one length, and symbols below q. */
export function asWords(owner: string, name: string, list: readonly unknown[], q: number): Uint8Array[] {
  const words = list.map((word, i) => asSymbols(`${owner}: ${name}[${i}]`, word, q));
  const odd = words.findIndex(({ length }) => length === 0 || length !== words[0].length);
  if (odd < 0) return words;
  const need = odd === 0 ? "at least one symbol" : `${words[0].length} symbols, as the first has`;
  throw new ShapecodeError("BAD_LENGTH", `${owner}: ${name}[${odd}] must have ${need}, got ${words[odd].length}`);
}

export function isWord(values: Int32Array, q: number): boolean {
  return values.every((value) => value >= 0 && value < q);
}

/** How many digits to gather in a small integer before each step on a bigint. */
const groupOf = (q: number): number => Math.floor(30 / Math.max(1, 32 - Math.clz32(q - 1)));

/** The integer with these digits in base q, most significant first. */
export function fromDigits(digits: ArrayLike<number>, q: number): bigint {
  const group = groupOf(q);
  const base = BigInt(q) ** BigInt(group);
  let value = 0n;
  for (let i = 0, end = digits.length % group; end <= digits.length; end += group) {
    let low = 0;
    for (; i < end; i++) low = low * q + digits[i];
    value = value * base + BigInt(low);
  }
  return value;
}

/** The inverse of `fromDigits`. The value must fit. */
export function writeDigits(digits: Uint8Array, value: bigint, q: number): void {
  const group = groupOf(q);
  const base = BigInt(q) ** BigInt(group);
  for (let end = digits.length; end > 0; end -= group, value /= base) {
    let low = Number(value % base);
    for (let i = end - 1; i >= Math.max(0, end - group); i--, low = (low / q) | 0) digits[i] = low % q;
  }
}
