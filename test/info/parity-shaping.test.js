import { expect, test } from "vitest";
import { bisect } from "../../src/core/math/search.js";
import { bmdRate } from "../../src/info/bmd.js";
import { dirtyPaperRate, entropy, llpsDesign, timeSharingRate } from "../../src/info/index.js";
import { expectRefusal, range } from "../support/data.js";

const bpsk = (snrDb) => bmdRate({ ask: 2, snrDb });

/** I(B; Y) - I(B; Z) as eq. 32 has it, by a plain sum over y. */
function gelfandPinsker({ snrDb, interferenceDb, agreement: q }) {
  const [sigma, beta, step] = [10 ** (-snrDb / 20), 10 ** (interferenceDb / 20), 0.002];
  const noise = (w) => Math.exp(-(w * w) / 2 / sigma ** 2) / sigma / Math.sqrt(2 * Math.PI);
  const given = (y, x) => q * noise(y - x - beta * x) + (1 - q) * noise(y - x + beta * x);
  let information = 0;
  for (let y = -25; y < 25; y += step) {
    const [zero, one] = [given(y, -1), given(y, 1)];
    if (one > 0) information += step * one * Math.log2((2 * one) / (zero + one));
  }
  return information - (1 - entropy([q, 1 - q]));
}

test("sizes the paper's inner matcher", () => {
  const { rate, extraBits } = llpsDesign({ n: 1056, k: 528, entropy: 528 / 544 });
  expect(rate).toBeCloseTo(0.4705882353, 9);
  expect(extraBits).toBeCloseTo(16, 9);
  expect(llpsDesign({ n: 8, k: 2, entropy: 0.5 })).toEqual({ rate: 0, extraBits: 6 });
  expectRefusal(() => llpsDesign({ n: 8, k: 9, entropy: 1 }), "OUT_OF_RANGE", /at most n = 8/);
  expectRefusal(() => llpsDesign({ n: 8, k: 4, entropy: 0 }), "OUT_OF_RANGE", /entropy/);
});

test("dirty-paper coding gains 0.76 dB at 0.4697 bit", () => {
  const limit = (agreement) =>
    bisect(0, 2, (snrDb) => dirtyPaperRate({ snrDb, interferenceDb: -5, agreement }).rate >= 0.4697, 2e-4);
  expect(limit(undefined)).toBeCloseTo(0.587, 2.7);
  expect(limit(0.5)).toBeCloseTo(1.344, 2.7);
  expect(dirtyPaperRate({ snrDb: 0.587, interferenceDb: -5 }).agreement).toBeCloseTo(0.619, 2.7);
});

test.each([
  [-8, -5, 0.9],
  [3, 0, 0.5],
  [9, 6, 0.3],
  [15, -2, 1],
  [22, -1, 0.7],
])("the rate at %d dB under %d dB with an agreement of %d is that of eq. 32", (snrDb, interferenceDb, agreement) => {
  const options = { snrDb, interferenceDb, agreement };
  expect(dirtyPaperRate(options).rate).toBeCloseTo(gelfandPinsker(options), 7);
  const { rate } = dirtyPaperRate({ snrDb, interferenceDb });
  const others = range(21).map((i) => dirtyPaperRate({ ...options, agreement: i / 20 }).rate);
  expect(rate).toBeGreaterThan(Math.max(...others) - 1e-9);
});

test("the extremes have their closed forms", () => {
  for (const interferenceDb of [-200, 200]) {
    expect(dirtyPaperRate({ snrDb: 2, interferenceDb }).rate).toBeCloseTo(bpsk(2), 5);
  }
  // Equal powers and no noise: disagreeing erases the bit, so the rate is h(q) - (1 - q).
  const { rate, agreement } = dirtyPaperRate({ snrDb: 200, interferenceDb: 0 });
  expect(rate).toBeCloseTo(Math.log2(1.5), 9);
  expect(agreement).toBeCloseTo(2 / 3, 5);
  expect(dirtyPaperRate({ snrDb: -200, interferenceDb: 0 }).rate).toBeCloseTo(0, 9);
});

test("time sharing lies between uniform and fully shaped on-off keying", () => {
  const rate = (codeRate, snrDb = 0) => timeSharingRate({ snrDb, pmf: [0.8, 0.2], codeRate });
  // Half of the power of uniform on-off keying is its mean.
  expect(rate(0)).toBeCloseTo(bpsk(-10 * Math.log10(2)), 9);
  expect(rate(0.5)).toBeGreaterThan(rate(0));
  expect(rate(0.5)).toBeLessThan(rate(1));
  expect(rate(0.75, 40)).toBeCloseTo(0.75 * entropy([0.8, 0.2]) + 0.25, 9);
  expect(timeSharingRate({ snrDb: 0, pmf: [1, 0], codeRate: 1 })).toBe(0);
  expectRefusal(() => timeSharingRate({ snrDb: 0, pmf: [1], codeRate: 1 }), "MISMATCH", /2 entries/);
});
