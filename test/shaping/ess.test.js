import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { ess } from "../../src/shaping/index.js";
import { allWords, backends, expectRefusal, randomBits, range } from "../support/data.js";

const energyOf = (word) => sum([...word].map((a) => (2 * a + 1) ** 2));

test("the trellis and words of Gültekin et al., Fig. 2", () => {
  const matcher = ess({ n: 3, amplitudes: 3, maxEnergy: 27 });
  expect([matcher.size, matcher.k]).toEqual([11n, 3]);
  const counts = [3, 2, 1, 0].map((level) => range(4).map((column) => Number(matcher.count(column, level))));
  expect(counts).toEqual([
    [1, 1, 1, 1],
    [4, 3, 2, 1],
    [7, 4, 2, 1],
    [11, 6, 3, 1],
  ]);
  expect(allWords(3, 2).map((bits) => matcher.encode(bits).join(""))).toEqual([
    "000",
    "001",
    "002",
    "010",
    "011",
    "020",
    "100",
    "101",
  ]);
});

test("the numbers of levels in Table I", () => {
  expect([216, 432, 648].map((n) => (ess({ n, amplitudes: 4, k: 1.5 * n }).maxEnergy - n) / 8 + 1)).toEqual([
    184, 361, 538,
  ]);
});

test.each([
  [5, 4, 70],
  [4, 7, 125],
  [9, 2, 41],
  [3, 3, 1e12],
  [1, 8, 100],
])("n = %i, %i amplitudes and energy %i list the sphere in order", (n, amplitudes, maxEnergy) => {
  const sphere = allWords(n, amplitudes).filter((word) => energyOf(word) <= maxEnergy);
  for (const backend of backends) {
    const matcher = ess({ n, amplitudes, maxEnergy, backend });
    expect([matcher.size, matcher.count(0, 0)]).toEqual([BigInt(sphere.length), BigInt(sphere.length)]);
    expect([...matcher.encode(allWords(matcher.k, 2).flat())]).toEqual(sphere.slice(0, 2 ** matcher.k).flat());
  }
});

test("the table's root agrees with the closed count, and words keep to the energy", () => {
  const matcher = ess({ n: 216, amplitudes: 4, k: 324 });
  expect(matcher.count(0, 0)).toBe(matcher.size);
  const energies = range(200).map((seed) => energyOf(matcher.encode(randomBits(324, seed))));
  expect(Math.max(...energies)).toBe(1680);
});

test.each([
  [{ n: 10, amplitudes: 4, maxEnergy: 9 }, "OUT_OF_RANGE", /maxEnergy/],
  [{ n: 10, amplitudes: 4, k: 21 }, "OUT_OF_RANGE", /at most 20/],
  [{ n: 3, amplitudes: 3, maxEnergy: 27, k: 4 }, "OUT_OF_RANGE", /at most 3/],
  [{ n: 10, amplitudes: 4 }, "INVALID_OPTION", /k or maxEnergy/],
  [{ n: 20000, amplitudes: 4, k: 30000 }, "TOO_LARGE", /fits up to k = \d+/],
  [{ n: 200, amplitudes: 256, k: 1500 }, "TOO_LARGE", /fits up to k = \d+/],
])("refuses %j", (options, code, message) => expectRefusal(() => ess(options), code, message));
