import { expect, test } from "vitest";
import { countBatch } from "../../../src/link/batches.js";
import {
  constrainedPermutationCode,
  distanceEnumerator,
  minimumPseudoDistance,
  permutationUnionBound,
  polytopeVertices,
  pseudoDistance,
  randomConstraintAverages,
  randomPermutationConstraints,
} from "../../../src/permutation/index.js";
import { findChannel } from "../../../src/sim/channels/index.js";
import { expectClose, expectRefusal, range } from "../../support/data.js";
import { equation, total, wordsOf } from "./codes.js";

const diagonal = (...places) => places.map((i) => [i, i]);
const example3 = { n: 3, constraints: [equation(diagonal(0, 1, 2), 1)] };
const example4 = [
  { n: 5, family: "derangement" },
  { n: 5, constraints: [equation(diagonal(0, 4), 1)] },
];

test.each([
  [example3, 3, 2],
  [example4[0], 44, 0],
  [example4[1], 36, 294],
  [{ n: 6, family: "pure-involution" }, 15, 10],
  [{ n: 4, family: "cyclic" }, 4, 0],
  [{ n: 4, family: "derangement" }, 9, 0],
  [{ n: 4, family: "involution" }, 10, 4],
  [{ n: 4, family: "transposition", tight: false }, 6, 14],
  [{ n: 4, family: "transposition" }, 6, 0],
  [{ n: 4, family: "block", blockSize: 2, tight: false }, 8, 20],
  [{ n: 4, family: "block", blockSize: 2 }, 8, 0],
  [{ n: 6, family: "block", blockSize: 3 }, 72, 0],
  [{ n: 2, constraints: [{ terms: [[0, 0, 3]], relation: "<=", value: 1 }] }, 1, 1],
  [{ n: 2, constraints: [equation(diagonal(0), 2)] }, 0, 0],
])("examples 3, 4 and 7 and table I: the vertices of %j", (options, words, others) => {
  const code = constrainedPermutationCode(options);
  const { integral, fractional } = polytopeVertices(code);
  expect([integral.length, fractional.length]).toEqual([words, others]);
  expect(integral.map((matrix) => matrix.map((row) => row.indexOf(1)))).toEqual(wordsOf(code));
});

test("example 3: pseudo distances", () => {
  const { integral, fractional } = polytopeVertices(constrainedPermutationCode(example3));
  expect(fractional[1][0]).toEqual([1 / 3, 0, 2 / 3]);
  const distances = [...integral, ...fractional].map((to) =>
    pseudoDistance({ initial: [0, 1, 2], from: integral[0], to }),
  );
  expectClose(distances, [0, 1.224745, 1.224745, 1.224745, 1.38873], 2e-6);
  expectRefusal(() => pseudoDistance({ initial: [0, 1], from: integral[0], to: integral[1] }), "MISMATCH");
  expectRefusal(() => pseudoDistance({ initial: [1], from: [[1]], to: [[0.5]] }), "OUT_OF_RANGE", /sum to 1/);
});

test("example 4: minimum pseudo distances and union bounds", () => {
  const [first, second] = example4.map((options) => constrainedPermutationCode(options));
  expectClose([first, second].map(minimumPseudoDistance), [0.707107, 0.707107], 2e-6);
  const bounds = [
    { code: first, word: [1, 0, 4, 2, 3], decoder: "lp" },
    { code: second, word: [0, 4, 3, 2, 1], decoder: "lp" },
    { code: second, word: [0, 4, 3, 2, 1], decoder: "ml" },
  ].map((options) => permutationUnionBound({ ...options, sigma: 0.8 }));
  expectClose(bounds, [0.503429014, 1.319031584, 1.112536441], 1e-8);
  expectRefusal(() => permutationUnionBound({ code: first, word: range(5), sigma: 1, decoder: "ml" }), "INVALID_INPUT");
});

test("lemma 2: every word of a group sees the same distances, whatever the rounding", () => {
  const code = constrainedPermutationCode({ n: 4, family: "all", initial: [0.1, 0.2, 0.3, 0.4] });
  for (const word of code) {
    const terms = distanceEnumerator({ code, word });
    // Spearman's distribution.
    expect(terms.map(({ count }) => count)).toEqual([1, 3, 1, 4, 2, 2, 2, 4, 1, 3, 1]);
    expectClose(
      terms.map(({ squaredDistance }) => squaredDistance),
      range(11).map((i) => i / 50),
      1e-12,
    );
  }
});

test("refuses what is too large to visit", () => {
  const code = constrainedPermutationCode({ n: 64, family: "all" });
  expectRefusal(() => distanceEnumerator({ code, word: range(64) }), "TOO_LARGE");
  expectRefusal(() => polytopeVertices(code), "TOO_LARGE");
});

test("random constraints give the average size and weights", () => {
  const sizes = [30, 40, 50].map((count) => randomConstraintAverages({ n: 10, count }).size);
  expectClose(sizes, [8815.71946, 1185.10275, 159.31411], 1e-4);
  const [n, count, codes] = [4, 2, 1500];
  const weights = new Array(n + 1).fill(0);
  for (const seed of range(codes)) {
    const code = constrainedPermutationCode({ n, constraints: randomPermutationConstraints({ n, count, seed }) });
    for (const word of code) weights[total(word.map((j, i) => Number(j !== i)))] += 1 / codes;
  }
  expectClose(weights, randomConstraintAverages({ n, count }).weights, 0.1);
});

test("runs in a simulation, at the rate that its nearest neighbour predicts", () => {
  const code = constrainedPermutationCode({ n: 2, family: "all", initial: [-1, 1] });
  const { send } = findChannel(code, "snrDb")[1].at({ snrDb: -3.0103 });
  const tallies = range(8).map((batch) => countBatch(send, code.k, [1, batch], 1e6));
  const rate = total(tallies.map(({ frameErrors }) => frameErrors)) / total(tallies.map(({ frames }) => frames));
  expectClose([rate], [0.1587], 0.03);
});
