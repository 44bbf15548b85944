// Bounded-distance decoding of errors and erasures: syndromes, Berlekamp-Massey, a Chien search and Forney's formula.
// The place i of a word has the locator alpha^(n - 1 - i), so a locator polynomial has a root at alpha^(i + 1).
import type { Field } from "../../core/math/fields/field.js";
import { addDigits, negateDigit } from "../../core/math/fields/polynomials.js";
import { type Logarithms, TableField } from "../../core/math/fields/table-field.js";
import { binary } from "../../wasm/binaries/fec.js";
import { kernel } from "../../wasm/kernel.js";
import { productTerm, shortestRecurrence } from "./berlekamp-massey.js";
import { type Divisor, paddedWord, reduce } from "./encode.js";

/** The value of a polynomial at alpha^exponent, for an exponent up to n. */
function valueAt<E>(field: Field<E>, polynomial: readonly E[], exponent: number): E {
  const { n } = field;
  let value = field.constant(0);
  // Unlike the steps of Horner's rule, these products do not wait for each other.
  for (let i = 0, turn = 0; i < polynomial.length; i++) {
    value = field.add(value, field.multiply(polynomial[i], field.root(turn)));
    turn += exponent - n;
    turn += n & (turn >> 31);
  }
  return value;
}

/** The values at alpha^1 to alpha^count. That at q times an exponent is the q-th power of the one there. */
function syndromesOf<E>(field: Field<E>, remainder: readonly E[], count: number): E[] {
  const { q } = field;
  const syndromes: E[] = [];
  for (let exponent = 1; exponent <= count; exponent++) {
    if (exponent % q === 0) {
      const root = syndromes[exponent / q - 1];
      const square = field.multiply(root, root);
      syndromes.push(q === 2 ? square : field.multiply(square, q === 3 ? root : square));
    } else {
      syndromes.push(valueAt(field, remainder, exponent));
    }
  }
  return syndromes;
}

function locatorOf<E>(field: Field<E>, places: readonly number[]): E[] {
  const locator = [field.constant(1)];
  for (const place of places) {
    const factor = field.multiply(field.constant(negateDigit(field.q, 1)), field.root(field.n - 1 - place));
    locator.push(field.constant(0));
    for (let i = locator.length - 1; i > 0; i--) {
      locator[i] = field.add(locator[i], field.multiply(factor, locator[i - 1]));
    }
  }
  return locator;
}

function placesOf<E>(field: Field<E>, locator: readonly E[]): number[] {
  const places = [];
  for (let place = 0; place < field.n && places.length < locator.length - 1; place++) {
    if (field.isZero(valueAt(field, locator, place + 1))) places.push(place);
  }
  return places;
}

/** What to add at each place, by Forney's formula, or -1 where that is no digit of GF(q). */
function correctionsAt<E>(field: Field<E>, places: readonly number[], locator: E[], syndromes: E[]): number[] {
  const { q } = field;
  const evaluator = places.map((_, i) => productTerm(field, locator, syndromes, i));
  const derivative = places.map((_, i) => field.multiply(field.constant((i + 1) % (q === 3 ? 3 : 2)), locator[i + 1]));
  return places.map((place) => {
    const value = valueAt(field, evaluator, place + 1);
    const slope = valueAt(field, derivative, place + 1);
    // Trying each digit spares the field a division.
    for (let digit = 0; digit < q; digit++) {
      if (field.isZero(field.add(value, field.multiply(slope, field.constant(negateDigit(q, digit)))))) return digit;
    }
    return -1;
  });
}

/** Mends the message of a word that has this remainder, if a codeword is in reach. */
function mend<E>(field: Field<E>, distance: number, message: Uint8Array, remainder: E[], erased: number[]): boolean {
  const syndromes = syndromesOf(field, remainder, distance - 1);
  const locator = shortestRecurrence(field, syndromes, locatorOf(field, erased));
  const errors = locator.length - 1 - erased.length;
  if (2 * errors + erased.length >= distance) return false;
  const places = errors === 0 ? erased : placesOf(field, locator);
  if (places.length < locator.length - 1) return false;
  const corrections = correctionsAt(field, places, locator, syndromes);
  if (corrections.includes(-1)) return false;
  places.forEach((place, i) => {
    if (place < message.length) message[place] = addDigits(field.q, message[place], corrections[i]);
  });
  return true;
}

/** Any value that is no digit is an erasure. A word out of reach gives its message as it came, with 0 for those. */
export function decodeWords<E>(
  field: Field<E>,
  [messages, valid]: [Uint8Array, Uint8Array],
  received: Int32Array,
  divisor: Divisor,
  distance: number,
): void {
  const { q, n, dimension } = divisor;
  const word = paddedWord(n);
  for (let block = 0; block < valid.length; block++) {
    const erased = [];
    for (let i = 0, at = block * n; i < n; i++) {
      const digit = received[at + i];
      const isDigit = digit >>> 0 < q;
      word[i] = isDigit ? digit : 0;
      if (!isDigit) erased.push(i);
    }
    const message = messages.subarray(block * dimension, (block + 1) * dimension);
    message.set(word.subarray(0, dimension));
    valid[block] = Number(erased.length < distance);
    if (!valid[block]) continue;
    reduce(word, divisor);
    const remainder: E[] = [];
    for (let i = n - 1; i >= dimension; i--) remainder.push(field.constant(word[i]));
    if (remainder.some((digit) => !field.isZero(digit))) {
      valid[block] = Number(mend(field, distance, message, remainder, erased));
    }
  }
}

export const bchDecode = kernel(
  binary,
  "bchDecode",
  ["out", "out", "in", "table", "table", "number"],
  (
    _,
    messages: Uint8Array,
    valid: Uint8Array,
    received: Int32Array,
    divisor: Divisor,
    tables: Logarithms,
    distance: number,
  ) => {
    decodeWords(new TableField(divisor.q, divisor.n, tables), [messages, valid], received, divisor, distance);
  },
);
