import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { multinomial } from "../../../src/core/math/bigints.js";
import { shellSizes } from "../../../src/core/math/shells.js";
import {
  boltzmannComposition,
  permutationModulation,
  shellClasses,
  shellCode,
} from "../../../src/permutation/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";
import { correlation, countsOf, smallCodes, usedWordsOf, wildSamples, wordsOf } from "./textbook.js";

const paperShell = { n: 50, energy: 530, amplitudes: 4 };

describe.each(smallCodes)("%s", (_, build) => {
  const [words, used] = [wordsOf(build()), usedWordsOf(build())];

  test.each(backends)("numbers its words, and sends just the used ones, on %s", (backend) => {
    const code = build({ variant: 1, backend });
    expect(Array.from(code, (word) => [...word])).toEqual(words);
    expectSame(code.encode(allWords(code.k, 2).flat()), Uint8Array.from(used.flat()));
    const [all, sent] = [allWords(code.n, code.q), new Set(used.map(String))];
    expectSame(
      code.decode(all.flat()).valid,
      Uint8Array.from(all, (word) => sent.has(String(word))),
    );
    expectClose(
      code.pmf,
      countsOf(words.flat(), code.q).map((count) => count / words.flat().length),
      1e-12,
    );
  });

  test.each(backends)("finds the word that an exhaustive search does, on %s", (backend) => {
    for (const variant of [1, 2]) {
      const code = build({ variant, backend });
      const blocks = range(21).map((seed) => wildSamples(code.n, seed));
      const expected = blocks.flatMap((samples) => {
        const seen = variant === 1 ? samples : samples.map(Math.abs);
        const scores = words.map((word) => correlation(word, code.levels, seen));
        return words[scores.indexOf(Math.max(...scores))].map((a, i) => (code.levels[a] * samples[i]) / seen[i]);
      });
      expectClose(code.nearest(blocks.flat()), expected, 1e-12);
      expectClose(code.nearest(Float32Array.from(blocks.flat())), expected, 1e-12);
    }
  });

  test("flags what cannot be trusted, and still gives a word", () => {
    const code = build();
    const bits = randomBits(code.k);
    const sent = [...code.modulate(bits)];
    const blocks = [sent, sent.with(1, NaN), sent.with(2, -Infinity), sent.map(() => 0), sent.map((x) => x * 1e300)];
    const decoded = code.demodulate(blocks.flat());
    expect([...decoded.valid]).toEqual([1, 0, 0, 0, 1]);
    expectSame(decoded.bits, Uint8Array.from([...bits, ...range(3 * code.k).fill(0), ...bits]));
    expectSame(code.nearest(blocks[2]), code.nearest(sent.with(2, 0)));
    const word = [...code.encode(bits)];
    expect([...code.decode([-1, code.q, NaN, word[0]].flatMap((x) => word.with(0, x))).valid]).toEqual([0, 0, 0, 1]);
  });
});

test("Example 3: the last word in use", () => {
  const code = permutationModulation({ composition: [5, 3, 3, 1], variant: 1 });
  expect([code.size, code.k]).toEqual([110880n, 16]);
  expect([...code.modulate(range(16).fill(1))]).toEqual([3, 5, 1, 3, 1, 1, 1, 3, 5, 1, 5, 7]);
});

test("Variant II takes the signs first, and counts them most in a rank", () => {
  const code = permutationModulation({ composition: [3, 1] });
  expect([...code.modulate([1, 0, 0, 1, 0, 1])]).toEqual([-1, 1, 3, -1]);
  expect([[...code.encode([1, 0, 0, 1, 0, 1])], code.rank([1, 2, 3, 1])]).toEqual([[1, 2, 3, 1], 0b100101n]);
  expect(code.pmf).toEqual([1 / 8, 3 / 8, 3 / 8, 1 / 8]);
  expect([...permutationModulation({ composition: [0, 2] }).demodulate([-3, 2]).bits]).toEqual([1, 0]);
});

test("a spread at real size is the modular map", () => {
  const [multiplier, offset] = [3n ** 70n + 2n, 5n ** 40n];
  const code = shellCode({ ...paperShell, variant: 1, spread: { multiplier, offset } });
  for (const bits of range(20).map((seed) => randomBits(code.k, seed))) {
    expect(code.rank(code.encode(bits))).toBe((multiplier * BigInt(`0b${bits.join("")}`) + offset) % code.size);
  }
});

describe("the classes of a shell", () => {
  test("are those of Examples 1, 2 and 5 and of Table I", () => {
    const largest = (n) => (energy) => shellCode({ n, energy, amplitudes: 4, classes: 1 }).compositions.join();
    expect([124, 156, 188, 220].map(largest(12))).toEqual(["5,5,1,1", "5,3,3,1", "4,4,2,2", "4,2,4,2"]);
    expect([354, 706, 882].map(largest(50))).toEqual(["27,17,5,1", "18,16,10,6", "15,14,12,9"]);
    const classes = shellClasses(paperShell);
    expect([classes.length, shellClasses({ n: 100, energy: 996, amplitudes: 4 }).length]).toEqual([113, 369]);
    const top = classes.slice(0, 3);
    expect(top.map(({ composition }) => composition.join())).toEqual(["23,15,9,3", "21,18,8,3", "24,15,7,4"]);
    expectClose(
      top.map(({ rate }) => 50 * rate),
      [78.45, 79.4, 79.87],
      0.006,
    );
    expect([1, 4, undefined].map((classes) => shellCode({ ...paperShell, classes, variant: 1 }).k)).toEqual([
      78, 80, 81,
    ]);
  });

  test.each([1, 2, 3, 6])("hold every word, and the search finds the largest, for %i amplitudes", (amplitudes) => {
    const n = 9;
    [
      ...shellSizes(
        n,
        range(amplitudes).map((a) => (a * (a + 1)) / 2),
      ),
    ].forEach((size, weight) => {
      const shell = { n, energy: n + 8 * weight, amplitudes };
      if (size === 0n) return expectRefusal(() => shellClasses(shell), "OUT_OF_RANGE", /empty/);
      const all = shellClasses(shell);
      expect(all.reduce((total, member) => total + member.size, 0n)).toBe(size);
      const classes = 1 + (weight % 5);
      expect(shellClasses({ ...shell, classes })).toEqual(all.slice(0, classes));
    });
  });

  test("are searched where they are too many to list: no move that keeps the energy beats the largest", () => {
    const [{ composition, size }] = shellClasses({ n: 1000, energy: 41000, amplitudes: 8, classes: 2 });
    const moves = allWords(8, 3).filter(
      (move) => sum(move) === 8 && sum(move.map((m, a) => (m - 1) * a * (a + 1))) === 0,
    );
    expect(moves.length).toBeGreaterThan(10);
    for (const move of moves)
      expect(multinomial(composition.map((count, a) => count + move[a] - 1)) <= size).toBe(true);
  });
});

test("the Boltzmann composition is that of eq. 6, and has the energy on both sides of uniform", () => {
  const { counts, lambda } = boltzmannComposition(paperShell);
  expectClose([...counts, lambda], [22.38, 16.12, 8.37, 3.13, -0.04], 0.005);
  for (const energy of [50, 51, 1050, 2000, 2450]) {
    const { counts } = boltzmannComposition({ ...paperShell, energy });
    expectClose([sum(counts), correlation(range(4), counts, [1, 9, 25, 49])], [50, energy], 1e-9);
  }
});

test("refuses what is no code", () => {
  const composition = [2, 1];
  expectRefusal(() => permutationModulation({ composition: [0, 0] }), "OUT_OF_RANGE", /sum/);
  expectRefusal(() => permutationModulation({ composition, levels: [1] }), "MISMATCH");
  expectRefusal(() => permutationModulation({ composition, levels: [2, 2] }), "OUT_OF_RANGE", /ascend/);
  expectRefusal(() => permutationModulation({ composition, levels: [0, 2] }), "OUT_OF_RANGE", /positive/);
  expectRefusal(() => permutationModulation({ composition, spread: { multiplier: 6n } }), "OUT_OF_RANGE", /coprime/);
  expectRefusal(() => permutationModulation({ composition, spread: { multiplier: 0.5 } }), "INVALID_OPTION");
  expectRefusal(() => shellCode({ ...paperShell, energy: 531 }), "OUT_OF_RANGE", /multiple of 8/);
  expectRefusal(() => shellCode({ ...paperShell, energy: 2458 }), "OUT_OF_RANGE", /to 2450/);
  expectRefusal(() => shellCode({ n: 4000, energy: 164000, amplitudes: 8 }), "TOO_LARGE", /set classes/);
});
