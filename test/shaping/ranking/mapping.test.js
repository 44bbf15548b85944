import { describe, expect, test } from "vitest";
import { concatenate, sum } from "../../../src/core/arrays.js";
import { binomial, bitLength, bitsOf, multinomial } from "../../../src/core/math/bigints.js";
import { unrankMultiset } from "../../../src/core/math/multiset.js";
import { Random } from "../../../src/core/random.js";
import { ccdm } from "../../../src/shaping/index.js";
import { rankingMapping } from "../../../src/shaping/ranking/mapping.js";
import { allWords, backends, expectSame, range } from "../../support/data.js";
import { ranksOnBoundaries } from "./boundaries.js";

const factorial = (n) => range(n).reduce((product, i) => product * BigInt(i + 1), 1n);
const asBits = (indices, k) =>
  concatenate(
    Uint8Array,
    indices.map((index) => bitsOf(BigInt(index), k)),
  );

test("prime exponents give the multinomial", () => {
  expect(multinomial(new Array(21).fill(1))).toBe(51090942171709440000n);
  for (const composition of [[], [0], [1], [5, 0, 3], [46, 32, 16, 6], [500, 3, 2], [500, 9], [211, 210]]) {
    expect(composition.reduce((total, count) => total * factorial(count), multinomial(composition))).toBe(
      factorial(sum(composition)),
    );
  }
  expect([binomial(2 ** 40, 2), binomial(3, 4), binomial(3, -1)]).toEqual([2n ** 39n * (2n ** 40n - 1n), 0n, 0n]);
});

describe.each(backends)("on %s", (backend) => {
  function ranking(dictionary, k, offset) {
    const n = sum(dictionary.composition);
    const mapping = rankingMapping({ ...dictionary, size: multinomial(dictionary.composition), k, backend }, offset);
    return {
      wordsOf(indices) {
        const words = new Uint8Array(indices.length * n);
        mapping.encode(indices.length, words, asBits(indices, k));
        return words;
      },
      indicesOf(words) {
        const [bits, valid] = [new Uint8Array((words.length / n) * k), new Uint8Array(words.length / n)];
        mapping.decode(valid.length, bits, valid, words);
        return { bits, valid };
      },
    };
  }

  test.each([
    [{ composition: [2, 0, 3, 1] }, 5, 0],
    [{ composition: [2, 0, 3, 1] }, 7, 9],
    [{ composition: [2, 2, 2], symbolOrder: [2, 0, 1], backward: true }, 7, 100],
    [{ composition: [3, 5] }, 6, 0],
    [{ composition: [5, 3], backward: true }, 5, 0],
    [{ composition: [2, 0, 4], symbolOrder: [2, 1, 0] }, 5, 3],
    [{ composition: [0, 4] }, 1, 0],
  ])("%j with k = %i and offset %i follows the dictionary", (dictionary, k, offset) => {
    const { composition, symbolOrder = range(composition.length), backward } = dictionary;
    const words = allWords(sum(composition), composition.length).map((places) =>
      (backward ? places.reverse() : places).map((place) => symbolOrder[place]),
    );
    const listed = words.filter((word) =>
      composition.every((count, a) => word.filter((x) => x === a).length === count),
    );
    const { wordsOf, indicesOf } = ranking(dictionary, k, BigInt(offset));
    expectSame(wordsOf(range(2 ** k)), Uint8Array.from(range(2 ** k).flatMap((i) => listed[i - offset] ?? listed[0])));

    const indices = words.map((word) => (listed.includes(word) ? listed.indexOf(word) + offset : Infinity));
    const { bits, valid } = indicesOf(Uint8Array.from(words.flat()));
    expectSame(
      valid,
      Uint8Array.from(indices, (index) => index < 2 ** k),
    );
    expectSame(
      bits,
      asBits(
        indices.map((index) => (index < 2 ** k ? index : 0)),
        k,
      ),
    );
  });

  test.each([
    [[500, 300, 200]],
    [[150, 60]],
    [[40, 700]],
    [range(256).map(() => 1)],
    [[50000, 20, 1]],
    [[3000, 2000, 1500]],
  ])("composition %# agrees with bigints on both sides of a boundary", (composition) => {
    const [size, random] = [multinomial(composition), new Random(5)];
    const ranks = [0n, size - 1n, size / 3n, ...range(2).flatMap(() => ranksOnBoundaries(composition, random))];
    const { wordsOf, indicesOf } = ranking({ composition }, bitLength(size));
    const words = wordsOf(ranks);
    expectSame(
      words,
      concatenate(
        Uint8Array,
        ranks.map((rank) => unrankMultiset(composition, size, rank)),
      ),
    );
    expectSame(indicesOf(words).bits, asBits(ranks, bitLength(size)));
  });

  test.each([
    [[3, 1], 2],
    [[46, 32, 16, 6], 161],
    [[46, 32, 16, 6], 40],
    [[127, 1], 7],
  ])("exact CCDM of %j with k = %i spreads its inputs over all ranks", (composition, k) => {
    const [size, last] = [multinomial(composition), 2n ** BigInt(k) - 1n];
    const matcher = ccdm({ composition, exact: true, k, backend });
    expect(matcher.backend).toBe(backend);
    const inputs = [0n, 1n, last / 3n, last / 2n, last / 2n + 1n, last];
    const words = inputs.map((input) => unrankMultiset(composition, size, (input * size) >> BigInt(k)));
    expectSame(matcher.encode(asBits(inputs, k)), concatenate(Uint8Array, words));
    expectSame(matcher.decode(concatenate(Uint8Array, words)).bits, asBits(inputs, k));
  });
});
