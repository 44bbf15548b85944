// Linear constraints on a permutation matrix X (Wadayama and Hagiwara, definition 3).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, oneOf } from "../../core/options.js";

/** The sum of coefficient X[row][column] over the terms equals `value`, or is at most that. */
export interface PermutationConstraint {
  /** Each is [row, column, coefficient], all integers. */
  readonly terms: readonly (readonly number[])[];
  readonly relation: "=" | "<=";
  readonly value: number;
}

export type Cell = readonly [row: number, column: number];

/** The longest code whose n^2 cells are ever spelt out. */
export const MAX_MATRIX_SIDE = 256;
export const MAX_CONSTRAINTS = 2 ** 17;
const MAX_TERMS = 2 ** 22;
/** With this, a sum of all terms is exact. */
const MAX_COEFFICIENT = 2 ** 30;

const coefficient = integer(-MAX_COEFFICIENT, MAX_COEFFICIENT);

export const constraintsOption = listOf(
  v.strictObject({
    terms: listOf(listOf(coefficient, 3, 3), MAX_TERMS, 0),
    relation: oneOf(["=", "<="]),
    value: coefficient,
  }),
  MAX_CONSTRAINTS,
  0,
);

export function requireMatrix(n: number, terms = 0): void {
  if (n > MAX_MATRIX_SIDE) {
    throw new ShapecodeError("TOO_LARGE", `constraints are written out for n up to ${MAX_MATRIX_SIDE}, got ${n}`);
  }
  if (terms > MAX_TERMS) {
    throw new ShapecodeError("TOO_LARGE", `the constraints would have ${terms} terms; at most ${MAX_TERMS} fit`);
  }
}

/** `make(i)` for each i below `count`, joined. */
export function forAll<T>(count: number, make: (i: number) => T[]): T[] {
  return Array.from({ length: count }, (_, i) => make(i)).flat();
}

export function cellsSumTo(cells: readonly Cell[], value: number): PermutationConstraint {
  return { terms: cells.map((cell) => [...cell, 1]), relation: "=", value };
}

export function cellsEqual(a: Cell, b: Cell): PermutationConstraint {
  return {
    terms: [
      [...a, 1],
      [...b, -1],
    ],
    relation: "=",
    value: 0,
  };
}

export function traceIs(n: number, value: number): PermutationConstraint {
  return cellsSumTo(
    forAll<Cell>(n, (i) => [[i, i]]),
    value,
  );
}

/** X equals its transpose. */
export function symmetry(n: number): PermutationConstraint[] {
  return forAll(n, (i) => forAll(i, (j) => [cellsEqual([i, j], [j, i])]));
}

/** X is 0 outside the squares of side `length` along its diagonal. */
export function blockDiagonal(n: number, length: number): PermutationConstraint[] {
  const partOf = (i: number): number => Math.floor(i / length);
  return forAll(n, (i) => forAll(n, (j) => (partOf(i) === partOf(j) ? [] : [cellsSumTo([[i, j]], 0)])));
}

/** Every row and column sums to 1. */
export function lineSums(n: number): PermutationConstraint[] {
  return forAll(n, (i) => [
    cellsSumTo(
      forAll<Cell>(n, (j) => [[i, j]]),
      1,
    ),
    cellsSumTo(
      forAll<Cell>(n, (j) => [[j, i]]),
      1,
    ),
  ]);
}

/** The coefficient at each n row + column that has one, with repeated terms added up. */
export function coefficientsOf({ terms }: PermutationConstraint, n: number): Map<number, number> {
  const cells = new Map<number, number>();
  for (const [row, column, value] of terms) cells.set(row * n + column, (cells.get(row * n + column) ?? 0) + value);
  for (const [cell, value] of cells) if (value === 0) cells.delete(cell);
  return cells;
}

export function satisfies(word: ArrayLike<number>, { terms, relation, value }: PermutationConstraint): boolean {
  const total = terms.reduce((sum, term) => sum + (word[term[0]] === term[1] ? term[2] : 0), 0);
  return relation === "=" ? total === value : total <= value;
}
