// Scores every word of a tiny code at once, by a Walsh-Hadamard transform: k 2^k steps, whatever the length.
import { blocksOf, type Numbers } from "../../core/arrays.js";
import type { Code } from "../../core/kinds.js";
import { hadamardTransform } from "../../core/math/hadamard.js";

export const MAX_EXHAUSTIVE_BITS = 20;

/**
 * A function from n LLRs to the sum of LLR (1 - 2 bit) for each word. Bit i of a word's number is bit i of its message.
 * Each call overwrites the last result.
 */
export function correlator(code: Code): (llrs: Numbers) => Float64Array {
  const { n, k } = code;
  const generatorColumns = new Int32Array(n);
  const units = Uint8Array.from({ length: k * k }, (_, at) => Number(at % (k + 1) === 0));
  const words = code.encode(units);
  for (let i = 0; i < k; i++) blocksOf(words, n, i).forEach((bit, column) => (generatorColumns[column] |= bit << i));
  const scores = new Float64Array(1 << k);

  return (llrs) => {
    scores.fill(0);
    for (let column = 0; column < n; column++) scores[generatorColumns[column]] += llrs[column];
    hadamardTransform(scores);
    return scores;
  };
}
