import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { binomial, ratio } from "../../src/core/math/bigints.js";
import { bisect } from "../../src/core/math/search.js";
import {
  bmdRate,
  entropy,
  optimizeSignBitShaping,
  signBitLossBudget,
  signBitPmf,
  signBitRate,
  signBitSwitchLoss,
} from "../../src/info/index.js";
import { levelSigmas } from "../../src/info/sign-bit/information.js";
import { expectClose, expectRefusal, range } from "../support/data.js";

const PAPER = [0.04, 0.24];

const snrDbOf = (rate) => 10 * Math.log10(4 ** rate - 1);
const gapAt = (rate, probabilities) =>
  bisect(0, 40, (snrDb) => signBitRate({ ask: 32, probabilities, snrDb }) >= rate, 1e-5) - snrDbOf(rate);

/** h(Y) - h(Z) by the midpoint rule. */
function plainRate(pmf, snrDb) {
  const points = pmf.map((_, i) => 2 * i - pmf.length + 1);
  const variance = sum(pmf.map((p, i) => p * points[i] ** 2)) / 10 ** (snrDb / 10);
  const step = (pmf.length + 10 * Math.sqrt(variance)) / 800;
  const densities = range(800).map((t) =>
    sum(pmf.map((p, i) => p * Math.exp(-(((t + 0.5) * step - points[i]) ** 2) / (2 * variance)))),
  );
  const scale = (2 * step) / Math.sqrt(2 * Math.PI * variance);
  return -scale * sum(densities.map((f) => (f > 0 ? f * Math.log2(f) : 0))) - Math.LOG2E / 2;
}

test("the pmf is that of Fig. 1, in steps as wide as the sources allow", () => {
  expectClose(signBitPmf({ ask: 8, probabilities: PAPER }), [0.01, 0.06, 0.19, 0.24, 0.24, 0.19, 0.06, 0.01], 1e-15);
  const half = [0.04, 0.04, 0.24, 0.24, 0.76, 0.76, 0.96, 0.96].map((p) => p / 8);
  expectClose(signBitPmf({ ask: 16, probabilities: PAPER }), [...half, ...half.toReversed()], 1e-15);
  expect(signBitPmf({ ask: 4, probabilities: [] })).toEqual([0.25, 0.25, 0.25, 0.25]);
});

test.each([
  [4, [0.9]],
  [16, [0, 1, 0.3, 0.5]],
  [32, PAPER],
])("the rate of %i-ASK with %j is the plain integral, from no signal to no noise", (ask, probabilities) => {
  const pmf = signBitPmf({ ask, probabilities });
  const rates = (snrs) => snrs.map((snrDb) => signBitRate({ ask, probabilities, snrDb }));
  const snrs = [-20, 3, 14, 22, 31];
  const expected = snrs.map((snrDb) => plainRate(pmf, snrDb));
  expectClose(rates(snrs), expected, 1e-8);
  expectClose(rates([-200, 200]), [0, entropy(pmf)], 1e-10);
});

test("the gaps to capacity are those of Sec. IV-A", () => {
  const gaps = [2, 2.5, 3].map((rate) => gapAt(rate, [0.08, 0.28]));
  expectClose([...gaps, gapAt(3, [])], [0.0499, 0.0708, 0.1037, 1.116], 0.001);
  expect(gapAt(2.8, PAPER) - gapAt(2.8, [0.08, 0.28])).toBeCloseTo(0.025, 2);
  expect(30.3 - snrDbOf(optimizeSignBitShaping({ ask: 64, sources: 2, snrDb: 30.3 }).rate)).toBeCloseTo(0.239, 2);
});

test("the optimum is the known one, beats a grid, and grows with the sources", () => {
  const best = (sources, snrDb) => optimizeSignBitShaping({ ask: 32, sources, snrDb });
  expectClose([...best(2, 17).probabilities, ...best(2, 24).probabilities], [0.073, 0.291, 0.09, 0.314], 0.001);
  for (const snrDb of [5, 17, 29, 60]) {
    const optima = [1, 2, 4, 8].map((sources) => best(sources, snrDb));
    const grid = range(11).map((i) => signBitRate({ ask: 32, probabilities: [i / 20], snrDb }));
    const rates = [Math.max(...grid), ...optima.map(({ rate }) => rate)];
    expect(rates.filter((rate, i) => rate < rates[i - 1] - 1e-8)).toEqual([]);
    expect(signBitRate({ ask: 32, probabilities: optima[3].probabilities, snrDb })).toBe(optima[3].rate);
  }
});

test("the levels' stand-ins carry the whole rate between them", () => {
  const pmf = signBitPmf({ ask: 32, probabilities: PAPER });
  const snrDb = 10 * Math.log10(sum(pmf.map((p, i) => p * (2 * i - 31) ** 2)) / 1.5 ** 2);
  const coded = levelSigmas(pmf, 1.5).map((sigma) => bmdRate({ ask: 2, snrDb: -20 * Math.log10(sigma) }));
  expect(sum(coded) + entropy(pmf) - 4).toBeCloseTo(signBitRate({ ask: 32, probabilities: PAPER, snrDb }), 4);
});

test("the switch loss is that of the Appendix", () => {
  const loss = (ask, n) => signBitSwitchLoss({ ask, n, probabilities: PAPER });
  for (const ask of [8, 32]) {
    const losses = [4096, 2048, 1024, 512, 256].map((n) => loss(ask, n).lossDb);
    expectClose(losses, [0.01, 0.015, 0.02, 0.03, 0.04], 0.004);
  }
  const overflow = sum(range(51).map((excess) => excess * ratio(binomial(100, 50 + excess), 2n ** 100n)));
  expect(loss(8, 100).overflow).toBeCloseTo(overflow, 10);
  expectClose(loss(8, 2).probabilities, [0.09, 0.19], 1e-15);
  expect(loss(8, 2 ** 16).overflow).toBeCloseTo(Math.sqrt(2 ** 16 / (8 * Math.PI)), 3);
});

test("the budget is that of Sec. V", () => {
  const budget = signBitLossBudget({ ask: 32, n: 2048, probabilities: PAPER, snrDb: 17 });
  expectClose([budget.matchersDb, budget.switchDb], [0.03, 0.015], 0.002);
  expectClose([budget.stepsDb, budget.totalDb], [0.1, 0.145], 0.02);
  const single = signBitLossBudget({ ask: 4, n: 4, probabilities: [0.5], snrDb: 5 });
  expectClose([single.matchersDb, single.switchDb], [3.0103, 0], 1e-4);
});

test("misuse is refused", () => {
  expectRefusal(() => signBitPmf({ ask: 4, probabilities: PAPER }), "MISMATCH", /divides ask \/ 4 = 1/);
  expectRefusal(() => signBitPmf({ ask: 8, probabilities: [1.1] }), "OUT_OF_RANGE");
  expectRefusal(() => signBitRate({ ask: 2, probabilities: [], snrDb: 0 }), "INVALID_OPTION");
  expectRefusal(() => optimizeSignBitShaping({ ask: 32, sources: 3, snrDb: 0 }), "MISMATCH");
  expectRefusal(() => signBitSwitchLoss({ ask: 8, n: 9, probabilities: PAPER }), "MISMATCH", /multiple of the 2/);
  expectRefusal(() => signBitSwitchLoss({ ask: 8, n: 8, probabilities: [0.1] }), "INVALID_OPTION");
});
