import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, type Schema } from "../../core/options.js";
import { MAX_COLUMNS, MAX_EDGES } from "../codes/graph.js";

/** A protograph: for each type of check, its number of edges to each type of variable. */
export type BaseMatrix = readonly (readonly number[])[];

/** The most rows, and the most columns, of a base matrix. */
export const MAX_BASE_SIZE = 2 ** 13;
export const MAX_BASE_ENTRIES = 2 ** 23;
const MAX_PARALLEL_EDGES = 64;

function isRectangle(rows: ArrayLike<unknown>[]): boolean {
  return rows.every(({ length }) => length === rows[0].length && length * rows.length <= MAX_BASE_ENTRIES);
}

export function baseOption(): Schema<number[][]> {
  return v.pipe(
    listOf(listOf(integer(0, MAX_PARALLEL_EDGES), MAX_BASE_SIZE), MAX_BASE_SIZE),
    v.check((rows) => isRectangle(rows), `rows of one length, with at most ${MAX_BASE_ENTRIES} entries in all`),
  );
}

export function frozenBase(base: BaseMatrix): BaseMatrix {
  return Object.freeze(base.map((row) => Object.freeze(row)));
}

/** Refuses a lifting that cannot keep the parallel edges of `base` apart, or that would give too large a matrix. */
export function requireLiftable(owner: string, base: BaseMatrix, lifting: number): void {
  const parallel = Math.max(...base.map((row) => Math.max(...row)));
  if (lifting < parallel) {
    const need = `at least ${parallel}, the most parallel edges of the base matrix`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: lifting must be ${need}, got ${lifting}`);
  }
  const nodes = Math.max(base.length, base[0].length);
  const most = Math.floor(Math.min(MAX_COLUMNS / nodes, MAX_EDGES / sum(base.map(sum))));
  if (lifting > most) {
    throw new ShapecodeError("TOO_LARGE", `${owner}: lifting can be at most ${most} for this base, got ${lifting}`);
  }
}
