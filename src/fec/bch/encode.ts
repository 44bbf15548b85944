// Systematic encoding by long division. A word lists its polynomial from the highest power down: message, then parity.
import { viewOf } from "../../core/bits.js";
import { type FieldSize, multiplyDigits, negateDigit, type Polynomial } from "../../core/math/fields/polynomials.js";
import { binary } from "../../wasm/binaries/fec.js";
import { kernel } from "../../wasm/kernel.js";

/** A generator polynomial, laid out for dividing words by it. */
export interface Divisor {
  q: FieldSize;
  n: number;
  /** Digits in a message. */
  dimension: number;
  /** For each digit, what it adds to the digits after it: q rows, padded to a multiple of 4. */
  multiples: Uint8Array;
  /** The row of the digit 1 without its zeros, each entry as 16 times its place plus its value. */
  taps: Int32Array;
  tapCount: number;
}

export function divisorOf(q: FieldSize, n: number, generator: Polynomial): Divisor {
  const row = Array.from(generator.subarray(0, -1), (digit) => negateDigit(q, digit)).reverse();
  const stride = (row.length + 3) & ~3;
  const multiples = new Uint8Array(q * stride);
  for (let digit = 1; digit < q; digit++) {
    row.forEach((value, place) => (multiples[digit * stride + place] = multiplyDigits(q, digit, value)));
  }
  const taps = Int32Array.from(row, (value, place) => 16 * place + value).filter((tap) => tap % 16 > 0);
  return { q, n, dimension: n - row.length, multiples, taps, tapCount: taps.length };
}

/** A word to work on, with the room after it that `reduce` needs. */
export function paddedWord(n: number): Uint8Array {
  return new Uint8Array(n + 3);
}

/** Leaves the remainder of a padded word in its parity digits, adding four digits at a time. */
export function reduce(word: Uint8Array, { q, dimension, multiples }: Divisor): void {
  const digits = viewOf(word);
  const rows = viewOf(multiples);
  const stride = (multiples.length / q) | 0;
  for (let i = 0; i < dimension; i++) {
    const row = word[i] * stride;
    if (row === 0) continue;
    for (let j = 0; j < stride; j += 4) {
      const a = digits.getInt32(i + 1 + j, true);
      const b = rows.getInt32(row + j, true);
      digits.setInt32(i + 1 + j, q === 3 ? a + b - 3 * (((a + b + 0x1010101) >> 2) & 0x1010101) : a ^ b, true);
    }
  }
}

export const bchEncode = kernel(
  binary,
  "bchEncode",
  ["out", "in", "table"],
  (blocks, words: Uint8Array, messages: Uint8Array, divisor: Divisor) => {
    const { q, n, dimension } = divisor;
    const word = paddedWord(n);
    for (let block = 0; block < blocks; block++) {
      const message = messages.subarray(block * dimension, (block + 1) * dimension);
      word.fill(0, dimension).set(message);
      reduce(word, divisor);
      words.set(message, block * n);
      for (let i = dimension; i < n; i++) words[block * n + i] = negateDigit(q, word[i]);
    }
  },
);
