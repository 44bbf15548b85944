import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { prefixFreeBlockMatcher } from "../../../src/shaping/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, range } from "../../support/data.js";
import { evenBits, frameByHand, randomCodewords } from "./codes.js";

function randomShape(random, maxLength, maxBits) {
  const [q, blockLength, n] = [2 + random.below(8), 1 + random.below(2), 1 + random.below(maxLength)];
  const count = q ** blockLength;
  const codewords = randomCodewords(count, 2 + random.below(count - 1), random);
  return { q, codewords, blockLength, n, k: 1 + random.below(Math.min(maxBits, n * Math.floor(Math.log2(q)))) };
}

test.each(backends)("frames as the rule says, and loses nothing, on %s", (backend) => {
  const random = new Random(1);
  for (let trial = 0; trial < 60; trial++) {
    const { q, ...options } = randomShape(random, 150, Infinity);
    const { codewords, blockLength, n, k } = options;
    const matcher = prefixFreeBlockMatcher({ ...options, backend });
    const inputs = [evenBits(codewords, k, random), new Uint8Array(k), new Uint8Array(k).fill(1)];
    for (const bits of [...inputs, random.fillBits(new Uint8Array(k))]) {
      const symbols = matcher.encode(bits);
      expectSame(symbols, frameByHand(codewords, q, blockLength, n, bits));
      expect(matcher.decode(symbols)).toEqual({ bits, valid: Uint8Array.of(1) });
    }
  }
});

test("its pmf is that of all inputs", () => {
  const random = new Random(2);
  for (let trial = 0; trial < 60; trial++) {
    const { q, ...options } = randomShape(random, 12, 10);
    const matcher = prefixFreeBlockMatcher(options);
    const symbols = matcher.encode(allWords(matcher.k, 2).flat());
    const shares = range(q).map((a) => symbols.filter((symbol) => symbol === a).length / symbols.length);
    expectClose(matcher.pmf, shares, 1e-12);
  }
});

test.each([300, 870, 990])("its pmf at n = 500, k = %i is that of a plain recursion", (k) => {
  const lengths = [1, 2, 3, 3];
  // The mean count of symbol 0, for each number of bits left, with s symbols to go.
  let zeros = range(k + 1).fill(0);
  for (let s = 1; s <= 500; s++) {
    zeros = zeros.map((_, r) => {
      if (r === 0) return s;
      if (r - 1 > 2 * (s - 1)) return Math.floor(r / 2) / 4 + (r % 2) / 2 + s - Math.ceil(r / 2);
      return lengths.reduce((mean, length) => mean + zeros[Math.max(0, r - length)] / 2 ** length, 0.5);
    });
  }
  const { pmf } = prefixFreeBlockMatcher({ pmf: lengths.map((length) => 1 / 2 ** length), n: 500, k });
  expect(pmf[0]).toBeCloseTo(zeros[k] / 500, 12);
});

test("its tables do not grow with n, and k is limited by plain symbols", () => {
  const pmf = [0.5, 0.25, 0.25];
  const [short, long] = [10, 2 ** 20].map((n) => prefixFreeBlockMatcher({ pmf, n, k: n }).tableBytes);
  expect(long).toBe(short);
  expectRefusal(() => prefixFreeBlockMatcher({ pmf, n: 10, k: 11 }), "OUT_OF_RANGE", /at most .* = 10/);
});
