import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { bigintFromBits } from "../../../src/core/math/bigints.js";
import { logCcdm, logCcdmComparison, logCcdmCost, logCcdmTables } from "../../../src/shaping/index.js";
import { testBits } from "../../kinds/codec.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, range } from "../../support/data.js";

/** F(s) 2^places, for any integer s. */
function widthAt(exp, s, places) {
  const octave = Math.floor((s - 1) / exp.length);
  return BigInt(exp[s - 1 - octave * exp.length]) << BigInt(places - octave);
}

/** Algorithm 2 on whole bigints. */
function textbookWord({ composition, steps, scale }, bits) {
  const n = sum(composition);
  const { exp, logUp, logDown } = logCcdmTables({ n, steps, scale });
  const [counts, places] = [[...composition], bits.length + 8 * n];
  let [s, value] = [0, (BigInt(scale) * bigintFromBits(bits)) << BigInt(places - bits.length)];
  return range(n).map((i) => {
    for (const [a, count] of counts.entries()) {
      if (count === 0) continue;
      const next = s - logUp[count - 1] + logDown[n - i - 1];
      if (value < widthAt(exp, next, places)) {
        s = next;
        counts[a]--;
        return a;
      }
      value -= widthAt(exp, next, places);
    }
    throw new Error("the intervals leave a gap");
  });
}

describe("the tables", () => {
  test("are those of Fig. 3", () => {
    const { exp, logUp, logDown } = logCcdmTables({ n: 8, steps: 16, scale: 32 });
    expect(exp).toEqual([31, 30, 29, 27, 26, 25, 24, 23, 22, 21, 20, 20, 19, 18, 17, 16]);
    expect(logUp).toEqual([0, 16, 26, 32, 38, 42, 46, 48]);
    expect(logDown).toEqual([0, 16, 24, 32, 36, 40, 44, 48]);
  });

  test.each([
    [1, 2],
    [3, 4],
    [15, 16],
    [12, 2 ** 30],
  ])("follow eqs. 4, 7 and 8 for S = %i and M = %i", (steps, scale) => {
    const { exp, logUp, logDown } = logCcdmTables({ n: 40, steps, scale });
    const reaches = (f, s) => (BigInt(f) ** BigInt(steps)) << BigInt(s) >= BigInt(scale) ** BigInt(steps);
    expect(exp.every((f, i) => reaches(f, i + 1) && !reaches(f - 1, i + 1))).toBe(true);
    const distances = range(7 * steps);
    for (let m = 1; m <= 40; m++) {
      const excess = (s, distance) => widthAt(exp, s + 1, 9) - BigInt(m) * widthAt(exp, s + 1 + distance, 9);
      const ups = range(steps).map((s) => distances.find((distance) => excess(s, distance) >= 0n));
      const downs = range(steps).map((s) => distances.findLast((distance) => excess(s, distance) <= 0n));
      expect([logUp[m - 1], logDown[m - 1]]).toEqual([Math.max(...ups), Math.min(...downs)]);
    }
  });
});

describe.each(backends)("on %s", (backend) => {
  test.each([
    { composition: [768, 256], steps: 512, scale: 1024 },
    { composition: [0, 90, 0, 41, 7, 0], steps: 100, scale: 2 ** 30 },
    // Coarse tables, on which the width grows back by hundreds of octaves along a run of one symbol.
    { composition: [300, 300, 300, 300], steps: 1, scale: 2 },
    { composition: [400, 300, 200], steps: 3, scale: 4 },
  ])("the register gives the words of Algorithm 2 for %j", (options) => {
    const matcher = logCcdm({ ...options, backend });
    const bits = testBits(matcher.k, 5);
    const words = range(5).flatMap((i) => textbookWord(options, bits.subarray(i * matcher.k, (i + 1) * matcher.k)));
    expectSame(matcher.encode(bits), Uint8Array.from(words));
    expect(matcher.decode(words)).toEqual({ bits, valid: new Uint8Array(5).fill(1) });
  });

  test("no steps lose a bit, or let an overlap pass as valid", () => {
    const words = allWords(8, 3).flat();
    for (const steps of range(15)) {
      const matcher = logCcdm({ composition: [3, 3, 2], steps: steps + 1, scale: 16, backend });
      const bits = Uint8Array.from(allWords(matcher.k, 2).flat());
      expectSame(matcher.decode(matcher.encode(bits)).bits, bits);
      expect(sum(matcher.decode(words).valid)).toBe(2 ** matcher.k);
    }
  });
});

test("rate, storage and precision are those of Fig. 4", () => {
  const resolutions = [
    { steps: 512, scale: 1024 },
    { steps: 256, scale: 1024 },
    { steps: 256, scale: 512 },
    { steps: 128, scale: 256 },
  ];
  const rows = logCcdmComparison({ pmf: [0.75, 0.25], lengths: [64, 1024], resolutions }).filter(({ n }) => n === 1024);
  expect(rows.map(({ k }) => k)).toEqual([818, 817, 812, 800]);
  expect(resolutions.map((sizes) => logCcdm({ composition: [768, 256], ...sizes }).k)).toEqual([818, 817, 812, 800]);
  expect(rows[0]).toMatchObject({ rate: 818 / 1024, exactRate: 825 / 1024, precisionBits: 20 });
  expectClose([rows[0].storageBits / 8000, rows[1].storageBits / 8000], [3.79, 3.22], 0.005);
});

test("tableBytes grows by ten for each symbol of a block", () => {
  const bytesAt = (count) => logCcdm({ composition: [count, count], steps: 16, scale: 64 }).tableBytes;
  expect(bytesAt(150) - bytesAt(100)).toBe(1000);
});

test("parameters that cannot work are refused", () => {
  const sizes = { steps: 16, scale: 32 };
  expectRefusal(() => logCcdm({ composition: [5, 5], steps: 16, scale: 48 }), "OUT_OF_RANGE", /power of two/);
  expectRefusal(() => logCcdmCost({ n: 8, steps: 32, scale: 32 }), "OUT_OF_RANGE", /below scale/);
  expectRefusal(() => logCcdm({ composition: [9, 0], ...sizes }), "OUT_OF_RANGE", /no bits/);
  expectRefusal(() => logCcdm({ composition: [0, 0], ...sizes }), "OUT_OF_RANGE", /no bits/);
  expectRefusal(() => logCcdm({ composition: [5, 5], ...sizes, k: 8 }), "OUT_OF_RANGE", /k must be at most 7/);
  expectRefusal(() => logCcdm({ composition: [2 ** 22, 1], ...sizes }), "TOO_LARGE");
  expectRefusal(() => logCcdmTables({ n: 2 ** 21, steps: 4, scale: 2 ** 30 }), "TOO_LARGE", /at most 2\^29/);
});
