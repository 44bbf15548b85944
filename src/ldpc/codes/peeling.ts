// Solves a sparse system as far as substitution goes (Richardson and Urbanke, 2001). A check with one unknown bit left
// gives that bit. When there is none, a few bits are set aside as the gap, to be found from the checks left over.
import { indices } from "../../core/arrays.js";
import { complementOf } from "../../core/places.js";
import { rowOf, type TannerGraph, transposed } from "./graph.js";

export interface Peeling {
  /** In the order of solving: row `rows[i]` gives column `columns[i]`, from known, gap and earlier columns. */
  readonly rows: number[];
  readonly columns: number[];
  readonly gap: number[];
  /** The rows that gave no column. */
  readonly leftOver: Int32Array;
}

/** Its choices among equals decide where a coupled code puts its message, so they must never change. */
export function peel(graph: TannerGraph, unknown: Iterable<number>): Peeling {
  const byColumn = transposed(graph);
  const isUnknown = new Uint8Array(graph.n);
  for (const column of unknown) isUnknown[column] = 1;
  const degrees = indices(graph.rows).map((row) =>
    rowOf(graph, row).reduce((count, column) => count + isUnknown[column], 0),
  );
  // Rows by their number of unknowns. A row is entered again whenever that falls, and stale entries are passed over.
  const buckets = Array.from({ length: graph.maxDegree + 2 }, (): number[] => []);
  degrees.forEach((degree, row) => buckets[degree].push(row));

  const [rows, columns, gap]: number[][] = [[], [], []];
  for (let least = 1; least <= graph.maxDegree;) {
    const row = buckets[least].pop();
    if (row === undefined) least++;
    if (row === undefined || degrees[row] !== least) continue;
    const column = rowOf(graph, row).find((candidate) => isUnknown[candidate] === 1) as number;
    if (least === 1) rows.push(row);
    (least === 1 ? columns : gap).push(column);
    isUnknown[column] = 0;
    for (const touched of rowOf(byColumn, column)) buckets[--degrees[touched]].push(touched);
    least = Math.max(1, least - 1);
  }
  // What is still unknown is in no check.
  isUnknown.forEach((flag, column) => flag && gap.push(column));
  return { rows, columns, gap, leftOver: complementOf(rows, graph.rows) };
}

/** Sets each solved column of `values` from the others. Each of the 32 bits of a value is a word of its own. */
export function substitute(graph: TannerGraph, { rows, columns }: Peeling, values: Int32Array): void {
  rows.forEach((row, i) => {
    let total = 0;
    for (let edge = graph.rowStarts[row]; edge < graph.rowStarts[row + 1]; edge++) total ^= values[graph.columns[edge]];
    values[columns[i]] ^= total;
  });
}

/** Rewrites 32 checks, one in each bit of `weights`, so that they involve no solved column. */
export function eliminate(graph: TannerGraph, { rows, columns }: Peeling, weights: Int32Array): void {
  for (let i = rows.length - 1; i >= 0; i--) {
    const weight = weights[columns[i]];
    for (let edge = graph.rowStarts[rows[i]]; edge < graph.rowStarts[rows[i] + 1]; edge++)
      weights[graph.columns[edge]] ^= weight;
  }
}
