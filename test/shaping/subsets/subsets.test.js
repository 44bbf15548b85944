import { describe, expect, test } from "vitest";
import { bigintFromBits, binomial } from "../../../src/core/math/bigints.js";
import { schalkwijkMatcher, serialism, subsetCode, subsetMatcher } from "../../../src/shaping/index.js";
import { allWords, backends, expectRefusal, randomBits, range } from "../../support/data.js";

const positionsOf = (word) => range(word.length).filter((i) => word[i] === 1);
const listed = (code) => Array.from(code, (word) => word.join("")).join(" ");

/** The combinatorial number system, term by term. */
const colexRank = (positions) => positions.reduce((rank, position, j) => rank + binomial(position, j + 1), 0n);

describe.each(backends)("on %s", (backend) => {
  test("the orders of Fehenberger et al., Table II", () => {
    expect(listed(subsetCode({ n: 5, weight: 2, backend }))).toBe("01 02 03 04 12 13 14 23 24 34");
    expect(listed(subsetCode({ n: 5, weight: 2, order: "colex", backend }))).toBe("01 02 12 03 13 23 04 14 24 34");
  });

  test("their Example 5", () => {
    const options = { n: 10, weight: 4, backend };
    expect(subsetMatcher(options).encode([1, 1, 1, 0, 1, 0, 1]).join("")).toBe("0101000110");
    expect(subsetCode(options).rank([1, 3, 7, 8])).toBe(117n);
    expect(subsetCode({ ...options, order: "colex" }).rank([2, 5, 7, 8])).toBe(117n);
  });

  test.each([
    [100, 22],
    [100, 78],
    [64, 32],
    [600, 200],
    [600, 450],
    [70000, 3],
  ])("n = %i with weight %i follows the number system in colex, and eq. 20 in lex", (n, weight) => {
    const [lex, colex] = ["lex", "colex"].map((order) => subsetMatcher({ n, weight, order, backend }));
    const bits = randomBits(lex.k, n);
    expect(colexRank(positionsOf(colex.encode(bits)))).toBe(bigintFromBits(bits));
    expect(binomial(n, weight) - 1n - colexRank(positionsOf(lex.encode(bits).reverse()))).toBe(bigintFromBits(bits));
  });

  test("Schalkwijk's index is the rank of the word itself", () => {
    for (const weight of [2, 5]) {
      const words = allWords(7, 2).filter((word) => positionsOf(word).length === weight);
      expect(listed(schalkwijkMatcher({ n: 7, weight, backend }))).toBe(listed(words));
    }
    expect(schalkwijkMatcher({ n: 6, weight: 2, backend }).encode([1, 1, 1]).join("")).toBe("010010");
  });
});

test("Schalkwijk's matcher has the input lengths of sign-bit shaping", () => {
  const lengths = [800, 3400].map((n) =>
    [0.04, 0.24].map((p) => schalkwijkMatcher({ n, weight: Math.round(n * p) }).k),
  );
  expect(lengths).toEqual([
    [190, 631],
    [818, 2697],
  ]);
});

test("the empty set and the full set are codes of one word", () => {
  expect([0, 3].map((weight) => Array.from(subsetCode({ n: 3, weight }), (word) => [...word]))).toEqual([
    [[]],
    [[0, 1, 2]],
  ]);
});

test("a subset is an ascending list", () => {
  const code = subsetCode({ n: 5, weight: 2 });
  expect(
    [
      [1, 4],
      [4, 1],
      [2, 2],
      [-1, 3],
      [0, 5],
    ].map(code.has),
  ).toEqual([true, false, false, false, false]);
});

test("serialism is that of Example 7, and the worst of several", () => {
  expect(serialism({ n: 100, weight: 64 })).toEqual({ arithmetic: 190, subset: 37 });
  const stages = [22, 39].map((weight) => subsetMatcher({ n: 100, weight }));
  expect(serialism({ stages })).toEqual({ arithmetic: 192, subset: 40 });
});

test.each([
  [subsetCode, { n: 4, weight: 5 }, "OUT_OF_RANGE", /at most n = 4/],
  [subsetCode, { n: 4, weight: 2, order: "gray" }, "INVALID_OPTION", /colex/],
  [subsetCode, { n: 2 ** 20, weight: 8000 }, "TOO_LARGE", /65536 bits/],
  [subsetMatcher, { n: 4, weight: 0 }, "OUT_OF_RANGE", /carry any bits/],
  [schalkwijkMatcher, { n: 4, weight: 4 }, "OUT_OF_RANGE", /schalkwijkMatcher/],
  [serialism, { stages: [{ n: 4, weight: 5 }] }, "OUT_OF_RANGE", /at most n = 4/],
  [serialism, null, "INVALID_OPTION", /object/],
])("refusal %#", (factory, options, code, message) => expectRefusal(() => factory(options), code, message));
