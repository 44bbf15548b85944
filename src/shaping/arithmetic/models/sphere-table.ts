// The table of MCDM, and the proof of its input length.
import { sum } from "../../../core/arrays.js";
import { branchBits } from "../input-length.js";
import { type ModelTable, sampleOf, sampleScale } from "../kernels.js";
import { rowLength, writeRow } from "./rows.js";
import { forExactRows, limitGroups, limitRows, limitStartsOf, type Sphere, topBudget, weightSumOf } from "./sphere.js";

/** The sampled limit distribution, which only a truncated model asks for. */
type Samples = () => readonly number[][];

const limitRowCount = (sphere: Sphere): number => sum(limitGroups(sphere).map((group) => group.rows));

function rowCount(sphere: Sphere): number {
  let rows = limitRowCount(sphere);
  for (let left = 1; left <= sphere.threshold; left++) rows += topBudget(sphere, left) + 1;
  return rows;
}

export function sphereTableBytes(sphere: Sphere, precision: number): number {
  const { n, weights, heaviest, threshold } = sphere;
  const indexLength = weights.length + threshold + 1 + (threshold < n ? heaviest + 1 : 0);
  return 4 * (rowCount(sphere) * rowLength(weights.length, precision) + indexLength);
}

export function sphereTable(sphere: Sphere, precision: number, samples: Samples): ModelTable {
  const { n, weights, heaviest, threshold } = sphere;
  const length = rowLength(weights.length, precision);
  const edges = new Int32Array(rowCount(sphere) * length);
  const columnStarts = new Int32Array(threshold + 1);
  for (let left = 1; left <= threshold; left++) {
    columnStarts[left] = columnStarts[left - 1] + topBudget(sphere, left) + 1;
  }
  forExactRows(sphere, (left, budget, pmf) => {
    writeRow(edges, (columnStarts[left - 1] + budget) * length, pmf, precision);
  });
  let row = columnStarts[threshold];
  const limitStarts = limitStartsOf(sphere, row);
  if (threshold < n) for (const pmf of limitRows(sphere, samples())) writeRow(edges, row++ * length, pmf, precision);

  const states = { start: sphere.budget, steps: Int32Array.from(weights), stepStride: 0 };
  const limit = { threshold, limitStarts, heaviest, weightSum: weightSumOf(sphere) };
  return { edges, n, precision, q: weights.length, ...states, columnStarts, columns: threshold, ...limit };
}

/** Takes `least` on from `threshold` symbols left to n, through the rows of the limit distribution. */
function extendThroughLimit(least: Float64Array, sphere: Sphere, costs: Float64Array): void {
  const { n, heaviest, threshold } = sphere;
  const weights = Int32Array.from(sphere.weights);
  const q = weights.length;
  const starts = limitStartsOf(sphere, 0);
  for (let left = threshold + 1; left <= n; left++) {
    const scale = sampleScale(q, weightSumOf(sphere), left);
    const [lastTop, top] = [topBudget(sphere, left - 1), topBudget(sphere, left)];
    least.fill(least[lastTop], lastTop, top + 1);
    // No word has spent more by now.
    const bottom = Math.max(0, sphere.budget - (n - left) * heaviest);
    for (let budget = top; budget >= bottom; budget--) {
      const at = q * (starts[budget < heaviest ? budget : heaviest] + sampleOf(budget, scale));
      let bits = Infinity;
      for (let a = 0; a < q; a++) {
        const rest = budget - weights[a];
        if (rest < 0) continue;
        const through = costs[at + a] + least[rest];
        if (through < bits) bits = through;
      }
      least[budget] = bits;
    }
  }
}

/** K of Pikus, eq. 2.83: the least sum of branch bits along any word. It keeps one column. */
export function leastSphereBits(sphere: Sphere, precision: number, samples: Samples): number {
  const { weights } = sphere;
  const least = new Float64Array(sphere.budget + 1);
  forExactRows(sphere, (left, budget, pmf) => {
    const lastTop = topBudget(sphere, left - 1);
    let bits = Infinity;
    for (let a = 0; a < pmf.length; a++) {
      if (pmf[a] === 0) continue;
      bits = Math.min(bits, branchBits(pmf[a], precision) + least[Math.min(budget - weights[a], lastTop)]);
    }
    least[budget] = bits;
  });
  if (sphere.threshold < sphere.n) {
    const costs = new Float64Array(limitRowCount(sphere) * weights.length);
    let at = 0;
    for (const pmf of limitRows(sphere, samples())) for (const p of pmf) costs[at++] = branchBits(p, precision);
    extendThroughLimit(least, sphere, costs);
  }
  return least[sphere.budget];
}
