import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { hammingDistance } from "../../src/core/bits.js";
import { Random } from "../../src/core/random.js";
import { polarCode, polarDecoder } from "../../src/fec/index.js";
import { standardCode } from "../../src/ldpc/index.js";
import { allWords, backends, bpskLlrs, expectRefusal, expectSame, randomBits, range } from "../support/data.js";

/** u F^(log2 n) from the entries of the matrix. It is its own inverse. */
const transform = (u) => u.map((_, column) => sum(u.filter((_, row) => (row & column) === column)) % 2);

/** Arikan's recursion, leaf by leaf and with no shortcuts. */
function textbookDecode(llrs, frozen, first = 0) {
  if (llrs.length === 1) return [Number(!frozen.includes(first) && llrs[0] < 0)];
  const half = llrs.length / 2;
  const [a, b] = [llrs.slice(0, half), llrs.slice(half)];
  const worse = a.map((x, i) => Math.sign(x * b[i]) * Math.min(Math.abs(x), Math.abs(b[i])));
  const v = textbookDecode(worse, frozen, first);
  const better = a.map((x, i) => Math.fround(b[i] + (1 - 2 * v[i]) * x));
  const w = textbookDecode(better, frozen, first + half);
  return [...v.map((bit, i) => bit ^ w[i]), ...w];
}

function randomCode(n, seed, backend) {
  const random = new Random(seed);
  return polarCode({ n, frozen: range(n).filter((i) => i !== seed % n && random.below(2)), backend });
}

describe.each(backends)("on %s", (backend) => {
  test("any frozen set gives systematic words whose frozen inputs are 0", () => {
    for (const seed of range(40)) {
      const code = randomCode(2 << (seed % 6), seed, backend);
      const bits = randomBits(code.k, seed);
      const word = [...code.encode(bits)];
      expect(code.informationPositions.map((position) => word[position])).toEqual([...bits]);
      const inputs = transform(word);
      expect(code.frozen.filter((input) => inputs[input])).toEqual([]);
    }
  });

  test("the decoder decides as the textbook does", () => {
    for (const seed of range(40)) {
      const code = randomCode(2 << (seed % 7), seed, backend);
      const llrs = bpskLlrs(code.encode(randomBits(code.k, seed)), 1, seed);
      const { bits, word, valid } = polarDecoder({ code, backend }).decode(llrs);
      expect([...word]).toEqual(textbookDecode([...llrs], code.frozen));
      expectSame(code.encode(bits), word);
      expect([...valid]).toEqual([1]);
    }
  });

  test("any LLR is safe, and a frame that needs a guess is not valid", () => {
    const code = polarCode({ n: 256, k: 128, designSnrDb: 3, backend });
    const decoder = polarDecoder({ code, backend });
    const bits = randomBits(code.k);
    const word = code.encode(bits);
    for (const size of [Infinity, 3e38, 1e-40]) {
      const llrs = Array.from(word, (bit, i) => (i % 9 === 0 ? [0, NaN][i % 2] : size * (1 - 2 * bit)));
      expect(decoder.decode(llrs)).toEqual({ bits, word, valid: Uint8Array.of(1), iterations: Int32Array.of(1) });
    }
    const tooFew = Array.from(word, (bit, i) => (i < code.k - 1 ? 1 - 2 * bit : 0));
    expect([...decoder.decode([...tooFew, ...range(256).fill(0), ...range(256).fill(NaN)]).valid]).toEqual([0, 0, 0]);
    expect(decoder.decode([]).bits.length).toBe(0);
  });
});

test("isCodeword holds for exactly the words of the code", () => {
  const code = polarCode({ n: 8, frozen: [1, 6, 3] });
  for (const word of allWords(8, 2)) {
    expect(code.isCodeword(word)).toBe(code.frozen.every((input) => transform(word)[input] === 0));
  }
});

test("the design is a Reed-Muller code at a high SNR, and keeps the order of inputs at any", () => {
  const heavy = range(128).filter((input) => input.toString(2).replaceAll("0", "").length >= 4);
  expect(polarCode({ n: 128, k: 64, designSnrDb: 30 }).informationPositions).toEqual(heavy);
  for (const designSnrDb of [-200, -20, 2, 200]) {
    // Setting a bit of its number never makes an input worse.
    const free = new Set(polarCode({ n: 1024, k: 400, designSnrDb }).informationPositions);
    expect([...free].filter((input) => range(10).some((bit) => !free.has(input | (1 << bit))))).toEqual([]);
  }
});

test("a designed code of rate 1/2 loses few frames at 2.5 dB", () => {
  const [code, frames] = [polarCode({ n: 1024, k: 512, designSnrDb: 2.5 }), 200];
  const words = code.encode(randomBits(frames * code.k));
  const { word } = polarDecoder({ code }).decode(bpskLlrs(words, 10 ** (-2.5 / 20)));
  const frameOf = (array, i) => array.subarray(i * code.n, (i + 1) * code.n);
  const errors = range(frames).filter((i) => hammingDistance(frameOf(word, i), frameOf(words, i)) > 0);
  expect(errors.length).toBeLessThan(8);
});

test("misuse is refused", () => {
  expectRefusal(() => polarCode({ n: 12, k: 4, designSnrDb: 0 }), "INVALID_OPTION", /n must be one of 2, 4/);
  expectRefusal(() => polarCode({ n: 8, k: 9, designSnrDb: 0 }), "OUT_OF_RANGE", /at most n = 8/);
  expectRefusal(() => polarCode({ n: 8, designSnrDb: 0 }), "INVALID_OPTION", /k is required/);
  expectRefusal(() => polarCode({ n: 8, k: 4 }), "INVALID_OPTION", /designSnrDb and frozen/);
  expectRefusal(() => polarCode({ n: 8, k: 4, frozen: [0] }), "MISMATCH", /7 inputs/);
  for (const frozen of [[1, 1], [4], range(4)]) expectRefusal(() => polarCode({ n: 4, frozen }), "OUT_OF_RANGE");
  expectRefusal(() => polarDecoder({ code: standardCode("wifi-648-1/2") }), "INVALID_OPTION", /from polarCode/);
  const code = polarCode({ n: 4, frozen: [] });
  expectRefusal(() => code.isCodeword([0]), "BAD_LENGTH");
  expectRefusal(() => polarDecoder({ code }).decode([1, 2, 3]), "BAD_LENGTH");
});
