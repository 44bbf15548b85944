// Sums over a list of all the words that can be sent (Rafie Borujeny et al., eq. 2).
import { ShapecodeError } from "../../../core/errors.js";
import { ln } from "../../../core/math/float32.js";
import type { Mapping } from "../../../shaping/matcher.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { Block, decay, IMPOSSIBLE, type PointTable } from "./block.js";

export interface WordTable {
  count: number;
  words: Uint8Array;
}

/** The words that a mapping gives for the first `count` integers of k bits. */
export interface WordSource {
  mapping: Mapping;
  k: number;
  count: bigint;
}

const f = Math.fround;
const MAX_WORDS = 2 ** 20;
const MAX_AMPLITUDES = 2 ** 25;

export function wordTable(owner: string, n: number, { mapping, k, ...source }: WordSource): WordTable {
  const [count, most] = [Number(source.count), Math.min(MAX_WORDS, Math.floor(MAX_AMPLITUDES / n))];
  if (count > most) {
    const problem = `"exact" sums over at most ${most} words of length ${n}, and this code has about 2^${k}`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: ${problem}; use "orbit" or "bcjr"`);
  }
  const [bits, words] = [new Uint8Array(count * k), new Uint8Array(count * n)];
  for (let index = 0, at = 0; index < count; index++) {
    for (let place = k - 1; place >= 0; place--) bits[at++] = (index >> place) & 1;
  }
  mapping.encode(count, words, bits);
  return { count, words };
}

/** Each sum is taken relative to its own best word, so that no LLR is cut off. */
export const demapByWords = kernel(
  binary,
  "demapByWords",
  ["out", "in", "in", "table", "table"],
  (_, llrs: Float32Array, samples: Float32Array, sigmas: Float32Array, points: PointTable, table: WordTable) => {
    const [{ n, p }, { count, words }] = [points, table];
    const block = new Block(points);
    const { metrics, weights } = block;
    // In float32, a million small terms would be lost beside one large one.
    const [scores, totals] = [new Float32Array(count), new Float64Array(n * p)];
    block.demap(llrs, samples, sigmas, () => {
      weights.fill(IMPOSSIBLE);
      totals.fill(0);
      for (let word = 0; word < count; word++) {
        let score = 0;
        for (let i = 0; i < n; i++) score = f(score + metrics[i * p + words[word * n + i]]);
        for (let i = 0; i < n; i++) {
          const at = i * p + words[word * n + i];
          if (score > weights[at]) weights[at] = score;
        }
        scores[word] = score;
      }
      for (let word = 0; word < count; word++) {
        for (let i = 0; i < n; i++) {
          const at = i * p + words[word * n + i];
          totals[at] += decay(f(scores[word] - weights[at]));
        }
      }
      for (let at = 0; at < n * p; at++) weights[at] += ln(f(totals[at]));
    });
  },
);
