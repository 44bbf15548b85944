// Protograph EXIT analysis (Liva and Chiani), on the variances of Gaussian messages.
import { lazy } from "../../../core/lazy.js";
import type { BaseMatrix } from "../../protographs/base.js";
import { reciprocal, reciprocalTable, varianceFor } from "./reciprocal.js";

const MAX_ITERATIONS = 2000;
const decodedVariance = /* @__PURE__ */ lazy(() => varianceFor(1e-6));
/** Variances only rise. Once an iteration adds less than this share to them, they have met a fixed point. */
const LEAST_PROGRESS = 1e-8;

/** A test of whether `base` decodes, given the variance of the channel's LLR at each column. */
export function pexit(base: BaseMatrix): (channel: Float64Array) => boolean {
  // Parallel edges carry equal messages, so there is one for each entry that is not 0.
  const [columns, counts, rowEnds]: number[][] = [[], [], []];
  for (const row of base) {
    for (let column = 0; column < row.length; column++) {
      if (row[column] === 0) continue;
      columns.push(column);
      counts.push(row[column]);
    }
    rowEnds.push(columns.length);
  }
  const table = reciprocalTable();
  const target = decodedVariance();
  const messages = new Float64Array(columns.length);
  const posteriors = new Float64Array(base[0].length);

  return (channel) => {
    messages.fill(0);
    posteriors.set(channel);
    for (let iteration = 0, before = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (let row = 0, edge = 0; row < rowEnds.length; row++) {
        const first = edge;
        let total = 0;
        for (; edge < rowEnds[row]; edge++) {
          messages[edge] = reciprocal(table, posteriors[columns[edge]] - messages[edge]);
          total += counts[edge] * messages[edge];
        }
        for (let i = first; i < edge; i++) messages[i] = reciprocal(table, total - messages[i]);
      }
      for (let column = 0; column < posteriors.length; column++) posteriors[column] = channel[column];
      for (let edge = 0; edge < messages.length; edge++) posteriors[columns[edge]] += counts[edge] * messages[edge];

      let undecided = 0;
      let now = 0;
      for (let column = 0; column < posteriors.length; column++) {
        if (posteriors[column] < target) undecided++;
        now += Math.min(target, posteriors[column]);
      }
      if (undecided === 0) return true;
      if (now - before <= LEAST_PROGRESS * now) return false;
      before = now;
    }
    return false;
  };
}
