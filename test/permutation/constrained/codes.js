// Small codes of every family, and what brute force says of them.
import { randomPermutationConstraints } from "../../../src/permutation/index.js";
import { range } from "../../support/data.js";

export const equation = (cells, value) => ({ terms: cells.map((cell) => [...cell, 1]), relation: "=", value });

export const smallCodes = [
  ...["all", "derangement", "involution", "cyclic", "transposition"].flatMap((family) =>
    [2, 3, 4, 6].map((n) => ({ n, family })),
  ),
  { n: 1, family: "all" },
  { n: 7, family: "involution" },
  { n: 5, family: "transposition", tight: false },
  ...[2, 4, 6].map((n) => ({ n, family: "pure-involution" })),
  ...[1, 2, 3, 6].flatMap((divisor) => [
    { n: 6, family: "repetition", parts: divisor },
    { n: 6, family: "product", parts: divisor },
    { n: 6, family: "block", blockSize: divisor },
  ]),
  { n: 6, family: "block", blockSize: 3, tight: false },
  ...["derangement", "involution", "cyclic", "transposition"].map((partFamily) => ({
    n: 6,
    family: "product",
    parts: 2,
    partFamily,
  })),
  { n: 4, family: "product", parts: 1, partFamily: "block", blockSize: 2 },
  { n: 5, constraints: [] },
  { n: 6, constraints: randomPermutationConstraints({ n: 6, count: 9, seed: 2 }) },
  {
    n: 5,
    constraints: [
      {
        terms: range(25).map((cell) => [cell % 5, Math.floor(cell / 5), ((cell * cell) % 7) - 4]),
        relation: "<=",
        value: -13,
      },
    ],
  },
  {
    n: 5,
    constraints: [
      equation(
        [
          [0, 0],
          [0, 0],
          [1, 2],
          [3, 3],
        ],
        2,
      ),
    ],
  },
];

/** In lexicographic order. */
export function permutations(values) {
  if (values.length === 0) return [[]];
  return values.flatMap((first, i) => permutations(values.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}

export const total = (values) => values.reduce((a, b) => a + b, 0);

export const correlation = (samples, initial, word) => total(Array.from(word, (j, i) => samples[i] * initial[j]));

export const wordsOf = (code) => Array.from(code, (word) => [...word]);
