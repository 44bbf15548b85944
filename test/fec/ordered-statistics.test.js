import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { extendedBchCode, orderedStatisticsDecoder } from "../../src/fec/index.js";
import { parityCheckCode, standardCode } from "../../src/ldpc/index.js";
import { countBatch } from "../../src/link/batches.js";
import { findChannel } from "../../src/sim/channels/index.js";
import { allWords, backends, bpskLlrs, expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const wordsOf = (code) => allWords(code.k, 2).map((bits) => code.encode(bits));

describe("extendedBchCode", () => {
  test.each([
    [16, 5, { 0: 1, 8: 30, 16: 1 }],
    [16, 7, { 0: 1, 6: 48, 8: 30, 10: 48, 16: 1 }],
    [32, 11, { 0: 1, 12: 496, 16: 1054, 20: 496, 32: 1 }],
    [8, 1, { 0: 1, 8: 1 }],
    [4, 3, { 0: 1, 2: 6, 4: 1 }],
  ])("(%i, %i) has the known weights", (n, k, expected) => {
    const code = extendedBchCode({ n, k });
    const weights = {};
    for (const word of wordsOf(code)) weights[sum(word)] = (weights[sum(word)] ?? 0) + 1;
    expect([weights, code.distance]).toEqual([expected, Number(Object.keys(expected)[1])]);
  });

  test("is cyclic but for its parity bit, and nested", () => {
    const [inner, outer] = [78, 120].map((k) => extendedBchCode({ n: 128, k }));
    const word = inner.encode(randomBits(78));
    const shifted = [...word.subarray(5, 127), ...word.subarray(0, 5), word[127]];
    expect([inner.isCodeword(shifted), outer.isCodeword(word), inner.distance, outer.distance]).toEqual([
      true,
      true,
      16,
      4,
    ]);
  });

  test("names the nearest dimensions", () => {
    expectRefusal(() => extendedBchCode({ n: 128, k: 80 }), "OUT_OF_RANGE", /78 or 85/);
    expectRefusal(() => extendedBchCode({ n: 127, k: 78 }), "INVALID_OPTION");
  });
});

describe.each(backends)("orderedStatisticsDecoder on %s", (backend) => {
  const hamming = parityCheckCode({
    n: 7,
    checks: [
      [0, 1, 2, 4],
      [0, 1, 3, 5],
      [0, 2, 3, 6],
    ],
  });

  test.each([extendedBchCode({ n: 16, k: 7 }), hamming])("is maximum likelihood at order k", (code) => {
    const decoder = orderedStatisticsDecoder({ code, order: code.k, backend });
    const words = wordsOf(code);
    for (const seed of range(40)) {
      const llrs = bpskLlrs(words[seed % words.length], 1.5, seed);
      const costs = words.map((word) => sum(llrs.filter((_, i) => word[i])));
      expectSame(decoder.decode(llrs).word, words[costs.indexOf(Math.min(...costs))]);
    }
  });

  test("corrects as many confident errors as its order", () => {
    const code = extendedBchCode({ n: 128, k: 78 });
    const bits = randomBits(78);
    const llrs = Float32Array.from(code.encode(bits), (bit, i) => (1 - 2 * bit) * (i < 2 ? -1.5 : 1));
    const isRight = (order) =>
      orderedStatisticsDecoder({ code, order, backend }).decode(llrs).bits.join() === bits.join();
    expect([0, 1, 2].map(isRight)).toEqual([false, false, true]);
  });

  test("fills erasures below the distance, and flags those that hide a word", () => {
    const code = extendedBchCode({ n: 16, k: 5 });
    const word = code.encode([1, 0, 0, 0, 0]);
    const erased = Array.from(word, (bit) => (bit ? NaN : Infinity));
    const decoded = orderedStatisticsDecoder({ code, backend }).decode([...erased.with(0, -1), ...erased]);
    expectSame(decoded.word.subarray(0, 16), word);
    expect([...decoded.valid]).toEqual([1, 0]);
  });
});

test("refuses what would take too long", () => {
  const code = extendedBchCode({ n: 128, k: 78 });
  expectRefusal(() => orderedStatisticsDecoder({ code, order: 9 }), "TOO_LARGE", /at most 6/);
  expectRefusal(() => orderedStatisticsDecoder({ code: standardCode("dvbs2-64800-1/2") }), "TOO_LARGE", /4096/);
});

test("a BCH code runs in a simulation", () => {
  const code = extendedBchCode({ n: 64, k: 36 });
  const errorsAt = (snrDb) =>
    countBatch(findChannel(code, "snrDb")[1].at({ snrDb }).send, code.k, [1, 0], 32).frameErrors;
  expect([errorsAt(-3) > 10, errorsAt(6)]).toEqual([true, 0]);
});
