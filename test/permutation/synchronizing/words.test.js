import { describe, expect, test } from "vitest";
import { bigintFromBits, bitsOf } from "../../../src/core/math/bigints.js";
import { unrankMultiset } from "../../../src/core/math/multiset.js";
import {
  bestSegments,
  commaFreeBound,
  isCommaFree,
  levenshteinPermutationCode,
  selfSynchronizingCode,
} from "../../../src/permutation/index.js";
import { allWords, expectRefusal, randomBits, range } from "../../support/data.js";
import { deletionsOf, insertionsOf, substitutionsOf, textOf } from "../edits.js";

/** As the paper prints them. */
const printed = (code) => [...code].map((word) => word.map((symbol) => symbol + 1).join("")).sort();

function resultFor(code, word) {
  const rank = code.rank(word);
  const isSent = rank < 2n ** BigInt(code.k);
  return textOf({ bits: bitsOf(isSent ? rank : 0n, code.k), valid: [Number(isSent)], word });
}

const failureOf = ({ n, k }) => textOf({ bits: new Uint8Array(k), valid: [0], word: new Uint8Array(n) });

function expectRepairs(code, word, received) {
  const expected = resultFor(code, word);
  expect(received.filter((symbols) => textOf(code.decodeWord(symbols)) !== expected)).toEqual([]);
}

describe("Levenshtein's codes", () => {
  test("are the columns of table I", () => {
    expect(range(4).map((residue) => printed(levenshteinPermutationCode({ n: 4, residue })).join(" "))).toEqual([
      "1234 2143 3142 3241 4132 4231",
      "1432 2134 2431 3124 3421 4123",
      "1324 1423 2314 2413 3412 4321",
      "1243 1342 2341 3214 4213 4312",
    ]);
  });

  test.each([5, 17, 40, 100])("rank a word of %i by what is left without its largest symbol", (n) => {
    const code = levenshteinPermutationCode({ n, residue: 3 });
    const bits = randomBits(code.k, n);
    const word = code.encode(bits);
    const rest = unrankMultiset(Array(n - 1).fill(1), code.size, bigintFromBits(bits));
    expect(word.filter((symbol) => symbol < n - 1)).toEqual(rest);
    expect(range(n).reduce((major, i) => major + (word[i - 1] > word[i] ? i : 0)) % n).toBe(3);
    expectRepairs(code, word, [...deletionsOf(word), ...insertionsOf(word, [0, n >> 1])]);
  });

  test.each([3, 4, 5])("repair every deletion and insertion at n = %i", (n) => {
    for (const residue of range(n)) {
      const code = levenshteinPermutationCode({ n, residue });
      for (const word of code) {
        expectRepairs(code, word, [word, ...deletionsOf(word), ...insertionsOf(word, [...range(n), -1, NaN, 256])]);
      }
    }
  });

  test("flag all else", () => {
    const code = levenshteinPermutationCode({ n: 4, residue: 1 });
    const near = [...code].flatMap((word) => [word, ...deletionsOf(word), ...insertionsOf(word, range(5))]);
    const known = new Set(near.map(String));
    const others = range(6).flatMap((length) => allWords(length, 5).filter((word) => !known.has(String(word))));
    expect(others.filter((word) => textOf(code.decodeWord(word)) !== failureOf(code))).toEqual([]);
    expect([...code.decode([1, 0, 2, 3, 1, 0, 2, 259, 0, 1, 2, 3]).valid]).toEqual([1, 0, 0]);
  });
});

describe("the combined code", () => {
  test("has the words of section III and table II, and the sizes of equation 3", () => {
    expect(printed(selfSynchronizingCode({ segments: [3, 3] })).join(" ")).toBe("123456 123654 321456 321654");
    const highs = ["4567", "5476", "6475", "6574", "7465", "7564"];
    expect(printed(selfSynchronizingCode({ segments: [3, 4] }))).toEqual(
      ["123", "321"].flatMap((low) => highs.map((high) => low + high)),
    );
    expect([3, 4].map((lows) => selfSynchronizingCode({ segments: [lows, 8 - lows] }).size)).toEqual([48n, 36n]);
  });

  test("ranks by its first segment, then by its second", () => {
    const [low, high] = [9, 25].map((n) => levenshteinPermutationCode({ n, residue: n - 2 }));
    const code = selfSynchronizingCode({ segments: [9, 25], residues: [7, 23] });
    const bits = randomBits(code.k);
    const rank = bigintFromBits(bits);
    const word = [...low.unrank(rank / high.size), ...high.unrank(rank % high.size).map((symbol) => symbol + 9)];
    expect([...code.encode(bits)]).toEqual(word);
  });

  test.each([
    [3, 3],
    [3, 5],
    [4, 4],
  ])("repairs all that it promises with segments of %i and %i", (lows, highs) => {
    const code = selfSynchronizingCode({ segments: [lows, highs], residues: [1, 2] });
    const symbols = [...range(code.n), 0.5];
    for (const word of code) {
      const [low, high] = [word.slice(0, lows), word.slice(lows)].map((part) => [part, ...deletionsOf(part)]);
      const shortened = low.flatMap((first) => high.map((second) => [...first, ...second]));
      const changed = substitutionsOf(word, symbols);
      const rivals = [...code].filter((other) => String(other) !== String(word));
      const isAmbiguous = (received) => rivals.some((other) => other.filter((s, i) => s !== received[i]).length === 1);
      expectRepairs(code, word, [
        ...shortened,
        ...insertionsOf(word, symbols),
        ...changed.filter((w) => !isAmbiguous(w)),
      ]);
      expect(changed.filter((w) => isAmbiguous(w) && textOf(code.decodeWord(w)) !== failureOf(code))).toEqual([]);
    }
  });

  test("is largest with the best segments", () => {
    for (const n of [6, 7, 12]) {
      const sizes = range(n - 5).map((i) => Number(selfSynchronizingCode({ segments: [3 + i, n - 3 - i] }).size));
      expect(Number(selfSynchronizingCode({ segments: bestSegments({ n }) }).size)).toBe(Math.max(...sizes));
    }
  });

  test("refuses what cannot be built", () => {
    expectRefusal(() => selfSynchronizingCode({ segments: [2, 5] }), "OUT_OF_RANGE", /segments\[0\]/);
    expectRefusal(() => selfSynchronizingCode({ segments: [3, 3, 3] }), "INVALID_OPTION", /segments/);
    expectRefusal(() => selfSynchronizingCode({ segments: [128, 128] }), "TOO_LARGE", /255/);
    expectRefusal(() => selfSynchronizingCode({ segments: [3, 4], residues: [0, 4] }), "OUT_OF_RANGE", /0 to 3/);
    expectRefusal(() => levenshteinPermutationCode({ n: 5, residue: 5 }), "OUT_OF_RANGE", /residue/);
  });
});

describe("comma-free codes", () => {
  test("have at most one word from each class of distinct rotations", () => {
    const isLeast = (word) =>
      range(word.length - 1).every((i) => `${word}` < `${[...word, ...word].slice(i + 1, i + 1 + word.length)}`);
    for (const n of [1, 2, 6, 8])
      expect(commaFreeBound({ q: 3, n })).toBe(BigInt(allWords(n, 3).filter(isLeast).length));
    expect([6, 7].map((n) => commaFreeBound({ q: n, n }))).toEqual([7735n, 117648n]);
  });

  test("are told as by trying every seam", () => {
    const words = allWords(4, 2).map((word) => word.join(""));
    const sets = allWords(3, 16).filter(([a, b, c]) => a <= b && b <= c);
    for (const set of sets.map((picks) => picks.map((i) => words[i]))) {
      const isFree = set.every((x) => set.every((y) => set.every((word) => !(x + y).slice(1, -1).includes(word))));
      expect(isCommaFree(set.map((word) => [...word].map(Number)))).toBe(isFree);
    }
    expect([isCommaFree(selfSynchronizingCode({ segments: [3, 4] })), isCommaFree([])]).toEqual([true, true]);
    expectRefusal(() => isCommaFree([[0, 1], [1]]), "BAD_LENGTH", /words\[1\]/);
    expectRefusal(() => isCommaFree(undefined), "INVALID_INPUT");
  });
});
