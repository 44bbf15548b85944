import { describe, expect, test } from "vitest";
import { blocksOf, sum } from "../../src/core/arrays.js";
import { structureOf } from "../../src/ldpc/codes/code.js";
import { macKayNealBases, macKayNealCode, macKayNealWeight } from "../../src/ldpc/index.js";
import { macKayNealLink, measure } from "../../src/link/index.js";
import { awgnChannel } from "../../src/modem/index.js";
import { allWords, expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const base = macKayNealBases["1/2"];
const bpsk = (bits) => Float32Array.from(bits, (bit) => 1 - 2 * bit);

describe("the mother code", () => {
  // prettier-ignore
  test.each([
    ["two stages", base, 60, 0],
    ["one stage", base, 31, 0],
    ["a column (0, 0, 2)", macKayNealBases["2/3"], 60, 1],
    ["a ring of two columns", [[2, 1, 1], [1, 1, 1]], 40, 1],
    ["two accumulators", [[3, 2, 0], [0, 1, 2]], 36, 2],
  ])("with %s lifts the base, less the edges that must be cut", (_, base, lifting, cuts) => {
    const code = macKayNealCode({ base, lifting, seed: 3 });
    const typeOf = (node) => Math.floor(node / lifting);
    const missing = code.checks.flatMap((check, row) =>
      base[typeOf(row)].map((edges, type) => edges - check.filter((column) => typeOf(column) === type).length),
    );
    expect(missing.filter(Boolean)).toEqual(range(cuts).fill(1));
    expect(code.informationPositions).toEqual(range(code.n - code.checks.length));
  });

  test("encodes 40000 bits", () => {
    const code = macKayNealCode({ base, lifting: 10_000, seed: 1 });
    const bits = randomBits(code.k);
    const word = code.encode(bits);
    expectSame(word.subarray(0, code.k), bits);
    expect(code.checks.some((check) => sum(check.map((column) => word[column])) % 2)).toBe(false);
  });

  test("depends on the seed, and is built once for all rates", () => {
    const codeOf = (weight, seed) => macKayNealLink({ base, lifting: 40, weight, seed }).code;
    expect(structureOf(codeOf(5, 1))).toBe(structureOf(codeOf(30, 1)));
    expect(codeOf(5, 1).checks).not.toEqual(codeOf(5, 2).checks);
  });
});

test("gives the family of Fig. 5", () => {
  const weights = [0.5, 0.4, 0.3, 0.2, 0.1].map((rate) => macKayNealWeight({ base, lifting: 300, rate }));
  expect(weights).toEqual([300, 146, 88, 48, 19]);
  expect(weights.map((weight) => macKayNealLink({ base, lifting: 300, weight }).k)).toEqual([595, 475, 356, 237, 118]);
});

test("carries floor(log2 C(h, weight)) bits, also where that count is a power of two", () => {
  for (let weight = 1, count = 32; weight < 32; count = (count * (32 - weight)) / ++weight) {
    expect(macKayNealLink({ base, lifting: 16, weight }).k).toBe(count.toString(2).length - 1);
  }
});

test.each([
  [300, -1],
  [88, -3],
  [19, -6.5],
])("with weight %d decodes at Es/N0 = %d dB, told the SNR or not", (weight, esN0Db) => {
  const link = macKayNealLink({ base, lifting: 300, weight, seed: 1 });
  for (const blind of [false, true]) {
    expect(measure({ link, snrDb: esN0Db + 3.0103, frames: 200, blind }).frameErrorRate).toBeLessThanOrEqual(0.02);
  }
});

test("sends the parity alone, and accepts no codeword that the matcher cannot start", () => {
  const link = macKayNealLink({ base, lifting: 8, weight: 2 });
  const sampleOf = (word) => bpsk(link.code.encode(word).subarray(16));
  const sendable = allWords(link.k, 2).map((bits) => link.transmit(bits).join());
  const words = allWords(16, 2).filter((word) => sum(word) <= 3);
  const { valid } = link.receive(
    words.flatMap((word) => [...sampleOf(word)]),
    { snrDb: 20 },
  );
  expect([...valid]).toEqual(words.map((word) => Number(sendable.includes(sampleOf(word).join()))));
  expect(sum(valid)).toBe(2 ** link.k);
});

test("with a scrambler only flips a fixed set of samples", () => {
  const [plain, scrambled] = [false, true].map((scramble) =>
    macKayNealLink({ base, lifting: 40, weight: 9, scramble }),
  );
  const bits = randomBits(40 * plain.k);
  const sent = plain.transmit(bits);
  const flips = scrambled.transmit(bits).map((x, i) => x * sent[i]);
  expect(flips.every((flip, i) => flip === flips[i % plain.n])).toBe(true);
  expect(flips).toContain(-1);
  const noisy = awgnChannel({ sigma: 0.9, seed: 1 }).transmit(sent);
  expect(scrambled.receive(noisy.map((y, i) => y * flips[i]))).toEqual(plain.receive(noisy));
});

describe("the exhaustive decoders", () => {
  const options = { base, lifting: 5, weight: 3, seed: 2 };
  const [frames, sigma, snrDb] = [60, 1.25, -20 * Math.log10(1.25)];
  const link = macKayNealLink(options);
  const noisy = awgnChannel({ sigma, seed: 1 }).transmit(link.transmit(randomBits(frames * link.k)));

  /** For each frame, the result of the likeliest [result, samples, log prior]. */
  const likeliest = (candidates) =>
    range(frames).flatMap((frame) => {
      const y = blocksOf(noisy, link.n, frame);
      const scores = candidates.map(([, x, prior]) => prior - sum(x.map((x, i) => (x - y[i]) ** 2)) / (2 * sigma ** 2));
      return candidates[scores.indexOf(Math.max(...scores))][0];
    });

  test("follow eq. 2", () => {
    const expected = likeliest(allWords(link.k, 2).map((bits) => [bits, link.transmit(bits), 0]));
    const { bits } = macKayNealLink({ ...options, algorithm: "maximum-likelihood" }).receive(noisy, { snrDb });
    expect([...bits]).toEqual(expected);
  });

  test("follow eq. 4", () => {
    const candidateOf = (word) => [word, bpsk(link.code.encode(word).subarray(10)), sum(word) * Math.log(3 / 7)];
    const expected = link.matcher.decode(likeliest(allWords(10, 2).map(candidateOf)));
    expect(macKayNealLink({ ...options, algorithm: "mismatched" }).receive(noisy, { snrDb })).toMatchObject(expected);
    expect(new Set(expected.valid).size).toBe(2);
  });
});

test("refuses what cannot work", () => {
  const linkOf = (options) => () => macKayNealLink({ base, lifting: 20, weight: 5, ...options });
  expectRefusal(linkOf({ weight: 40 }), "OUT_OF_RANGE", /below the 40 punctured bits/);
  expectRefusal(linkOf({ lifting: 2, weight: 1 }), "OUT_OF_RANGE", /at least 3/);
  expectRefusal(linkOf({ lifting: 1e9 }), "TOO_LARGE", /at most 32768/);
  expectRefusal(linkOf({ algorithm: "mismatched" }), "TOO_LARGE", /at most 20/);
  expectRefusal(linkOf({ base: [[3]] }), "OUT_OF_RANGE", /more columns than rows/);
  expectRefusal(linkOf({ base: [[3, 0]] }), "OUT_OF_RANGE", /singular in every lifting/);
  expectRefusal(linkOf({ base: [[1, 3]], lifting: 3, weight: 1 }), "OUT_OF_RANGE", /try another lifting/);
  expectRefusal(() => macKayNealWeight({ base, lifting: 20, rate: 0.51 }), "OUT_OF_RANGE", /at most 2\/4/);
});
