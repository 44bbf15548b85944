// The assignment with the diagonal forbidden, in linear time after a sort. Uncrossing two pairs of sorted samples and
// values never loses, and each sample is barred from only one value. So some optimum reorders only runs of up to three
// neighbours, and dynamic programming finds the best runs.
import { indices } from "../../../core/arrays.js";
import type { Backend } from "../../../wasm/backend.js";
import { sorter } from "../../sorting/sorter.js";
import { ascendingOrder, type WordDecoder } from "./decoders.js";
import { standardize } from "./samples.js";

/** The orders of up to three that do not split into shorter runs. */
const RUNS = [[0], [1, 0], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
const LONGEST_RUN = 3;

export function derangementDecoder(initial: Float64Array, backend: Backend): WordDecoder {
  const n = initial.length;
  const sort = sorter(Uint16Array.from(indices(n)), { backend });
  const [columns, values] = [ascendingOrder(initial), standardize(initial)];
  const rows = new Uint16Array(n);
  /** For each count of the least samples: their best correlation, and the run that ends it. */
  const [most, lastRun] = [new Float64Array(n + 1), new Uint8Array(n + 1)];

  function findRuns(samples: Float64Array, first: number): void {
    for (let end = 1, lastForbidden = -LONGEST_RUN; end <= n; end++) {
      let best = -Infinity;
      // Only a forbidden pair among its samples can make a run better than leaving them in order.
      if (rows[end - 1] === columns[end - 1]) lastForbidden = end;
      const choices = end - lastForbidden < LONGEST_RUN ? RUNS.length : 1;
      for (let choice = 0; choice < choices && RUNS[choice].length <= end; choice++) {
        const run = RUNS[choice];
        const start = end - run.length;
        let total = most[start];
        for (let i = 0; i < run.length; i++) {
          const row = rows[start + i];
          const column = columns[start + run[i]];
          total += row === column ? -Infinity : samples[first + row] * values[column];
        }
        if (total <= best) continue;
        best = total;
        lastRun[end] = choice;
      }
      most[end] = best;
    }
  }

  return (input) => {
    const [{ words }, samples] = [sort(input), standardize(input, n)];
    for (let first = 0; first < words.length; first += n) {
      for (let i = 0; i < n; i++) rows[words[first + i]] = i;
      findRuns(samples, first);
      for (let start = n; start > 0;) {
        const run = RUNS[lastRun[start]];
        start -= run.length;
        for (let i = 0; i < run.length; i++) words[first + rows[start + i]] = columns[start + run[i]];
      }
    }
    return words;
  };
}
