// Block permutations: the blocks change places, and each is reordered inside (Wadayama and Hagiwara, section V-D).
import { blocksOf, indices } from "../../../core/arrays.js";
import type { Backend } from "../../../wasm/backend.js";
import { sorter } from "../../sorting/sorter.js";
import { type Cell, cellsSumTo, forAll, requireMatrix } from "../constraints.js";
import { ascendingOrder, assignmentDecoder, type WordDecoder } from "../decoding/decoders.js";
import { countdown, mixedRadix, Pool } from "./digits.js";
import { everywhere, type Family } from "./family.js";
import { leastOf, oneSwap, sumOfSquares } from "./gaps.js";

/** The skewed column sets of eq. 48: a column within one row of blocks, and the next column outside it. */
function skewedColumns(n: number, side: number): Cell[][] {
  return forAll(n / side, (block) =>
    forAll(n, (column) => {
      const next = column - (column % side) + ((column + 1) % side);
      return [forAll<Cell>(n, (row) => [[row, Math.floor(row / side) === block ? column : next]])];
    }),
  );
}

/** Two blocks fit best when both are sorted. Sorted, each is a point, and the points are assigned. */
function blockDecoder(initial: Float64Array, side: number, backend: Backend): WordDecoder {
  const [n, count] = [initial.length, initial.length / side];
  // The index of each block's least value, then of each block's next one, and so on.
  const sources = new Uint16Array(n);
  for (let block = 0; block < count; block++) {
    ascendingOrder(blocksOf(initial, side, block)).forEach((i, place) => {
      sources[place * count + block] = block * side + i;
    });
  }
  const sort = sorter(Uint16Array.from(indices(side)), { backend });
  const assign = assignmentDecoder(
    Float64Array.from(sources, (i) => initial[i]),
    side,
    backend,
  );
  return (samples) => {
    const [{ words }, points] = [sort(samples), new Float64Array(samples.length)];
    for (let first = 0, i = 0; first < words.length; first += n) {
      for (let block = 0; block < count; block++) {
        for (const end = i + side; i < end; i++) points[first + words[i] * count + block] = samples[i];
      }
    }
    const targets = assign(points);
    for (let block = 0, i = 0; block < targets.length; block++) {
      for (const end = i + side; i < end; i++) words[i] = sources[words[i] * count + targets[block]];
    }
    return words;
  };
}

export function blockPermutations(n: number, side: number, tight: boolean): Family {
  const count = n / side;
  const [blocks, places] = [new Pool(count), new Pool(side)];
  const blockOf = (value: number): number => Math.floor(value / side);
  return {
    n,
    ...mixedRadix(
      forAll(count, (block) => [count - block, ...countdown(side)]),
      (digits, word) => {
        blocks.refill();
        for (let first = 0, at = 0; first < n; first += side) {
          const block = blockOf(word[first]);
          digits[at++] = blocks.take(block);
          places.refill();
          for (let i = first; i < first + side; i++) digits[at++] = places.take(word[i] - block * side);
        }
      },
      (word, digits) => {
        blocks.refill();
        for (let first = 0, at = 0; first < n; first += side) {
          const block = blocks.takeAt(digits[at++]);
          places.refill();
          for (let i = first; i < first + side; i++) word[i] = block * side + places.takeAt(digits[at++]);
        }
      },
    ),
    has: (word) => everywhere(word, (value, i) => blockOf(value) === blockOf(word[i - (i % side)])),
    constraints() {
      requireMatrix(n, (tight ? 2 : 1) * count * n * n);
      const sets = skewedColumns(n, side);
      const transposed = tight ? sets.map((cells) => cells.map(([row, column]): Cell => [column, row])) : [];
      return [...sets, ...transposed].map((cells) => cellsSumTo(cells, 1));
    },
    distance: () => 2,
    // Eqs. 54 and 55.
    squaredDistance(initial) {
      const sorted = forAll(count, (block) => [blocksOf(initial, side, block).slice().sort()]);
      const between = (a: number, b: number): number => sumOfSquares(side, (i) => sorted[a][i] - sorted[b][i]);
      return leastOf(count, (a) => Math.min(oneSwap(sorted[a]), 2 * leastOf(a, (b) => between(a, b))));
    },
    decoder: (initial, backend) => blockDecoder(initial, side, backend),
  };
}
