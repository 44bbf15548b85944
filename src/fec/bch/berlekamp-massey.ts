import type { Field } from "../../core/math/fields/field.js";
import { negateDigit } from "../../core/math/fields/polynomials.js";

/** The coefficient of x^at in the product of two polynomials, each with its constant term first. */
export function productTerm<E>(field: Field<E>, a: readonly E[], b: readonly E[], at: number): E {
  let total = field.constant(0);
  for (let i = Math.min(at, a.length - 1); i >= 0; i--) total = field.add(total, field.multiply(a[i], b[at - i]));
  return total;
}

/**
 * The shortest linear recurrence that `sequence` obeys, among the multiples of the polynomial `known`. It has one
 * coefficient more than its length, the constant term first. Nothing is divided, so its scale is arbitrary.
 */
export function shortestRecurrence<E>(field: Field<E>, sequence: readonly E[], known = [field.constant(1)]): E[] {
  const minusOne = field.constant(negateDigit(field.q, 1));
  const given = known.length - 1;
  let current = known;
  // The recurrence before the last change of length, by how much it missed, and how many steps ago.
  let previous = known;
  let previousMiss = field.constant(1);
  let age = 1;
  for (let at = given; at < sequence.length; at++, age++) {
    const miss = productTerm(field, current, sequence, at);
    if (field.isZero(miss)) continue;
    const next = current.map((coefficient) => field.multiply(previousMiss, coefficient));
    while (next.length < age + previous.length) next.push(field.constant(0));
    const factor = field.multiply(minusOne, miss);
    for (let i = 0; i < previous.length; i++) {
      next[age + i] = field.add(next[age + i], field.multiply(factor, previous[i]));
    }
    if (next.length > current.length) {
      previous = current;
      previousMiss = miss;
      age = 0;
    }
    current = next;
  }
  return current;
}
