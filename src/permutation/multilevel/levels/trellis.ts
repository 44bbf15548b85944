// The cheapest ranks, one for each group, that sum to 0 modulo `size`: a trellis over the running sum.
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { firstLeast } from "../components/component.js";

export interface ParityShape {
  /** At least 2. */
  groups: number;
  size: number;
}

/**
 * Puts each group's cheapest rank in `ranks`.
 * @returns The least that one group loses by mending their sum alone, or -1 if it is 0 already.
 */
function chooseFreely(ranks: Int32Array, costs: Float32Array, size: number): number {
  let missing = 0;
  for (let group = 0; group < ranks.length; group++) {
    ranks[group] = firstLeast(costs, group * size, size);
    missing = (missing + size - ranks[group]) % size;
  }
  if (missing === 0) return -1;
  let slack = Infinity;
  for (let group = 0, at = 0; group < ranks.length; group++, at += size) {
    slack = Math.min(slack, Math.fround(costs[at + ((ranks[group] + missing) % size)] - costs[at + ranks[group]]));
  }
  return slack;
}

/**
 * Fills row g of `rest`, from the last down to 1: for each sum so far, the least cost of groups g and on. A word that
 * loses more than `slack` is on no cheapest path, and at moderate noise that is nearly every word.
 */
function sweepBack(rest: Float32Array, costs: Float32Array, ranks: Int32Array, size: number, slack: number): void {
  const last = (ranks.length - 1) * size;
  for (let sum = 0; sum < size; sum++) rest[last + sum] = costs[last + (sum && size - sum)];
  rest.fill(Infinity, 0, last);
  for (let group = ranks.length - 2; group > 0; group--) {
    const row = group * size;
    for (let rank = 0; rank < size; rank++) {
      const cost = costs[row + rank];
      if (Math.fround(cost - costs[row + ranks[group]]) > slack) continue;
      for (let sum = 0, next = rank; sum < size; sum++, next = next + 1 < size ? next + 1 : 0) {
        const total = cost + rest[row + size + next];
        if (total < rest[row + sum]) rest[row + sum] = total;
      }
    }
  }
}

/** From `size` costs for each group, the ranks of all groups but the last. */
export const parityTrellis = kernel(
  binary,
  "parityTrellis",
  ["out", "in", "table"],
  (blocks, digits: Int32Array, wordCosts: Float32Array, { groups, size }: ParityShape) => {
    const [ranks, rest, totals] = [new Int32Array(groups), new Float32Array(groups * size), new Float32Array(size)];
    for (let block = 0, at = 0; block < blocks; block++) {
      const costs = wordCosts.subarray(block * rest.length, (block + 1) * rest.length);
      const slack = chooseFreely(ranks, costs, size);
      if (slack >= 0) sweepBack(rest, costs, ranks, size, slack);
      for (let group = 0, sum = 0, row = 0; group < groups - 1; group++, row += size) {
        if (slack >= 0) {
          for (let rank = 0; rank < size; rank++) {
            totals[rank] = costs[row + rank] + rest[row + size + ((sum + rank) % size)];
          }
          ranks[group] = firstLeast(totals, 0, size);
          sum = (sum + ranks[group]) % size;
        }
        digits[at++] = ranks[group];
      }
    }
  },
);
