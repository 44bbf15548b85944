// If B2 is singular modulo 2, then so is every lifting of it: some sum of whole block columns is zero. The cure is
// the accumulator's, whose ring of edges is cut open at one place. Each cut flips an entry of B2 modulo 2.
import type { BaseMatrix } from "../base.js";

export const MAX_CUTS = 4;

/** For each column of a square matrix, a row of its own that it has an edge to; undefined if that cannot be. */
function matchRows(square: BaseMatrix): number[] | undefined {
  const rowOf = square.map(() => -1);
  const place = (row: number, tried: Set<number>): boolean =>
    square[row].some((edges, column) => {
      if (edges === 0 || tried.has(column)) return false;
      tried.add(column);
      if (rowOf[column] >= 0 && !place(rowOf[column], tried)) return false;
      rowOf[column] = row;
      return true;
    });
  return square.every((_, row) => place(row, new Set())) ? rowOf : undefined;
}

/** Whether rows of up to 32 bits are linearly independent. */
function areIndependent(rows: readonly number[]): boolean {
  const basis: number[] = [];
  for (let row of rows) {
    for (const known of basis) if (row & known & -known) row ^= known;
    basis.push(row);
  }
  return !basis.includes(0);
}

/**
 * The entries of `base` in each of which a lifting must lose one edge, if H2 is to be invertible. For most bases there
 * are none; undefined if `MAX_CUTS` are not enough.
 */
export function entriesToCut(base: BaseMatrix): [row: number, column: number][] | undefined {
  const square = base.map((row) => row.slice(-base.length));
  // The determinant is a polynomial in the entries of a matching, and their product is a term of it. So some choice
  // of flips among them makes it 1.
  const rowOf = matchRows(square);
  if (!rowOf) return undefined;
  const parities = square.map((row) => row.reduce((bits, edges, column) => bits | ((edges & 1) << column), 0));

  const choose = (count: number, from: number): number[] | undefined => {
    if (count === 0) return areIndependent(parities) ? [] : undefined;
    for (let column = from; column < rowOf.length; column++) {
      parities[rowOf[column]] ^= 1 << column;
      const rest = choose(count - 1, column + 1);
      if (rest) return [column, ...rest];
      parities[rowOf[column]] ^= 1 << column;
    }
    return undefined;
  };
  for (let count = 0; count <= MAX_CUTS; count++) {
    const columns = choose(count, 0);
    if (columns) return columns.map((column) => [rowOf[column], base[0].length - base.length + column]);
  }
  return undefined;
}
