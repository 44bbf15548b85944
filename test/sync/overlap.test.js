import { expect, test } from "vitest";
import { ratio } from "../../src/core/math/bigints.js";
import { Random } from "../../src/core/random.js";
import {
  compatibleSuffixes,
  crossBifixFreeCode,
  isOverlapFree,
  overlapFreeCode,
  overlapFreeLowerBound,
  overlapFreeUpperBound,
  spacedOnesCount,
  zeroRunFreeCount,
} from "../../src/sync/index.js";
import { allWords, expectRefusal, randomBits, range } from "../support/data.js";

const constructions = ["doubling", "m-minimum", "zero-block", "optimal"];
const texts = (words) => Array.from(words, (word) => word.join(""));
const wordsOf = (text) => text.split(" ").map((word) => [...word].map(Number));
const overlaps = (a, b, t) => a.slice(0, t).join() === b.slice(-t).join();
const adjacent = (prefix, suffix) => prefix.some((_, i) => overlaps(prefix, suffix, i + 1));
const bare = (construction, t, more) => overlapFreeCode({ n: 2 * t, maxOverlap: t, construction, ...more });
const countsOf = (code) => `${code.prefixCount}x${code.suffixCount}`;
const from = (first, last) => range(last - first + 1).map((i) => first + i);
const drawWords = (random, count, n, q) => range(count).map(() => range(n).map(() => random.below(q)));

test("the checker agrees with comparing all pairs", () => {
  const random = new Random(1);
  const answers = range(400).map(() => {
    const words = drawWords(random, 1 + random.below(3), 6, 2 + random.below(2));
    const minOverlap = 1 + random.below(5);
    const maxOverlap = minOverlap + random.below(6 - minOverlap);
    const isFree = from(minOverlap, maxOverlap).every((t) =>
      words.every((a) => words.every((b) => !overlaps(a, b, t))),
    );
    expect(isOverlapFree({ words, minOverlap, maxOverlap })).toBe(isFree);
    return isFree;
  });
  expect(new Set(answers).size).toBe(2);
  expect([isOverlapFree({ words: [] }), isOverlapFree({ words: [[0]] })]).toEqual([true, true]);
});

test("the checker is not fooled by equal hashes", () => {
  // A Thue-Morse word and its complement collide under every polynomial hash modulo 2^32.
  const half = range(256).map((i) => i.toString(2).replaceAll("0", "").length % 2);
  const words = [[...half, ...half.map((bit) => 1 - bit)]];
  expect(isOverlapFree({ words, minOverlap: 256, maxOverlap: 256 })).toBe(true);
});

test("compatible suffixes are those adjacent to no prefix, and make a code with them", () => {
  const random = new Random(2);
  for (const [t, q] of range(30).map((i) => [1 + (i % 5), 2 + (i % 3)])) {
    const prefixes = drawWords(random, 1 + random.below(3), t, q);
    const suffixes = compatibleSuffixes({ prefixes, q });
    expect(texts(suffixes)).toEqual(texts(allWords(t, q).filter((s) => !prefixes.some((p) => adjacent(p, s)))));
    if (suffixes.length === 0) continue;
    const starts = [...new Set(texts(prefixes))].sort();
    const expected = starts.flatMap((p) => range(q).flatMap((x) => texts(suffixes).map((s) => p + x + s)));
    expect(texts(overlapFreeCode({ n: 2 * t + 1, q, prefixes, suffixes: suffixes.toReversed() }))).toEqual(expected);
  }
});

test.each(constructions)("%s gives words with no short overlaps, in order, and has no others", (construction) => {
  for (const maxOverlap of [2, 3, 5]) {
    const code = overlapFreeCode({ n: 2 * maxOverlap + 1, maxOverlap, construction });
    expect(isOverlapFree({ words: [...code], maxOverlap })).toBe(true);
    expect(texts(allWords(code.n, 2).filter((word) => code.has(word)))).toEqual(texts(code));
  }
  expect(isOverlapFree({ words: [...bare(construction, 8)], maxOverlap: 8 })).toBe(true);
});

test("doubling gives Table I and the sets of Sec. III-A", () => {
  const table = `2x1 3x2 5x4 8x8 15x14 26x27 50x50 94x94 180x179 343x343 659x659 1267x1266 2444x2444 4726x4725 9157x9158
    17779x17779 34575x34575 67340x67339 131323x131323 256416x256416 501208x501207 980684x980684`;
  expect(from(2, 23).map((t) => countsOf(bare("doubling", t)))).toEqual(table.split(/\s+/));
  const sets = { prefixes: wordsOf("0000 0001 0010 0100 0101"), suffixes: wordsOf("0011 1011 0111 1111") };
  expect(texts(bare("doubling", 4))).toEqual(texts(overlapFreeCode({ n: 8, ...sets })));
});

test("the optimal code gives Table II, and the largest product of any set of prefixes", () => {
  expect(from(1, 6).map((t) => Number(bare("optimal", t).size))).toEqual([1, 2, 6, 20, 64, 216]);
  // By symmetry, prefixes begin with 0.
  const [starts, ends] = [allWords(5, 2).slice(0, 16), allWords(5, 2)];
  const neighbours = ends.map((s) => starts.reduce((mask, p, i) => mask | (adjacent(p, s) << i), 0));
  const product = (set) => set.toString(2).replaceAll("0", "").length * neighbours.filter((m) => !(m & set)).length;
  expect(range(2 ** 16).reduce((best, set) => Math.max(best, product(set)))).toBe(64);
  for (const t of from(7, 11)) expect(bare("optimal", t).size).toBe(bare("m-minimum", t).size);
});

test("m-minimum gives Table III, and for any m all the compatible suffixes", () => {
  const table = "1x2 2x3 4x5 8x8 12x18 24x31 44x60 64x149 128x274 256x504 512x927 960x1823 1792x3644";
  expect(from(2, 14).map((t) => countsOf(bare("m-minimum", t)))).toEqual(table.split(" "));
  for (const m of from(1, 16)) {
    const prefixes = allWords(5, 2).slice(0, m);
    const expected = overlapFreeCode({ n: 10, prefixes, suffixes: compatibleSuffixes({ prefixes }) });
    expect(texts(bare("m-minimum", 5, { m }))).toEqual(texts(expected));
  }
});

test("zero block gives Table IV and the count that ends Sec. V", () => {
  const codes = from(2, 14).map((t) => bare("zero-block", t));
  expect(codes.map(({ size }) => size).join(" ")).toBe(
    "2 6 20 64 208 704 2592 9536 35072 129024 474624 1745920 6422528",
  );
  expect(codes.map(({ zeros }) => zeros).join("")).toBe("1222233333333");
  expect(bare("zero-block", 100).size).toBe(5745596237141382785608786499535716424326792561835200479232n);
});

test.each(constructions)("%s notices every slip of up to maxOverlap symbols", (construction) => {
  const code = overlapFreeCode({ n: 7, maxOverlap: 3, construction });
  const words = [...code].map((word) => [...word]);
  // Whatever happens inside a block, what counts is how far the later words have moved.
  for (const slip of [1, 2, 3]) {
    for (const next of words) {
      const early = allWords(7 - slip, 2).flatMap((damaged) => [...damaged, ...next.slice(0, slip)]);
      const late = words.flatMap((word) => [...word.slice(-slip), ...next.slice(0, -slip)]);
      expect(code.decode([...early, ...late]).valid).not.toContain(1);
    }
  }
  const long = overlapFreeCode({ n: 100, maxOverlap: 8, construction });
  const sent = [...long.encode(randomBits(5 * long.k))];
  expect([...long.decode(sent.toSpliced(150, 8).slice(0, 200)).valid]).toEqual([1, 0]);
  expect(long.decode(sent.toSpliced(150, 0, ...randomBits(8)).slice(0, 400)).valid[3]).toBe(0);
});

test("the counts agree with brute force", () => {
  for (const [n, q] of [
    [1, 2],
    [2, 3],
    [9, 2],
    [5, 3],
  ]) {
    const words = texts(allWords(n, q));
    for (const zeros of from(1, n + 2)) {
      const count = (times) => BigInt(words.filter((word) => !word.repeat(times).includes("0".repeat(zeros))).length);
      expect([false, true].map((cyclic) => zeroRunFreeCount({ n, zeros, q, cyclic }))).toEqual([count(1), count(4)]);
    }
  }
  const onesOf = allWords(9, 2).map((word) => range(9).filter((i) => word[i]));
  for (const [weight, zeros] of allWords(2, 6)) {
    const isSpaced = (ones) => ones.every((at, i) => (ones[i + 1] ?? ones[0] + 9) - at > zeros);
    const expected = onesOf.filter((ones) => ones.length === weight && isSpaced(ones)).length;
    expect(spacedOnesCount({ n: 9, weight, zeros })).toBe(BigInt(expected));
  }
  expect(zeroRunFreeCount({ n: 0, zeros: 3 })).toBe(1n);
});

test.each([false, true])("the share with no run of a - 1 zeros in 2^a tends to 1/e (cyclic: %s)", (cyclic) => {
  expect(ratio(zeroRunFreeCount({ n: 4096, zeros: 11, cyclic }), 1n << 4096n)).toBeCloseTo(1 / Math.E, 2);
});

test("the bounds have their published values, and hold", () => {
  const tableV = from(7, 14).map((t) => overlapFreeUpperBound({ n: 2 * t, maxOverlap: t, method: "short-overlaps" }));
  expect(tableV.join(" ")).toBe("1170 4096 14563 52428 190650 699050 2581110 9586980");
  expect(overlapFreeUpperBound({ n: 14, maxOverlap: 7 })).toBe(1056n);
  expect(overlapFreeUpperBound({ n: 10, q: 4, minOverlap: 3, maxOverlap: 9 })).toBe(69905n);
  expect([12, 8, 23].map((t) => overlapFreeLowerBound({ n: 24, maxOverlap: t }))).toEqual([310689n, 524288n, 77672n]);
  for (const t of from(2, 40)) {
    for (const [{ n, size }, maxOverlap] of [
      [bare("zero-block", t), t],
      [crossBifixFreeCode({ n: t + 1 }), t],
    ]) {
      expect(size).toBeGreaterThanOrEqual(overlapFreeLowerBound({ n, maxOverlap }));
      expect(size).toBeLessThanOrEqual(overlapFreeUpperBound({ n, maxOverlap }));
    }
  }
});

test("Theorem 1 is refused where it is false", () => {
  expect(isOverlapFree({ words: wordsOf("0010 0011 1000 1010 1011 1110"), minOverlap: 3 })).toBe(true);
  expectRefusal(() => overlapFreeUpperBound({ n: 4, minOverlap: 3, maxOverlap: 3 }), "OUT_OF_RANGE", /n \+ 1/);
});

test("refuses misuse", () => {
  const sets = (prefixes, suffixes, more) => () =>
    overlapFreeCode({ n: 8, prefixes: wordsOf(prefixes), suffixes: wordsOf(suffixes), ...more });
  expectRefusal(sets("001 011", "101"), "MISMATCH", /\[0, 1\] begins a prefix/);
  expectRefusal(sets("001", "11"), "BAD_LENGTH", /suffixes must have 3/);
  expectRefusal(sets("00 0", "11"), "BAD_LENGTH", /prefixes\[1\]/);
  expectRefusal(sets("00", "12"), "INVALID_INPUT", /suffixes\[0\]\[1\]/);
  expectRefusal(sets("00", "11", { construction: "doubling" }), "INVALID_OPTION", /exactly one/);
  expectRefusal(sets("00", "11", { suffixes: undefined }), "INVALID_OPTION", /together/);
  expectRefusal(() => overlapFreeCode({ n: 8, construction: "optimal" }), "INVALID_OPTION", /maxOverlap/);
  expectRefusal(() => bare("doubling", 4, { n: 7 }), "OUT_OF_RANGE", /at least 2 maxOverlap = 8/);
  for (const more of [{ m: 1 }, { zeros: 1 }, { q: 3 }])
    expectRefusal(() => bare("doubling", 4, more), "INVALID_OPTION");
  expectRefusal(() => bare("m-minimum", 4, { m: 9 }), "OUT_OF_RANGE", /= 8/);
  expectRefusal(() => bare("zero-block", 4, { zeros: 4 }), "OUT_OF_RANGE", /= 3/);
  expectRefusal(() => bare("zero-block", 1), "OUT_OF_RANGE");
  for (const name of ["doubling", "m-minimum", "optimal"])
    expectRefusal(() => bare(name, 40), "TOO_LARGE", /zero-block/);
  expectRefusal(() => compatibleSuffixes({ prefixes: [[0, 0, 0]], q: 256 }), "TOO_LARGE");
  expectRefusal(() => isOverlapFree({ words: [[0, 1]], maxOverlap: 2 }), "OUT_OF_RANGE");
  expectRefusal(() => overlapFreeLowerBound({ n: 10, maxOverlap: 6 }), "OUT_OF_RANGE");
  expectRefusal(() => zeroRunFreeCount({ n: 2 ** 16, zeros: 3, q: 256 }), "TOO_LARGE", /16384/);
});
