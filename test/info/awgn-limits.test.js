import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { bmdRate, entropy, smdRate, sphereShapingGainDb } from "../../src/info/index.js";
import { expectClose, expectRefusal, range } from "../support/data.js";

test("sphereShapingGainDb reproduces Table 1.1", () => {
  const gains = [1, 2, 4, 8, 16, 32, 64, 1e12, Infinity].map((n) => sphereShapingGainDb(n));
  expectClose(gains, [0, 0.2, 0.46, 0.73, 0.98, 1.17, 1.31, 1.53, 1.53], 0.005);
  expect(gains[1]).toBeCloseTo(10 * Math.log10(Math.PI / 3), 12);
  expectRefusal(() => sphereShapingGainDb(0), "OUT_OF_RANGE");
});

test("smdRate is the mutual information, which bit metrics reach only for BPSK", () => {
  const pmf = [0.7, 0.3];
  const sigma = Math.sqrt((0.7 + 0.3 * 9) / 10 ** 0.8);
  const joint = (y) => [-3, -1, 1, 3].map((x) => (pmf[Math.abs(x) >> 1] / 2) * Math.exp(-(((y - x) / sigma) ** 2) / 2));
  const rows = range(201).map((i) => joint(i / 10 - 10));
  const equivocation = sum(rows.map((row) => sum(row) * entropy(row.map((p) => p / sum(row))))) / sum(rows.flat());
  expect(smdRate({ ask: 4, pmf, snrDb: 8 })).toBeCloseTo(1 + entropy(pmf) - equivocation, 9);
  expect(smdRate({ ask: 2, snrDb: 1 })).toBeCloseTo(bmdRate({ ask: 2, snrDb: 1 }), 10);
  expect(smdRate({ ask: 8, snrDb: 5 })).toBeGreaterThan(bmdRate({ ask: 8, snrDb: 5 }) + 0.05);
  expectClose(
    [-200, 200].map((snrDb) => smdRate({ ask: 8, snrDb })),
    [0, 3],
    1e-10,
  );
});
