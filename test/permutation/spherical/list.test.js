import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { listDecode, permutationModulation, shellCode } from "../../../src/permutation/index.js";
import { backends, expectClose, expectRefusal, range } from "../../support/data.js";
import { correlation, smallCodes, usedWordsOf, wildSamples, wordsOf } from "./textbook.js";

const sigma = 1.5;
const distinct = (list) => new Set(list.map(({ word }) => String(word)));

describe.each(smallCodes)("%s", (_, build) => {
  const books = [wordsOf(build()), usedWordsOf(build())];

  test.each([1, 2])("lists what sorting all words does, in variant %i", (variant) => {
    for (const [seed, count] of [1, 7, 40, 1e6].entries()) {
      const code = build({ variant, backend: backends[seed % 2] });
      const samples = wildSamples(code.n, seed).map(seed === 2 ? Math.round : Number);
      const orbitScore = (word) =>
        sum(word.map((a, i) => Math.log(Math.cosh((code.levels[a] * samples[i]) / sigma ** 2))));
      const scoreOf = (word) => (variant === 1 ? correlation(word, code.levels, samples) : orbitScore(word));
      books.forEach((words, usedOnly) => {
        const list = listDecode({ code, samples, count, sigma, usedOnly: usedOnly === 1 });
        const best = words
          .map(scoreOf)
          .sort((a, b) => b - a)
          .slice(0, count);
        expectClose(
          list.map(({ score }) => score),
          best,
          1e-9,
        );
        expectClose(
          list.map(({ word }) => scoreOf([...word])),
          best,
          1e-9,
        );
        const listed = distinct(list);
        expect(words.filter((word) => listed.has(String(word))).length).toBe(best.length);
      });
    }
  });
});

test("Examples 7 to 11", () => {
  const code = permutationModulation({ composition: [1, 1, 1, 1], levels: [1, 2, 3, 4], variant: 1 });
  expect(listDecode({ code, samples: [1, 2, 3, 4], count: 5 }).map(({ score }) => score)).toEqual([30, 29, 29, 29, 28]);
});

test("lists 15625 orbits at n = 50, at an SNR at which cosh overflows", () => {
  const code = shellCode({ n: 50, energy: 530, amplitudes: 4 });
  const list = listDecode({ code, samples: wildSamples(50, 1).with(3, NaN), count: 15625, sigma: 0.01 });
  expect(distinct(list).size).toBe(15625);
  expect(list.every(({ score }, i) => Number.isFinite(score) && (i === 0 || score <= list[i - 1].score))).toBe(true);
});

test("finds used words that come after countless unused ones", () => {
  const code = permutationModulation({ composition: [23, 15, 9, 3], variant: 1 });
  const list = listDecode({ code, samples: wildSamples(50, 2).with(0, 1000), count: 30, usedOnly: true });
  expect([...code.decode(list.flatMap(({ word }) => [...word])).valid]).toEqual(range(30).fill(1));
  expect(list[0].word[0]).toBe(1);
});

test("refuses misuse", () => {
  const code = permutationModulation({ composition: [25, 25] });
  const samples = range(50);
  expectRefusal(() => listDecode({ code, samples, count: 2 }), "INVALID_OPTION", /sigma/);
  expectRefusal(() => listDecode({ code, samples: [1], count: 2, sigma }), "BAD_LENGTH");
  expectRefusal(() => listDecode({ code, samples, count: 1e9, sigma }), "TOO_LARGE");
  expectRefusal(() => listDecode({ code: {}, samples, count: 2 }), "INVALID_OPTION", /shellCode/);
});
