import { describe, expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { balancedCode, multilevelPermutationCode, permutationSingletonBound } from "../../../src/permutation/index.js";
import { findChannel } from "../../../src/sim/channels/index.js";
import { backends, expectRefusal, expectSame, gaussians, randomBits, range } from "../../support/data.js";
import { choices, decodeByLists, extend, shuffled } from "./reference.js";

const wordsOf = (...texts) => texts.map((text) => Array.from(text, Number));
const chain = (...distances) =>
  distances.map((distance, i) => balancedCode({ n: 2 ** (distances.length - i), distance }));
const repeated = (levels) => Array(levels).fill("repetition");

const small = {
  basic: { components: chain(4, 2, 2), selectors: repeated(3) },
  parity: { components: chain(4, 2, 2), selectors: ["repetition", "parity", "parity"] },
  free: { components: chain(2, 2, 2), selectors: ["parity", "free", "free"] },
  listed: {
    components: [wordsOf("11001010", "00001111", "11110000"), ...chain(2, 2)],
    selectors: ["free", wordsOf("50", "03", "34"), wordsOf("0011", "0101", "1000")],
  },
};
const example4 = { components: chain(4, 2, 2, 2), selectors: ["repetition", "repetition", "parity", "parity"] };
const levelsOf = ({ components, selectors }) => components.map((words, i) => choices(words, selectors[i], 2 ** i));

describe("the construction", () => {
  test("gives Examples 1 and 2", () => {
    const components = [wordsOf("00001111", "11110000"), wordsOf("0110", "1001"), wordsOf("01", "10")];
    const code = multilevelPermutationCode({ components });
    expect(code.combine(wordsOf("00001111", "0110", "10")).join("")).toBe("13205764");
    expect(code.combine(wordsOf("00001111", "0110", "01")).join("")).toBe("02314675");
    const second = multilevelPermutationCode({ components: [wordsOf("1001", "0110"), wordsOf("01", "10")] });
    expect(Array.from(second, (word) => word.join(""))).toEqual(["2013", "3102", "0231", "1320"]);
  });

  test("has the sizes and distances of Examples 3 to 5, and the bound of eq. 1", () => {
    const options = [{ n: 8 }, { n: 16 }, { n: 32 }, { n: 256 }, { components: example4.components }, example4];
    const codes = options.map((given) => multilevelPermutationCode(given));
    expect(codes.map(({ size }) => size)).toEqual([168n, 5040n, 312480n, 5100311059200n, 982800n, 2264371200n]);
    expect(codes.map(({ distance }) => distance)).toEqual([4, 8, 16, 128, 4, 4]);
    expect([
      permutationSingletonBound({ n: 6, distance: 5 }),
      permutationSingletonBound({ n: 12, distance: 8 }),
    ]).toEqual([30n, 95040n]);
  });

  test.each([
    ["basic", 4],
    ["parity", 4],
    ["free", 2],
    ["listed", 4],
  ])("%s: the words of eq. 23, at distance %i", (name, distance) => {
    const code = multilevelPermutationCode(small[name]);
    const levels = levelsOf(small[name]);
    const grow = (words, level) => words.flatMap((word) => level.map((choice) => extend(word, choice)));
    const expected = levels.reduce(grow, [Array(8).fill(0)]);
    expect([...code].map(String).sort()).toEqual(expected.map(String).sort());
    expect([code.distance, code.minimumDistance()]).toEqual([distance, distance]);
    const chosen = levels.map((level) => level[level.length >> 1]);
    expect([...code.combine(chosen)]).toEqual(chosen.reduce(extend, Array(8).fill(0)));
  });
});

/** Every way to damage a word with 2 errors + erasures of at most `budget`. */
function* damaged(word, budget, from = 0) {
  yield word;
  for (let i = from; i < word.length && budget > 0; i++) {
    yield* damaged(word.with(i, -1), budget - 1, i + 1);
    for (let symbol = 0; symbol < word.length && budget > 1; symbol++) {
      if (symbol !== word[i]) yield* damaged(word.with(i, symbol), budget - 2, i + 1);
    }
  }
}

function expectAllCorrected(code, words) {
  for (const word of words) {
    const patterns = [...damaged([...word], code.distance - 1)];
    const [received, expected] = [Int32Array, Uint16Array].map((Type) => new Type(patterns.length * code.n));
    patterns.forEach((pattern, i) => {
      received.set(pattern, i * code.n);
      expected.set(word, i * code.n);
    });
    expectSame(code.decode(received).word, expected);
  }
}

describe("the guarantee", () => {
  test.each(Object.keys(small))("%s: holds for every word and every pattern", (name) => {
    const code = multilevelPermutationCode(small[name]);
    expectAllCorrected(code, code);
  });

  test("holds for every pattern on words of Example 4", () => {
    const code = multilevelPermutationCode(example4);
    expectAllCorrected(code, [code.unrank(123456789), code.unrank(code.size - 1n)]);
  });

  const parities = (levels) => [...repeated(2), ...Array(levels - 2).fill("parity")];
  test.each([
    ["n = 256", { n: 256 }, 63],
    ["n = 4096", { n: 4096 }, 1000],
    ["a trellis of 12870 states", { components: chain(4, 2, 2, 2, 2, 2), selectors: parities(6) }, 1],
    [
      "parity with no trellis",
      {
        components: chain(128, 4, 4, 4, 4, 4, 2, 2),
        selectors: ["free", "parity", "parity", "parity", "parity", "parity", "repetition", "repetition"],
      },
      3,
    ],
  ])("holds at its edge for %s", (_, options, errors) => {
    for (const backend of backends) {
      const code = multilevelPermutationCode({ ...options, backend });
      const { n, k, distance } = code;
      const [bits, random] = [randomBits(4 * k), new Random(2)];
      const received = Int32Array.from(code.encode(bits));
      for (let at = 0; at < received.length; at += n) {
        shuffled(n, random)
          .slice(0, distance - 1 - errors)
          .forEach((position, i) => {
            const symbol = received[at + position];
            received[at + position] = i < errors ? symbol ^ (n >> (1 + random.below(4))) : -1;
          });
      }
      const decoded = code.decode(received);
      expectSame(decoded.bits, bits);
      expect([...decoded.valid]).toEqual([1, 1, 1, 1]);
    }
  });
});

describe("the decoder", () => {
  const all = { ...small, example4, reedMuller: { components: chain(16, 8, 4, 2, 2), selectors: repeated(5) } };
  test.each(Object.keys(all))("%s: takes the cheapest plane at each level", (name) => {
    const [code, levels] = [multilevelPermutationCode(all[name]), levelsOf(all[name])];
    const { n } = code;
    for (const seed of range(5)) {
      const costs = gaussians(n * n, seed).map((cost, i) => (i % 13 === seed ? Infinity : cost));
      const samples = gaussians(n, seed).map((z) => n / 2 + (z * n) / 3);
      const fromCosts = decodeByLists(levels, (position, symbol) => Math.min(1e6, costs[position * n + symbol]));
      const fromSamples = decodeByLists(levels, (position, symbol) => (samples[position] - symbol) ** 2);
      expect([...code.decode(costs, { metric: "costs" }).word]).toEqual(fromCosts);
      expect([...code.decode(samples, { metric: "euclidean" }).word]).toEqual(fromSamples);
    }
  });

  test.each(backends)("on %s, gives a codeword for anything, and flags what is no data", (backend) => {
    const code = multilevelPermutationCode({ ...example4, backend });
    const odd = [NaN, Infinity, -Infinity, 1e300, -3e38, 0.5, 16, -1, 3];
    for (const [metric, length] of [
      ["hamming", 16],
      ["euclidean", 16],
      ["costs", 256],
    ]) {
      const { word } = code.decode(
        range(length).map((i) => odd[(i * i + (i >> 1)) % odd.length]),
        { metric },
      );
      expect(code.has(word)).toBe(true);
      expect([...code.decode(Array(length).fill(NaN), { metric }).valid]).toEqual([0]);
      expect(code.decode([], { metric }).word.length).toBe(0);
    }
    const unsent = code.unrank(2 ** 31);
    expect(code.decode(unsent)).toEqual({ bits: new Uint8Array(31), valid: Uint8Array.of(0), word: unsent });
  });

  test.each([
    [{ snrDb: 30 }, { snrDb: -15 }],
    [{ crossover: 0.1 }, { crossover: 0.95 }],
    [{ background: 0.002 }, { background: 0.5 }],
  ])("is simulated without loss at %o, and with loss at %o", (mild, harsh) => {
    const code = multilevelPermutationCode({ n: 64 });
    const [bits, [, carrier]] = [randomBits(8 * code.k), findChannel(code, Object.keys(mild)[0])];
    expectSame(carrier.at(mild).send(bits, [1]).bits, bits);
    expect(carrier.at(harsh).send(bits, [1]).bits).not.toEqual(bits);
  });
});

test("refuses misuse", () => {
  const last = wordsOf("01", "10");
  for (const [options, code, message] of [
    [{}, "INVALID_OPTION", /exactly one/],
    [{ n: 12 }, "OUT_OF_RANGE", /power of 2/],
    [{ components: [wordsOf("0111"), last] }, "OUT_OF_RANGE", /balanced/],
    [{ components: [wordsOf("000111"), last] }, "MISMATCH", /powers of 2/],
    [{ components: [wordsOf("01", "01")] }, "OUT_OF_RANGE", /repeats/],
    [{ components: ["01"] }, "INVALID_OPTION", /balancedCode/],
    [{ n: 4, selectors: ["free"] }, "MISMATCH", /one for each level/],
    [{ n: 4, selectors: ["free", wordsOf("02")] }, "OUT_OF_RANGE", /below 2/],
    [{ n: 4, selectors: ["free", wordsOf("0")] }, "MISMATCH", /length 2/],
    [{ n: 2 ** 16, selectors: [...repeated(1), ...Array(15).fill("free")] }, "TOO_LARGE", /8192/],
  ]) {
    expectRefusal(() => multilevelPermutationCode(options), code, message);
  }
  const code = multilevelPermutationCode({ n: 4 });
  expectRefusal(() => code.combine(wordsOf("0111", "01")), "INVALID_INPUT", /balanced/);
  expectRefusal(() => code.combine([[0, 0, 1, 1], wordsOf("01")]), "BAD_LENGTH");
  expectRefusal(() => code.decode([0, 1, 2, 3], { metric: "costs" }), "BAD_LENGTH");
  expectRefusal(() => multilevelPermutationCode({ n: 32 }).minimumDistance(), "TOO_LARGE");
  expectRefusal(() => permutationSingletonBound({ n: 4, distance: 5 }), "OUT_OF_RANGE");
});
