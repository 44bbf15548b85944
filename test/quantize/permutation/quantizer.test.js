import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { bigintFromBits, bitsOf } from "../../../src/core/math/bigints.js";
import { permutationQuantizer } from "../../../src/quantize/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, gaussians, range } from "../../support/data.js";

const distance = (a, b) => sum(Array.from(a, (value, i) => (value - b[i]) ** 2));

/** In lexicographic order. */
const wordsOf = (composition) =>
  allWords(sum(composition), composition.length).filter((word) =>
    composition.every((count, group) => word.filter((other) => other === group).length === count),
  );

test.each([
  [[5, 5, 35, 40, 65, 100, 65, 40, 35, 5, 5], 1, 2.863795, 0.033879],
  [[1, 2, 7, 20, 46, 77, 94, 77, 46, 20, 7, 2, 1], 1, 2.791963, 0.033609],
  [[1, 4, 74, 242, 74, 4, 1], 1, 1.475199, 0.185945],
  [[1, 399], 1, Math.log2(400) / 400, 0.97791959],
  [[16], 2, 1, 1 - 2 / Math.PI],
])("%j in variant %i has the rate and the distortion of the paper", (composition, variant, rate, distortion) => {
  const quantizer = permutationQuantizer({ composition, variant });
  expectClose([quantizer.rate, quantizer.distortion], [rate, distortion], 1e-6);
});

describe.each(backends)("on %s", (backend) => {
  test.each([[[1, 2, 2]], [[1, 3]], [[1, 1, 1, 1]], [[2, 1, 3]]])("every index of %j is as defined", (composition) => {
    const words = wordsOf(composition);
    const size = words.length;
    for (const indexing of ["rank", "elias"]) {
      const quantizer = permutationQuantizer({ composition, indexing, backend });
      const { k, levels } = quantizer;
      const isRank = indexing === "rank";
      expect([k, quantizer.size]).toEqual([(isRank ? size - 1 : size).toString(2).length, BigInt(size)]);
      const indexOf = (r) => (isRank ? r : Math.min(Math.floor(((r + 1) * 2 ** k) / size), 2 ** k - 1));
      const rankOf = (s) => (isRank ? Math.min(s, size - 1) : Math.max(0, Math.ceil((s * size) / 2 ** k) - 1));
      const pointsOf = (ranks) => ranks.flatMap((r) => words[r].map((group) => levels[group]));
      const bits = range(size).flatMap((r) => [...bitsOf(BigInt(indexOf(r)), k)]);
      expect([...quantizer.encode(pointsOf(range(size)))]).toEqual(bits);
      expect([...quantizer.decode(allWords(k, 2).flat())]).toEqual(pointsOf(range(2 ** k).map(rankOf)));
    }
  });

  test.each([
    [1, [2, 0.5, -1]],
    [2, [2, 1, 0.25]],
    [2, [2, 1, 0]],
  ])("variant %i with levels %j finds the nearest of all its words", (variant, levels) => {
    const quantizer = permutationQuantizer({ composition: [1, 2, 2], variant, levels, backend });
    const words = allWords(quantizer.k, 2).map((bits) => quantizer.decode(bits));
    expect(BigInt(new Set(words.map(String)).size)).toBe(quantizer.size);
    for (const seed of range(10)) {
      const samples = gaussians(5, seed);
      const least = Math.min(...words.map((word) => distance(word, samples)));
      expect(distance(quantizer.decode(quantizer.encode(samples)), samples)).toBe(least);
    }
  });

  test("the earlier of equal samples is the larger, and signs follow the index by position", () => {
    const quantizer = permutationQuantizer({ composition: [1, 2, 2], variant: 2, levels: [3, 1, 0], backend });
    expect([...quantizer.quantize([1, -1, 1, -1, 1])]).toEqual([3, -1, 1, 0, 0]);
    expect([...quantizer.encode([1, -1, 1, -1, 1])]).toEqual([0, 0, 0, 0, 0, 0, 1, 0]);
    expect([...quantizer.quantize([0.2, -2.5, 0.9, -0.1, -1.4])]).toEqual([0, -3, 1, 0, -1]);
  });

  test.each([
    { composition: [1, 4, 74, 242, 74, 4, 1] },
    { composition: [30, 400, 1600], variant: 2, levels: [3, 1.5, 0], indexing: "elias" },
  ])("the error of %j through its bits is as stated", (options) => {
    const quantizer = permutationQuantizer({ ...options, backend });
    const samples = gaussians(quantizer.n * Math.ceil(60_000 / quantizer.n));
    const points = quantizer.decode(quantizer.encode(samples));
    expectSame(points, quantizer.quantize(samples));
    expect(distance(points, samples) / samples.length / quantizer.distortion).toBeCloseTo(1, 1.4);
  });
});

test.each([256, 257, 400])("the maximum-rate code of length %i ranks all orders", (n) => {
  const composition = range(n).fill(1);
  const quantizer = permutationQuantizer({ composition });
  expect(bigintFromBits(quantizer.encode(range(n)))).toBe(quantizer.size - 1n);
  const samples = gaussians(2 * n);
  for (const code of [quantizer, permutationQuantizer({ composition, variant: 2, indexing: "elias" })]) {
    expectSame(code.decode(code.encode(samples)), code.quantize(samples));
  }
});

test.each([
  [{ composition: [1, 2], levels: [1, 1] }, "OUT_OF_RANGE", /strictly decrease/],
  [{ composition: [1, 2], levels: [1, -1], variant: 2 }, "OUT_OF_RANGE", /at least 0/],
  [{ composition: [1, 2], levels: [1] }, "MISMATCH", /2 groups/],
  [{ composition: [1, 0] }, "OUT_OF_RANGE", /composition\[1\]/],
  [{ composition: [5] }, "OUT_OF_RANGE", /one word/],
  [{ composition: [60_000, 60_000] }, "TOO_LARGE", /65536/],
])("refuses %j", (options, code, message) => expectRefusal(() => permutationQuantizer(options), code, message));
