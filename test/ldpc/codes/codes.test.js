import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { structureOf } from "../../../src/ldpc/codes/code.js";
import {
  ldpcDecoder,
  nrCode,
  parityCheckCode,
  puncturedCode,
  shortenedCode,
  standardCode,
} from "../../../src/ldpc/index.js";
import { allWords, backends, bpskLlrs, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const passes = (checks, word) =>
  checks.every((check) => check.reduce((parity, column) => parity ^ word[column], 0) === 0);
const wordsOf = (code) => allWords(code.k, 2).map((bits) => code.encode(bits).join(""));
const wifi = standardCode("wifi-648-1/2");

const matrices = fc
  .integer({ min: 1, max: 9 })
  .chain((n) => fc.record({ n: fc.constant(n), checks: fc.array(fc.shuffledSubarray(range(n)), { maxLength: 10 }) }))
  .map(({ n, checks }) => ({ n, checks, codewords: allWords(n, 2).filter((word) => passes(checks, word)) }))
  .filter(({ codewords }) => codewords.length > 1);

test.each(backends)("any small matrix gives exactly its codewords, from the leftmost positions, on %s", (backend) => {
  const isWhole = fc.property(matrices, ({ n, checks, codewords }) => {
    const code = parityCheckCode({ n, checks, backend });
    expect(wordsOf(code)).toEqual(codewords.map((word) => word.join("")));
    expect(new Set(code.informationPositions)).toEqual(new Set(codewords.slice(1).map((word) => word.indexOf(1))));
  });
  fc.assert(isWhole, { seed: 1, numRuns: 300 });
});

test("puncturing and shortening give the words that they should, and isCodeword knows them", () => {
  const isRight = fc.property(matrices, fc.nat(), fc.nat(), ({ n, checks, codewords }, fixed, dropped) => {
    const mother = parityCheckCode({ n, checks });
    const zeros = mother.informationPositions.slice(1).filter((_, i) => (fixed >> i) & 1);
    const short = shortenedCode({ code: mother, positions: zeros });
    const positions = range(short.n)
      .filter((i) => (dropped >> i) & 1)
      .slice(0, short.n - short.k);
    const code = puncturedCode({ code: short, positions });
    const expected = codewords
      .filter((word) => zeros.every((column) => word[column] === 0))
      .map((word) =>
        word
          .filter((_, i) => !zeros.includes(i))
          .filter((_, i) => !positions.includes(i))
          .join(""),
      );
    expect(wordsOf(code)).toEqual(expected);
    const admitted = allWords(code.n, 2).filter((word) => code.isCodeword(word));
    expect(new Set(admitted.map((word) => word.join("")))).toEqual(new Set(expected));
  });
  fc.assert(isRight, { seed: 1, numRuns: 150 });
});

test("isCodeword copes with hundreds of unsent bits in a long code", () => {
  const code = nrCode({ k: 8448, n: 25344 });
  const word = code.encode(randomBits(code.k));
  expect([word, word.with(9, word[9] ^ 1)].map((bits) => code.isCodeword(bits))).toEqual([true, false]);
});

test.each([3, 4, 8])("a random matrix with 10,000 columns of weight %i encodes", (weight) => {
  const random = new Random(weight);
  const checks = range(5000).map(() => new Set());
  for (const column of range(10_000)) {
    for (let left = weight; left > 0;) {
      const check = checks[random.below(5000)];
      left -= check.has(column) ? 0 : 1;
      check.add(column);
    }
  }
  const code = parityCheckCode({ n: 10_000, checks: checks.map((check) => [...check]) });
  // With an even weight, the sum of all checks is 0.
  expect(code.k).toBeGreaterThanOrEqual(5000 + Number(weight % 2 === 0));
  const bits = randomBits(code.k);
  const word = code.encode(bits);
  expect(passes(code.checks, word)).toBe(true);
  expectSame(ldpcDecoder({ code }).decode(bpskLlrs(word, 0.55)).bits, bits);
});

test("the matrix of a standard code gives that code again, with its lifting", () => {
  const code = parityCheckCode({ n: wifi.n, checks: wifi.checks });
  expectSame(code.encode(randomBits(20 * wifi.k)), wifi.encode(randomBits(20 * wifi.k)));
  expect(structureOf(code).graph.lifting).toBe(27);
  expect(structureOf(parityCheckCode({ n: wifi.n, checks: wifi.checks.toReversed() })).graph.lifting).toBe(1);
});

test("shortened bits are certain to the decoder, and punctured ones erased", () => {
  const short = shortenedCode({ code: wifi, positions: range(100) });
  const code = puncturedCode({ code: short, positions: range(50) });
  const llrs = bpskLlrs(code.encode(randomBits(code.k)), 0.8);
  const ours = ldpcDecoder({ code }).decode(llrs, { soft: true });
  const mothers = ldpcDecoder({ code: wifi }).decode([...range(100).fill(Infinity), ...range(50).fill(0), ...llrs], {
    soft: true,
  });
  expectSame(ours.llrs, mothers.llrs.subarray(150));
  expectSame(ours.bits, randomBits(code.k));
});

test.each(["offset-min-sum", "sum-product"])("%s corrects hard bits", (algorithm) => {
  const bits = randomBits(10 * wifi.k);
  const random = new Random(1);
  const words = wifi.encode(bits).map((bit) => bit ^ Number(random.uniform() < 0.04));
  const decoder = ldpcDecoder({ code: wifi, algorithm });
  expectSame(decoder.decodeHard(words, { flipProbability: 0.04 }).bits, bits);
  expectSame(decoder.decodeHard(wifi.encode(bits), { flipProbability: 0 }).bits, bits);
  expect(decoder.decodeHard(words, { flipProbability: 0.5 }).valid).toEqual(new Uint8Array(10));
  expectRefusal(() => decoder.decodeHard(words, { flipProbability: 0.6 }), "OUT_OF_RANGE");
});

test.each([
  [() => parityCheckCode({ n: 3, checks: [[0], [1, 3]] }), /checks\[1\] has column 3, but n is 3/],
  [() => parityCheckCode({ n: 3, checks: [[1, 0, 1]] }), /column 1 twice/],
  [() => parityCheckCode({ n: 2, checks: [[0], [0, 1]] }), /no message bits/],
  [() => parityCheckCode({ n: 1e12, checks: [] }), /from 1 to 1048576/],
  [() => puncturedCode({ code: wifi, positions: [648] }), /below n = 648, got 648/],
  [() => puncturedCode({ code: wifi, positions: [5, 5] }), /distinct/],
  [() => puncturedCode({ code: wifi, positions: range(325) }), /at most 324/],
  [() => shortenedCode({ code: wifi, positions: [324] }), /informationPositions, got 324/],
  [() => shortenedCode({ code: wifi, positions: range(324) }), /at most 323/],
])("refuses a code that cannot be (%#)", (call, message) => expectRefusal(call, "OUT_OF_RANGE", message));
