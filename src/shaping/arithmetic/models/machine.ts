// Models with finitely many states, written out in full.
import { normalize } from "../../../info/pmf.js";
import { branchBits, MAX_PROOF_BRANCHES, ROUNDING_MARGIN } from "../input-length.js";
import type { TabledModel } from "../model-matcher.js";
import { rowLength, writeRow } from "./rows.js";

/** `probabilities[state][symbol]`, in any scale, and the state that follows. Words begin in state 0. */
export interface Machine {
  readonly probabilities: number[][];
  readonly next: number[][];
}

/**
 * The least sum of branch bits along n steps, or undefined if finding it would take too long.
 * @param bitsOfRow - For each symbol of a state, the bits that it carries at least.
 */
export function leastBits(
  { probabilities, next }: Machine,
  n: number,
  bitsOfRow: (probabilities: number[]) => number[],
): number | undefined {
  const [states, q] = [next.length, next[0].length];
  if (n * states * q > MAX_PROOF_BRANCHES) return undefined;
  const costs = Float64Array.from(
    probabilities.flatMap((row) => bitsOfRow(row).map((bits, a) => (row[a] > 0 ? bits : Infinity))),
  );
  const targets = Int32Array.from(next.flat());
  let [ahead, least] = [new Float64Array(states), new Float64Array(states)];
  for (let left = 1; left <= n; left++) {
    [ahead, least] = [least, ahead];
    for (let state = 0, at = 0; state < states; state++) {
      let bits = Infinity;
      for (const end = at + q; at < end; at++) bits = Math.min(bits, costs[at] + ahead[targets[at]]);
      least[state] = bits;
    }
  }
  return least[0];
}

export function machineModel(machine: Machine, n: number, precision: number): TabledModel {
  const { probabilities, next } = machine;
  const [states, q] = [next.length, next[0].length];
  const length = rowLength(q, precision);
  return {
    q,
    precision,
    tableBytes: 4 * (states * (length + q) + 2),
    provenBits: () =>
      leastBits(machine, n, (row) => normalize(row).map((p) => branchBits(p, precision) - ROUNDING_MARGIN)),
    table() {
      const edges = new Int32Array(states * length);
      probabilities.forEach((row, state) => writeRow(edges, state * length, normalize(row), precision));
      const steps = Int32Array.from(next.flatMap((row, state) => row.map((target) => state - target)));
      const oneColumn = { columnStarts: Int32Array.of(0, states), columns: 1 };
      const noLimit = { threshold: n, limitStarts: new Int32Array(0), heaviest: 0, weightSum: 1 };
      return { edges, n, precision, q, start: 0, steps, stepStride: q, ...oneColumn, ...noLimit };
    },
  };
}
