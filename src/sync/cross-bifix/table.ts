// What the kernels know of a cross-bifix-free code. A word is `zeros` zeros, another symbol and a tail (see
// `tailCounts`). Every symbol but 0 starts a fresh tail, and both orders can be ranked by counting only the words
// that go on with such a symbol. So one count for each position does, with no state for the run of zeros so far.
import { bitLength, bitsOf } from "../../core/math/bigints.js";
import { readLimbs } from "../../shaping/ranking/limbs.js";
import { tailCount, tailCounts } from "../counts.js";

export interface Shape {
  readonly n: number;
  readonly q: number;
  readonly zeros: number;
}

export interface Table extends Shape {
  /** Row m counts the tails of m symbols, in limbs, least first. The last row, n - zeros, is the size of the code. */
  readonly counts: Int32Array;
  readonly isGray: boolean;
  /** For each row, a little more than 1 over its two leading limbs. */
  readonly reciprocals: Float32Array;
  /** Where each row begins, and the last one ends. A row has two limbs or more, and room for q times its count. */
  readonly starts: Int32Array;
}

/** A limb times a symbol fits an int32. */
export const LIMB_BITS = 22;

export function sizeOf({ n, q, zeros }: Shape): bigint {
  return BigInt(q - 1) * tailCount(n - zeros - 1, q, zeros);
}

export function buildTable({ n, q, zeros }: Shape, isGray: boolean): Table {
  const rows: Int32Array[] = [];
  function addRow(count: bigint): void {
    const row = new Int32Array(Math.max(2, Math.ceil(bitLength(BigInt(q) * count) / LIMB_BITS)));
    readLimbs(row, bitsOf(count), LIMB_BITS);
    rows.push(row);
  }
  for (const count of tailCounts(n - zeros - 1, q, zeros)) addRow(count);
  addRow(sizeOf({ n, q, zeros }));

  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, m) => (starts[m + 1] = starts[m] + row.length));
  const counts = new Int32Array(starts[rows.length]);
  rows.forEach((row, m) => counts.set(row, starts[m]));
  // The excess outweighs three roundings to float32, so a quotient is never guessed too low.
  const reciprocals = Float32Array.from(
    rows,
    (row) => (1 + 1 / (1 << 20)) / (row[row.length - 1] * (1 << LIMB_BITS) + row[row.length - 2]),
  );
  return { counts, isGray, n, q, reciprocals, starts, zeros };
}
