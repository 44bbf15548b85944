import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { boltzmannPmf } from "../../../src/info/index.js";
import { standardCode } from "../../../src/ldpc/index.js";
import { pasLink } from "../../../src/link/index.js";
import { limitSamples, sphereOf } from "../../../src/shaping/arithmetic/models/sphere.js";
import { sphereTable } from "../../../src/shaping/arithmetic/models/sphere-table.js";
import { ccdm, iidMatcher, mcdm } from "../../../src/shaping/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const weights = [0, 1, 3, 6];
const weightOf = (word, table = weights) => sum(Array.from(word, (symbol) => table[symbol]));

test.each([
  [100, 87, [30, 40, 50, 60], [149, 150, 150, 150]],
  [300, 252, [30, 40, 50, 60], [439, 449, 450, 450]],
  [1000, 825, [40], [1488]],
])("the safe lengths of Pikus, Table 2.2, at n = %i", (n, maxWeight, precisions, lengths) => {
  expect(precisions.map((precision) => mcdm({ n, weights, maxWeight, precision }).k)).toEqual(lengths);
});

test("the Monte-Carlo lengths of Pikus, Table 2.2", () => {
  expect(mcdm({ n: 100, weights, maxWeight: 87, samples: 200 }).k).toBe(150);
  const sampled = mcdm({ n: 300, weights, maxWeight: 252, samples: 200, seed: 5 });
  expect(sampled.spec).toEqual({ type: "mcdm", n: 300, weights, maxWeight: 252, precision: 30, k: 450 });
  const bits = randomBits(50 * 450);
  expectSame(sampled.decode(sampled.encode(bits)).bits, bits);
});

test("k and the loss are those of eqs. 2.78 and 2.84, by a search of all words", () => {
  const [n, maxWeight, precision] = [6, 11, 7];
  const words = allWords(n, 4).filter((word) => weightOf(word) <= maxWeight);
  const counts = new Map();
  const prefixes = (word) => range(n + 1).map((length) => word.slice(0, length).join(""));
  for (const prefix of words.flatMap(prefixes)) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  const bitsOf = (word) => {
    const sizes = prefixes(word).map((prefix) => counts.get(prefix));
    return sum(range(n).map((i) => -Math.log2(sizes[i + 1] / sizes[i] + 2 ** (1 - precision))));
  };
  const least = Math.min(...words.map(bitsOf));
  const matcher = mcdm({ n, weights, maxWeight, precision });
  expect(matcher.k).toBe(Math.floor(least));
  expect(matcher.precisionLoss).toBeCloseTo(Math.log2(words.length) - least, 10);
});

test("no input is lost and no word is too heavy, at any precision and threshold", () => {
  const settings = fc.record({
    n: fc.integer({ min: 5, max: 6 }),
    weights: fc.array(fc.nat(5), { minLength: 2, maxLength: 4 }),
    spare: fc.integer({ min: 10, max: 20 }),
    precision: fc.constantFrom(4, 5, 6, 9, 30, 31, 60),
    threshold: fc.constantFrom(undefined, undefined, undefined, 0, 3),
  });
  const isSafe = fc.property(settings, ({ spare, ...options }) => {
    const maxWeight = options.n * Math.min(...options.weights) + spare;
    const matcher = mcdm({ ...options, maxWeight });
    const bits = Uint8Array.from(allWords(matcher.k, 2).flat());
    const symbols = matcher.encode(bits);
    expectSame(matcher.decode(symbols).bits, bits);
    const words = range(2 ** matcher.k).map((i) => symbols.subarray(i * options.n, (i + 1) * options.n));
    expect(Math.max(...words.map((word) => weightOf(word, options.weights)))).toBeLessThanOrEqual(maxWeight);
  });
  fc.assert(isSafe, { seed: 1, numRuns: 25 });
});

test.each(backends)("a k that is too large loses inputs, yet valid stays exact on %s", (backend) => {
  const matcher = mcdm({ n: 7, weights, maxWeight: 14, precision: 4, k: 12, backend });
  const symbols = matcher.encode(allWords(12, 2).flat());
  const sent = new Set(range(2 ** 12).map((i) => symbols.subarray(7 * i, 7 * i + 7).join()));
  expect(sent.size).toBeLessThan(2 ** 12);
  const words = allWords(7, 4);
  expectSame(
    matcher.decode(words.flat()).valid,
    Uint8Array.from(words, (word) => sent.has(word.join())),
  );
  expectSame(matcher.encode(matcher.decode(symbols).bits), symbols);
});

test("probabilities far below the least double keep their symbols", () => {
  const heavy = [0, 1, 400];
  const matcher = mcdm({ n: 500, weights: heavy, maxWeight: 400, k: 100 });
  expect(matcher.encode(new Uint8Array(100).fill(1))[0]).toBe(2);
});

test("the table is as large as it says, and stops growing once it is truncated", () => {
  for (const [threshold, precision] of [
    [40, 30],
    [10, 31],
  ]) {
    const sphere = sphereOf(40, weights, 33, threshold);
    const arrays = Object.values(sphereTable(sphere, precision, () => limitSamples(sphere))).filter(ArrayBuffer.isView);
    const { tableBytes } = mcdm({ n: 40, weights, maxWeight: 33, threshold, precision });
    expect(tableBytes).toBe(sum(arrays.map((array) => array.byteLength)));
  }
  const truncated = [1000, 2 ** 20].map((n) => mcdm({ n, weights, maxWeight: n, threshold: 100, k: n }));
  expect(truncated[1].tableBytes).toBe(truncated[0].tableBytes);
  expect(truncated[1].precisionLoss).toBeUndefined();
});

test("at a short length it carries more than CCDM, for less weight", () => {
  const composition = [54, 32, 11, 3];
  const matcher = mcdm({ n: 100, weights, maxWeight: sum(composition.map((count, a) => count * weights[a])) });
  expect(matcher.k).toBeGreaterThan(ccdm({ composition }).k);
  expect(100 * sum(matcher.pmf.map((p, a) => p * weights[a]))).toBeLessThan(83);
});

test("the branching probabilities tend to the Boltzmann pmf (Theorem 2.2)", () => {
  for (const meanWeight of [0.5, 3]) {
    const { pmf } = mcdm({ n: 400, weights, maxWeight: 400 * meanWeight, k: 100 });
    expectClose(pmf, boltzmannPmf({ weights, meanWeight }), 0.002);
  }
});

test.each([
  ["mcdm", () => mcdm({ n: 216, weights, maxWeight: 183, threshold: 20 })],
  ["iidMatcher", () => iidMatcher({ n: 216, pmf: [0.4, 0.3, 0.2, 0.1] })],
])("%s drops into pasLink", (_, build) => {
  const link = pasLink({ code: standardCode("wifi-1944-5/6"), matcher: build(), ask: 8 });
  const bits = randomBits(2 * link.k);
  expectSame(link.receive(link.transmit(bits), { snrDb: 25 }).bits, bits);
});

test.each([
  [{ k: 151 }, "OUT_OF_RANGE", /at most 150/],
  [{ k: 140, samples: 10 }, "INVALID_OPTION", /k or samples/],
  [{ samples: 1e9 }, "TOO_LARGE", /at most 10737418 for n = 100/],
  [{ precision: 3 }, "OUT_OF_RANGE", /at least 4 for 4 symbols/],
  [{ precision: 61 }, "OUT_OF_RANGE", /from 1 to 60/],
  [{ maxWeight: 0 }, "OUT_OF_RANGE", /no bits/],
  [{ weights: [1, 2] }, "OUT_OF_RANGE", /at least 100, the weight of the lightest/],
  [{ n: 10_000, maxWeight: 8250 }, "TOO_LARGE", /threshold of up to 6108/],
  [{ n: 100_000, maxWeight: 82_500, threshold: 100 }, "TOO_LARGE", /give k or samples/],
])("refuses %j", (options, code, message) => {
  expectRefusal(() => mcdm({ n: 100, weights, maxWeight: 87, ...options }), code, message);
});
