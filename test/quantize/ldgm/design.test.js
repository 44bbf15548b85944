// The published figures are those of Wang and He, "Design and analysis of LDGM-based codes for MSE quantization".
import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { lazy } from "../../../src/core/lazy.js";
import {
  designLdgm,
  ldgmExitCurves,
  ldgmLossEstimateDb,
  ldgmPacing,
  ldgmThreshold,
  randomCodingLoss,
  randomCodingNoise,
  shapingLossDb,
  sphereCoveringLossDb,
} from "../../../src/quantize/index.js";
import { expectClose, expectRefusal } from "../../support/data.js";

const binary = { q: 2, bitDegree: 12 };
const evolution = { ...binary, method: "density-evolution" };
const evolved = lazy(() => designLdgm({ ...evolution, rate: 0.4461 }));
const isRising = (values) => values.every((value, i) => i === 0 || value >= values[i - 1] - 1e-9);

describe("bounds", () => {
  test("the random-coding losses of Fig. 1 and Table II", () => {
    const codes = [
      [2, 0.413],
      [2, 0.4461],
      [4, 0.9531],
      [4, 0.4898],
      [4, 0.6285],
    ];
    const found = codes.map(([q, rate]) => randomCodingLoss({ q, rate }));
    expectClose(
      found.map(({ lossDb }) => lossDb),
      [0.0945, 0.0976, 0.001, 0.0369, 0.013],
      1e-4,
    );
    expectClose(
      found.slice(0, 3).map(({ t }) => t),
      [3.7, 4, 2],
      0.002,
    );
  });

  test("the error is uniform at both ends of the rates, and Gaussian for a long period", () => {
    const ends = [1e-9, 2 - 1e-9].map((rate) => randomCodingLoss({ q: 4, rate }).lossDb);
    expectClose([...ends, shapingLossDb({ mse: 1 / 12, q: 2, rate: 1 })], [1.5329, 1.5329, 1.5329], 1e-3);
    const { entropy, mse } = randomCodingNoise({ q: 31, t: 0.25 });
    expectClose([entropy, mse], [Math.log2(4 * Math.PI * Math.E) / 2, 2], 1e-9);
  });

  test("the sphere-covering bounds of Table V", () => {
    expectClose([100000, 10000, 1000, 300].map(sphereCoveringLossDb), [0.0005, 0.0036, 0.0263, 0.0703], 1e-4);
  });

  test.each([
    [2, 0.4461, 0.4427, 0, 0.1174],
    [2, 0.4461, 0.4525, 3.46 / 100, 0.2921],
    [4, 0.9531, 0.946, 3.44 / 100, 0.6441],
    [4, 0.6285, 0.6256, 3.49 / 1022, 0.066],
  ])("the estimate of Table II for q = %i, rate %d and threshold %d", (q, rate, threshold, deltaArea, published) => {
    expectClose([ldgmLossEstimateDb({ q, rate, threshold, deltaArea })], [published], 0.001);
  });

  test.each([0, 1, -1])("rate %d is refused", (rate) =>
    expectRefusal(() => randomCodingLoss({ q: 2, rate }), "OUT_OF_RANGE"),
  );
});

describe("the erasure approximation", () => {
  test("the thresholds of Fig. 4, up to which the EBP curve rises", () => {
    const codes = [
      { q: 2, bitDegree: 4, degrees: [[2, 1]] },
      { q: 2, bitDegree: 5, degrees: [[3, 1]] },
    ];
    expectClose(codes.map(ldgmThreshold), [1 / 3, 7 / 16], 1e-6);
    const priors = (information) => ldgmExitCurves({ ...codes[1], information }).map(({ prior }) => prior);
    expect([0.437, 0.44].map(priors).map(isRising)).toEqual([true, false]);
    expectClose([Math.min(...priors(0.5176))], [0], 1e-3);
  });

  test("the designs of Tables I and IV", () => {
    const thresholds = [6, 7, 8, 9, 10, 11].map((bitDegree) => designLdgm({ q: 2, rate: 0.4461, bitDegree }).threshold);
    expectClose(thresholds, [0.411, 0.4294, 0.4376, 0.4416, 0.4437, 0.4448], 2e-4);
    expectClose([designLdgm({ ...binary, rate: 0.4461, iterations: 1000 }).threshold], [0.4469], 3e-4);
  });

  test.each([
    [4, 0.9531, 11],
    [8, 1.5, 10],
  ])("a design for q = %i has its rate, and the area of footnote 25", (q, rate, bitDegree) => {
    const { degrees, threshold, t } = designLdgm({ q, rate, bitDegree });
    expect(Math.log2(q) / bitDegree / sum(degrees.map(([degree, fraction]) => fraction / degree))).toBeCloseTo(rate, 7);
    expect(t).toBeCloseTo(randomCodingLoss({ q, rate: threshold }).t, 6);
    const curve = (information) => ldgmExitCurves({ q, bitDegree, degrees, information });
    expect([0.999, 1.005].map((share) => isRising(curve(share * threshold).map(({ prior }) => prior)))).toEqual([
      true,
      false,
    ]);
    const points = curve(threshold);
    const strips = points
      .slice(1)
      .map((to, i) => (1 - (to.prior + points[i].prior) / 2) * (to.extrinsic - points[i].extrinsic));
    expect(sum(strips)).toBeCloseTo(threshold / rate, 4);
  });
});

describe("density evolution", () => {
  test("the binary design of Table II", () => expectClose([evolved().threshold], [0.4427], 0.003));

  test("checks of degree 2 reach their threshold where small messages begin to grow", () => {
    const threshold = ldgmThreshold({ ...evolution, bitDegree: 5, degrees: [[2, 1]] });
    const { t } = randomCodingLoss({ q: 2, rate: threshold });
    // The mean square of a prior's P(0) - P(1), which the 4 other edges of a bit multiply.
    const meanSquare = 1 - (2 * Math.tanh(t / 2)) / t;
    expectClose([4 * meanSquare], [1], 0.01);
  });

  test("a pacing-aware design of Table II for q = 4, with its progress", () => {
    const shares = [];
    const options = { ...evolution, q: 4, rate: 0.4898, bitDegree: 20, iterations: 100 };
    expectClose([designLdgm({ ...options, onProgress: (share) => shares.push(share) }).threshold], [0.501], 0.003);
    expect([isRising(shares), shares.length > 3, shares.at(-1)]).toEqual([true, true, 1]);
  });

  test("refuses q = 8", () =>
    expectRefusal(() => designLdgm({ ...evolution, q: 8, rate: 1.5 }), "OUT_OF_RANGE", /2 or 4/));
});

describe("pacing", () => {
  test("the delta-areas of Sec. VI-D", () => {
    const code = { ...evolution, degrees: evolved().degrees, information: evolved().threshold, iterations: 100 };
    const areas = ["optimal", "tapered", "uniform"].map((pace) => 100 * ldgmPacing({ ...code, pace }).deltaArea);
    expectClose(areas, [3.365, 3.443, 4.701], 0.05);
  });

  test("the dynamic program finds the best three steps", () => {
    const code = { q: 2, bitDegree: 5, degrees: [[3, 1]], information: 0.3 };
    const y = (x) => 1 - 0.3 * x * x;
    const areaOf = (a, b) => (1 - a) * (1 - y(a) ** 5) + ((1 - b) / y(a) ** 4) * (y(a) ** 5 - y(b) ** 5);
    let best = 0;
    for (let a = 0; a < 1; a += 0.002) for (let b = a; b < 1; b += 0.002) best = Math.max(best, areaOf(a, b));
    const { schedule, deltaArea } = ldgmPacing({ ...code, iterations: 3, pace: "dynamic-program" });
    expectClose([areaOf(...schedule), schedule[2], deltaArea], [best, 1, 0.3 / 0.6 - best], 1e-4);
  });

  test("the dynamic program and a given schedule come to the continuous optimum", () => {
    const { degrees, threshold } = designLdgm({ ...binary, rate: 0.4461 });
    const code = { ...binary, degrees, information: threshold, iterations: 200 };
    const areaOf = (pace) => ldgmPacing({ ...code, pace }).deltaArea;
    const { schedule, deltaArea } = ldgmPacing(code);
    expectClose([areaOf("dynamic-program") / deltaArea, areaOf(schedule) / deltaArea], [1, 1], 0.04);
    expectRefusal(() => areaOf(schedule.toReversed()), "OUT_OF_RANGE", /never fall/);
  });
});
