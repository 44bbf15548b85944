// The information positions and an encoder for any parity-check matrix.
//
// A column carries information exactly if some codeword has its first 1 there. That is the leftmost possible choice,
// and it depends on the code alone: not on the order of the checks, nor on how the peeling goes.
import { indices } from "../../core/arrays.js";
import { BitMatrix } from "../../core/math/bit-matrix.js";
import { ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { complementOf } from "../../core/places.js";
import type { CodeStructure } from "./code.js";
import { rowOf, type TannerGraph } from "./graph.js";
import { eliminate, peel, type Peeling, substitute } from "./peeling.js";
import { xorProgram, type XorProgram, type XorStep } from "./xor-program.js";

/** Word operations of dense elimination: about a minute. */
const MAX_DENSE_WORK = 2 ** 35;
const MAX_DENSE_BITS = 2 ** 31;

function denseMatrix(rows: number, columns: number, pivots: number): BitMatrix {
  if (rows * columns > MAX_DENSE_BITS || (rows * columns * Math.min(rows, pivots)) / 64 > MAX_DENSE_WORK) {
    const part = `${rows} by ${columns} bits of this matrix resist substitution`;
    throw new ShapecodeError("TOO_LARGE", `${part}; about 10000 by 20000 can be solved`);
  }
  return new BitMatrix(rows, columns);
}

/** The checks left over, in terms of `columns`, which must be known or in the gap; then `extra` empty columns. */
function leftOverChecks(graph: TannerGraph, peeling: Peeling, columns: readonly number[], extra = 0): BitMatrix {
  const { leftOver } = peeling;
  const matrix = denseMatrix(leftOver.length, columns.length + extra, columns.length);
  for (let first = 0; first < leftOver.length && columns.length > 0; first += 32) {
    const weights = new Int32Array(graph.n);
    leftOver
      .subarray(first, first + 32)
      .forEach((row, lane) => rowOf(graph, row).forEach((column) => (weights[column] ^= 1 << lane)));
    eliminate(graph, peeling, weights);
    columns.forEach((column, j) => forEachOne(weights[column], (lane) => matrix.flip(first + lane, j)));
  }
  return matrix;
}

function forEachOne(word: number, visit: (place: number) => void): void {
  for (; word !== 0; word &= word - 1) visit(31 - Math.clz32(word & -word));
}

/** Where the codewords that are 0 on all known columns can have their first 1. `reduced` is in terms of the gap. */
function freeColumns(graph: TannerGraph, peeling: Peeling, reduced: BitMatrix, pivots: number[]): number[] {
  const { gap } = peeling;
  const free = complementOf(pivots, gap.length);
  const basis = denseMatrix(free.length, graph.n, graph.n);
  for (let first = 0; first < free.length; first += 32) {
    const values = new Int32Array(graph.n);
    free.subarray(first, first + 32).forEach((j, lane) => {
      values[gap[j]] |= 1 << lane;
      pivots.forEach((pivot, row) => (values[gap[pivot]] |= reduced.get(row, j) << lane));
    });
    substitute(graph, peeling, values);
    values.forEach((value, column) => forEachOne(value, (lane) => basis.flip(first + lane, column)));
  }
  return basis.reduce(indices(graph.n));
}

/** The last columns that are in any check, one for each row. */
export function likelyParityOf(graph: TannerGraph): Int32Array {
  const inChecks = complementOf(complementOf(graph.columns, graph.n), graph.n);
  return inChecks.subarray(Math.max(0, inChecks.length - graph.rows));
}

/** The information positions, rising. */
export function informationOf(graph: TannerGraph): Int32Array {
  // The usual answer is the first n - rows columns; it is then corrected both ways.
  const unknown = likelyParityOf(graph);
  const known = [...complementOf(unknown, graph.n)];
  const peeling = peel(graph, unknown);
  const { gap, leftOver } = peeling;
  const reduced = leftOverChecks(graph, peeling, gap);
  const pivots = reduced.reduce(indices(gap.length));
  const information = new Set([...known, ...freeColumns(graph, peeling, reduced, pivots)]);
  if (pivots.length < leftOver.length) {
    // Some sums of checks involve known columns alone. Those that are not 0 each fix their last column.
    const columns = [...gap, ...known.reverse()];
    const fixed = leftOverChecks(graph, peeling, columns).reduce(indices(columns.length)).slice(pivots.length);
    for (const j of fixed) information.delete(columns[j]);
  }
  return Int32Array.from(information).sort();
}

/** Whether the entries of `bits` that are -1 can be chosen so that every check holds. */
export function canComplete(graph: TannerGraph, bits: Int8Array): boolean {
  const peeling = peel(
    graph,
    indices(graph.n).filter((column) => bits[column] < 0),
  );
  const { gap, leftOver } = peeling;
  const values = Int32Array.from(bits, (bit) => Math.max(0, bit));
  substitute(graph, peeling, values);
  const syndrome = leftOver.map((row) => rowOf(graph, row).reduce((total, column) => total ^ values[column], 0));
  if (!syndrome.includes(1)) return true;
  // With the gap at 0 these checks fail, so their syndrome must be a sum of the gap's columns.
  const system = leftOverChecks(graph, peeling, gap, 1);
  syndrome.forEach((bit, row) => bit && system.flip(row, gap.length));
  return !system.reduce(indices(gap.length + 1)).includes(gap.length);
}

/** Peels with the gap at 0, finds the gap from the checks that this fails, and peels again. */
function programOf(graph: TannerGraph, information: Int32Array): XorProgram {
  const peeling = peel(graph, complementOf(information, graph.n));
  const { gap, leftOver } = peeling;
  const substitution = peeling.columns.map((target, i) => ({
    target,
    terms: rowOf(graph, peeling.rows[i]).filter((column) => column !== target),
  }));
  if (gap.length === 0) return xorProgram(graph.n, 1, information, substitution);

  // Beside an identity, elimination leaves each gap bit as a sum of syndrome bits.
  const inverse = leftOverChecks(graph, peeling, gap, leftOver.length);
  leftOver.forEach((_, i) => inverse.flip(i, gap.length + i));
  inverse.reduce(indices(gap.length));
  const syndrome = leftOver.map((_, i) => graph.n + i);
  const steps: XorStep[] = [
    ...gap.map((target) => ({ target, terms: [] })),
    ...substitution,
    ...Array.from(leftOver, (row, i) => ({ target: syndrome[i], terms: rowOf(graph, row) })),
    ...gap.map((target, j) => ({ target, terms: syndrome.filter((_, i) => inverse.get(j, gap.length + i)) })),
    ...substitution,
  ];
  return xorProgram(graph.n, 1, information, steps);
}

/** Decoding needs only the information positions; the encoder is worked out on first use. */
export function systematicStructure(graph: TannerGraph): CodeStructure {
  const information = informationOf(graph);
  return { graph, information, program: lazy(() => programOf(graph, information)) };
}
