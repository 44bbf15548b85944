import { expect, test } from "vitest";
import { multinomial } from "../../src/core/math/bigints.js";
import { exp2, ln } from "../../src/core/math/float32.js";
import { rankMultiset, unrankMultiset } from "../../src/core/math/multiset.js";
import { exp, log } from "../../src/core/math/portable.js";
import { nextWord, Random } from "../../src/core/random.js";
import { allWords, range } from "../support/data.js";

const worst = (errors) => Math.max(...errors.map(Math.abs));

test("portable exp and log agree with Math", () => {
  const xs = range(4001).map((i) => (i - 2000) * 0.349);
  expect(worst(xs.map((x) => exp(x) / Math.exp(x) - 1))).toBeLessThan(1e-15);
  const ys = [...xs.map(Math.exp), 5e-324, Number.MAX_VALUE, 1 + 1e-12];
  expect(worst(ys.map((y) => (log(y) - Math.log(y)) / (Math.log(y) || 1)))).toBeLessThan(1e-15);
  expect([exp(-1e4), exp(1e4), exp(0), log(0), log(1)]).toEqual([0, Infinity, 1, -Infinity, 0]);
});

test("float32 exp2 and ln agree with Math", () => {
  const xs = range(4001).map((i) => Math.fround((i - 2000) * 0.0601));
  expect(worst(xs.map((x) => exp2(x) / 2 ** x - 1))).toBeLessThan(4e-6);
  expect(worst(xs.map((x) => Math.fround(2 ** x)).map((y) => (ln(y) - Math.log(y)) / (Math.log(y) || 1)))).toBeLessThan(
    4e-7,
  );
});

test("the generator is xoshiro128++", () => {
  const state = Int32Array.of(1, 2, 3, 4);
  expect(range(5).map(() => nextWord(state) >>> 0)).toEqual([641, 1573767, 3222811527, 3517856514, 836907274]);
});

test("keys that differ anywhere give different streams", () => {
  const keys = [[0], [1], [2 ** 32], [0, 0], [0, 1], [1, 0], [2 ** 53 - 1]];
  expect(new Set(keys.map((key) => new Random(...key).uniform())).size).toBe(keys.length);
});

test("multiset ranks follow the dictionary", () => {
  const composition = [2, 0, 3, 2];
  const words = allWords(7, 4).filter((word) =>
    composition.every((count, a) => word.filter((x) => x === a).length === count),
  );
  const size = multinomial(composition);
  expect(size).toBe(BigInt(words.length));
  words.forEach((word, rank) => {
    expect([...unrankMultiset(composition, size, BigInt(rank))]).toEqual(word);
    expect(rankMultiset(composition, size, Uint8Array.from(word))).toBe(BigInt(rank));
  });
  expect(rankMultiset(composition, size, new Uint8Array(7))).toBeUndefined();
});

test("long words are unranked rightly on both sides of a boundary, where leading bits cannot decide", () => {
  const composition = [500, 300, 200];
  const size = multinomial(composition);
  for (const shared of [0, 1, 5, 70, 400]) {
    const word = unrankMultiset(composition, size, size / 3n);
    word.subarray(shared).sort();
    const rank = rankMultiset(composition, size, word);
    expect(unrankMultiset(composition, size, rank)).toEqual(word);
    const before = (rank + size - 1n) % size;
    expect(rankMultiset(composition, size, unrankMultiset(composition, size, before))).toBe(before);
  }
});
