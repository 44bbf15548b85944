// Encodes a coupled code in time linear in its positions: each position's parity follows from its own checks, and
// `closing.ts` meets the checks that this leaves over.
import { indices, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { complementOf } from "../../core/places.js";
import type { CodeStructure } from "../codes/code.js";
import { graphOf, rowOf } from "../codes/graph.js";
import { peel, type Peeling } from "../codes/peeling.js";
import { xorProgram, type XorStep } from "../codes/xor-program.js";
import { type Chain, closeChain, type Closure } from "./closing.js";

/** The set-up grows as the cube of their number. */
const MAX_CLOSING_ROWS = 2 ** 13;
const MAX_HELD_BITS = 2 ** 31;

export function requireClosable({ positionColumns, memory }: Omit<Chain, "graph">, closingRows: number): void {
  const most = Math.min(MAX_CLOSING_ROWS, Math.floor(MAX_HELD_BITS / ((memory + 1) * positionColumns)));
  if (closingRows > most) {
    const limit = `at most ${most} can be solved, so choose a smaller lifting`;
    throw new ShapecodeError("TOO_LARGE", `coupledCode: ${closingRows} checks resist back substitution; ${limit}`);
  }
}

/** Solves the rows of a position for its own columns. Past the last position there are none, and all rows are left over. */
function peelPosition({ graph, positionRows, positionColumns }: Chain, position: number): Peeling {
  const [firstRow, firstColumn] = [position * positionRows, position * positionColumns];
  const width = firstColumn < graph.n ? positionColumns : 0;
  const ownParts = Array.from({ length: positionRows }, (_, row) =>
    rowOf(graph, firstRow + row)
      .map((column) => column - firstColumn)
      .filter((column) => column >= 0),
  );
  const { rows, columns, gap, leftOver } = peel(graphOf(width, ownParts), indices(width));
  return {
    rows: rows.map((row) => firstRow + row),
    columns: columns.map((column) => firstColumn + column),
    gap: gap.map((column) => firstColumn + column),
    leftOver: leftOver.map((row) => firstRow + row),
  };
}

/** Sets the closing columns from tables of all sums of 8 syndrome bits (the method of the Four Russians). */
function closingSteps({ graph }: Chain, { rows, columns, sums }: Closure): XorStep[] {
  const entry = (byte: number, bits: number): number => graph.n + 256 * byte + bits;
  const steps: XorStep[] = [];
  rows.forEach((row, i) => {
    const [byte, bit] = [i >> 3, 1 << (i & 7)];
    steps.push({ target: entry(byte, bit), terms: rowOf(graph, row) });
    for (let lower = 1; lower < bit; lower++) {
      steps.push({ target: entry(byte, bit + lower), terms: [entry(byte, bit), entry(byte, lower)] });
    }
  });
  columns.forEach((target, j) => {
    const terms: number[] = [];
    for (let byte = 0; 8 * byte < rows.length; byte++) {
      const bits = (sums[j][byte >> 2] >> (8 * (byte & 3))) & 255;
      if (bits !== 0) terms.push(entry(byte, bits));
    }
    steps.push({ target, terms: Int32Array.from(terms) });
  });
  return steps;
}

/** Substitutes with the closing columns at 0, sets them, and substitutes again from the first position that has one. */
function encodingSteps(chain: Chain, peelings: readonly Peeling[], closure: Closure): XorStep[] {
  const substitutions = peelings.map(({ rows, columns }) =>
    columns.map((target, i) => ({ target, terms: rowOf(chain.graph, rows[i]).filter((column) => column !== target) })),
  );
  const firstChanged = Math.floor(Math.min(...closure.columns) / chain.positionColumns);
  return [
    ...[...closure.columns, ...closure.spares].map((target) => ({ target, terms: [] })),
    ...substitutions.flat(),
    ...closingSteps(chain, closure),
    ...substitutions.slice(firstChanged).flat(),
  ];
}

/** The message has exactly as many bits as the matrix has more columns than rows. */
export function coupledStructure(chain: Chain): CodeStructure {
  const { graph } = chain;
  const peelings = Array.from({ length: graph.rows / chain.positionRows }, (_, i) => peelPosition(chain, i));
  requireClosable(chain, sum(peelings.map(({ leftOver }) => leftOver.length)));
  const closure = closeChain(chain, peelings);
  const solved = peelings.flatMap(({ columns }) => columns);
  const information = complementOf([...solved, ...closure.columns, ...closure.spares], graph.n);
  const program = lazy(() => xorProgram(graph.n, 1, information, encodingSteps(chain, peelings, closure)));
  return { graph, information, program };
}
