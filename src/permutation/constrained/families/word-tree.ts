// A sorted list of words, read as a tree: the words that share a prefix are a range of ranks.
import { ShapecodeError } from "../../../core/errors.js";
import { ascendingOrder } from "../decoding/decoders.js";

/** In so few words, bounds cost more than they save. */
const MAX_SCANNED = 16;
/** Sums of standardized products that are this close differ only by rounding. */
const TIE = 2 ** -50;
const MAX_PAIR_STEPS = 2 ** 28;

export class WordTree {
  readonly size: number;
  readonly #n: number;
  readonly #words: Uint8Array;

  constructor(n: number, words: Uint8Array) {
    this.size = words.length / n;
    this.#n = n;
    this.#words = words;
  }

  wordAt(rank: number): Uint8Array {
    return this.#words.subarray(rank * this.#n, (rank + 1) * this.#n);
  }

  /** In a range that shares `depth` values, the first rank whose next value is above `value`. */
  #after(from: number, to: number, depth: number, value: number): number {
    while (from < to) {
      const middle = (from + to) >> 1;
      if (this.#words[middle * this.#n + depth] > value) to = middle;
      else from = middle + 1;
    }
    return from;
  }

  rankOf(word: Uint16Array): number {
    let [from, to] = [0, this.size];
    for (let depth = 0; to - from > 1; depth++) {
      to = this.#after(from, to, depth, word[depth]);
      from = this.#after(from, to, depth, word[depth] - 1);
    }
    return from;
  }

  /** The word of the largest correlation, by branch and bound. A sort solves the assignment that bounds a branch. */
  mostLikely(samples: Float64Array, initial: Float64Array): Uint8Array {
    const [n, words] = [this.#n, this.#words];
    const [rows, columns] = [ascendingOrder(samples), ascendingOrder(initial)];
    const isTaken = new Uint8Array(n);
    let [best, most] = [0, -Infinity];

    const bound = (rank: number, depth: number): number => {
      let total = 0;
      isTaken.fill(0);
      for (let i = 0; i < depth; i++) {
        isTaken[words[rank * n + i]] = 1;
        total += samples[i] * initial[words[rank * n + i]];
      }
      for (let place = 0, next = 0; place < n; place++) {
        if (rows[place] < depth) continue;
        while (isTaken[columns[next]]) next++;
        total += samples[rows[place]] * initial[columns[next++]];
      }
      return total;
    };

    const visit = (from: number, to: number, depth: number): void => {
      if (to - from <= MAX_SCANNED) {
        for (let rank = from; rank < to; rank++) {
          let total = 0;
          for (let i = 0; i < n; i++) total += samples[i] * initial[words[rank * n + i]];
          if (total > most) [best, most] = [rank, total];
        }
        return;
      }
      const branches = [];
      for (let start = from, end; start < to; start = end) {
        end = this.#after(start, to, depth, words[start * n + depth]);
        branches.push({ start, end, hope: bound(start, depth + 1) });
      }
      for (const { start, end, hope } of branches.sort((a, b) => b.hope - a.hope)) {
        if (hope > most + TIE) visit(start, end, depth + 1);
      }
    };

    visit(0, this.size, 0);
    return this.wordAt(best);
  }

  /**
   * The least sum of `cost` over the positions of two different words.
   * @param floor - What no pair can beat, so that the search may stop there.
   */
  closestPair(cost: (a: number, b: number) => number, floor: number): number {
    const [n, words] = [this.#n, this.#words];
    let [least, steps] = [Infinity, 0];

    const visit = (fromA: number, toA: number, fromB: number, toB: number, depth: number, spent: number): void => {
      if (spent >= least || least <= floor || (fromA === fromB && toA - fromA === 1)) return;
      if (depth === n) {
        least = spent;
        return;
      }
      for (let a = fromA, endA; a < toA; a = endA) {
        endA = this.#after(a, toA, depth, words[a * n + depth]);
        // Within one range, each pair of branches is met once.
        for (let b = Math.max(a, fromB), endB; b < toB; b = endB) {
          if (++steps > MAX_PAIR_STEPS) {
            throw new ShapecodeError("TOO_LARGE", `the closest of these ${this.size} words take too long to find`);
          }
          endB = this.#after(b, toB, depth, words[b * n + depth]);
          visit(a, endA, b, endB, depth + 1, spent + cost(words[a * n + depth], words[b * n + depth]));
        }
      }
    };

    visit(0, this.size, 0, this.size, 0, 0);
    return least;
  }
}
