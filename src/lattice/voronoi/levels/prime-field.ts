// Rows of digits modulo a prime.
import * as v from "valibot";
import { ShapecodeError } from "../../../core/errors.js";
import { integer, type Schema } from "../../../core/options.js";

/** The largest that fits a byte. */
export const MAX_PRIME = 251;
/** Steps of elimination: up to about a minute. */
const MAX_WORK = 2 ** 35;

function isPrime(value: number): boolean {
  for (let divisor = 2; divisor * divisor <= value; divisor++) if (value % divisor === 0) return false;
  return true;
}

/** The option q. */
export function primeOption(): Schema<number> {
  return v.optional(v.pipe(integer(2, MAX_PRIME), v.check(isPrime, "a prime")), 2);
}

/** Adds `times` the row, for `times` from 0 to q. */
export function addRow(q: number, total: Uint8Array, row: Uint8Array, times: number): void {
  if (times === 0 || times === q) return;
  if (q === 2) for (let i = 0; i < total.length; i++) total[i] ^= row[i];
  else for (let i = 0; i < total.length; i++) total[i] = (total[i] + times * row[i]) % q;
}

export interface Echelon {
  /** In reduced form: row i starts with a 1 at `pivots[i]`, where all others are 0. */
  readonly rows: Uint8Array[];
  readonly pivots: number[];
  /** The given rows that are no sums of earlier ones. */
  readonly independent: Uint8Array[];
}

export function echelonOf(q: number, given: readonly Uint8Array[]): Echelon {
  const n = given[0].length;
  if (given.length * Math.min(given.length, n) * n > MAX_WORK) {
    const limit = "about 3000 by 4000 can be";
    throw new ShapecodeError("TOO_LARGE", `${given.length} by ${n} digits cannot be eliminated in time; ${limit}`);
  }
  const { rows, pivots, independent }: Echelon = { rows: [], pivots: [], independent: [] };
  for (const original of given) {
    const rest = original.slice();
    rows.forEach((row, i) => addRow(q, rest, row, q - rest[pivots[i]]));
    const pivot = rest.findIndex((digit) => digit !== 0);
    if (pivot < 0) continue;
    let inverse = 1;
    while ((inverse * rest[pivot]) % q !== 1) inverse++;
    addRow(q, rest, rest, inverse - 1);
    for (const row of rows) addRow(q, row, rest, q - row[pivot]);
    const at = pivots.filter((other) => other < pivot).length;
    rows.splice(at, 0, rest);
    pivots.splice(at, 0, pivot);
    independent.push(original);
  }
  return { rows, pivots, independent };
}

/** Sets `total` to the sum of the rows, each so many times. */
export function combine(
  q: number,
  total: Uint8Array,
  rows: readonly Uint8Array[],
  times: ArrayLike<number>,
): Uint8Array {
  total.fill(0);
  for (let i = 0; i < rows.length; i++) addRow(q, total, rows[i], times[i]);
  return total;
}
