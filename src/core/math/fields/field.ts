// The fields in which cyclic codes of length n over GF(q) are built and decoded. n and q are coprime throughout.
import type { FieldSize } from "./polynomials.js";

/** An extension of GF(q) that holds alpha, a root of unity of order n. Elements are never changed in place. */
export interface Field<E> {
  readonly q: FieldSize;
  readonly n: number;
  /** The element that a digit of GF(q) stands for. */
  constant(digit: number): E;
  /** A linear map onto GF(q) that undoes `constant`. */
  constantTerm(a: E): number;
  /** alpha^exponent, for an exponent from 0 to n - 1. */
  root(exponent: number): E;
  isZero(a: E): boolean;
  add(a: E, b: E): E;
  multiply(a: E, b: E): E;
}

/** The exponents of the conjugates of alpha^first: first, q first, q^2 first and so on, modulo n. */
export function cyclotomicCoset(q: number, n: number, first: number): number[] {
  const coset = [first % n];
  for (let next = (first * q) % n; next !== coset[0]; next = (next * q) % n) coset.push(next);
  return coset;
}

/** The cosets that hold the exponents from 1 to below `end`, each once. */
export function cyclotomicCosets(q: number, n: number, end: number): number[][] {
  const isTaken = new Uint8Array(n);
  const cosets = [];
  for (let first = 1; first < end; first++) {
    if (isTaken[first]) continue;
    const coset = cyclotomicCoset(q, n, first);
    for (const exponent of coset) isTaken[exponent] = 1;
    cosets.push(coset);
  }
  return cosets;
}

/** The least m for which GF(q^m) has a root of unity of order n. */
export function extensionDegree(q: number, n: number): number {
  return cyclotomicCoset(q, n, 1).length;
}
