import { describe, expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { constrainedPermutationCode, minimumSquaredDistance } from "../../../src/permutation/index.js";
import { labelOf } from "../../kinds/specs.js";
import { backends, expectRefusal, gaussians, range } from "../../support/data.js";
import { correlation, equation, permutations, smallCodes, total, wordsOf } from "./codes.js";

const everyOrder = range(8).map((n) => permutations(range(n)));

function meets(word, { terms, relation, value }) {
  const sum = total(terms.map(([row, column, coefficient]) => (word[row] === column ? coefficient : 0)));
  return relation === "=" ? sum === value : sum <= value;
}

function closest(words, cost) {
  let least = Infinity;
  words.forEach((a, index) => {
    for (const b of words.slice(0, index))
      least = Math.min(
        least,
        a.reduce((sum, j, i) => sum + cost(j, b[i]), 0),
      );
  });
  return least;
}

describe.each(smallCodes.map((options) => [labelOf(options), options]))("%s", (_, options) => {
  const { n } = options;
  const code = constrainedPermutationCode(options);
  const words = everyOrder[n].filter((word) => code.constraints.every((constraint) => meets(word, constraint)));
  const random = new Random(n, words.length);
  const [uneven, repeated] = [range(n).map(() => random.below(99) / 8), range(n).map(() => random.below(n))];

  test("ranks exactly the permutations that meet its constraints, in lexicographic order", () => {
    const searched = constrainedPermutationCode({ n, constraints: code.constraints });
    for (const book of [code, searched]) {
      expect(wordsOf(book).join(" ")).toBe(words.join(" "));
      expect(words.map((word) => book.rank(word)).join()).toBe(range(words.length).join());
      expect(everyOrder[n].filter((word) => book.has(word)).length).toBe(words.length);
    }
  });

  test("knows its distances", () => {
    expect(code.distance).toBe(closest(words, (a, b) => Number(a !== b)));
    for (const initial of [uneven, repeated]) {
      const own = constrainedPermutationCode({ ...options, initial });
      const least = closest(words, (a, b) => (initial[a] - initial[b]) ** 2);
      expect([minimumSquaredDistance(own), own.singular]).toEqual([least, least === 0]);
    }
  });

  test.each(backends)("decodes as exhaustive search does, on %s", (backend) => {
    for (const initial of [range(n), uneven, repeated]) {
      const own = constrainedPermutationCode({ ...options, initial, backend });
      // Whole numbers make ties.
      const samples = Array.from(gaussians(8 * n, random.below(1000)), (z, i) => (i < 5 * n ? z : Math.round(2 * z)));
      const { word, valid } = own.decode(samples);
      for (const block of range(8)) {
        const [y, got] = [samples, word].map((values) => values.slice(block * n, (block + 1) * n));
        const most = Math.max(...words.map((other) => correlation(y, initial, other)));
        expect(correlation(y, initial, got)).toBeCloseTo(most, 9);
        expect(valid[block]).toBe(Number(own.rank(got) < 2 ** own.k && (n === 1 || new Set(y).size > 1)));
      }
    }
  });
});

test("gives the paper's words and sizes", () => {
  const build = (n, family, rest) => constrainedPermutationCode({ n, family, ...rest });
  expect(
    wordsOf(build(4, "derangement"))
      .map((word) => word.join(""))
      .join(" "),
  ).toBe("1032 1230 1302 2031 2301 2310 3012 3201 3210");
  expect([...build(6, "pure-involution").unrank(5)]).toEqual([2, 5, 0, 4, 3, 1]);
  expect(build(64, "pure-involution").size).toBe(112275575285571389562324404930670903477890625n);
  expect(build(64, "repetition", { parts: 2 }).size).toBe(263130836933693530167218012160000000n);
  const initial = [1, 3, 5, 7, 2, 4, 6, 8];
  const example9 = [build(8, "block", { blockSize: 4, initial }), build(8, "product", { parts: 2, initial })];
  expect(example9.flatMap((code) => [code.size, minimumSquaredDistance(code)])).toEqual([1152n, 8, 576n, 8]);
});

describe.each(backends)("on %s", (backend) => {
  const families = smallCodes.filter(({ n, parts = 2, blockSize = 2 }) => n === 6 && parts === 2 && blockSize === 2);

  test("a sample that is not finite spoils only its block, and any gain is harmless", () => {
    for (const options of families) {
      const code = constrainedPermutationCode({ ...options, backend });
      const sent = [...code.unrank(1)];
      const blocks = [
        sent.with(2, NaN),
        sent.with(0, -Infinity),
        sent.map(() => 7),
        ...[1, 3e307, 1e-310].map((gain) => sent.map((x) => gain * x)),
      ];
      const { word, valid, bits } = code.decode(blocks.flat());
      expect([...valid, ...word.subarray(18)]).toEqual([0, 0, 0, 1, 1, 1, ...sent, ...sent, ...sent]);
      expect([code.has(word.subarray(0, 6)), bits.subarray(0, 3 * code.k).includes(1)]).toEqual([true, false]);
    }
  });
});

test("a code may be empty, or too large to count", () => {
  const empty = constrainedPermutationCode({
    n: 4,
    constraints: [
      equation(
        [
          [0, 0],
          [0, 1],
        ],
        2,
      ),
    ],
  });
  expect([empty.size, empty.k, empty.distance, wordsOf(empty)]).toEqual([0n, 0, Infinity, []]);
  expectRefusal(() => empty.decode([1, 2, 3, 4]), "OUT_OF_RANGE", /no word/);
  const long = constrainedPermutationCode({ n: 200, constraints: [equation([[0, 0]], 1)] });
  expect([long.has(range(200)), long.singular]).toEqual([true, false]);
  expectRefusal(() => long.size, "TOO_LARGE", /lpDecoder/);
});

test.each([
  [{ n: 4 }, "INVALID_OPTION", /exactly one/],
  [{ n: 5, family: "pure-involution" }, "OUT_OF_RANGE", /even/],
  [{ n: 6, family: "repetition" }, "INVALID_OPTION", /parts is required/],
  [{ n: 6, family: "block", blockSize: 4 }, "OUT_OF_RANGE", /divide 6/],
  [{ n: 6, family: "all", tight: true }, "INVALID_OPTION", /tight is only/],
  [{ n: 3, family: "all", initial: [1, 2] }, "MISMATCH", /3 values/],
  [{ n: 2, family: "all", initial: [1, NaN] }, "INVALID_OPTION", /initial\[1\]/],
  [{ n: 3, constraints: [equation([[0, 3]], 1)] }, "OUT_OF_RANGE", /terms\[0\]/],
  [{ n: 3, constraints: [equation([[0, 0]], 0.5)] }, "OUT_OF_RANGE", /value/],
  [{ n: 2000, family: "involution" }, "TOO_LARGE", /1024/],
  [{ n: 300, constraints: [] }, "TOO_LARGE", /256/],
])("refuses %j", (options, code, message) => {
  expectRefusal(() => constrainedPermutationCode(options), code, message);
});

test("modulate refuses a value that no word has", () => {
  expectRefusal(
    () => constrainedPermutationCode({ n: 2, family: "all" }).modulate([0, 2]),
    "INVALID_INPUT",
    /words\[1\]/,
  );
});
