import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { entropy, maxwellBoltzmann } from "../../../src/info/index.js";
import { standardCode } from "../../../src/ldpc/index.js";
import { pasLink } from "../../../src/link/index.js";
import { ess, shellMapper, typicalSetMatcher } from "../../../src/shaping/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const AMPLITUDES = [0, 1, 3, 6];
const algorithms = ["sequential", "halving"];

const weightOf = (word, weights) => sum(Array.from(word, (a) => weights[a]));
const inShellOrder = (n, weights) =>
  allWords(n, weights.length).sort((x, y) => weightOf(x, weights) - weightOf(y, weights));

function wordsOf(matcher, bits = allWords(matcher.k, 2).flat()) {
  const symbols = matcher.encode(bits);
  return range(symbols.length / matcher.n).map((i) => [...symbols.subarray(i * matcher.n, (i + 1) * matcher.n)]);
}

describe.each(algorithms)("%s", (algorithm) => {
  test.each(backends)("sends the lightest words in order on %s, and knows their pmf", (backend) => {
    const anyWeights = fc.array(fc.oneof(fc.nat(4), fc.nat(40)), { minLength: 2, maxLength: 4 });
    const lists = fc.property(fc.integer({ min: 1, max: 5 }), anyWeights, fc.nat(), (n, weights, choice) => {
      const k = 1 + (choice % Math.floor(n * Math.log2(weights.length)));
      const matcher = shellMapper({ n, weights, k, algorithm, backend });
      const [sent, listed] = [wordsOf(matcher), inShellOrder(n, weights).slice(0, 2 ** k)];
      const identify = algorithm === "sequential" ? String : (word) => weightOf(word, weights);
      expect(sent.map(identify)).toEqual(listed.map(identify));
      expect(matcher.maxWeight).toBe(weightOf(listed.at(-1), weights));
      expect([...matcher.decode(sent.flat()).bits].join("")).toBe(allWords(k, 2).flat().join(""));
      const shareOf = (a) => sent.flat().filter((symbol) => symbol === a).length / n / 2 ** k;
      expectClose(matcher.pmf, range(weights.length).map(shareOf), 1e-12);
    });
    fc.assert(lists, { seed: 1, numRuns: 50 });
  });

  test("a typical-set matcher skips the light shells", () => {
    const options = { n: 6, pmf: [0.5, 0.25, 0.125, 0.125], weights: [5, 7, 9, 9], algorithm };
    const information = (word) => sum(word.map((a) => -Math.log2(options.pmf[a]))) / 6;
    const matcher = typicalSetMatcher({ ...options, epsilon: [0.25, 0.1] });
    const typical = inShellOrder(6, options.weights).filter((word) => Math.abs(information(word) - 1.675) < 0.176);
    expect(matcher).toMatchObject({ minWeight: 36, maxWeight: 40, k: Math.floor(Math.log2(typical.length)) });
    expect(wordsOf(matcher).map(information)).toEqual(typical.slice(0, 2 ** matcher.k).map(information));
  });
});

test("both algorithms put an input in the same shell, and halving needs a small part of the memory", () => {
  const bits = randomBits(20 * 500);
  const [sequential, halving] = algorithms.map((algorithm) =>
    shellMapper({ n: 333, weights: AMPLITUDES, k: 500, algorithm }),
  );
  const shellsOf = (matcher) => wordsOf(matcher, bits).map((word) => weightOf(word, AMPLITUDES));
  expect(shellsOf(halving)).toEqual(shellsOf(sequential));
  const meanWeight = ({ pmf }) => sum(pmf.map((p, a) => p * AMPLITUDES[a]));
  expect(meanWeight(halving)).toBeCloseTo(meanWeight(sequential), 12);
  expect(meanWeight(sequential)).toBeLessThan(meanWeight(ess({ n: 333, amplitudes: 4, k: 500 })));
  expect(halving.tableBytes).toBeLessThan(sequential.tableBytes / 30);
});

test("the matchers of Example 5 and Table I", () => {
  const small = shellMapper({ n: 4, weights: AMPLITUDES, k: 5 });
  expect([small.maxWeight, ...small.pmf]).toEqual([4, 17 / 32, 11 / 32, 4 / 32, 0]);
  const matcher = shellMapper({ n: 32, weights: AMPLITUDES, k: 40 });
  expectClose([matcher.maxWeight, entropy(matcher.pmf), matcher.rateLoss], [21, 1.3085, 0.0585], 5e-5);
});

test("shifting and scaling the weights changes neither the words nor the tables", () => {
  const [plain, energies] = [AMPLITUDES, [1, 9, 25, 49]].map((weights) => shellMapper({ n: 32, weights, k: 40 }));
  expectSame(energies.encode(randomBits(400)), plain.encode(randomBits(400)));
  expect(energies).toMatchObject({ maxWeight: 32 + 8 * 21, tableBytes: plain.tableBytes });
});

test("typical limits that are integers but for rounding are kept, and stay among the weights that exist", () => {
  const options = { n: 30, pmf: [0.5, 0.25, 0.25], weights: [0, 1, 1] };
  expect(typicalSetMatcher({ ...options, epsilon: 0.2 })).toMatchObject({ minWeight: 9, maxWeight: 21 });
  expect(typicalSetMatcher({ ...options, epsilon: 9 })).toMatchObject({ minWeight: 0, maxWeight: 30, k: 47 });
});

test("short shell mappers fill a frame of a shaped link", () => {
  const matcher = shellMapper({ n: 24, weights: AMPLITUDES, k: 30 });
  const link = pasLink({ code: standardCode("wifi-648-3/4"), matcher, ask: 8 });
  const bits = randomBits(2 * link.k);
  expect(link.k / link.n).toBe(1.5);
  expectSame(link.receive(link.transmit(bits), { snrDb: 20 }).bits, bits);
});

test("parameters that cannot work are refused", () => {
  expectRefusal(() => shellMapper({ n: 4, weights: [0, 1, 3], k: 7 }), "OUT_OF_RANGE", /k must be at most 6/);
  expectRefusal(() => shellMapper({ n: 4, weights: [0, 0.5], k: 2 }), "OUT_OF_RANGE", /weights\[1\]/);
  expectRefusal(() => shellMapper({ n: 4096, weights: AMPLITUDES, k: 6144 }), "TOO_LARGE", /up to k = \d+.*halving/);
  const options = { n: 8, pmf: maxwellBoltzmann({ amplitudes: 4, entropy: 1.25 }), weights: AMPLITUDES, epsilon: 0.1 };
  expectRefusal(() => typicalSetMatcher({ ...options, epsilon: 0 }), "OUT_OF_RANGE", /larger epsilon/);
  expectRefusal(() => typicalSetMatcher({ ...options, epsilon: "0.1" }), "INVALID_OPTION", /epsilon/);
  expectRefusal(() => typicalSetMatcher({ ...options, weights: [6, 3, 1, 0] }), "MISMATCH", /follow pmf/);
  expectRefusal(() => typicalSetMatcher({ ...options, weights: [0, 1] }), "MISMATCH", /2 entries/);
});
