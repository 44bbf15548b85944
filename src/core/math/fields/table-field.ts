import { RecentTables } from "../../lazy.js";
import type { Field } from "./field.js";
import { type FieldSize, multiplyDigits, negateDigit } from "./polynomials.js";

/** The largest field that gets tables, which then take 12 MiB. */
export const MAX_TABLE_FIELD = 2 ** 20;

/**
 * GF(q^m) as polynomials in x modulo the first primitive polynomial, in the order of the integers that their digits
 * spell. An element is such an integer too.
 */
export interface Logarithms {
  /** x^i, twice round, so that a sum of two logarithms needs no reduction. */
  powers: Int32Array;
  logs: Int32Array;
  /** The order of x: q^m - 1. */
  order: number;
}

/** The sum of two elements, digit by digit. */
function addSpelt(q: FieldSize, a: number, b: number): number {
  if (q !== 3) return a ^ b;
  let [total, place] = [0, 1];
  for (; b > 0; place *= 3, a = (a / 3) | 0, b = (b / 3) | 0) total += ((a + b) % 3) * place;
  return total + a * place;
}

function scaleSpelt(q: FieldSize, a: number, digit: number): number {
  let total = 0;
  for (let place = 1; a > 0; place *= q, a = (a / q) | 0) total += multiplyDigits(q, a % q, digit) * place;
  return total;
}

function buildLogarithms(q: FieldSize, size: number): Logarithms {
  const order = size - 1;
  const [powers, logs] = [new Int32Array(2 * order), new Int32Array(size)];
  for (let tail = 1; ; tail++) {
    if (tail % q === 0) continue;
    // What each digit that is carried out of the top comes to, modulo x^m + tail.
    const carries = Int32Array.from({ length: q }, (_, digit) => scaleSpelt(q, tail, negateDigit(q, digit)));
    let count = 0;
    for (let power = 1; count === 0 || power !== 1; count++) {
      powers[count] = power;
      const carry = ((power * q) / size) | 0;
      power = addSpelt(q, power * q - carry * size, carries[carry]);
    }
    if (count === order) break;
  }
  for (let i = 0; i < order; i++) logs[powers[i]] = i;
  return { powers: powers.copyWithin(order, 0), logs, order };
}

const recent = /* @__PURE__ */ new RecentTables<Logarithms>(2 ** 24);

/** The tables of the field of `size` elements, a power of q. */
export function logarithms(q: FieldSize, size: number): Logarithms {
  return recent.get(`${q} ${size}`, () => buildLogarithms(q, size));
}

/** A field by its tables. Alpha is the lowest power of x that has order n. */
export class TableField implements Field<number> {
  readonly q: FieldSize;
  readonly n: number;
  readonly #powers: Int32Array;
  readonly #logs: Int32Array;
  readonly #order: number;
  readonly #step: number;

  constructor(q: FieldSize, n: number, { powers, logs, order }: Logarithms) {
    this.q = q;
    this.n = n;
    this.#powers = powers;
    this.#logs = logs;
    this.#order = order;
    this.#step = (order / n) | 0;
  }

  constant(digit: number): number {
    return digit;
  }

  constantTerm(a: number): number {
    return a % this.q;
  }

  root(exponent: number): number {
    return this.#powers[exponent * this.#step];
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  add(a: number, b: number): number {
    if (this.q !== 3 || a === 0 || b === 0) return a ^ b;
    // a + b = a (1 + b / a), and adding 1 changes only the lowest digit.
    const ratio = this.#powers[this.#order + this.#logs[b] - this.#logs[a]];
    return this.multiply(a, ratio % 3 === 2 ? ratio - 2 : ratio + 1);
  }

  multiply(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.#powers[this.#logs[a] + this.#logs[b]];
  }
}
