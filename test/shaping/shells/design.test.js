import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { maxwellBoltzmann } from "../../../src/info/index.js";
import {
  amplitudeWeights,
  bestShellMapper,
  ccdm,
  integerWeights,
  normalizedDivergence,
  shellCounts,
  shellMapper,
  shellMapperComparison,
  shellPmf,
} from "../../../src/shaping/index.js";
import { allWords, expectClose, expectRefusal, range } from "../../support/data.js";

const AMPLITUDES = [0, 1, 3, 6];
const FALLING = [0.4, 0.3, 0.2, 0.1];
const BOLTZMANN = maxwellBoltzmann({ amplitudes: 4, entropy: 1.25 });

test.each([[[0, 1, 1, 3]], [[7, 3, 11]], [[2]], [[4, 4]]])("the shells of %j are those of a listing", (weights) => {
  const words = allWords(4, weights.length);
  const totals = words.map((word) => sum(word.map((a) => weights[a])));
  const counts = range(4 * Math.max(...weights) + 1).map((w) => BigInt(totals.filter((total) => total === w).length));
  expect(shellCounts({ n: 4, weights })).toEqual(counts);
  for (const maxWeight of [...new Set(totals), 4 * Math.min(...weights) + 1, 1e9]) {
    const letters = words.filter((_, i) => totals[i] <= maxWeight).flat();
    const shares = weights.map((_, a) => letters.filter((letter) => letter === a).length / letters.length);
    expectClose(shellPmf({ n: 4, weights, maxWeight }), shares, 1e-15);
  }
});

test("weights follow the self-informations", () => {
  for (const maxWeight of [106, 256]) expect(integerWeights({ pmf: FALLING, maxWeight })).toEqual([0, 22, 53, 106]);
  expect(integerWeights({ pmf: BOLTZMANN, maxWeight: 100 })).toEqual(amplitudeWeights({ amplitudes: 4 }));
  expect(amplitudeWeights({ amplitudes: 5 })).toEqual([0, 1, 3, 6, 10]);
  expect(integerWeights({ pmf: [0.125, 0.5, 0.125, 0.25], maxWeight: 9 })).toEqual([2, 0, 2, 1]);
  expect(integerWeights({ pmf: [0.5, 0.5], maxWeight: 9 })).toEqual([0, 0]);
});

test("the normalized divergence is eq. 11 over n", () => {
  const matcher = shellMapper({ n: 5, weights: [0, 2, 5, 10], k: 7 });
  const information = sum(Array.from(matcher.encode(allWords(7, 2).flat()), (a) => -Math.log2(FALLING[a])));
  expect(normalizedDivergence({ matcher, target: FALLING })).toBeCloseTo((information / 2 ** 7 - 7) / 5, 12);
  expect(normalizedDivergence({ matcher, target: [0, 0.5, 0.5, 0] })).toBe(Infinity);
});

test("the best input length for the target of Fig. 4 is 59", () => {
  const options = { n: 32, weights: [0, 22, 53, 106] };
  const divergenceAt = (k) => normalizedDivergence({ matcher: shellMapper({ ...options, k }), target: FALLING });
  expectClose([57, 58, 59].map(divergenceAt), [0.0456566, 0.0425053, 0.0423087], 1e-6);
  expect(bestShellMapper({ ...options, target: FALLING }).k).toBe(59);
});

test.each([
  [12, AMPLITUDES, BOLTZMANN],
  [12, AMPLITUDES, FALLING],
  [9, [0, 0, 1, 1], FALLING],
  [9, [3, 2, 1, 0], FALLING],
  [6, [1, 1, 1, 1], [0.25, 0.25, 0.25, 0.25]],
  [6, [0, 1, 1, 4], [0.4, 0.3, 0.3, 0]],
])("no k beats the best for n = %i, weights %j and target %j", (n, weights, target) => {
  const divergenceOf = (matcher) => normalizedDivergence({ matcher, target });
  for (const algorithm of ["sequential", "halving"]) {
    const all = range(2 * n).map((i) => divergenceOf(shellMapper({ n, weights, k: i + 1, algorithm })));
    expect(divergenceOf(bestShellMapper({ n, weights, target, algorithm }))).toBeCloseTo(Math.min(...all), 11);
  }
});

test("the comparison has the CCDMs of Table I, and the gain in length of Fig. 1", () => {
  const rowAt = (n) => shellMapperComparison({ amplitudes: 4, rate: 1.25, lengths: [n] })[0];
  const divergenceOf = (matcher) => normalizedDivergence({ matcher, target: BOLTZMANN });
  for (const composition of [
    [37, 20, 6, 1],
    [77, 39, 11, 1],
    [157, 78, 19, 2],
  ]) {
    const { n, k, shellDivergence, ccdmDivergence } = rowAt(sum(composition));
    expect(ccdmDivergence).toBeCloseTo(divergenceOf(ccdm({ composition, k })), 12);
    expect(shellDivergence).toBeCloseTo(divergenceOf(shellMapper({ n, weights: AMPLITUDES, k })), 12);
  }
  expectClose([rowAt(16).shellDivergence, rowAt(5.5 * 16).ccdmDivergence], [0.1, 0.1], 0.02);
  expect(rowAt(4).ccdmDivergence).toBe(Infinity);
});

test("questions with no answer are refused", () => {
  expectRefusal(() => shellCounts({ n: 30000, weights: [0, 1000] }), "TOO_LARGE");
  expectRefusal(() => shellPmf({ n: 4, weights: [2, 3], maxWeight: 7 }), "OUT_OF_RANGE", /at least 8/);
  expectRefusal(() => integerWeights({ pmf: [0.5, 0, 0.5], maxWeight: 8 }), "OUT_OF_RANGE", /pmf\[1\]/);
  expectRefusal(() => bestShellMapper({ n: 4, weights: [0, 1], target: [0, 1] }), "OUT_OF_RANGE", /finite/);
  expectRefusal(() => bestShellMapper({ n: 4, weights: [0, 1], target: FALLING }), "MISMATCH");
  expectRefusal(() => normalizedDivergence({ matcher: ccdm({ composition: [3, 3] }), target: FALLING }), "MISMATCH");
  expectRefusal(() => shellMapperComparison({ amplitudes: 4, rate: 0.1, lengths: [2] }), "OUT_OF_RANGE");
});
