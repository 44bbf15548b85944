import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { Random } from "../../src/core/random.js";
import {
  closestPmf,
  costConstrainedGeometricHuffman,
  costSum,
  divergence,
  entropy,
  geometricHuffman,
  greedyDyadicPmf,
  huffmanPmf,
  normalizedGeometricHuffman,
  productPmf,
} from "../../src/info/index.js";
import { allWords, expectClose, expectRefusal, range, sha256 } from "../support/data.js";

const EXAMPLE = [0.328, 0.32, 0.22, 0.11, 0.022];
const QAM16 = [9, 5, 5, 9, 5, 1, 1, 5, 5, 1, 1, 5, 9, 5, 5, 9];

const ones = (n) => new Array(n).fill(1);
const dot = (p, w) => sum(p.map((mass, i) => mass * w[i]));
const distance = (p, x) => sum(p.map((mass, i) => (mass > 0 ? mass * Math.log2(mass / x[i]) : 0)));
const lengths = (pmf) => Array.from(pmf, (mass) => -Math.log2(mass));

/** Kraft's equality in integers, which sees masses that a sum of doubles loses. */
function expectDyadic(pmf) {
  expect(sum(pmf)).toBeCloseTo(1, 12);
  const used = lengths(pmf).filter(Number.isFinite);
  expect(used.reduce((total, length) => total + (1n << BigInt(1022 - length)), 0n)).toBe(1n << 1022n);
}

const DYADIC_PMFS = allWords(5, 6)
  .map((word) => word.map((length) => (length === 5 ? 0 : 2 ** -length)))
  .filter((pmf) => sum(pmf) === 1);
const least = (score, pmfs = DYADIC_PMFS) => Math.min(...pmfs.map(score));

/** Targets of five symbols with zeros and ties, at several scales. */
const CASES = range(150).map((seed) => {
  const random = new Random(seed);
  const draw = () => (seed % 2 ? random.below(5) : 20 * random.uniform() ** 4);
  const target = range(5).map((i) => draw() + (i === seed % 5 ? 0.5 : 0));
  return { target, costs: range(5).map(() => draw() + 0.25), share: random.uniform() };
});

describe("geometric Huffman coding", () => {
  test("the thesis's example, beside both baselines", () => {
    expect(geometricHuffman(EXAMPLE)).toEqual(Float64Array.of(0.5, 0.25, 0.125, 0.125, 0));
    expect(huffmanPmf(EXAMPLE)).toEqual(Float64Array.of(0.25, 0.25, 0.25, 0.125, 0.125));
    expect(greedyDyadicPmf(EXAMPLE)).toEqual(Float64Array.of(0.5, 0.5, 0, 0, 0));
    expect(divergence(geometricHuffman(EXAMPLE), EXAMPLE) * Math.LN2).toBeCloseTo(0.0944, 4);
    expect(divergence(huffmanPmf(EXAMPLE), EXAMPLE) * Math.LN2).toBeCloseTo(0.1355, 4);
  });

  test("each design is the best of all dyadic pmfs by its own measure", () => {
    for (const { target, costs: durations } of CASES) {
      const plain = (d) => distance(d, target);
      const perDuration = (d) => plain(d) / dot(d, durations);
      const meanLength = (d) => sum(target.map((x, i) => (x > 0 ? -x * Math.log2(d[i]) : 0)));
      expect(plain(geometricHuffman(target))).toBeCloseTo(least(plain), 11);
      expect(perDuration(normalizedGeometricHuffman({ target, durations }))).toBeCloseTo(least(perDuration), 11);
      expect(meanLength(huffmanPmf(target))).toBeCloseTo(least(meanLength), 11);
      expectDyadic(greedyDyadicPmf(target));
      expect(plain(greedyDyadicPmf(target)) + Math.log2(sum(target))).toBeLessThanOrEqual(1);
    }
  });

  test("ties, zeros, one symbol and extreme weights", () => {
    expect(lengths(geometricHuffman(ones(5)))).toEqual([2, 2, 2, 3, 3]);
    expect([...geometricHuffman([0.2, 0.8]), ...geometricHuffman([1, 3.99])]).toEqual([0, 1, 0.5, 0.5]);
    for (const design of [geometricHuffman, huffmanPmf, greedyDyadicPmf]) {
      expect([...design([7])]).toEqual([1]);
      expect([...design([0, 0, 5e-324, 0])]).toEqual([0, 0, 1, 0]);
      expect([...design([1e308, 0, 1e308])]).toEqual([0.5, 0, 0.5]);
      expect([...design([0.1, 0.4, 0.2, 0.1])]).toEqual([0.125, 0.5, 0.25, 0.125]);
      expectRefusal(() => design([0, 0]), "OUT_OF_RANGE", /above 0/);
      expectRefusal(() => design([1, -1]), "OUT_OF_RANGE", /\[1\] must be/);
      expectRefusal(() => design([1, NaN]), "INVALID_OPTION", /\[1\] must be/);
      expectRefusal(() => design([]), "INVALID_OPTION");
    }
    expectDyadic(greedyDyadicPmf(range(50).map((i) => 2 ** -(i + 1))));
  });

  test("a tree deeper than the doubles still gives a full code", () => {
    const durations = range(1500).map((i) => i + 1);
    expectDyadic(normalizedGeometricHuffman({ target: ones(1500), durations }));
    const steep = range(2000).map((i) => 2 ** (1000 - i));
    expectDyadic(geometricHuffman(steep));
    expect(geometricHuffman(steep)[1000]).toBe(2 ** -1001);
  });

  test("the (10, 19) run-length design (6.122), and durations far apart", () => {
    const durations = range(10).map((i) => 11 + i);
    const pmf = normalizedGeometricHuffman({ target: ones(10), durations });
    expect(lengths(pmf)).toEqual([3, 3, 3, 3, 3, 3, 4, 4, 4, 4]);
    expect([...normalizedGeometricHuffman({ target: ones(3), durations: [1e100, 1, 1e-9] })]).toEqual([0, 0.5, 0.5]);
    expectRefusal(() => normalizedGeometricHuffman({ target: [1, 1], durations: [1, 0] }), "OUT_OF_RANGE");
    expectRefusal(() => normalizedGeometricHuffman({ target: [1, 1], durations: [1] }), "MISMATCH");
  });

  test("designs for 2^16 blocks are close to their targets, and never change", () => {
    const target = productPmf([0.7349, 0.2651], 16);
    const plain = geometricHuffman(target);
    const normalized = normalizedGeometricHuffman({ target, durations: costSum([1, 5], 16) });
    expect(distance(plain, target)).toBeLessThan(0.09);
    expect([plain, normalized].map((pmf) => sha256(pmf).slice(0, 16))).toMatchInlineSnapshot(`
      [
        "0d33930ab411cadb",
        "0d33930ab411cadb",
      ]
    `);
  });
});

describe("under a budget", () => {
  const design = (costs, maxCost, target = ones(costs.length)) =>
    costConstrainedGeometricHuffman({ target, costs, maxCost });

  test.each([1, 1 / 9, 1e90])("16-QAM reaches the eight corners of section 5.3 at a scale of %d", (scale) => {
    const costs = QAM16.map((cost) => cost * scale);
    const pmfs = range(161).map((step) => design(costs, (1 + step / 32) * scale));
    expect([...new Set(pmfs.map((pmf) => `${dot(pmf, QAM16)} ${dot(pmf, lengths(pmf.map((p) => p || 1)))}`))]).toEqual([
      ...["1 2", "1.5 2.625", "1.53125 2.65625", "2.0625 3.0625"],
      ...["2.625 3.375", "3.25 3.6875", "4 3.875", "5 4"],
    ]);
    expect(dot(design(costs, 1.53125 * scale), QAM16)).toBe(1.53125);
  });

  test("pairs beat the point (5.81) that single symbols miss", () => {
    const costs = costSum(QAM16, 2);
    expect(dot(design(costs, 4.75), costs)).toBeLessThanOrEqual(4.75);
    expect(entropy(design(costs, 4.75)) / 2).toBeGreaterThan(3.1875);
  });

  test("no tilt finds a better pmf within the budget", () => {
    for (const { target, costs, share } of CASES) {
      const maxCost = Math.min(...costs.filter((_, i) => target[i] > 0)) + 2 * share;
      const pmf = design(costs, maxCost, target);
      const tilted = range(30).map((i) =>
        geometricHuffman(target.map((x, a) => x * 2 ** (-1.31e-2 * i * i * costs[a]))),
      );
      const score = (d) => (dot(d, costs) <= maxCost + 1e-9 ? distance(d, target) : Infinity);
      expect(score(pmf)).toBeLessThanOrEqual(Math.min(1e9, least(score, tilted)) + 1e-9);
      expect(score(pmf)).toBeGreaterThanOrEqual(closestPmf({ target, costs, maxCost }).divergence - 1e-9);
    }
  });

  test("slack, tight and impossible budgets", () => {
    expect(design([1, 2, 3, 4, 5], 99, EXAMPLE)).toEqual(geometricHuffman(EXAMPLE));
    expect([...design([3, 2, 1], 1.75)]).toEqual([0.25, 0.25, 0.5]);
    expect([...design([0, 0, 1e100], 0)]).toEqual([0.5, 0.5, 0]);
    expect([...design([1e6 + 1, 1e6 + 2, 1e100], 1e6 + 1.5)]).toEqual([0.5, 0.5, 0]);
    expectRefusal(() => design([1, 2, 3], 1.5, [0, 1, 1]), "OUT_OF_RANGE", /at least 2/);
  });
});

test("blocks put their first symbol in the highest digit", () => {
  const [pmf, costs] = [
    [0.5, 0.3, 0.2],
    [1, 10, 100],
  ];
  const blocks = allWords(3, 3);
  expect([...productPmf(pmf, 3)]).toEqual(blocks.map(([a, b, c]) => pmf[a] * pmf[b] * pmf[c]));
  expect([...costSum(costs, 3)]).toEqual(blocks.map(([a, b, c]) => costs[a] + costs[b] + costs[c]));
  expect([...productPmf([1], 100), ...costSum([2], 100), ...costSum([3, 4])]).toEqual([1, 200, 3, 4]);
  expectRefusal(() => productPmf(pmf, 40), "TOO_LARGE", /at most 13/);
  expectRefusal(() => productPmf([1e200, 1], 2), "OUT_OF_RANGE");
  expectRefusal(() => costSum(costs, 0), "OUT_OF_RANGE");
});

describe("closestPmf", () => {
  test("per duration, it is the target tilted by its own divergence (4.21)", () => {
    for (const { target, costs: durations } of CASES) {
      const found = closestPmf({ target, durations });
      const tilted = target.map((x, i) => x * 2 ** (found.divergence * durations[i]));
      expectClose(found.pmf, tilted, 1e-12);
    }
    expect(closestPmf({ target: [2, 6] }).divergence).toBeCloseTo(-3, 12);
  });

  test("under a budget", () => {
    const at = (maxCost) => closestPmf({ target: [0.5, 0.5, 0], costs: [1e9, 2e9, 0], maxCost });
    for (const [maxCost, p] of [
      [1e9, 0],
      [1.25e9, 0.25],
      [9e9, 0.5],
    ]) {
      expectClose([...at(maxCost).pmf, at(maxCost).divergence], [1 - p, p, 0, 1 - entropy([1 - p, p])], 1e-12);
    }
    expectRefusal(() => at(1), "OUT_OF_RANGE", /cheapest/);
    expectRefusal(() => at(undefined), "INVALID_OPTION", /maxCost is required/);
    expectRefusal(() => closestPmf({ target: [1], durations: [1], costs: [1], maxCost: 1 }), "INVALID_OPTION");
  });
});
