import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { createCode, type LdpcCode } from "./code.js";
import { graphOf, MAX_COLUMNS, MAX_EDGES, rowOf, type TannerGraph, withLifting } from "./graph.js";
import { systematicStructure } from "./systematic.js";

export interface ParityCheckCodeOptions extends BackendOption {
  /** The number of columns. */
  n: number;
  /** For each parity check, the columns that it involves, counted from 0. */
  checks: readonly Numbers[];
}

export const parityCheckCodeOptions = v.strictObject({
  n: integer(1, MAX_COLUMNS),
  checks: listOf(listOf(integer(0, MAX_COLUMNS - 1), MAX_COLUMNS, 0), MAX_COLUMNS, 0),
  backend: backendOption,
});

function requireDistinctColumns(graph: TannerGraph): void {
  for (let row = 0; row < graph.rows; row++) {
    rowOf(graph, row).forEach((column, j, columns) => {
      const fault = column >= graph.n ? `, but n is ${graph.n}` : j > 0 && column === columns[j - 1] ? " twice" : "";
      if (fault)
        throw new ShapecodeError("OUT_OF_RANGE", `parityCheckCode: checks[${row}] has column ${column}${fault}`);
    });
  }
}

/**
 * The code of any parity-check matrix. Checks may depend on each other: k is n less the rank. The message stands in
 * the leftmost columns that can hold it, which are the first k if the matrix allows.
 * @throws ShapecodeError if a column is out of range or repeated, or only the zero word passes the checks.
 * @example parityCheckCode({ n: 7, checks: [[0, 1, 2, 4], [0, 1, 3, 5], [0, 2, 3, 6]] }).k; // 4
 */
export function parityCheckCode(options: ParityCheckCodeOptions): LdpcCode {
  const { n, checks, backend } = parseOptions("parityCheckCode", parityCheckCodeOptions, options);
  const edges = sum(checks.map((check) => check.length));
  if (edges > MAX_EDGES) {
    throw new ShapecodeError("TOO_LARGE", `parityCheckCode: a matrix may have ${MAX_EDGES} ones, got ${edges}`);
  }
  const graph = graphOf(n, checks);
  requireDistinctColumns(graph);
  const structure = systematicStructure(withLifting(graph));
  if (structure.information.length === 0) {
    throw new ShapecodeError(
      "OUT_OF_RANGE",
      `parityCheckCode: the checks have rank n = ${n}, so they leave no message bits`,
    );
  }
  return createCode(makeSpec("parityCheckCode", { n, checks }), structure, backend);
}
