import { ShapecodeError } from "../../core/errors.js";
import { largest, ones } from "../vectors.js";
import type { Entry } from "./elimination.js";

/** A radius this close to 1 may get either verdict. */
const TOLERANCE = 1e-11;
/** For all verdicts on one matrix together. */
const MAX_PRODUCTS = 2 ** 33;
/** After this many steps the vector is folded into the matrix, so that neither leaves the doubles. */
const ROUND = 16;
/** Entries are cut to this until the folding has evened them out. */
const MAX_ENTRY = 1e10;

interface SparseMatrix {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

function multiply({ rows, columns, values }: SparseMatrix, x: Float64Array): Float64Array {
  const image = new Float64Array(x.length);
  for (let e = 0; e < values.length; e++) image[rows[e]] += values[e] * x[columns[e]];
  return image;
}

/** Whether T x >= x once a few rounds of laggards are set to 0. States behind very long arcs would lag for ever. */
function grows(matrix: SparseMatrix, start: Float64Array): boolean {
  const x = start.slice();
  for (let step = 0; step < ROUND; step++) {
    const image = multiply(matrix, x);
    let lagging = 0;
    let alive = 0;
    for (let i = 0; i < x.length; i++) {
      if (image[i] < x[i] * (1 - TOLERANCE)) {
        x[i] = 0;
        lagging++;
      } else if (x[i] > 0) alive++;
    }
    if (lagging === 0 || alive === 0) return alive > 0;
  }
  return false;
}

/** The radius is below 1 exactly if all pivots of I - T are positive. */
function hasPositivePivots({ rows, columns, values }: SparseMatrix, size: number): boolean {
  const dense = new Float64Array(size * size);
  values.forEach((value, e) => (dense[rows[e] * size + columns[e]] = value));
  for (let k = 0; k < size; k++) {
    const pivot = 1 - dense[k * size + k];
    if (!(pivot > 0)) return false;
    for (let i = k + 1; i < size; i++) {
      const factor = dense[i * size + k] / pivot;
      if (factor > 0) for (let j = k + 1; j < size; j++) dense[i * size + j] += factor * dense[k * size + j];
    }
  }
  return true;
}

/**
 * Gives a test of whether a matrix has a spectral radius below 1, for weights as logarithms. It iterates
 * x <- (x + T x) / 2, which has no period, until T x is on one side of x (Collatz, Wielandt). Each call starts warm.
 * Where walks mix so slowly that this takes as long as dense elimination, that decides.
 */
export function radiusTest(owner: string, entries: readonly Entry[]): (weights: Float64Array) => boolean {
  const numbers = new Map(entries.filter(({ from, to }) => from === to).map(({ from }, i) => [from, i]));
  const rows = Int32Array.from(entries, ({ from }) => numbers.get(from) ?? 0);
  const columns = Int32Array.from(entries, ({ to }) => numbers.get(to) ?? 0);
  const values = new Float64Array(entries.length);
  const matrix = { rows, columns, values };
  const scales = new Float64Array(numbers.size);
  let products = 0;

  return (weights) => {
    const patience = products + (scales.length * scales.length * scales.length) / 6;
    for (; products < MAX_PRODUCTS; products += 2 * ROUND * values.length) {
      for (let e = 0; e < values.length; e++) {
        values[e] = Math.min(MAX_ENTRY, Math.exp(weights[entries[e].slot] + (scales[columns[e]] - scales[rows[e]])));
      }
      const x = ones(scales.length);
      if (multiply(matrix, x).every((total) => total < 1 + TOLERANCE)) return true;
      if (grows(matrix, x)) return false;
      if (products > patience && largest(values) < MAX_ENTRY) return hasPositivePivots(matrix, scales.length);
      for (let step = 0; step < ROUND; step++) {
        const image = multiply(matrix, x);
        for (let i = 0; i < x.length; i++) x[i] = (x[i] + image[i]) / 2;
      }
      for (let i = 0; i < x.length; i++) scales[i] += Math.log(x[i]);
    }
    const need = `fewer than its ${numbers.size} densely joined states, or more even durations`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: walks on this graph mix too slowly; it needs ${need}`);
  };
}
