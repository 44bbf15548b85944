import { expect, test } from "vitest";
import { maxwellBoltzmann } from "../../../src/info/index.js";
import { densityEvolution } from "../../../src/ldpc/analysis/density-evolution.js";
import { decoderDataFlow, pasLevels } from "../../../src/ldpc/analysis/planning.js";
import { bestQuantizerThreshold, decodingThreshold, windowThreshold } from "../../../src/ldpc/analysis/thresholds.js";
import { standardCode } from "../../../src/ldpc/index.js";

const shaped = (entropy) => ({ ask: 8, pmf: maxwellBoltzmann({ amplitudes: 4, entropy }) });
const regular = { base: [[3, 3]], ask: 2 };

test.each([
  [4, 8, "bmp", 7.75, { ask: 4 }],
  [4, 8, "qmp", 6.26, { ask: 4 }],
  [4, 16, "tmp", 10.11, { ask: 4, surrogate: true }],
  [6, 24, "bmp", 10.72, { ask: 4 }],
  [4, 12, "bmp", 10.81, { ...shaped(1.5), surrogate: true }],
  [4, 24, "tmp", 9.33, { ...shaped(1), levels: pasLevels({ ask: 8, columns: 6 }) }],
])(
  "(%i, %i) with %s needs %d dB, as in Steiner et al.",
  (variableDegree, checkDegree, algorithm, published, signal) => {
    const snrDb = windowThreshold({ variableDegree, checkDegree, window: 15, algorithm, ...signal });
    expect(Math.abs(snrDb - published)).toBeLessThan(0.04);
  },
);

test.each([
  [[[3, 3]], 0.8809],
  [[[4, 4]], 0.8376],
])("sum-product on %j has its textbook threshold, sigma = %d", (base, sigma) => {
  const snrDb = decodingThreshold({ base, algorithm: "sum-product", ask: 2 });
  expect(Math.abs(snrDb + 20 * Math.log10(sigma))).toBeLessThan(0.015);
});

test.each(["bmp", "tmp", "qmp", "sum-product"])("%s converges at its threshold, and not just below", (algorithm) => {
  const snrDb = decodingThreshold({ ...regular, algorithm });
  const converges = (at) => densityEvolution({ ...regular, algorithm, snrDb: at }).converged;
  expect([converges(snrDb - 0.005), converges(snrDb)]).toEqual([false, true]);
});

test("a window takes components, and with one component it is the block", () => {
  const options = { algorithm: "tmp", ask: 4, window: 10 };
  expect(windowThreshold({ ...options, components: [[[1, 1]], [[1, 1]], [[1, 1]]] })).toBe(
    windowThreshold({ ...options, variableDegree: 3, checkDegree: 6 }),
  );
  const base = [
    [2, 1, 2, 1],
    [1, 2, 2, 3],
  ];
  expect(windowThreshold({ ...options, components: [base] })).toBe(
    decodingThreshold({ base, algorithm: "tmp", ask: 4 }),
  );
});

test("the search for T finds the best candidate", () => {
  const options = { ...regular, algorithm: "qmp" };
  const candidates = [0.5, 3.5, 1.3, 2, 2.5];
  const all = candidates.map((quantizerThreshold) => decodingThreshold({ ...options, quantizerThreshold }));
  const snrDb = Math.min(...all);
  expect(bestQuantizerThreshold({ ...options, candidates })).toEqual({
    quantizerThreshold: candidates[all.indexOf(snrDb)],
    snrDb,
  });
});

test("QMP on the (4, 16) chain gains 0.05 dB from T = 2.5", () => {
  const options = { variableDegree: 4, checkDegree: 16, window: 15, algorithm: "qmp", ask: 4 };
  const best = bestQuantizerThreshold({ ...options, candidates: [2.5, 1.3] });
  expect(best.quantizerThreshold).toBe(2.5);
  expect(Math.abs(best.snrDb - 9.95)).toBeLessThan(0.04);
});

test("a request with no answer is refused", () => {
  const options = { algorithm: "bmp", ask: 2 };
  expect(() => decodingThreshold({ ...options, base: [[3, 3]], levels: [-1, -1] })).toThrow(/fails even at 60 dB/);
  expect(() => decodingThreshold({ ...options, base: [[1]] })).toThrow(/succeeds even at -40 dB/);
  expect(() => windowThreshold({ ...options, variableDegree: 4, checkDegree: 8, window: 3 })).toThrow(/at least 4/);
  expect(() => windowThreshold({ ...options, variableDegree: 4, checkDegree: 9, window: 9 })).toThrow(/multiple/);
  expect(() => bestQuantizerThreshold({ ...options, base: [[3, 3]] })).toThrow(/"tmp", "qmp"/);
});

test("the levels for shaping put the signs last in each position", () => {
  expect(pasLevels({ ask: 8, columns: 6 })).toEqual([1, 2, 1, 2, 0, 0]);
  expect(pasLevels({ ask: 16, columns: 4, positions: 2 })).toEqual([1, 2, 3, 0, 1, 2, 3, 0]);
  expect(() => pasLevels({ ask: 8, columns: 4 })).toThrow(/multiple of 3/);
});

test("the data flow counts every edge both ways", () => {
  // The base matrix has 88 circulants of size 27.
  expect(decoderDataFlow({ code: standardCode("wifi-648-1/2"), messageBits: 2 })).toBe(2 * 2 * 88 * 27);
});
