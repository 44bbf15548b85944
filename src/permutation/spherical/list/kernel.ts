// Murty's list of the best words, in the form that needs only a sort (Rafie Borujeny et al., Appendix).
//
// Positions are in descending order of their samples, so the best word of a class descends. A cell holds the words that
// agree with a listed word before some position, its branch, and have a lower amplitude there. Its best word is one swap
// away: with the next position that has a lower amplitude. Within a run of equal amplitudes an earlier branch costs
// more, so each cell is queued only once the one after it is listed.
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import type { ClassTable } from "../union.js";

export interface ListTable extends ClassTable {
  /** The words to list, which the classes must have. */
  count: number;
}

/** A binary heap of cells, best first. A cell is a listed word, or ~class, and the two positions of its swap. */
class Cells {
  readonly scores: Float64Array;
  readonly parents: Int32Array;
  readonly swaps: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.scores = new Float64Array(capacity);
    this.parents = new Int32Array(capacity);
    this.swaps = new Int32Array(capacity);
  }

  push(score: number, parent: number, swap: number): void {
    this.#lift(this.size++, score, parent, swap);
  }

  /** Removes the best: its gap sinks to the bottom, and the last cell rises from there. */
  pop(): void {
    const { scores, parents, swaps } = this;
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      child += +(scores[child + 1] > scores[child]);
      this.#move(at, child);
      at = child;
    }
    this.#lift(at, scores[last], parents[last], swaps[last]);
  }

  #move(to: number, from: number): void {
    this.scores[to] = this.scores[from];
    this.parents[to] = this.parents[from];
    this.swaps[to] = this.swaps[from];
  }

  #lift(at: number, score: number, parent: number, swap: number): void {
    for (; at > 0 && score > this.scores[(at - 1) >> 1]; at = (at - 1) >> 1) this.#move(at, (at - 1) >> 1);
    this.scores[at] = score;
    this.parents[at] = parent;
    this.swaps[at] = swap;
  }
}

function listBlock(
  words: Uint8Array,
  scores: Float64Array,
  metrics: Float64Array,
  cells: Cells,
  table: ListTable,
): void {
  const { borders, classes, count, n, p } = table;
  const branches = new Int32Array(count);

  /** Rounding must not lift a cell above the word that was listed last, which scores `ceiling`. */
  function queue(parent: number, branch: number, lower: number, ceiling: number): void {
    const a = words[parent * n + branch];
    const b = words[parent * n + lower];
    const change =
      metrics[branch * p + b] - metrics[branch * p + a] + (metrics[lower * p + a] - metrics[lower * p + b]);
    cells.push(Math.min(ceiling, scores[parent] + change), parent, branch | (lower << 16));
  }

  function fillBest(first: number, member: number): void {
    const row = member * (p + 1);
    for (let a = 0; a < p; a++) words.fill(a, first + n - borders[row + a + 1], first + n - borders[row + a]);
  }

  cells.size = 0;
  for (let member = 0; member < classes; member++) {
    fillBest(0, member);
    let score = 0;
    for (let i = 0; i < n; i++) score += metrics[i * p + words[i]];
    cells.push(score, ~member, 0);
  }
  for (let listed = 0, first = 0; listed < count; listed++, first += n) {
    const score = (scores[listed] = cells.scores[0]);
    const parent = cells.parents[0];
    const branch = (branches[listed] = parent < 0 ? -1 : cells.swaps[0] & 0xffff);
    const lower = cells.swaps[0] >>> 16;
    cells.pop();
    if (parent < 0) fillBest(first, ~parent);
    else {
      words.copyWithin(first, parent * n, (parent + 1) * n);
      const amplitude = words[first + branch];
      words[first + branch] = words[first + lower];
      words[first + lower] = amplitude;
      if (branch - 1 > branches[parent] && words[first + branch - 1] === amplitude)
        queue(parent, branch - 1, lower, score);
      let next = lower + 1;
      while (next < n && words[first + next] >= words[first + branch]) next++;
      if (next < n) queue(listed, branch, next, score);
    }
    for (let i = branch + 1; i < n - 1; i++)
      if (words[first + i] !== words[first + i + 1]) queue(listed, i, i + 1, score);
  }
}

/**
 * For each block, the `count` words with the highest sums of metrics, and those sums. Entry `position * p + amplitude`
 * of the metrics must gain less from a higher amplitude the later the position is.
 */
export const listWords = kernel(
  binary,
  "listWords",
  ["out", "out", "in", "table"],
  (blocks, words: Uint8Array, scores: Float64Array, metrics: Float64Array, table: ListTable) => {
    const { classes, count, n, p } = table;
    const cells = new Cells(classes + count * p + 1);
    for (let block = 0; block < blocks; block++) {
      const [ownWords, ownScores] = [words.subarray(block * count * n), scores.subarray(block * count)];
      listBlock(ownWords, ownScores, metrics.subarray(block * n * p), cells, table);
    }
  },
);
