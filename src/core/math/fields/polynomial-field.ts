import { cyclotomicCosets, extensionDegree, type Field } from "./field.js";
import {
  addMultiple,
  commonDivisor,
  divide,
  type FieldSize,
  negateDigit,
  type Polynomial,
  product,
  trimmed,
} from "./polynomials.js";

/** The sum of x^e over the exponents, which are distinct and positive, minus `digit`. */
function sumOfPowers(q: FieldSize, exponents: number[], digit: number): Polynomial {
  const digits = new Uint8Array(Math.max(...exponents) + 1);
  for (const exponent of exponents) digits[exponent] = 1;
  digits[0] = negateDigit(q, digit);
  return digits;
}

/** An irreducible polynomial whose roots have order n. */
function rootPolynomial(q: FieldSize, n: number): Polynomial {
  let factor = sumOfPowers(q, [n], 1);
  for (let order = 1; order < n; order++) {
    if (n % order === 0) factor = divide(q, factor, commonDivisor(q, factor, sumOfPowers(q, [order], 1)))[0];
  }
  // The sum over a coset is a constant modulo each irreducible factor, and some coset tells any two apart (Berlekamp).
  const degree = extensionDegree(q, n);
  for (const coset of cyclotomicCosets(q, n, n)) {
    for (let digit = 0; digit < q && factor.length > degree + 1; digit++) {
      const part = commonDivisor(q, factor, sumOfPowers(q, coset, digit));
      if (part.length > 1) factor = part;
    }
  }
  return factor;
}

/** A field too large for tables: its elements are polynomials in alpha, and a product takes some m^2 steps. */
export class PolynomialField implements Field<Polynomial> {
  readonly q: FieldSize;
  readonly n: number;
  readonly #modulus: Polynomial;
  readonly #roots: Polynomial[] = [Uint8Array.of(1)];

  constructor(q: FieldSize, n: number) {
    this.q = q;
    this.n = n;
    this.#modulus = rootPolynomial(q, n);
    for (let i = 1; i < n; i++) this.#roots.push(this.multiply(Uint8Array.of(0, 1), this.#roots[i - 1]));
  }

  constant(digit: number): Polynomial {
    return trimmed(Uint8Array.of(digit));
  }

  constantTerm(a: Polynomial): number {
    return a.at(0) ?? 0;
  }

  root(exponent: number): Polynomial {
    return this.#roots[exponent];
  }

  isZero(a: Polynomial): boolean {
    return a.length === 0;
  }

  add(a: Polynomial, b: Polynomial): Polynomial {
    const total = new Uint8Array(Math.max(a.length, b.length));
    total.set(a);
    addMultiple(this.q, total, b, 1);
    return trimmed(total);
  }

  multiply(a: Polynomial, b: Polynomial): Polynomial {
    return divide(this.q, product(this.q, a, b), this.#modulus)[1];
  }
}
