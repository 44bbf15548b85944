// Narrow-sense BCH codes: the multiples of the least polynomial over GF(q) with the roots alpha^1 to
// alpha^(distance - 1), where alpha has order n. n is coprime to q, and the distance at most n.
import { sum } from "../../core/arrays.js";
import { cyclotomicCosets, extensionDegree, type Field } from "../../core/math/fields/field.js";
import { PolynomialField } from "../../core/math/fields/polynomial-field.js";
import { type FieldSize, monic, type Polynomial, product } from "../../core/math/fields/polynomials.js";
import { type Logarithms, logarithms, MAX_TABLE_FIELD, TableField } from "../../core/math/fields/table-field.js";
import { shortestRecurrence } from "./berlekamp-massey.js";

/** The degree of the generator, without building it. */
export function bchParityDigits(q: FieldSize, n: number, distance: number): number {
  return sum(cyclotomicCosets(q, n, distance).map((coset) => coset.length));
}

/** The size of the field that holds alpha, if it is small enough for tables. */
export function tableFieldSize(q: FieldSize, n: number): number | undefined {
  let size = 1;
  for (let left = extensionDegree(q, n); left > 0 && size <= MAX_TABLE_FIELD; left--) size *= q;
  return size <= MAX_TABLE_FIELD ? size : undefined;
}

/** The field that holds alpha, and its tables if it has any. */
export function bchField(q: FieldSize, n: number): [Field<unknown>, Logarithms?] {
  const size = tableFieldSize(q, n);
  if (size === undefined) return [new PolynomialField(q, n)];
  const tables = logarithms(q, size);
  return [new TableField(q, n, tables), tables];
}

/** The minimal polynomial of alpha^e for e in `coset`: the recurrence of any one digit of its powers. */
function minimalPolynomial<E>(field: Field<E>, coset: number[]): Polynomial {
  const { q, n } = field;
  const digits = Array.from({ length: 2 * coset.length }, (_, i) => field.constantTerm(field.root((i * coset[0]) % n)));
  const recurrence = shortestRecurrence(new TableField(q, 1, logarithms(q, q)), digits);
  return monic(q, Uint8Array.from(recurrence).reverse());
}

/** The monic generator polynomial, its constant term first. */
export function bchGenerator(q: FieldSize, n: number, distance: number, field = bchField(q, n)[0]): Polynomial {
  return cyclotomicCosets(q, n, distance).reduce<Polynomial>(
    (generator, coset) => product(q, minimalPolynomial(field, coset), generator),
    Uint8Array.of(1),
  );
}
