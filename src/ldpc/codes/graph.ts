export const MAX_COLUMNS = 2 ** 20;
export const MAX_EDGES = 2 ** 23;

/** The ones of a parity-check matrix, row by row. It is also the table that decoding kernels take. */
export interface TannerGraph {
  /** The column of each edge; within a row they rise. */
  readonly columns: Int32Array;
  /** The matrix is made of square blocks of this size, each zero or a rotated identity. 1 says nothing. */
  readonly lifting: number;
  readonly maxDegree: number;
  readonly n: number;
  readonly rows: number;
  /** Row i has the edges from `rowStarts[i]` up to `rowStarts[i + 1]`. */
  readonly rowStarts: Int32Array;
}

/** A block of a quasi-cyclic matrix: row r of its layer has a one in column `column * lifting + (r + shift) % lifting`. */
export interface Circulant {
  readonly column: number;
  readonly shift: number;
}

/** The graph of `checks`, each a list of distinct columns. */
export function graphOf(n: number, checks: readonly ArrayLike<number>[], lifting = 1): TannerGraph {
  const rowStarts = new Int32Array(checks.length + 1);
  checks.forEach((check, row) => (rowStarts[row + 1] = rowStarts[row] + check.length));
  const columns = new Int32Array(rowStarts[checks.length]);
  let maxDegree = 0;
  checks.forEach((check, row) => {
    columns.set(check, rowStarts[row]);
    columns.subarray(rowStarts[row], rowStarts[row + 1]).sort();
    maxDegree = Math.max(maxDegree, check.length);
  });
  return { columns, lifting, maxDegree, n, rows: checks.length, rowStarts };
}

/** The graph of a quasi-cyclic matrix, given as layers of blocks. No layer may use a block column twice. */
export function liftedGraph(n: number, layers: readonly (readonly Circulant[])[], lifting: number): TannerGraph {
  const checks = layers.flatMap((layer) =>
    Array.from({ length: lifting }, (_, r) =>
      layer.map(({ column, shift }) => column * lifting + ((r + shift) % lifting)),
    ),
  );
  return graphOf(n, checks, lifting);
}

/** The columns of one row, as a view. */
export function rowOf({ columns, rowStarts }: TannerGraph, row: number): Int32Array {
  return columns.subarray(rowStarts[row], rowStarts[row + 1]);
}

/** The graph of the transposed matrix, whose row c lists the checks of column c. */
export function transposed({ columns, n, rows, rowStarts }: TannerGraph): TannerGraph {
  const starts = new Int32Array(n + 1);
  for (const column of columns) starts[column + 1]++;
  const maxDegree = starts.reduce((most, degree) => Math.max(most, degree));
  for (let column = 0; column < n; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const checks = new Int32Array(columns.length);
  for (let row = 0; row < rows; row++) {
    for (let edge = rowStarts[row]; edge < rowStarts[row + 1]; edge++) checks[next[columns[edge]]++] = row;
  }
  return { columns: checks, lifting: 1, maxDegree, n: rows, rows: n, rowStarts: starts };
}

function isLiftedBy(graph: TannerGraph, lifting: number): boolean {
  if (graph.n % lifting !== 0 || graph.rows % lifting !== 0) return false;
  const blockOf = (column: number): number => column - (column % lifting);
  for (let row = 0; row < graph.rows; row++) {
    const [columns, first] = [rowOf(graph, row), rowOf(graph, blockOf(row))];
    const isRotation = (column: number, j: number): boolean =>
      column === blockOf(first[j]) + ((first[j] + row) % lifting) && (j === 0 || blockOf(column) > columns[j - 1]);
    if (columns.length !== first.length || !columns.every(isRotation)) return false;
  }
  return true;
}

/** `graph` with the largest lifting that it has. */
export function withLifting(graph: TannerGraph): TannerGraph {
  let lifting = Math.max(1, Math.min(graph.n, graph.rows));
  while (lifting > 1 && !isLiftedBy(graph, lifting)) lifting--;
  return { ...graph, lifting };
}

/** Whether the signs of `values`, negative for 1, satisfy every check. */
export function signsSatisfy({ columns, rows, rowStarts }: TannerGraph, values: Int8Array, stride = 1): boolean {
  for (let row = 0, edge = 0; row < rows; row++) {
    let parity = 0;
    for (const end = rowStarts[row + 1]; edge < end; edge++) parity ^= values[stride * columns[edge]];
    if (parity < 0) return false;
  }
  return true;
}
