import { expect, test } from "vitest";
import { indices } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import { sortingNetwork } from "../../../src/permutation/sorting/network.js";
import { ascendingWord, sorter } from "../../../src/permutation/sorting/sorter.js";
import { backends, expectSame, range } from "../../support/data.js";
import { draws, drawSamples } from "./samples.js";

function placesOf(keys) {
  const compare = (a, b) => Number.isNaN(a) - Number.isNaN(b) || (a > b) - (a < b);
  const places = [];
  range(keys.length)
    .sort((i, j) => compare(keys[i], keys[j]))
    .forEach((position, place) => (places[position] = place));
  return places;
}

test("the network sorts every word of zeros and ones, and so every word", () => {
  for (let n = 1; n <= 12; n++) {
    const pairs = sortingNetwork(n);
    const isSorted = (word) => {
      for (let i = 0; i < pairs.length; i += 2) {
        if ((word >> pairs[i]) & ~(word >> pairs[i + 1]) & 1) word ^= (1 << pairs[i]) | (1 << pairs[i + 1]);
      }
      return word === 0 || word + (word & -word) === 2 ** n;
    };
    expect(range(2 ** n).every(isSorted)).toBe(true);
  }
});

test.each([1, 2, 7, 50, 200, 1100])("gives the places of a stable sort of %i samples", (n) => {
  const random = new Random(n);
  for (const Type of [Float32Array, Float64Array]) {
    const blocks = Object.keys(draws).map((draw) => [...drawSamples(Type, n, draw, random)]);
    for (const byMagnitude of [false, true]) {
      const expected = Int32Array.from(blocks.flatMap((block) => placesOf(byMagnitude ? block.map(Math.abs) : block)));
      for (const backend of backends) {
        const { words, finite } = sorter(indices(n), { byMagnitude, backend })(Type.from(blocks.flat()));
        expectSame(words, expected);
        expect([...finite]).toEqual(blocks.map((block) => Number(block.every(Number.isFinite))));
      }
    }
  }
});

test.each(backends)("gives each position its group on %s", (backend) => {
  const groups = sorter(ascendingWord(Uint8Array, [2, 0, 2, 1]), { backend });
  expect([...groups(Float32Array.of(3, -1, NaN, 0, 0)).words]).toEqual([2, 0, 3, 0, 2]);
});
