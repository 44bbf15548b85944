import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { askDemapper } from "../../../src/modem/index.js";
import {
  permutationModulation,
  permutationMutualInformation,
  rateNormalizedSnrDb,
  shellCode,
  sphericalBmdRate,
  sphericalDemapper,
} from "../../../src/permutation/index.js";
import { allWords, expectClose, expectRefusal, randomBits, range } from "../../support/data.js";
import { smallCodes, usedWordsOf, wildSamples, wordsOf } from "./textbook.js";

const methods = ["exact", "symbol", "orbit", "bcjr"];
const paperShell = { n: 50, energy: 530, amplitudes: 4 };

function logSum(terms) {
  const top = Math.max(...terms);
  return top === -Infinity ? top : top + Math.log(sum(terms.map((term) => Math.exp(term - top))));
}

/** @param combine - Makes one log-likelihood of those of the words that have an amplitude in a position. */
function llrsOf(words, levels, samples, sigma, combine) {
  const point = (x, y) => -((x - y) ** 2) / (2 * sigma ** 2);
  const orbit = (a, y) => logSum([point(levels[a], y), point(-levels[a], y)]);
  const scores = words.map((word) => sum(word.map((a, i) => orbit(a, samples[i]))));
  return samples.flatMap((y, i) => {
    const weights = levels.map((_, a) => combine(scores.filter((_, w) => words[w][i] === a)));
    const signed = (sign) => logSum(weights.map((weight, a) => weight - orbit(a, y) + point(sign * levels[a], y)));
    const gray = (place, bit) => logSum(weights.filter((_, a) => (((a ^ (a >> 1)) >> place) & 1) === bit));
    return [signed(1) - signed(-1), gray(1, 0) - gray(1, 1), gray(0, 0) - gray(0, 1)];
  });
}

/** Large LLRs are compared by ratio, and all past a million as equal. */
function expectLlrs(got, expected) {
  const squeezed = (llrs) => Array.from(llrs, (llr) => Math.asinh(Math.max(-1e6, Math.min(1e6, llr)) / 10));
  expectClose(squeezed(got), squeezed(expected), 1e-4);
}

describe.each(smallCodes)("%s", (_, build) => {
  const code = build();
  const { n, levels, energy } = code;
  const shell = allWords(n, levels.length).filter((word) => sum(word.map((a) => levels[a] ** 2)) === energy);

  test.each([
    ["exact", usedWordsOf(code), logSum],
    ["orbit", wordsOf(code), (scores) => Math.max(...scores)],
    ["bcjr", shell, logSum],
  ])("%s follows its definition, with no clipping", (method, words, combine) => {
    const blocks = range(3).map((seed) => wildSamples(n, seed));
    for (const sigma of [2, 0.15]) {
      const expected = blocks.flatMap((samples) => llrsOf(words, levels, samples, sigma, combine));
      expectLlrs(sphericalDemapper({ code, method }).demap(blocks.flat(), { sigma }), expected);
    }
  });

  test.each(methods)("%s gives finite LLRs for anything, and zeros for erasures", (method) => {
    const samples = [NaN, 3e38, -Infinity, 0, -1e-44, 7].slice(0, n);
    for (const sigma of [0, 1, 1e15]) {
      const llrs = [...sphericalDemapper({ code, method }).demap(samples, { sigma })];
      expect([llrs.every(Number.isFinite), llrs.slice(0, 3)]).toEqual([true, [0, 0, 0]]);
    }
  });
});

test("symbol is the ASK demapper with the pmf of the whole code", () => {
  const code = shellCode({ ...paperShell, variant: 1 });
  const demappers = [sphericalDemapper({ code, method: "symbol" }), askDemapper({ ask: 8, pmf: code.pmf })];
  expectLlrs(...demappers.map((demapper) => demapper.demap(wildSamples(100, 1), { sigma: 0.6 })));
});

test("Example 4", () => {
  const code = permutationModulation({ composition: [7, 1] });
  const samples = [3.1, 1.2, 1.1, 2.5, 1.7, 2.6, -0.9, 3.2];
  const llrs = methods.map((method) => sphericalDemapper({ code, method }).demap(samples, { sigma: 1 })[1]);
  expectClose(llrs, [0.69, -0.25, 0.2, 0.69], 0.005);
});

test("one amplitude leaves only the signs", () => {
  const code = permutationModulation({ composition: [3] });
  for (const method of methods) {
    expectLlrs(sphericalDemapper({ code, method }).demap(code.modulate([0, 1, 0]), { sigma: 1 }), [2, -2, 2]);
  }
});

test("refuses what it cannot sum over", () => {
  expectRefusal(() => sphericalDemapper({ code: shellCode(paperShell), method: "exact" }), "TOO_LARGE", /orbit/);
  const over = (levels) => permutationModulation({ composition: [9, 9, 9], levels, variant: 1 });
  expectRefusal(() => sphericalDemapper({ code: over([1, 2, Math.PI]), method: "bcjr" }), "TOO_LARGE", /states/);
  expectRefusal(() => sphericalDemapper({ code: over([-1, 0, 1]), method: "symbol" }), "MISMATCH", /positive/);
  expectRefusal(
    () => sphericalDemapper({ code: over(), method: "orbit" }).demap(randomBits(5), { sigma: 1 }),
    "BAD_LENGTH",
  );
});

describe("rates", () => {
  const [one, complete] = [1, undefined].map((classes) => shellCode({ ...paperShell, classes }));
  const trial = { snrDb: 13, blocks: 1500, seed: 1 };

  test("at 13 dB are the recomputed ones, and grow with what the demapper knows", () => {
    const rates = [one, complete].map((code) => sphericalBmdRate({ code, method: "symbol", ...trial }));
    expectClose(rates, [2.011, 2.072], 0.012);
    expect(sphericalBmdRate({ code: one, method: "orbit", ...trial })).toBeGreaterThan(rates[0]);
    expect(sphericalBmdRate({ code: complete, method: "bcjr", ...trial })).toBeGreaterThan(rates[1]);
  });

  test("of one sign are the capacity of BPSK", () => {
    const options = { code: permutationModulation({ composition: [20] }), snrDb: 0.187, blocks: 2000 };
    const rates = [
      permutationMutualInformation({ ...options, listSize: 1 }),
      sphericalBmdRate({ ...options, method: "exact" }),
    ];
    expectClose(rates, [0.5, 0.5], 0.012);
  });

  test.each([1, 2])("run from 0 to that of the code, in variant %i", (variant) => {
    const code = shellCode({ n: 6, energy: 86, amplitudes: 4, variant });
    const at = (snrDb) => permutationMutualInformation({ code, snrDb, listSize: 1e9, blocks: 50 });
    expectClose([at(-60), at(200)], [0, Math.log2(Number(code.size)) / 6], 1e-3);
  });

  test("put Shannon's limit at 0 dB", () => {
    expect(rateNormalizedSnrDb({ snrDb: 10 * Math.log10(15), rate: 2 })).toBeCloseTo(0, 12);
  });
});
