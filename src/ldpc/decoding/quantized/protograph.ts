import { rowOf, type TannerGraph } from "../../codes/graph.js";

/** A quasi-cyclic matrix as the edges of its protograph, column by column. Parallel edges are listed one by one. */
export interface Protograph {
  /** Block column j has the edges from `columnStarts[j]` up to `columnStarts[j + 1]`. */
  readonly columnStarts: Int32Array;
  readonly columns: number;
  /** The block row of each edge. */
  readonly edgeRows: Int32Array;
  /** A frame is solved once the first `goalRows` block rows hold, with no LLR of 0 in the first `goalColumns`. */
  readonly goalColumns: number;
  readonly goalRows: number;
  readonly lifting: number;
  /** Bit i of an edge's block column takes part in check `(i + rotation) % lifting` of its block row. */
  readonly rotations: Int32Array;
  readonly rows: number;
}

/**
 * @param lifting - Each block of this size must be a sum of rotated identities.
 * @param goal - The checks that must hold, from the first, and a number of columns that takes in all their bits.
 */
export function protographOf(
  graph: TannerGraph,
  lifting: number,
  goal: Pick<TannerGraph, "n" | "rows"> = graph,
): Protograph {
  const [rows, columns] = [graph.rows / lifting, graph.n / lifting];
  const forEachEdge = (visit: (row: number, column: number, shift: number) => void): void => {
    for (let row = 0; row < rows; row++) {
      for (const bit of rowOf(graph, row * lifting)) visit(row, Math.floor(bit / lifting), bit % lifting);
    }
  };
  const columnStarts = new Int32Array(columns + 1);
  forEachEdge((_, column) => columnStarts[column + 1]++);
  for (let column = 0; column < columns; column++) columnStarts[column + 1] += columnStarts[column];
  const [edgeRows, rotations] = [new Int32Array(columnStarts[columns]), new Int32Array(columnStarts[columns])];
  const next = columnStarts.slice();
  forEachEdge((row, column, shift) => {
    edgeRows[next[column]] = row;
    rotations[next[column]++] = (lifting - shift) % lifting;
  });
  const [goalColumns, goalRows] = [goal.n / lifting, goal.rows / lifting];
  return { columnStarts, columns, edgeRows, goalColumns, goalRows, lifting, rotations, rows };
}
