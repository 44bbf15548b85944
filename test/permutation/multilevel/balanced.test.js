import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import { balancedCode } from "../../../src/permutation/index.js";
import { cheapestZeroSum } from "../../../src/permutation/multilevel/components/zero-sum-search.js";
import { zeroSumComponent } from "../../../src/permutation/multilevel/components/zero-sum.js";
import { leastDistance } from "../../../src/permutation/multilevel/distance.js";
import { expectRefusal, range } from "../../support/data.js";

const xorOf = (word) => word.reduce((total, bit, i) => total ^ (bit * i), 0);
const bitsOf = (value) => range(16).map((i) => (value >> (15 - i)) & 1);
const zeroSums = range(2 ** 16)
  .map(bitsOf)
  .filter((word) => sum(word) === 8 && xorOf(word) === 0);

test.each([
  [2, 2, 2],
  [4, 2, 6],
  [8, 2, 70],
  [8, 4, 14],
  [8, 8, 2],
  [16, 4, 1170],
  [64, 32, 126],
])("n = %i and distance %i give %i balanced words in lexicographic order", (n, distance, size) => {
  const code = balancedCode({ n, distance });
  const words = [...code];
  const texts = words.map((word) => word.join(""));
  expect([words.length, leastDistance(words, 0), code.distance]).toEqual([size, distance, distance]);
  expect(texts).toEqual(texts.toSorted());
  expect(words.every((word) => sum(word) === n / 2)).toBe(true);
});

test("the character sum ranks the words that XOR to 0 as a list does", () => {
  const component = zeroSumComponent(16);
  expect(component.size).toBe(870n);
  expect([...component.words(Int32Array.from(range(870)))]).toEqual(zeroSums.flat());
});

test.each([32, 256])("distance 4 at n = %i numbers balanced words that XOR to 0", (n) => {
  const code = balancedCode({ n, distance: 4 });
  const indices = [0n, code.size / 3n, code.size / 3n + 1n, code.size - 1n];
  const words = indices.map((index) => code.unrank(index));
  expect(words.map((word) => [sum(word), xorOf(word), code.rank(word)])).toEqual(indices.map((i) => [n / 2, 0, i]));
  expect(words[3].join("")).toBe("1".repeat(n / 2) + "0".repeat(n / 2));
  expect(words[1].join("") < words[2].join("")).toBe(true);
});

test("the search by swaps finds the cheapest word that XORs to 0", () => {
  const random = new Random(1);
  for (const trial of range(300)) {
    const costs = Float32Array.from(range(16), () => random.below(trial % 2 ? 3 : 1000) - 1);
    const costOf = (word) => costs.reduce((total, cost, i) => total + cost * word[i], 0);
    const word = cheapestZeroSum(costs);
    expect([sum(word), xorOf(word), costOf(word)]).toEqual([8, 0, Math.min(...zeroSums.map(costOf))]);
  }
});

test("refuses a code that it does not have", () => {
  expectRefusal(() => balancedCode({ n: 12, distance: 2 }), "OUT_OF_RANGE", /power of 2/);
  expectRefusal(() => balancedCode({ n: 32, distance: 6 }), "OUT_OF_RANGE", /2, 4, 16, 32/);
  expectRefusal(() => balancedCode({ n: 2, distance: 4 }), "OUT_OF_RANGE");
});
