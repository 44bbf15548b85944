import fc from "fast-check";
import { orderedStatistics } from "../../src/fec/ordered-statistics/kernel.js";
import { range } from "../support/data.js";
import { withExtremes } from "../support/twins.js";

/** Random columns, and then an identity. */
function tableOf({ k, checks }, random) {
  const [n, words] = [k + checks, Math.ceil(checks / 32)];
  const columns = new Int32Array(n * words);
  for (const column of range(n)) {
    for (const row of range(checks)) {
      columns[column * words + (row >> 5)] |= (column < k ? random.below(2) : Number(column === k + row)) << row;
    }
  }
  return { columns, n, words };
}

export default [
  {
    kernel: orderedStatistics,
    runs: 60,
    shape: fc.record({
      frames: fc.nat(4),
      k: fc.integer({ min: 1, max: 30 }),
      checks: fc.nat(70),
      order: fc.nat(3),
      mean: fc.constantFrom(0, 2, 5),
      grid: fc.constantFrom(1, 1e-6),
      extremes: fc.constantFrom(0, 0.2),
    }),
    argumentsOf({ frames, order, mean, grid, extremes, ...code }, random) {
      const table = tableOf(code, random);
      const llrs = range(frames * table.n).map(() => grid * Math.round((mean + 8 * random.uniform() - 4) / grid));
      const outputs = [new Uint8Array(llrs.length), new Uint8Array(frames)];
      return [frames, ...outputs, withExtremes(llrs, extremes, random), table, Math.min(order, code.k)];
    },
  },
];
