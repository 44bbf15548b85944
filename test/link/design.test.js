import { expect, test } from "vitest";
import { standardCode } from "../../src/ldpc/index.js";
import { designLink } from "../../src/link/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { expectRefusal, expectSame, randomBits } from "../support/data.js";
import { workspace } from "../support/run.js";

test("every candidate is a working link at the rate, and the best has the least gap", () => {
  const { link, candidates } = designLink({ ask: 8, rate: 2, code: standardCode("wifi-648-5/6") });
  expect([link.n, link.k, link.spec]).toEqual([216, 432, candidates[0].spec]);
  expect(candidates.length).toBe(8);
  for (const { spec, rate, gapDb, meanEnergy } of candidates) {
    const each = fromSpec(spec);
    const bits = randomBits(each.k);
    expectSame(each.receive(each.transmit(bits)).bits, bits);
    expect([each.k / each.n, each.meanEnergy]).toEqual([rate, meanEnergy]);
    expect(Math.abs(rate - 2)).toBeLessThan(0.05);
    expect(gapDb).toBeGreaterThanOrEqual(candidates[0].gapDb);
  }
  // Gültekin et al., Band-ESS, Table I: the sphere of 184 levels, which no matcher of that length beats.
  expect(link.meanEnergy).toBeCloseTo(
    fromSpec({ type: "ess", n: 216, amplitudes: 4, maxEnergy: 1680, k: 324 }).pmf.reduce(
      (e, p, a) => e + p * (2 * a + 1) ** 2,
      0,
    ),
    1,
  );
});

test("the command finds a code for labels of five bits", () => {
  const link = fromSpec(JSON.parse(workspace().shapecode("design --ask 32 --rate 1.5 --spec").text));
  expect([link.ask, link.k / link.n]).toEqual([32, 1.5]);
});

test.each([
  [{ ask: 8, rate: 2.9 }, "MISMATCH", /past the 2\.7/],
  [{ ask: 8, rate: 0 }, "MISMATCH", /too low/],
  [{ ask: 2, rate: 0.5 }, "INVALID_OPTION", /ask/],
  [{ ask: 8, rate: 2.6, code: standardCode("wifi-648-5/6") }, "MISMATCH", /over 0\.500 and up to 2\.500/],
  [{ ask: 8, rate: 1, code: standardCode("wifi-648-1/2") }, "MISMATCH", /at least 2\/3/],
])("refuses what cannot be met (%#)", (options, code, message) =>
  expectRefusal(() => designLink(options), code, message),
);
