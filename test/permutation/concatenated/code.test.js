import { describe, expect, test } from "vitest";
import { blocksOf } from "../../../src/core/arrays.js";
import { bigintFromBits, bitsOf } from "../../../src/core/math/bigints.js";
import { editChannel } from "../../../src/modem/edit.js";
import { concatenatedPermutationCode, permutationSubset } from "../../../src/permutation/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";
import { deletionsOf, insertionsOf, substitutionsOf, textOf } from "../edits.js";

// As the paper prints them.
const symbolsOf = (text) => Uint8Array.from(text.replaceAll(" ", ""), (digit) => digit - 1);
const parseBits = (text) => Uint8Array.from(text.replaceAll(" ", ""), Number);
const printed = (words) => words.map((word) => word.map((symbol) => symbol + 1).join("")).join(" ");

describe("subsets", () => {
  test("are those of sections III and IV-B", () => {
    expect(range(6).map((index) => printed(permutationSubset({ q: 4, index })))).toEqual([
      "1234 2143 3412 4321",
      "1243 2134 4312 3421",
      "1324 3142 2413 4231",
      "1342 3124 4213 2431",
      "1423 4132 2314 3241",
      "1432 4123 3214 2341",
    ]);
    expect([0, 1, 4].map((index) => printed(permutationSubset({ q: 5, index })))).toEqual([
      "51234 52143 53412 54321",
      "15234 12543 13452 14325",
      "41235 42153 43512 45321",
    ]);
  });

  test("partition the permutations", () => {
    const words = range(180).flatMap((index) => permutationSubset({ q: 6, index }));
    expect(new Set(words.filter((word) => new Set(word).size === 6).map(String)).size).toBe(720);
    for (const index of [-1, 180, 180n]) expectRefusal(() => permutationSubset({ q: 6, index }), "OUT_OF_RANGE");
  });

  test.each([13, 32, 255])("follow the recursion at q = %i, for data and check words", (q) => {
    const code = concatenatedPermutationCode({ q, dataWords: 2 });
    const bits = randomBits(code.k, q);
    const numbers = [0, 1].map((i) => bigintFromBits(blocksOf(bits, code.k / 2, i)));
    numbers.push(4n * BigInt.asUintN(code.k / 2 - 2, -(numbers[0] / 4n) - numbers[1] / 4n));
    const words = numbers.flatMap((number) => {
      const [index, j] = [number / 4n / BigInt(q), Number((number / 4n) % BigInt(q))];
      const word = [q - 1, ...permutationSubset({ q: q - 1, index })[number % 4n]];
      return j === 0 ? word : word.map((symbol) => (symbol === q - 1 ? j - 1 : symbol === j - 1 ? q - 1 : symbol));
    });
    expect([...code.encode(bits)]).toEqual(words);
  });
});

test("follows the example of section IV-A", () => {
  const code = concatenatedPermutationCode({ q: 4, dataWords: 3 });
  const bits = parseBits("0111 1000 1010");
  expectSame(code.encode(bits), symbolsOf("3421 1324 2413 1342"));
  const decoded = code.decode(
    symbolsOf("3421 1321 2413 1342 3431 1324 2213 1342 3421 3124 2413 1342 3421 1324 3213 1342"),
  );
  expect([decoded.bits.subarray(0, 12), [...decoded.valid]]).toEqual([bits, [1, 0, 0, 0]]);
});

test("follows the example of section V", () => {
  const code = concatenatedPermutationCode({ q: 4, dataWords: 3, correctDeletion: true });
  const [bits, word] = [parseBits("0111 000 1000 111 1010 101"), symbolsOf("3421 1423 1324 2341 2413 4123 1342 1423")];
  expectSame(code.encode(bits), word);
  for (const received of ["3423 1423 1324 2241 2413 4123 1342 1423", "3421 1423 1342 3412 4134 1231 3421 423"]) {
    expect(code.decodeWord(symbolsOf(received))).toEqual({ bits, valid: Uint8Array.of(1), word });
  }
});

describe.each(backends)("on %s", (backend) => {
  test.each([false, true])("just the blocks within one symbol of a codeword are valid (extraBits %s)", (extraBits) => {
    const code = concatenatedPermutationCode({ q: 4, dataWords: 1, extraBits, backend });
    const [bits, valid] = [new Uint8Array(code.k * 4 ** 8), new Uint8Array(4 ** 8)];
    for (const word of code) {
      for (const near of [word, ...substitutionsOf(word, range(4))]) {
        const block = parseInt(near.join(""), 4);
        bits.set(bitsOf(code.rank(word), code.k), block * code.k);
        valid[block] = 1;
      }
    }
    const decoded = code.decode(new Uint8Array(8 * 4 ** 8).map((_, i) => ((i >> 3) >> (14 - 2 * (i & 7))) & 3));
    expectSame(decoded.bits, bits);
    expectSame(decoded.valid, valid);
  });

  test.each([5, 6, 20])("one substitution is repaired and two are flagged at q = %i", (q) => {
    const code = concatenatedPermutationCode({ q, dataWords: 2, extraBits: q === 6, backend });
    const bits = randomBits(code.k, q);
    const word = code.encode(bits);
    const once = substitutionsOf(word, [...range(q), 1e9]);
    expect(once.filter((received) => textOf(code.decodeWord(received)) !== textOf({ bits, valid: [1], word }))).toEqual(
      [],
    );
    if (q > 6) return;
    const twice = once.flatMap((received) => substitutionsOf(received, range(q)));
    const far = twice.filter((received) => received.filter((symbol, i) => symbol !== word[i]).length === 2);
    expect(code.decode(far.flat()).valid.includes(1)).toBe(false);
  });

  test("construction II repairs a substitution in each strand, and flags two in one", () => {
    const code = concatenatedPermutationCode({ q: 4, dataWords: 2, correctDeletion: true, extraBits: true, backend });
    const bits = randomBits(code.k);
    const word = code.encode(bits);
    const blocks = substitutionsOf(word, range(4)).flatMap((received) => substitutionsOf(received, range(4)));
    const errorsIn = (received, strand) => received.filter((s, i) => s !== word[i] && ((i >> 2) & 1) === strand).length;
    const valid = Uint8Array.from(blocks, (received) => errorsIn(received, 0) < 2 && errorsIn(received, 1) < 2);
    const decoded = code.decode(blocks.flat());
    expectSame(decoded.valid, valid);
    expectSame(
      decoded.bits,
      decoded.bits.map((_, i) => bits[i % code.k] & valid[Math.floor(i / code.k)]),
    );
  });
});

describe("slips in construction II", () => {
  const slipsOf = (word) => [...deletionsOf(word), ...insertionsOf(word, [...range(4), NaN])];

  test.each([
    [1, false, allWords(7, 2)],
    [1, true, range(100).map((seed) => randomBits(11, seed))],
    [4, true, range(20).map((seed) => randomBits(32, seed))],
  ])("are all repaired with %i data words (extraBits %s)", (dataWords, extraBits, messages) => {
    const code = concatenatedPermutationCode({ q: 4, dataWords, extraBits, correctDeletion: true });
    for (const bits of messages) {
      const word = code.encode(bits);
      const expected = textOf({ bits, valid: [1], word });
      expect(slipsOf(word).filter((received) => textOf(code.decodeWord(received)) !== expected)).toEqual([]);
    }
  });

  test("are put down to a codeword only if that one slip explains them", () => {
    const code = concatenatedPermutationCode({ q: 4, dataWords: 1, correctDeletion: true });
    const received = deletionsOf(code.unrank(77)).flatMap((word) => substitutionsOf(word, range(4)));
    const near = new Set([...code].flatMap((word) => deletionsOf(word).map(String)));
    expect(received.filter((word) => code.decodeWord(word).valid[0] !== Number(near.has(String(word))))).toEqual([]);
  });

  test("are the only other lengths that can be valid", () => {
    for (const correctDeletion of [false, true]) {
      const code = concatenatedPermutationCode({ q: 4, dataWords: 2, correctDeletion });
      const word = [...code.unrank(0)];
      const flags = [[], word.slice(2), word.slice(1), [...word, ...word]].map((w) => code.decodeWord(w).valid[0]);
      expect(flags).toEqual([0, 0, Number(correctDeletion), 0]);
    }
  });
});

test("has the rates of figure 2, below the ceiling of equation 1", () => {
  const codes = [4, 5, 8].map((q) => concatenatedPermutationCode({ q, dataWords: 10, extraBits: true }));
  expectClose(
    codes.map(({ rate }) => rate),
    [42 / 44, 62 / 55, 152 / 88],
    1e-15,
  );
  expectClose(
    codes.map(({ rateCeiling }) => rateCeiling),
    [Math.log2(24) / 4, Math.log2(120) / 5, Math.log2(40320) / 8],
    1e-12,
  );
});

test("fails as often as equation 2 says", () => {
  const code = concatenatedPermutationCode({ q: 4, dataWords: 10 });
  const formula = (p) => 1 - (1 - p) ** 44 - 44 * p * (1 - p) ** 43;
  const points = [0, 0.001, 0.02, 0.03, 0.5, 1];
  expectClose(points.map(code.failureProbability), points.map(formula), 1e-13);
  expectClose([code.failureProbability(1e-12) / 946e-24], [1], 1e-9);
  const second = concatenatedPermutationCode({ q: 4, dataWords: 10, correctDeletion: true });
  expectClose([second.failureProbability(0.01)], [1 - (1 - formula(0.01)) ** 2], 1e-13);

  const sent = code.encode(randomBits(1e5 * code.k));
  const { valid } = code.decode(editChannel({ q: 4, substitution: 0.01, seed: 1 }).transmit(sent));
  expectClose([valid.filter((flag) => !flag).length / 1e5], [0.0718], 0.003);
});

test("refuses what cannot be built", () => {
  expectRefusal(() => concatenatedPermutationCode({ q: 3, dataWords: 1 }), "OUT_OF_RANGE", /q/);
  expectRefusal(() => concatenatedPermutationCode({ q: 5, dataWords: 1, correctDeletion: true }), "OUT_OF_RANGE", /4/);
  expectRefusal(() => concatenatedPermutationCode({ q: 4, dataWords: 1e9 }), "TOO_LARGE", /262143/);
  expectRefusal(() => concatenatedPermutationCode({ q: 4, dataWords: 1 }).failureProbability(2), "OUT_OF_RANGE");
});
