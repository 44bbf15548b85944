import { describe, expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { leastDistanceGain } from "../../../src/permutation/maps/gain.js";
import { distancePreservingMap } from "../../../src/permutation/maps/map.js";
import { allWords, backends, expectRefusal, expectSame, range } from "../../support/data.js";
import { maps, vote } from "./textbook.js";

const mapOf = (kind, q, digits, backend) => distancePreservingMap({ kind, q, digits, backend });

function randomDigits(count, q, seed = 1) {
  const random = new Random(seed);
  return range(count).map(() => random.below(q));
}

test.each([
  ["swap", 2, [1, 1, 0, 1], [1, 2, 0, 4, 3]],
  ["swap", 4, [1, 3, 2], [0, 2, 3, 4, 5, 1, 6]],
  ["shift", 2, [1, 1, 0, 1], [3, 2, 1, 4, 0]],
  ["shift", 3, [1, 2, 1], [4, 5, 3, 1, 2, 6, 0]],
  ["overlay", 2, [1, 1, 0, 1], [4, 3, 7, 5, 6]],
])("the %s map with q = %i gives the paper's example", (kind, q, digits, word) => {
  expect([...mapOf(kind, q, digits.length).map(digits)]).toEqual(word);
});

describe.each(backends)("on %s", (backend) => {
  const cases = { swap: [2, 4, 8, 256], overlay: [2], shift: [2, 3, 4, 5, 16, 200] };
  test.each(Object.keys(cases))("the %s map follows its definition, and its estimator undoes it", (kind) => {
    for (const [q, length] of cases[kind].flatMap((q) => [1, 2, 37].map((length) => [q, length]))) {
      const map = mapOf(kind, q, length, backend);
      const inputs = range(4).map((seed) => randomDigits(length, q, seed));
      const words = map.map(inputs.flat());
      expect([...words]).toEqual(inputs.flatMap((digits) => maps[kind](digits, q)));
      expect([...map.estimate(words)]).toEqual(inputs.flat());
    }
  });

  test.each([2, 3])("votes for q = %i are counted as printed", (q) => {
    const map = mapOf("shift", q, 20, backend);
    for (const seed of range(10)) {
      const received = randomDigits(map.n, map.n + 4, seed).map((value) => Math.max(-1, value - 4));
      const reliability = randomDigits(map.n, 9, seed + 99);
      for (const options of [{}, { votes: 1 }, { votes: 4 }, { reliability }, { reliability, votes: 11 }]) {
        expect([...map.estimate(received, options)]).toEqual(vote(received, q, options));
      }
    }
  });
});

test("one erased bit erases its digit, and what is no tone is an erasure", () => {
  expect([...mapOf("swap", 2, 4).estimate([1, -1, 4, 2, 3])]).toEqual([1, -1, -1, 0]);
  expect([...mapOf("swap", 4, 3).estimate([0, NaN, 3, 4, -5, 1, 6])]).toEqual([-1, 3, -1]);
  expect([...mapOf("overlay", 2, 4).estimate([4, 2, 0.5, 7, 6])]).toEqual([1, 0, -1, -1]);
  expect([...mapOf("shift", 2, 4).estimate([1e12, 2, 1, 5, 0])]).toEqual([-1, 1, -1, 1]);
});

test.each([
  [2, 5],
  [3, 3],
])("for q = %i, erasures give no wrong digit and no more erased ones, and a 0 settles the rest", (q, length) => {
  const map = mapOf("shift", q, length);
  const broken = allWords(length, q).flatMap((digits) => {
    const word = [...map.map(digits)];
    const patterns = allWords(map.n, 2).map((erased) => word.map((value, i) => (erased[i] ? -1 : value)));
    const estimates = map.estimate(patterns.flat(), { erasuresOnly: true });
    const erasures = (values) => values.filter((value) => value < 0).length;
    return patterns.filter((received, block) => {
      const got = estimates.subarray(block * length, (block + 1) * length);
      const settled = received.includes(0) ? Math.max(0, Math.ceil(word.indexOf(0) / (q - 1)) - 1) : length;
      const isWrong = got.some((digit, i) => digit !== digits[i] && (digit >= 0 || i >= settled));
      return isWrong || erasures(got) > erasures(received);
    });
  });
  expect(broken).toEqual([]);
});

test("for q >= 4 the newest entries outvote one error, and a lost digit erases all before it", () => {
  const map = mapOf("shift", 8, 4);
  const word = [...map.map([5, 2, 7, 3])];
  for (const at of range(map.n)) {
    expect([...map.estimate(word.with(at, (word[at] + 1) % map.n))]).toEqual([5, 2, 7, 3]);
  }
  expect([...map.estimate(word.fill(-1, 11, 14))]).toEqual([-1, -1, -1, 3]);
});

test.each([
  ["swap", 2],
  ["shift", 2],
  ["shift", 3],
  ["shift", 4],
])("the %s map with q = %i works above 65536 entries", (kind, q) => {
  const digits = new Int32Array(randomDigits(70_000, q));
  const map = mapOf(kind, q, digits.length);
  const word = map.map(digits);
  expect(word.toSorted().every((value, i) => value === i)).toBe(true);
  expectSame(map.estimate(word), digits);
});

test.each([
  ["swap", 2, 7, 1],
  ["swap", 4, 4, 1],
  ["overlay", 2, 6, 1],
  ["shift", 2, 6, 0],
  ["shift", 3, 5, 1],
])("the %s map with q = %i on %i digits gains %i", (kind, q, digits, gain) => {
  expect(leastDistanceGain(mapOf(kind, q, digits)).gain).toBe(gain);
});

test("the conjecture holds at small sizes, and a map that loses distance is found out", () => {
  for (const q of [4, 5, 8]) expect(leastDistanceGain(mapOf("shift", q, 3)).gain).toBeGreaterThanOrEqual(0);
  const { gain, pair } = leastDistanceGain({ q: 2, digits: 3, map: ([a, b, c]) => [a ^ b, c] });
  expect([gain, ...pair.map((digits) => digits.join(""))]).toEqual([-2, "000", "110"]);
});

test("misuse is refused", () => {
  expectRefusal(() => mapOf("swap", 3, 4), "OUT_OF_RANGE", /power of two/);
  expectRefusal(() => mapOf("overlay", 4, 4), "OUT_OF_RANGE");
  expectRefusal(() => mapOf("shift", 16, 2 ** 21), "TOO_LARGE", /at most/);
  const map = mapOf("shift", 3, 2);
  expectRefusal(() => map.map([0, 3]), "INVALID_INPUT");
  expectRefusal(() => map.estimate([0, 1, 2]), "BAD_LENGTH");
  expectRefusal(() => map.estimate(range(5), { reliability: [1] }), "BAD_LENGTH", /reliability/);
  expectRefusal(() => map.estimate(range(5), { votes: 0 }), "OUT_OF_RANGE");
  expectRefusal(() => leastDistanceGain(mapOf("swap", 2, 40)), "TOO_LARGE");
  expectRefusal(() => leastDistanceGain(undefined), "INVALID_OPTION");
});
