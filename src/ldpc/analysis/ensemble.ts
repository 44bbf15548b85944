// A protograph as density evolution sees it. Columns with the same edges and the same channel carry the same
// densities for ever, so they are merged into one variable; so are parallel edges into one edge.
import { sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import type { BaseMatrix } from "../protographs/base.js";

/** Where an edge meets a node. */
export interface Port {
  readonly edge: number;
  /** The node at the other end. */
  readonly neighbour: number;
  /** How many edges of the base matrix it stands for at this end. */
  readonly copies: number;
}

export interface Variable {
  /** An index into the list of channels. */
  readonly channel: number;
  readonly ports: readonly Port[];
}

export interface Ensemble {
  readonly checks: readonly (readonly Port[])[];
  readonly variables: readonly Variable[];
  /** The variable of each column. */
  readonly variableOf: readonly number[];
  readonly edges: number;
}

const MAX_VARIABLE_DEGREE = 128;
const MAX_CHECK_DEGREE = 4096;
/** After merging. Sum-product keeps about 4 KiB for each. */
const MAX_EDGES = 2 ** 16;

function requireDegree(owner: string, node: string, entries: readonly number[], most: number): void {
  if (sum(entries) > most) {
    const need = `at most ${most} edges for density evolution`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: ${node} of the base can have ${need}, got ${sum(entries)}`);
  }
}

/** @param channels - For each column, an index into the list of channels. */
export function ensembleOf(owner: string, base: BaseMatrix, channels: readonly number[]): Ensemble {
  base.forEach((row, i) => requireDegree(owner, `row ${i}`, row, MAX_CHECK_DEGREE));
  const checks = base.map(() => [] as { edge: number; neighbour: number; copies: number }[]);
  const variables: Variable[] = [];
  const known = new Map<string, number>();
  let edges = 0;
  const variableOf = channels.map((channel, j) => {
    const column = base.map((row) => row[j]);
    requireDegree(owner, `column ${j}`, column, MAX_VARIABLE_DEGREE);
    const links = column.flatMap((copies, neighbour) => (copies > 0 ? [{ neighbour, copies }] : []));
    const key = JSON.stringify([channel, links]);
    const variable = known.get(key) ?? variables.length;
    if (variable === variables.length) {
      known.set(key, variable);
      variables.push({ channel, ports: links.map(({ neighbour, copies }) => ({ edge: edges++, neighbour, copies })) });
    }
    if (edges > MAX_EDGES) {
      const limit = `density evolution takes at most ${MAX_EDGES} nonzero entries in distinct columns`;
      throw new ShapecodeError("TOO_LARGE", `${owner}: ${limit}, and only the first ${j} columns of the base fit`);
    }
    for (const { edge, neighbour, copies } of variables[variable].ports) {
      const port = checks[neighbour].find((other) => other.edge === edge);
      if (port) port.copies += copies;
      else checks[neighbour].push({ edge, neighbour: variable, copies });
    }
    return variable;
  });
  return { checks, variables, variableOf, edges };
}

/** The edge that stands for an entry of the base matrix; -1 if the entry is 0. */
export function edgeAt({ variables, variableOf }: Ensemble, row: number, column: number): number {
  return variables[variableOf[column]].ports.find(({ neighbour }) => neighbour === row)?.edge ?? -1;
}
