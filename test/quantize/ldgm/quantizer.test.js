import { describe, expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { designLdgm, erasureQuantizer, ldgmQuantizer, randomCodingLoss } from "../../../src/quantize/index.js";
import { randomCode } from "../../../src/quantize/ldgm/code.js";
import { expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";
import { measuredLossDb, uniformSamples } from "../periodic-source.js";

const binary = { n: 20000, q: 2, rate: 0.4461, bitDegree: 12, iterations: 100, seed: 1 };

describe("the random code", () => {
  test("gives each degree its share of symbols, and each bit its degree", () => {
    const shape = { n: 6000, k: 3000, q: 4, bitDegree: 12 };
    const { starts, members } = randomCode(
      shape,
      [
        [2, 1 / 3],
        [4, 2 / 3],
      ],
      1,
    );
    const checks = range(12000).map((check) => members.subarray(starts[check], starts[check + 1]));
    expect(checks.every((check) => new Set(check).size === check.length)).toBe(true);
    const shareOf = (degree) => checks.filter((check) => check.length === degree).length / 12000;
    expectClose([shareOf(2), shareOf(4)], [0.5, 0.5], 0.003);
    const degrees = new Array(3000).fill(0);
    for (const check of checks) for (const bit of check) degrees[bit]++;
    expect(new Set(degrees)).toEqual(new Set([10, 12]));
  });

  test("is linear in the Gray labels", () => {
    const quantizer = ldgmQuantizer({ n: 300, q: 8, rate: 1.5, bitDegree: 8, iterations: 20, seed: 1 });
    const labelsOf = (bits) => quantizer.decode(bits).map((level) => level ^ (level >> 1));
    const xor = (a, b) => a.map((value, i) => value ^ b[i]);
    const [a, b] = [randomBits(450, 1), randomBits(450, 2)];
    expectSame(labelsOf(xor(a, b)), xor(labelsOf(a), labelsOf(b)));
    expect(new Set(labelsOf(a)).size).toBe(8);
  });
});

describe("ldgmQuantizer", () => {
  // Tables III and IV of Wang and He are for n = 100,000. One block of a fifth of that scatters by 0.02 dB.
  test.each([
    [0.2501, { q: 4, rate: 0.4898, bitDegree: 20 }],
    [0.2721, {}],
    [0.2291, { recovery: true }],
    [0.9128, { decimator: "typical" }],
    [0.2923, { decimator: "typical", recovery: true }],
  ])("loses about %d dB with %j", (published, options) => {
    expectClose([measuredLossDb(ldgmQuantizer({ ...binary, ...options }))], [published], 0.06);
  });

  test("loses less with the tapered pace than with the uniform one", () => {
    const code = { q: 4, rate: 0.9531, bitDegree: 11 };
    const options = { ...binary, ...code, design: designLdgm(code) };
    const losses = ["tapered", "uniform"].map((pace) => measuredLossDb(ldgmQuantizer({ ...options, pace })));
    expectClose(losses, [0.4594, 0.553], 0.06);
    expect(losses[0]).toBeLessThan(losses[1]);
  });

  test("nears the random-coding loss with 1000 throttled iterations", () => {
    const loss = measuredLossDb(ldgmQuantizer({ ...binary, iterations: 1000, throttled: true }));
    expect(loss).toBeGreaterThan(randomCodingLoss({ q: 2, rate: 0.4461 }).lossDb);
    expect(loss).toBeLessThan(0.2);
  });

  test("works with 8 levels", () => {
    expect(measuredLossDb(ldgmQuantizer({ ...binary, n: 10000, q: 8, rate: 1, bitDegree: 15 }))).toBeLessThan(0.6);
  });

  test("keeps to its pace, and reports progress", () => {
    const shares = [];
    ldgmQuantizer({ ...binary, n: 4000 }).encode(uniformSamples(8000, 2), {
      onProgress: (share) => shares.push(share),
    });
    expectClose([shares.length / 2], [100], 10);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test.each([{ n: 2 }, { iterations: 1 }, { iterations: 2, throttled: true, recovery: true }])(
    "ends on samples that tell nothing or everything, with %j",
    (options) => {
      const quantizer = ldgmQuantizer({ ...binary, n: 100, ...options });
      for (const y of [0, 0.5, 1]) {
        const points = quantizer.nearest(new Array(quantizer.n).fill(y));
        expect(points.every((point) => Number.isInteger(point) && Math.abs(point - y) <= 1)).toBe(true);
      }
    },
  );

  test.each([
    [{ rate: 1 }, "OUT_OF_RANGE", /below log2 q/],
    [{ n: 1 }, "OUT_OF_RANGE", /n must be at least 2/],
    [{ bitDegree: 4 }, "OUT_OF_RANGE", /bitDegree must be at least 5/],
    [{ q: 3 }, "INVALID_OPTION", /q must/],
    [{ q: 4, recovery: true }, "MISMATCH", /recovery/],
    [{ n: 2 ** 22, bitDegree: 64 }, "TOO_LARGE", /n must be at most/],
    [{ design: { degrees: [[3, 1]] } }, "MISMATCH", /mean check degree/],
    [{ design: { degrees: [[5, 0.5]] } }, "OUT_OF_RANGE", /sum to 1/],
  ])("refuses %j", (options, code, message) =>
    expectRefusal(() => ldgmQuantizer({ ...binary, ...options }), code, message),
  );
});

describe("erasureQuantizer", () => {
  const quantizer = erasureQuantizer({ n: 50000, rate: 0.4461, bitDegree: 10, seed: 1 });

  function missedShare(known) {
    const random = new Random(5);
    const symbols = new Uint8Array(quantizer.n).map(() => (random.uniform() < known ? random.below(2) : 2));
    const word = quantizer.decode(quantizer.encode(symbols));
    return symbols.filter((symbol, i) => symbol !== 2 && symbol !== word[i]).length / quantizer.n;
  }

  test("meets nearly all symbols below the threshold", () => expect(missedShare(0.42)).toBeLessThan(0.001));

  test("misses half of the equations that exceed its bits", () => {
    expectClose([missedShare(0.6)], [(0.6 - 0.4461) / 2], 0.005);
  });

  test("refuses other symbols", () => {
    expectRefusal(() => quantizer.encode(new Uint8Array(50000).fill(3, 7)), "INVALID_INPUT", /symbols\[7\]/);
  });
});
