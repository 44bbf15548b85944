import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import {
  designPermutationQuantizer,
  entropyCodedRateEstimate,
  entropyCodedUniform,
  expectedOrderStatistics,
  fitPermutationLevels,
  gaussianRateDistortion,
  hasConvexOrder,
  lloydMax,
  permutationQuantizer,
  sampleOrderStatistics,
} from "../../../src/quantize/index.js";
import { expectClose, expectRefusal, gaussians, range } from "../../support/data.js";

const random = new Random(1);
const sources = {
  gaussian: gaussians,
  laplace: (count) => range(count).map(() => Math.log(random.uniform() / random.uniform()) / Math.SQRT2),
  uniform: (count) => range(count).map(() => Math.sqrt(12) * (random.uniform() - 0.5)),
};

describe("order statistics", () => {
  test.each([
    [100, { 0: 2.746957688, 1: 2.414684194, 49: 0.684422691 }],
    [400, { 0: 3.176988992, 100: 1.147392353, 301: 0.314658612 }],
  ])("of length %i are Fraser's scores of Table II", (n, scores) => {
    const got = expectedOrderStatistics({ n, absolute: true });
    for (const [j, score] of Object.entries(scores)) expect(got[j]).toBeCloseTo(score, 8.5);
  });

  test("have their closed forms, in an array that is the caller's own", () => {
    expectedOrderStatistics({ n: 3 }).fill(0);
    expectClose(
      expectedOrderStatistics({ n: 3 }),
      [1.5, 0, -1.5].map((x) => x / Math.sqrt(Math.PI)),
      1e-12,
    );
    expectClose(expectedOrderStatistics({ n: 1, absolute: true }), [Math.sqrt(2 / Math.PI)], 1e-12);
  });

  test.each(Object.keys(sources).flatMap((source) => [false, true].map((absolute) => ({ source, absolute }))))(
    "%j obey eq. 50 and Theorems 4 and 5, and match samples",
    (options) => {
      const { source, absolute } = options;
      const [longer, shorter, few] = [3000, 2999, 5].map((n) => expectedOrderStatistics({ n, ...options }));
      expectClose(
        shorter,
        range(2999).map((i) => ((i + 1) * longer[i + 1] + (2999 - i) * longer[i]) / 3000),
        1e-10,
      );
      expect(hasConvexOrder({ orderStatistics: longer, variant: absolute ? 2 : 1 })).toBe(true);
      expectClose(sampleOrderStatistics({ n: 5, absolute, samples: sources[source](40_000) }), few, 0.03);
    },
  );

  test("give levels that fit a signal", () => {
    const samples = [1, -7, 3, 2, 2, 4];
    expectClose(fitPermutationLevels({ composition: [1, 2], samples }), [3.5, -0.5], 1e-15);
    expectClose(fitPermutationLevels({ composition: [1, 2], variant: 2, samples }), [5.5, 2], 1e-15);
    expectRefusal(() => fitPermutationLevels({ composition: [1, 2], samples: [] }), "BAD_LENGTH");
    expectRefusal(() => fitPermutationLevels({ composition: [1, 1], samples: [1, NaN] }), "INVALID_INPUT", /\[1\]/);
  });
});

describe("the design", () => {
  test("reaches the code of Table I, and tells its progress", () => {
    const shares = [];
    const code = designPermutationQuantizer({ n: 400, rate: 1.5, parity: "odd", onProgress: (x) => shares.push(x) });
    expect([code.composition, code.convex]).toEqual([[1, 4, 74, 242, 74, 4, 1], true]);
    expect([shares.at(-1), shares]).toEqual([1, shares.toSorted((a, b) => a - b)]);
  });

  test.each([
    [0.5, 0.14],
    [1.5, 0.255],
    [2, 0.27],
    [3, 0.29],
    [4, 0.48],
  ])("for %f bits lies %f above R(D)", (rate, excess) => {
    const codes = (rate < 1 ? [1] : [1, 2]).map((variant) => designPermutationQuantizer({ n: 400, rate, variant }));
    const excesses = codes.map(({ rate, distortion }) => rate - gaussianRateDistortion({ distortion }));
    expect(Math.abs(Math.min(...excesses) - excess)).toBeLessThan(0.03);
  });

  test("stays under its target in short blocks and at the ends of its range", () => {
    for (const [n, rate, variant] of [
      [2, 0.5, 1],
      [4, 2, 1],
      [16, 3, 2],
      [400, 0.025, 1],
      [400, 1, 2],
      [1, 1, 2],
    ]) {
      const code = designPermutationQuantizer({ n, rate, variant });
      expect([code.n, code.rate <= rate, code.distortion < 1]).toEqual([n, true, true]);
    }
  });

  test("takes a source's own order statistics, at any scale, and says if they are not convex", () => {
    const laplace = expectedOrderStatistics({ n: 200, source: "laplace" });
    const [unit, tiny] = [1, 1e-9].map((scale) =>
      designPermutationQuantizer({ n: 200, rate: 2, orderStatistics: laplace.map((x) => scale * x) }),
    );
    expect(tiny.composition).toEqual(unit.composition);
    const samples = sources.laplace(40_000);
    const errorOf = (code) => sum(code.quantize(samples).map((point, i) => (point - samples[i]) ** 2));
    expect(errorOf(unit)).toBeLessThan(errorOf(permutationQuantizer({ composition: unit.composition })));
    const orderStatistics = range(50).map((i) => 1 - (i / 50) ** 2);
    expect(designPermutationQuantizer({ n: 50, rate: 2, variant: 2, orderStatistics }).convex).toBe(false);
  });

  test.each([
    [{ n: 400, rate: 0.5, variant: 2 }, "OUT_OF_RANGE"],
    [{ n: 400, rate: 0.5, parity: "even" }, "OUT_OF_RANGE"],
    [{ n: 400, rate: 0.01 }, "OUT_OF_RANGE"],
    [{ n: 4, rate: 3 }, "OUT_OF_RANGE"],
    [{ n: 3, rate: 1, orderStatistics: [1, 1, 1] }, "OUT_OF_RANGE"],
    [{ n: 3, rate: 1, orderStatistics: [1, 0] }, "MISMATCH"],
    [{ n: 400, rate: 2, variant: 2, parity: "odd" }, "MISMATCH"],
  ])("refuses %j", (options, code) => expectRefusal(() => designPermutationQuantizer(options), code));
});

describe("the scalar baselines", () => {
  test.each([
    [1, 1],
    [2, 1 - 2 / Math.PI],
    [4, 0.1174818478],
  ])("Lloyd-Max with %i levels has the error %f", (size, distortion) => {
    expect(lloydMax({ size }).distortion).toBeCloseTo(distortion, 9);
  });

  test("Lloyd-Max converges for many levels, to the formula of Panter and Dite", () => {
    const { levels, thresholds, distortion } = lloydMax({ size: 999 });
    expectClose(
      thresholds,
      range(998).map((i) => (levels[i] + levels[i + 1]) / 2),
      1e-9,
    );
    expect(distortion * 999 ** 2).toBeCloseTo((Math.sqrt(3) * Math.PI) / 2, 1.5);
  });

  test("the entropy-coded uniform quantizer follows eq. 19", () => {
    for (const rate of [2, 3, 6]) {
      const { distortion, step } = entropyCodedUniform({ rate });
      expect(entropyCodedRateEstimate({ distortion })).toBeCloseTo(rate, 1.7);
      expect(entropyCodedUniform({ step }).rate).toBeCloseTo(rate, 9);
    }
    expectRefusal(() => entropyCodedUniform({}), "INVALID_OPTION", /exactly one/);
  });
});
