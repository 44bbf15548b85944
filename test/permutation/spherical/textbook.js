// Spherical codes by listing all their words.
import { sum } from "../../../src/core/arrays.js";
import { permutationModulation, shellCode } from "../../../src/permutation/index.js";
import { allWords, gaussians, range } from "../../support/data.js";

const spread = { multiplier: 101n, offset: 17n };

/** Rows for `describe.each`: a name, and the code from its other options. */
export const smallCodes = [
  ["one class", (options) => permutationModulation({ composition: [2, 2, 1, 1], ...options })],
  [
    "a missing level",
    (options) => permutationModulation({ composition: [2, 0, 3], levels: [0.5, 1, 2.5], ...options }),
  ],
  ["a shell", (options) => shellCode({ n: 6, energy: 86, amplitudes: 4, ...options })],
  [
    "a spread partial shell",
    (options) => shellCode({ n: 6, energy: 110, amplitudes: 4, classes: 2, spread, ...options }),
  ],
];

export const countsOf = (word, p) => range(p).map((amplitude) => word.filter((a) => a === amplitude).length);

/** The words of amplitudes, class by class, and each class in lexicographic order. */
export function wordsOf({ n, levels, compositions }) {
  const words = allWords(n, levels.length);
  const keys = words.map((word) => countsOf(word, levels.length).join());
  return compositions.flatMap((composition) => words.filter((_, i) => keys[i] === composition.join()));
}

/** Those that carry data, in the order of their indices. */
export function usedWordsOf(code) {
  const words = wordsOf(code);
  const { multiplier = 1, offset = 0 } = code.spec.spread ?? {};
  return range(2 ** Math.floor(Math.log2(words.length))).map(
    (i) => words[(multiplier * i + Number(offset)) % words.length],
  );
}

export const correlation = (word, levels, samples) => sum(word.map((a, i) => levels[a] * samples[i]));

/** One block that is unlike any word. */
export const wildSamples = (n, seed) => gaussians(n, seed).map((z) => Math.fround(4 * z));
