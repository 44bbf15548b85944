// MacKay's alist: "columns rows", the largest weight of a column and of a row, the weight of each column, that of
// each row, then the rows of each column and the columns of each row. Indices count from 1, and zeros are padding.
import { indices, sum } from "../../core/arrays.js";
import { MAX_COLUMNS, MAX_EDGES, rowOf, type TannerGraph, transposed } from "../codes/graph.js";
import { faultAt, type Line, type LineReader, type Matrix, requireSize } from "./lines.js";

/** One half of the file: the lists of the columns, or those of the rows. */
interface Half {
  readonly name: "column" | "row";
  readonly weights: readonly number[];
  readonly lists: Line[];
}

/** Past this many numbers in a half, its lists are written without padding. */
const MAX_PADDED = 2 ** 23;

/** The weights may run over several lines. */
function readWeights(reader: LineReader, name: Half["name"], count: number, largest: number): Half {
  const weights: number[] = [];
  while (weights.length < count) {
    const { number, values } = reader.need(`the weight of ${name} ${weights.length + 1} of ${count}`);
    if (weights.length + values.length > count) {
      const got = weights.length > 0 ? `${weights.length} before this line and ${values.length} on it` : values.length;
      throw faultAt(number, `expected ${count} ${name} weights, got ${got}`);
    }
    for (const weight of values) {
      if (weight < 0 || weight > largest) {
        const need = `from 0 to ${largest}, the largest that the header gives`;
        throw faultAt(number, `the weight of ${name} ${weights.length + 1} of ${count} must be ${need}, got ${weight}`);
      }
      weights.push(weight);
    }
  }
  return { name, weights, lists: [] };
}

/** The lines after the weights, without their padding. It stops once they hold more than `wanted` indices. */
function readIndices(reader: LineReader, wanted: number): Line[] {
  const lines: Line[] = [];
  for (let count = 0, line = reader.next(); line && count <= wanted; line = reader.next()) {
    const values = line.values.filter((index) => index !== 0);
    if (values.length > 0) lines.push({ number: line.number, values });
    count += values.length;
  }
  return lines;
}

/**
 * Deals the indices out to the lists. If there are as many as the weights say, line breaks do not matter.
 * If not, the fault is taken to be at the first list that is not a line of its own.
 */
function readLists(reader: LineReader, halves: readonly Half[]): void {
  const wanted = sum(halves.map(({ weights }) => sum(weights)));
  const lines = readIndices(reader, wanted);
  const isComplete = sum(lines.map(({ values }) => values.length)) === wanted;
  let [at, used] = [0, 0];
  for (const { name, weights, lists } of halves) {
    weights.forEach((weight, i) => {
      const list: Line = { number: lines.at(at)?.number ?? 0, values: [] };
      lists.push(list);
      if (weight === 0) return;
      if (at === lines.length || (at === lines.length - 1 && lines[at].values.length < weight)) {
        throw reader.cutOff(`the list of ${name} ${i + 1} of ${weights.length} is complete`);
      }
      if (!isComplete && lines[at].values.length !== weight) {
        const got = `${lines[at].values.length} indices (they count from 1, and 0 is padding)`;
        throw faultAt(list.number, `${name} ${i + 1} has weight ${weight}, but its list has ${got}`);
      }
      while (list.values.length < weight) {
        list.values.push(lines[at].values[used++]);
        if (used === lines[at].values.length) [at, used] = [at + 1, 0];
      }
    });
  }
  if (at < lines.length) throw faultAt(lines[at].number, "there are more numbers after the list of the last row");
}

/** Sorts each list of `half`, and refuses an index that is out of range or repeated. */
function requireIndices(half: Half, other: Half): void {
  const count = other.weights.length;
  half.lists.forEach(({ number, values }, i) => {
    values.sort((a, b) => a - b);
    values.forEach((index, j) => {
      const isInRange = index >= 1 && index <= count;
      if (isInRange && index !== values[j - 1]) return;
      const fault = isInRange ? " twice" : `, but ${other.name}s go from 1 to ${count}`;
      throw faultAt(number, `${half.name} ${i + 1} lists ${other.name} ${index}${fault}`);
    });
  });
}

/** Refuses a one that `half` has and `other` lacks. The lists must be sorted. */
function requireAgreement(half: Half, other: Half): void {
  const passed = new Int32Array(other.lists.length);
  half.lists.forEach(({ number, values }, i) => {
    for (const index of values) {
      const answer = other.lists[index - 1];
      while (answer.values[passed[index - 1]] <= i) passed[index - 1]++;
      if (answer.values[passed[index - 1]] === i + 1) continue;
      const [mine, theirs] = [`${half.name} ${i + 1}`, `${other.name} ${index}`];
      const reply = answer.values.length > 0 ? `on line ${answer.number} does not list ${mine}` : "has weight 0";
      throw faultAt(number, `${mine} lists ${theirs}, but ${theirs} ${reply}`);
    }
  });
}

/** Every array grows with the numbers read, never from a size that the file only claims. */
export function readAlist(header: Line, reader: LineReader): Matrix {
  const [n, rowCount] = header.values;
  requireSize(header, "the number of columns", n, 1, MAX_COLUMNS);
  requireSize(header, "the number of rows", rowCount, 0, MAX_COLUMNS);
  const largest = reader.need("the largest weights of a column and a row");
  if (largest.values.length !== 2) {
    const need = "2 numbers, the largest weights of a column and a row";
    throw faultAt(largest.number, `expected ${need}, got ${largest.values.length}`);
  }
  for (const weight of largest.values) requireSize(largest, "a largest weight", weight, 0, MAX_COLUMNS);
  const columns = readWeights(reader, "column", n, largest.values[0]);
  const rows = readWeights(reader, "row", rowCount, largest.values[1]);
  requireSize(header, "the number of ones", Math.max(sum(columns.weights), sum(rows.weights)), 0, MAX_EDGES);

  readLists(reader, [columns, rows]);
  requireIndices(columns, rows);
  requireIndices(rows, columns);
  requireAgreement(columns, rows);
  requireAgreement(rows, columns);
  return { n, checks: rows.lists.map(({ values }) => values.map((index) => index - 1)), punctured: [] };
}

export function writeAlist(graph: TannerGraph): string[] {
  const halves = [transposed(graph), graph];
  const linesOf = (half: TannerGraph): string[] => {
    const width = half.rows * half.maxDegree <= MAX_PADDED ? half.maxDegree : 0;
    return Array.from({ length: half.rows }, (_, i) => {
      const list = rowOf(half, i).map((index) => index + 1);
      return [...list, ...new Int32Array(Math.max(0, width - list.length))].join(" ");
    });
  };
  return [
    halves.map(({ rows }) => rows).join(" "),
    halves.map(({ maxDegree }) => maxDegree).join(" "),
    ...halves.map((half) =>
      indices(half.rows)
        .map((i) => rowOf(half, i).length)
        .join(" "),
    ),
    ...halves.flatMap(linesOf),
  ];
}
