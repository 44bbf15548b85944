import { describe, expect, test } from "vitest";
import { bitLevelMatcher, ccdm, ess, splitMatcher, uniformMatcher } from "../../../src/shaping/index.js";
import { expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const high = ccdm({ composition: [80, 20] });
const low = ccdm({ composition: [50, 30, 20] });

describe("bitLevelMatcher", () => {
  test("gives the first bits to the most significant digit, and reads labels[a] as the label of a", () => {
    const labels = [4, 0, 5, 2, 1, 3];
    const matcher = bitLevelMatcher({ matchers: [high, low], labels });
    const bits = randomBits(high.k + low.k);
    const [first, second] = [high.encode(bits.subarray(0, high.k)), low.encode(bits.subarray(high.k))];
    expect([...matcher.encode(bits)].map((a) => labels[a])).toEqual(range(100).map((i) => 3 * first[i] + second[i]));
    expectClose(matcher.pmf, [0.06, 0.4, 0.04, 0.16, 0.24, 0.1], 1e-15);
    expect(matcher.rateLoss).toBeCloseTo(high.rateLoss + low.rateLoss, 12);
  });

  test("loses a block, and no other, if one of its streams is not valid", () => {
    const matcher = bitLevelMatcher({ matchers: [high, uniformMatcher({ n: 100, q: 128 })] });
    const bits = randomBits(3 * matcher.k);
    const symbols = matcher.encode(bits);
    symbols[150] ^= 128;
    const decoded = matcher.decode(symbols);
    expect([...decoded.valid]).toEqual([1, 0, 1]);
    expectSame(decoded.bits, bits.fill(0, matcher.k, 2 * matcher.k));
  });

  test("takes a user's own matcher, and checks what it gives", () => {
    const inverter = {
      n: 100,
      k: 100,
      pmf: [0.5, 0.5],
      encode: (bits) => Array.from(bits, (bit) => 1 - bit),
      decode: (symbols) => ({ bits: inverter.encode(symbols), valid: range(symbols.length / 100).fill(1) }),
    };
    const matcher = splitMatcher({ matcher: bitLevelMatcher({ matchers: [high, inverter] }), streams: 2 });
    const bits = randomBits(matcher.k);
    expectSame(matcher.decode(matcher.encode(bits)).bits, bits);
    const broken = bitLevelMatcher({ matchers: [high, { ...inverter, encode: () => range(100) }] });
    expectRefusal(() => broken.encode(randomBits(broken.k)), "INVALID_INPUT", /stream/);
  });

  test.each([
    [{ matchers: [] }, "INVALID_OPTION", /matchers/],
    [{ matchers: [high, {}] }, "INVALID_OPTION", /matchers\[1\] must be a matcher/],
    [{ matchers: [high, uniformMatcher({ n: 99 })] }, "MISMATCH", /matchers\[1\].n must be 100/],
    [{ matchers: [low, uniformMatcher({ n: 100, q: 128 })] }, "TOO_LARGE", /384/],
    [{ matchers: [high, high], labels: [0, 1, 2] }, "MISMATCH", /4 symbols/],
    [{ matchers: [high, high], labels: [0, 1, 1, 2] }, "OUT_OF_RANGE", /labels\[2\]/],
    [{ matchers: [high, high], labels: [0, 1, 2, 4] }, "OUT_OF_RANGE", /labels\[3\]/],
    [{ matchers: [high, high], q: 3 }, "MISMATCH", /at least the 4/],
  ])("refuses what does not fit (%#)", (options, code, message) => {
    expectRefusal(() => bitLevelMatcher(options), code, message);
  });
});

describe("splitMatcher", () => {
  const part = ess({ n: 20, amplitudes: 4, k: 30 });

  test("sends the blocks of its matcher, at that one's rate loss", () => {
    const matcher = splitMatcher({ matcher: part, streams: 5 });
    const bits = randomBits(300);
    expect([matcher.n, matcher.k, matcher.rateLoss]).toEqual([100, 150, part.rateLoss]);
    expectSame(matcher.encode(bits), part.encode(bits));
  });

  test("refuses no streams and too many", () => {
    expectRefusal(() => splitMatcher({ matcher: part, streams: 0 }), "OUT_OF_RANGE");
    expectRefusal(() => splitMatcher({ matcher: part, streams: 1e6 }), "TOO_LARGE", /at most 838860/);
  });
});

test("uniformMatcher fills one level after another", () => {
  expect([...uniformMatcher({ n: 2, q: 4 }).encode([1, 0, 1, 1])]).toEqual([3, 1]);
  expectRefusal(() => uniformMatcher({ n: 2, q: 3 }), "INVALID_OPTION", /one of 2, 4/);
});
