import { describe, expect, test } from "vitest";
import { bigintFromBits } from "../../src/core/math/bigints.js";
import {
  crossBifixFreeCode,
  expandTrace,
  fibonacciGrayCode,
  isOverlapFree,
  reflectedGrayCode,
} from "../../src/sync/index.js";
import { allWords, backends, expectRefusal, randomBits, range } from "../support/data.js";

const texts = (words) => Array.from(words, (word) => word.join(""));
const changes = (a, b) => range(a.length).filter((i) => a[i] !== b[i]);
const inTurn = (lists) => lists.flatMap((list, i) => (i % 2 ? list.toReversed() : list));

// The lists as Bernini et al. define them.

function reflected(n, letters) {
  if (n === 0) return [""];
  const rest = reflected(n - 1, letters);
  return inTurn(letters.map((letter) => rest.map((word) => letter + word)));
}

function fibonacci(n, zeros) {
  const after = (start, list) => list.map((word) => start + word);
  if (n === 0) return [""];
  if (n < zeros) return [...after("1", fibonacci(n - 1, zeros).reverse()), ...after("0", fibonacci(n - 1, zeros))];
  return range(zeros).flatMap((run) => after(`${"0".repeat(run)}1`, fibonacci(n - run - 1, zeros).reverse()));
}

function expansion(trace, q) {
  const words = reflected(trace.replaceAll("0", "").length, range(q).slice(1));
  return words.map((word) => [...word]).map((symbols) => trace.replaceAll("1", () => symbols.shift()));
}

const definitions = {
  gray: ({ n, q, zeros }) =>
    inTurn(fibonacci(n - zeros - 2, zeros).map((middle) => expansion(`${"0".repeat(zeros)}1${middle}1`, q))),
  lexicographic: (shape) => definitions.gray(shape).sort(),
};

const shapes = Object.entries({ 2: 11, 3: 7, 4: 6, 5: 5 }).flatMap(([q, longest]) =>
  range(longest - 2).flatMap((i) => range(i + 1).map((z) => ({ n: i + 3, q: Number(q), zeros: z + 1 }))),
);

describe.each(["lexicographic", "gray"])("in %s order", (order) => {
  test.each(backends)("lists, ranks and unranks the words of the definition on %s", (backend) => {
    for (const shape of shapes) {
      const code = crossBifixFreeCode({ ...shape, order, backend });
      const expected = definitions[order](shape);
      const words = [...code];
      expect([code.size, texts(words)]).toEqual([BigInt(expected.length), expected]);
      expect(texts(words.map((_, i) => code.unrank(i)))).toEqual(expected);
      expect(words.map((word) => Number(code.rank(word)))).toEqual(range(words.length));
    }
  });

  test.each(backends)("decodes every block as its rank, or flags it, on %s", (backend) => {
    const shape = { n: 6, q: 3, zeros: 2 };
    const code = crossBifixFreeCode({ ...shape, order, backend });
    const sent = definitions[order](shape).slice(0, 2 ** code.k);
    // The symbol 3 is outside the alphabet.
    const blocks = allWords(6, 4);
    const { bits, valid } = code.decode(blocks.flat());
    const ranks = blocks.map((_, i) => Number(bigintFromBits(bits.subarray(i * code.k, (i + 1) * code.k))));
    expect([...valid]).toEqual(texts(blocks).map((block) => Number(sent.includes(block))));
    expect(ranks).toEqual(texts(blocks).map((block) => Math.max(0, sent.indexOf(block))));
  });

  test.each([2, 3, 4, 256])("keeps its order at n = 300 and q = %i", (q) => {
    const code = crossBifixFreeCode({ n: 300, q, order });
    for (let seed = 0; seed < 20; seed++) {
      const rank = bigintFromBits(randomBits(code.k, seed)) >> BigInt(seed * 10);
      const [word, next] = [code.unrank(rank), code.unrank(rank + 1n)];
      const changed = changes(word, next);
      expect(code.rank(word)).toBe(rank);
      if (order === "gray") expect(changed.length).toBe(1);
      else expect(word[changed[0]] + 1).toBe(next[changed[0]]);
    }
  });
});

test("no two words overlap", () => {
  for (const shape of shapes) expect(isOverlapFree({ words: [...crossBifixFreeCode(shape)] })).toBe(true);
});

test("gives the list of Sec. 3.3, and the sizes of Gilbert and Levenshtein", () => {
  const list = "00011001 00011011 00011111 00011101 00010101 00010111 00010011";
  expect(texts(crossBifixFreeCode({ n: 8, zeros: 3, order: "gray" })).join(" ")).toBe(list);
  const sizes = range(14).map((i) => Number(crossBifixFreeCode({ n: i + 3 }).size));
  expect(sizes).toEqual([1, 1, 2, 3, 5, 8, 13, 24, 44, 81, 149, 274, 504, 927]);
});

test.each([2, 3, 4, 16])("takes the fewest zeros that give the most words for q = %i", (q) => {
  for (const n of [3, 4, 7, 20, 61]) {
    const sizes = range(n - 2).map((z) => crossBifixFreeCode({ n, q, zeros: z + 1 }).size);
    expect(crossBifixFreeCode({ n, q }).zeros).toBe(1 + sizes.findIndex((size) => sizes.every((s) => s <= size)));
  }
});

test("walk reuses one array, and names the one position that changed", () => {
  for (const shape of shapes) {
    const [buffers, words, positions] = [new Set(), [], []];
    crossBifixFreeCode({ ...shape, order: "gray" }).walk((word, position) => {
      buffers.add(word);
      words.push(word.join(""));
      positions.push([position]);
    });
    expect([buffers.size, words]).toEqual([1, definitions.gray(shape)]);
    expect(positions).toEqual(words.map((word, i) => (i ? changes(words[i - 1], word) : [-1])));
  }
});

test("the longest Gray list starts at once", () => {
  const [first, second] = crossBifixFreeCode({ n: 2 ** 14, zeros: 13, order: "gray" });
  expect(changes(first, second).length).toBe(1);
});

test("a number that is no byte spoils its block, even where every byte is a symbol", () => {
  const code = crossBifixFreeCode({ n: 4, q: 256 });
  for (const stray of [NaN, -1, 256, 511, 1.5, Infinity]) {
    const { bits, valid } = code.decode([0, 1, stray, 1, 0, 1, 255, 1]);
    expect([[...valid], bits.subarray(0, code.k).includes(1)]).toEqual([[0, 1], false]);
  }
});

test("the lists of eqs. 1 to 3 and the expansion follow their definitions", () => {
  const expectList = (code, expected) => {
    expect(texts(code)).toEqual(expected);
    expect(texts(expected.map((_, i) => code.unrank(i)))).toEqual(expected);
    expect([...code].map((word) => Number(code.rank(word)))).toEqual(range(Number(code.size)));
  };
  for (const n of [1, 2, 4]) {
    for (const q of [1, 2, 3, 4]) expectList(reflectedGrayCode({ n, q }), reflected(n, range(q)));
  }
  for (const n of [1, 3, 8]) {
    for (const zeros of [1, 2, 3, 4, 99]) expectList(fibonacciGrayCode({ n, zeros }), fibonacci(n, zeros));
  }
  for (const trace of [[], ...allWords(4, 2)]) {
    for (const q of [2, 3, 4]) expect(texts(expandTrace({ trace, q }))).toEqual(expansion(trace.join(""), q));
  }
  expect(fibonacciGrayCode({ n: 14, zeros: 3 }).unrank(0).join("")).toBe("10011001100110");
});

test("refuses misuse", () => {
  expectRefusal(() => crossBifixFreeCode({ n: 2 }), "OUT_OF_RANGE");
  expectRefusal(() => crossBifixFreeCode({ n: 8, zeros: 7 }), "OUT_OF_RANGE", /n - 2 = 6/);
  expectRefusal(() => crossBifixFreeCode({ n: 3 }).encode([]), "OUT_OF_RANGE", /no data/);
  expectRefusal(() => crossBifixFreeCode({ n: 8 }).decode([0]), "BAD_LENGTH");
  expectRefusal(() => crossBifixFreeCode({ n: 8, order: "gray" }).walk(), "INVALID_INPUT", /function/);
  expectRefusal(() => expandTrace({ trace: [0, 2], q: 3 }), "OUT_OF_RANGE", /trace\[1\]/);
});
