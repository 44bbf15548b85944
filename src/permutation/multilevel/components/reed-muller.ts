// The first-order Reed-Muller code without its two constant words (Wadayama and Vinck, Corollary 1).
// A word is fixed by its bits at 0, 1, 2, 4, 8 and so on. As a number, they are its lexicographic rank plus 1.
import type { Backend } from "../../../wasm/backend.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { bitReversal } from "../planes.js";
import { type Component, searchedComponent } from "./component.js";

export interface SpectrumOrder {
  n: number;
  reversed: Int32Array;
}

export const reedMullerWords = kernel(
  binary,
  "reedMullerWords",
  ["out", "in", "number"],
  (blocks, words: Uint8Array, ranks: Int32Array, n: number) => {
    for (let block = 0, at = 0; block < blocks; block++, at += n) {
      const index = ranks[block] + 1;
      const first = (words[at] = Number(index >= n));
      for (let done = 1, place = n >> 1; done < n; done *= 2, place >>= 1) {
        const flip = first ^ Number((index & place) !== 0);
        for (let i = at; i < at + done; i++) words[i + done] = words[i] ^ flip;
      }
    }
  },
);

/** One fast Hadamard transform gives the costs of all 2n - 2 words: ranks r and 2n - 3 - r are complements. */
export const reedMullerCosts = kernel(
  binary,
  "reedMullerCosts",
  ["out", "in", "table"],
  (blocks, wordCosts: Float32Array, costs: Float32Array, { n, reversed }: SpectrumOrder) => {
    const spectrum = new Float32Array(n);
    for (let block = 0, first = 0; block < blocks; block++, first += 2 * n - 2) {
      for (let i = 0; i < n; i++) spectrum[i] = costs[block * n + i];
      for (let step = 1; step < n; step *= 2) {
        for (let i = 0; i < n; i = (i + step + 1) & ~step) {
          const a = spectrum[i];
          const b = spectrum[i + step];
          spectrum[i] = a + b;
          spectrum[i + step] = a - b;
        }
      }
      for (let rank = 0; rank < n - 1; rank++) {
        const correlation = spectrum[reversed[rank + 1]];
        wordCosts[first + rank] = -correlation;
        wordCosts[first + 2 * n - 3 - rank] = correlation;
      }
    }
  },
);

export function reedMullerComponent(n: number, backend: Backend): Component {
  const order = { n, reversed: bitReversal(n) };
  return searchedComponent({ n, size: 2 * n - 2, distance: () => Math.max(2, n / 2) }, backend, {
    words: (blocks, words, ranks) => reedMullerWords[backend](blocks, words, ranks, n),
    wordCosts: (blocks, wordCosts, costs) => reedMullerCosts[backend](blocks, wordCosts, costs, order),
  });
}
