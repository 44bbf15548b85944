import { expect, test } from "vitest";
import { countBatch } from "../../../src/link/batches.js";
import { distancePreservingCode } from "../../../src/permutation/maps/code.js";
import { measureDigits } from "../../../src/permutation/maps/error-rates.js";
import { ccdm } from "../../../src/shaping/index.js";
import { findChannel } from "../../../src/sim/channels/index.js";
import { countFailures } from "../../support/damage.js";
import { allWords, expectRefusal, randomBits, range } from "../../support/data.js";

const codeOf = (kind, q, digits, distance) => distancePreservingCode({ kind, q, digits, distance });

test("the sizes are those of the BCH code", () => {
  const sizes = (code) => [code.n, code.q, code.k, code.size];
  expect(sizes(codeOf("swap", 2, 15, 5))).toEqual([16, 16, 7, 128n]);
  expect(sizes(codeOf("overlay", 2, 15, 5))).toEqual([16, 19, 7, 128n]);
  expect(sizes(codeOf("shift", 3, 11, 2))).toEqual([23, 23, 9, 729n]);
});

test.each([
  ["swap", 2, 7, 3, 16],
  ["swap", 2, 15, 5, 1],
  ["swap", 4, 5, 3, 4],
  ["overlay", 2, 7, 3, 16],
])("%s, q = %i, %i digits corrects all with 2 errors + erasures < %i", (kind, q, digits, distance, words) => {
  const code = codeOf(kind, q, digits, distance);
  for (const bits of allWords(code.k, 2).slice(-words)) expect(countFailures(code, bits, distance).failures).toBe(0);
});

test.each([
  [2, 15, 5],
  [3, 8, 4],
])("shift, q = %i, %i digits corrects all of fewer than %i erasures, with any estimator", (q, digits, distance) => {
  const code = codeOf("shift", q, digits, distance);
  [{}, { votes: 2 }, { erasuresOnly: true }].forEach((options, seed) => {
    expect(countFailures(code, randomBits(code.k, seed), distance, { errorCost: Infinity, options }).failures).toBe(0);
  });
});

test("a word with no information in it is not valid", () => {
  for (const code of [codeOf("swap", 2, 15, 5), codeOf("shift", 3, 8, 4), codeOf("shift", 4, 15, 5)]) {
    const received = [NaN, -1, 1e30].flatMap((value) => range(code.n).fill(value));
    expect([...code.decode(received).valid]).toEqual([0, 0, 0]);
  }
});

test("the outer code can be the caller's own", () => {
  const outer = {
    n: 3,
    k: 1,
    encode: (bits) => [...bits].flatMap((bit) => [bit, bit, bit]),
    decode(digits) {
      const leads = range(digits.length / 3).map((block) =>
        digits.subarray(3 * block, 3 * block + 3).reduce((lead, bit) => lead + (bit < 0 ? 0 : 2 * bit - 1), 0),
      );
      return { bits: leads.map((lead) => Number(lead > 0)), valid: leads.map((lead) => Number(lead !== 0)) };
    },
  };
  const code = distancePreservingCode({ kind: "swap", q: 2, outer });
  expect([...code].map((word) => word.join(""))).toEqual(["0123", "1230"]);
  expect([code.rank([1, 2, 3, 0]), code.has([1, 0, 2, 3])]).toEqual([1n, false]);
  expect(countFailures(code, [1], 3).failures).toBe(0);

  expectRefusal(() => distancePreservingCode({ kind: "swap", outer }), "INVALID_OPTION", /q is required/);
  expectRefusal(() => distancePreservingCode({ kind: "swap", q: 2, digits: 4, outer }), "MISMATCH");
  expectRefusal(() => distancePreservingCode({ kind: "swap", q: 2, distance: 3, outer }), "INVALID_OPTION");
  expectRefusal(
    () => distancePreservingCode({ kind: "swap", q: 2, outer: ccdm({ composition: [2, 1] }) }),
    "INVALID_OPTION",
  );
  const broken = distancePreservingCode({ kind: "swap", q: 2, outer: { ...outer, encode: () => [] } });
  expectRefusal(() => broken.encode([1]), "MISMATCH");
});

test.each([
  [15, 0.00538, 0.00924],
  [63, 0.00631, 0.00737],
])("the swap map on %i bits has its exact rates at p = 0.01", (digits, errorRate, erasureRate) => {
  const code = codeOf("swap", 2, digits, 1);
  const { before, after } = measureDigits({ code, background: 0.01, frames: Math.ceil(2e5 / digits), seed: 1 });
  // Three standard deviations.
  expect(Math.abs(before.errorRate / errorRate - 1)).toBeLessThan(0.09);
  expect(Math.abs(before.erasureRate / erasureRate - 1)).toBeLessThan(0.08);
  expect(after).toEqual(before);
});

test("the outer decoder lowers both rates", () => {
  const { before, after } = measureDigits({ code: codeOf("swap", 2, 15, 5), background: 0.03, frames: 2000, seed: 1 });
  expect(after.errorRate).toBeLessThan(before.errorRate / 4);
  expect(after.erasureRate).toBeLessThan(before.erasureRate / 4);
});

test.each(["swap", "shift", "overlay"])("in the simulator, %s outlasts distance - 1 disturbances", (kind) => {
  const code = codeOf(kind, 2, 15, 5);
  const [channel, carrier] = findChannel(code, "background");
  const frameErrors = (settings) => countBatch(carrier.at(settings).send, code.k, [1, 0], 32).frameErrors;
  const hazards = { narrowband: [4, 9], impulses: [2], faded: [6], rule: "single" };
  expect([channel.name, frameErrors({}), frameErrors({ ...hazards, dropJammed: true })]).toEqual(["power-line", 0, 0]);
  expect(frameErrors(hazards)).toBeGreaterThan(25);
});
