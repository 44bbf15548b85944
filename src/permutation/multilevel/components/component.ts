// What a level needs of its binary code. Every call takes many words at once.
import { blocksOf } from "../../../core/arrays.js";
import type { Backend } from "../../../wasm/backend.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import type { Ranks } from "../digits.js";

/** A numbered set of balanced words. The cost of a word is the sum of the costs of its ones. */
export interface Component {
  readonly n: number;
  readonly size: bigint;
  readonly distance: () => number;
  readonly words: (ranks: Ranks) => Uint8Array;
  /** For each n finite costs, the rank of a cheapest word. */
  readonly cheapest: (costs: Float32Array) => Ranks;
  /** For each n costs, those of all words by rank, up to a common scale and offset. Large codes have none. */
  readonly wordCosts?: (costs: Float32Array) => Float32Array;
}

/** Where the first least of `size` values stands, counted from `from`. */
export function firstLeast(values: Float32Array, from: number, size: number): number {
  let best = 0;
  let least = values[from];
  for (let i = 1; i < size; i++) {
    if (values[from + i] < least) least = values[from + (best = i)];
  }
  return best;
}

export const cheapestRanks = kernel(
  binary,
  "cheapestRanks",
  ["out", "in", "number"],
  (blocks, ranks: Int32Array, wordCosts: Float32Array, size: number) => {
    for (let block = 0; block < blocks; block++) ranks[block] = firstLeast(wordCosts, block * size, size);
  },
);

/** The most word costs that are held at once, unless one word needs more. */
const MAX_COSTS = 2 ** 17;

/** A component that is searched by costing all its words, which `loops` write and cost. */
export function searchedComponent(
  { n, size, distance }: { n: number; size: number; distance: () => number },
  backend: Backend,
  loops: {
    words: (blocks: number, words: Uint8Array, ranks: Int32Array) => void;
    wordCosts: (blocks: number, wordCosts: Float32Array, costs: Float32Array) => void;
  },
): Component {
  function wordCosts(costs: Float32Array): Float32Array {
    const all = new Float32Array((costs.length / n) * size);
    loops.wordCosts(costs.length / n, all, costs);
    return all;
  }

  return {
    n,
    size: BigInt(size),
    distance,
    wordCosts,
    words(ranks) {
      const words = new Uint8Array(ranks.length * n);
      loops.words(ranks.length, words, ranks as Int32Array);
      return words;
    },
    cheapest(costs) {
      const ranks = new Int32Array(costs.length / n);
      for (const [from, to] of batches(ranks.length, MAX_COSTS / size)) {
        cheapestRanks[backend](to - from, ranks.subarray(from, to), wordCosts(blocksOf(costs, n, from, to)), size);
      }
      return ranks;
    },
  };
}

/** Cuts `count` blocks into runs of about `length`, and of at least one. */
export function* batches(count: number, length: number): Generator<[from: number, to: number]> {
  const step = Math.ceil(length);
  for (let from = 0; from < count; from += step) yield [from, Math.min(count, from + step)];
}

/** A word is the one cheapest word for the costs that favour its own bits. */
export function rankIn(component: Component, word: Uint8Array | Int32Array): bigint | undefined {
  if (word.some((bit) => bit !== 0 && bit !== 1)) return undefined;
  const ranks = component.cheapest(new Float32Array(word).map((bit) => 1 - 2 * bit));
  return component.words(ranks).every((bit, i) => bit === word[i]) ? BigInt(ranks[0]) : undefined;
}
