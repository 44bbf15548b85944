// Components that are small enough to list.
import { lazy } from "../../../core/lazy.js";
import type { Backend } from "../../../wasm/backend.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { type Component, searchedComponent } from "./component.js";

export interface WordList {
  /** The bit of each word at position 0, then at position 1, and so on. */
  columns: Float32Array;
  n: number;
  size: number;
}

export function wordList(words: Uint8Array, n: number): WordList {
  const size = words.length / n;
  const columns = new Float32Array(words.length);
  for (let i = 0; i < words.length; i++) columns[(i % n) * size + Math.floor(i / n)] = words[i];
  return { columns, n, size };
}

export const listedCosts = kernel(
  binary,
  "listedCosts",
  ["out", "in", "table"],
  (blocks, wordCosts: Float32Array, costs: Float32Array, { columns, n, size }: WordList) => {
    wordCosts.fill(0);
    for (let block = 0, first = 0; block < blocks; block++, first += size) {
      for (let i = 0, at = 0; i < n; i++) {
        const cost = costs[block * n + i];
        for (let rank = 0; rank < size; rank++) wordCosts[first + rank] += cost * columns[at++];
      }
    }
  },
);

/** @param list - Distinct words of n bits, one after another in the order of their ranks. */
export function listedComponent(list: Uint8Array, n: number, distance: () => number, backend: Backend): Component {
  const table = lazy(() => wordList(list, n));
  return searchedComponent({ n, size: list.length / n, distance }, backend, {
    words(blocks, words, ranks) {
      for (let block = 0, at = 0; block < blocks; block++) {
        for (let i = ranks[block] * n, end = i + n; i < end; i++) words[at++] = list[i];
      }
    },
    wordCosts: (blocks, wordCosts, costs) => listedCosts[backend](blocks, wordCosts, costs, table()),
  });
}
