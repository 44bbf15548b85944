import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { shellSizes, sphereSizes } from "../../src/core/math/shells.js";
import { allWords, range } from "../support/data.js";

test.each([[[0, 1, 3, 6]], [[5, 2, 2]], [[3, 3]], [[4, 0, 4, 0]]])("counts the words of weights %j", (weights) => {
  const totals = allWords(5, weights.length).map((word) => sum(word.map((a) => weights[a])));
  const count = (isIn) =>
    range(5 * Math.max(...weights) + 1).map((w) => BigInt(totals.filter((t) => isIn(t, w)).length));
  expect([...shellSizes(5, weights)]).toEqual(count((total, w) => total === w));
  expect([...sphereSizes(5, weights)]).toEqual(count((total, w) => total <= w));
});
