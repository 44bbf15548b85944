import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { multinomial } from "../../../src/core/math/bigints.js";
import { gaussianTail } from "../../../src/core/math/gaussian.js";
import { bpskUncertainty } from "../../../src/info/bit-channels.js";
import { reciprocal, reciprocalTable } from "../../../src/ldpc/analysis/rate-adaptive/reciprocal.js";
import {
  designMacKayNeal,
  macKayNealBases,
  macKayNealPairwiseError,
  macKayNealSpectrum,
  macKayNealThreshold,
  macKayNealUnionBound,
  macKayNealWeight,
  worstCaseLoss,
} from "../../../src/ldpc/index.js";
import { macKayNealLink, measure } from "../../../src/link/index.js";
import { allWords, expectClose, expectRefusal, range } from "../../support/data.js";

const base = macKayNealBases["1/2"];

describe("thresholds", () => {
  test("rest on a table that turns J into 1 - J", () => {
    const uncertainty = (variance) => bpskUncertainty(2 / Math.sqrt(variance));
    for (const variance of [0.003, 0.1, 1, 4.3, 17, 60, 110]) {
      const information = 1 - uncertainty(reciprocal(reciprocalTable(), variance));
      expect(information / uncertainty(variance)).toBeCloseTo(1, 2);
    }
  });

  test("by PEXIT are those of Table I", () => {
    const thresholds = [0.5, 0.4, 0.3, 0.2, 0.1].map((rate) => macKayNealThreshold({ base, rate, method: "pexit" }));
    expectClose(thresholds, [-2.06, -3.42, -5.05, -7.14, -10.49], 0.05);
  });

  test("by density evolution are those of Table I", () => {
    expectClose([macKayNealThreshold({ base, rate: 0.3, method: "density-evolution" })], [-5.02], 0.09);
  });

  test("give the losses of Examples 1 and 2", () => {
    expect(worstCaseLoss({ base, rates: [0.1, 0.3, 0.5] })).toBeCloseTo(0.77, 2);
    expect(worstCaseLoss({ base: macKayNealBases["2/3"], rates: [0.1, 0.3, 0.666] })).toBeCloseTo(1.12, 2);
  });

  test("do not exist past the highest rate, or where every check sees two bits with no prior", () => {
    expectRefusal(() => macKayNealThreshold({ base, rate: 0.51 }), "OUT_OF_RANGE", /at most 2\/4/);
    expectRefusal(() => macKayNealThreshold({ base: [[3, 2]], rate: 1 }), "OUT_OF_RANGE", /below H\(X\)/);
    const stuck = [
      [2, 1, 1],
      [2, 1, 2],
    ];
    expectRefusal(() => macKayNealThreshold({ base: stuck, rate: 0.5 }), "OUT_OF_RANGE", /no threshold/);
    expect(worstCaseLoss({ base: stuck, rates: [0.2, 0.5] })).toBe(Infinity);
  });
});

test.each([
  [4, [0.1, 0.3, 0.5], 0.77],
  [3, [0.1, 0.3, 0.666], 1.12],
])("the search over %d rows comes near the paper's matrix, and its result makes a link", (rows, rates, published) => {
  const { base, loss } = designMacKayNeal({ rows, punctured: 2, rates, generations: 120, seed: 3 });
  expect(loss).toBeLessThan(published + 0.1);
  expect(loss).toBe(worstCaseLoss({ base, rates }));
  expect([base.length, base[0].length, Math.max(...base.flat()) <= 3]).toEqual([rows, rows + 2, true]);
  const link = macKayNealLink({ base, lifting: 200, weight: macKayNealWeight({ base, lifting: 200, rate: 0.3 }) });
  expect(measure({ link, snrDb: 3, frames: 64 }).frameErrorRate).toBeLessThan(0.1);
});

describe("the pairwise error", () => {
  test("is the mean over all places of the matcher's ones", () => {
    const [h, weight, outputWeight, sigma] = [9, 6, 5, Math.SQRT1_2];
    const words = allWords(h, 2).filter((word) => sum(word) === weight);
    for (const inputWeight of range(h + 1)) {
      const chances = words.map((word) => {
        const prior = sum(word.slice(0, inputWeight).map((bit) => (1 - 2 * bit) * Math.log((h - weight) / weight)));
        return gaussianTail(((2 * outputWeight) / sigma ** 2 + prior) / ((2 * Math.sqrt(outputWeight)) / sigma));
      });
      const got = macKayNealPairwiseError({ h, weight, inputWeight, outputWeight, esN0Db: 0 });
      expect((got * words.length) / sum(chances)).toBeCloseTo(1, 10);
    }
  });

  test("holds at real sizes and far into the tail", () => {
    const error = macKayNealPairwiseError({ h: 600, weight: 88, inputWeight: 4, outputWeight: 10, esN0Db: -3 });
    expect(Math.log10(error)).toBeCloseTo(-3.77, 2);
    // With no prior, only the channel counts.
    const tail = macKayNealPairwiseError({ h: 40000, weight: 20000, inputWeight: 9000, outputWeight: 450, esN0Db: 0 });
    expect(tail / gaussianTail(30)).toBeCloseTo(1, 7);
  });

  test("counts a tie as an error where no bit sent differs", () => {
    const error = macKayNealPairwiseError({ h: 10, weight: 3, inputWeight: 2, outputWeight: 0, esN0Db: 0 });
    expect(error).toBeCloseTo(1 - Number(multinomial([2, 5])) / Number(multinomial([2, 8])), 12);
  });

  test("refuses weights that do not fit", () => {
    const options = { h: 10, weight: 3, esN0Db: 0 };
    expectRefusal(() => macKayNealUnionBound({ ...options, spectrum: [[11, 2, 1]] }), "OUT_OF_RANGE", /at most h/);
    expectRefusal(() => macKayNealUnionBound({ ...options, spectrum: [[1.5, 2, 1]] }), "OUT_OF_RANGE", /whole/);
    expectRefusal(() => macKayNealUnionBound({ ...options, weight: 10, spectrum: [] }), "OUT_OF_RANGE", /below/);
  });
});

describe("the spectrum", () => {
  /** Visits all words in the order of a Gray code. At most 64 bits may be sent. */
  function bruteForce({ code }, maxWeight) {
    const pack = (bits) => bits.reduce((word, bit) => (word << 1) | bit, 0);
    const rows = range(code.k).map((i) => code.encode(range(code.k).map((j) => Number(i === j))).subarray(code.k));
    const [lows, highs] = [rows.map((row) => pack(row.subarray(0, 32))), rows.map((row) => pack(row.subarray(32)))];
    const ones = Uint8Array.from(range(2 ** 16), (word) => word.toString(2).replaceAll("0", "").length);
    const weightOf = (word) => ones[word & 65535] + ones[word >>> 16];
    const counts = {};
    for (let step = 1, low = 0, high = 0; step < 2 ** code.k; step++) {
      low ^= lows[31 - Math.clz32(step & -step)];
      high ^= highs[31 - Math.clz32(step & -step)];
      const input = weightOf(step ^ (step >> 1));
      const output = weightOf(low) + weightOf(high);
      if (input + output <= maxWeight) counts[[input, output]] = (counts[[input, output]] ?? 0) + 1;
    }
    return counts;
  }

  test.each([
    ["is exact up to 20 punctured bits", "1/2", 7, 42],
    ["is found by search in two stages", "1/2", 12, 14],
    ["is found by search in one stage", "1/2", 11, 14],
    ["is found by search where an edge is cut", "2/3", 12, 8],
  ])("%s", (_, name, lifting, maxWeight) => {
    const link = macKayNealLink({ base: macKayNealBases[name], lifting, weight: 3, seed: 1 });
    const rows = macKayNealSpectrum({ link, maxWeight, trials: 60, seed: 1 });
    expect(rows.length).toBeGreaterThan(3);
    expect(Object.fromEntries(rows.map(([i, o, count]) => [[i, o], count]))).toEqual(bruteForce(link, maxWeight));
  });

  test("has words of weight (4, 10) or less in one stage, and none so light in two", () => {
    const lightest = (lifting) =>
      macKayNealSpectrum({ link: macKayNealLink({ base, lifting, weight: 88, seed: 1 }), maxWeight: 14, trials: 40 });
    expect(lightest(307).some(([input, output]) => input <= 4 && output <= 10)).toBe(true);
    expect(lightest(300)).toEqual([]);
  });

  test("gives a bound that meets the floor", () => {
    const link = macKayNealLink({ base, lifting: 307, weight: 90, seed: 1 });
    const spectrum = macKayNealSpectrum({ link, maxWeight: 24, trials: 40 });
    const bound = macKayNealUnionBound({ h: 614, weight: 90, spectrum, esN0Db: -2 });
    const { frameErrorRate } = measure({ link, snrDb: 1.0103, frames: 2000 });
    expect(Math.abs(Math.log(bound / frameErrorRate))).toBeLessThan(Math.log(3));
  });

  test("takes only its own links", () => {
    expectRefusal(() => macKayNealSpectrum({ link: { code: {} }, maxWeight: 9 }), "INVALID_OPTION", /macKayNealLink/);
  });
});
