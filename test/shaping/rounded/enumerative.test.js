import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { enumerativeMatcher, ess } from "../../../src/shaping/index.js";
import { originOf } from "../../../src/shaping/rounded/matcher.js";
import { allWords, expectClose, expectRefusal, expectSame, randomBits } from "../../support/data.js";

test.each([
  [5, [7, -2, 1, 1], 9],
  [4, [10, 20, 50], 119],
  [3, [4, 4], 12],
  [4, [0, 1e9, 1], 3],
])("n = %i and weights %j list the words up to weight %i in order", (n, weights, maxWeight) => {
  const words = allWords(n, weights.length).filter((word) => sum(word.map((a) => weights[a])) <= maxWeight);
  const matcher = enumerativeMatcher({ n, weights, maxWeight });
  expect(matcher.size).toBe(BigInt(words.length));
  expect([...matcher.encode(allWords(matcher.k, 2).flat())]).toEqual(words.slice(0, 2 ** matcher.k).flat());
});

test.each([1, 3, 8, 30, 40])("with %i bits of mantissa, k finds the least weight", (mantissaBits) => {
  const options = { n: 60, weights: [5, 2, 11, 8], mantissaBits };
  const { k, maxWeight } = enumerativeMatcher({ ...options, k: 70 });
  expect(k).toBe(70);
  expect(enumerativeMatcher({ ...options, maxWeight }).k).toBeGreaterThanOrEqual(70);
  expect(enumerativeMatcher({ ...options, maxWeight: maxWeight - 1 }).k).toBeLessThan(70);
});

test("with squares as weights it is ess", () => {
  const options = { n: 96, k: 144, mantissaBits: 9 };
  const [general, sphere] = [
    enumerativeMatcher({ ...options, weights: [1, 9, 25, 49] }),
    ess({ ...options, amplitudes: 4 }),
  ];
  expect(general.maxWeight).toBe(sphere.maxEnergy);
  expectSame(general.encode(randomBits(3 * 144)), sphere.encode(randomBits(3 * 144)));
});

test("matchers with the same weights share the largest trellis, and keep their words", () => {
  const level = (maxWeight) => enumerativeMatcher({ n: 200, weights: [0, 1], maxWeight, mantissaBits: 11 });
  const first = level(20);
  const bits = randomBits(5 * first.k);
  const symbols = first.encode(bits);
  const trellises = [first, level(80), level(50)].map((matcher) => originOf(matcher).built.trellis());
  expect(new Set(trellises).size).toBe(1);
  expectSame(first.encode(bits), symbols);
  expectSame(first.decode(symbols).bits, bits);
  expectClose(first.pmf, ess({ n: 200, amplitudes: 2, maxEnergy: 360, k: first.k }).pmf, 1e-4);
});

test.each([
  [{ n: 10, weights: [0, 1] }, "INVALID_OPTION", /k or maxWeight/],
  [{ n: 10, weights: [1], k: 1 }, "INVALID_OPTION", /weights/],
  [{ n: 10, weights: [0, 0.5], k: 1 }, "OUT_OF_RANGE", /weights\[1\]/],
  [{ n: 10, weights: [2, 3], maxWeight: 19 }, "OUT_OF_RANGE", /at least 20/],
  [{ n: 10, weights: [2, 3], maxWeight: 20 }, "OUT_OF_RANGE", /at least 1 bit/],
  [{ n: 10, weights: [0, 1], k: 1e15 }, "OUT_OF_RANGE", /at most 10/],
  [{ n: 10, weights: [0, 1], maxWeight: 1, k: 4 }, "OUT_OF_RANGE", /at most 3/],
  [{ n: 30000, weights: [0, 1], k: 29000 }, "TOO_LARGE", /fits up to maxWeight = \d+/],
  [{ n: 100, weights: [0, 1, 1e9], maxWeight: 1e10 }, "TOO_LARGE", /fits up to maxWeight = \d+/],
])("refuses %j", (options, code, message) => expectRefusal(() => enumerativeMatcher(options), code, message));
