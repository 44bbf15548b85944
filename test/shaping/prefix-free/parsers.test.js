import { describe, expect, test } from "vitest";
import { concatenate } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import {
  franaszekMatcher,
  prefixFreeEncoderStream,
  prefixFreeMatcher,
  runLengthMatcher,
  vlmMatcher,
} from "../../../src/shaping/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";
import { d4, evenBits, parseByHand, randomCodewords, unary } from "./codes.js";

const wordsOf = (text) => text.split(" ").map((word) => Array.from(word, Number));
const table81 = "00 010 011 10111 100 10110 10100 1010101 110 11101 11100 101011 11110 111110 111111 1010100";

describe("prefixFreeMatcher", () => {
  test("gives eq. 7.1 to 7.3 and Table 8.1", () => {
    const matcher = prefixFreeMatcher({ codewords: ["1", "01", "001", "000"] });
    expect([...matcher.encode([1, 0, 1, 0, 0, 1])]).toEqual([0, 1, 2]);
    expect(matcher.decode([1, 1, 2]).bits.join("")).toBe("0101001");
    expect(matcher.rate).toBe(1.75);
    const blocks = prefixFreeMatcher({ codewords: table81.split(" "), blockLength: 4 });
    expect(blocks.encode(wordsOf("00 10111 110 1010100").flat()).join("")).toBe("0000001110001111");
    expect(blocks.rate).toBe(prefixFreeMatcher({ pmf: d4, blockLength: 4 }).rate);
  });

  test("gives a pmf its canonical code, down to the least double", () => {
    expect(prefixFreeMatcher({ pmf: [0.125, 0, 0.5, 0.125, 0.25] }).codewords).toEqual(["110", null, "0", "111", "10"]);
    const pmf = new Float64Array(33 * 33);
    for (let i = 0, p = 0.5; p > 0; i++, p /= 2) pmf[i] = pmf[i + 1] = p;
    const matcher = prefixFreeMatcher({ pmf, blockLength: 2 });
    expect(matcher.codewords[1074]).toBe("1".repeat(1074));
    expect([...matcher.encode(range(1074).fill(1))]).toEqual([32, 18]);
    expect(matcher.rate).toBeCloseTo(1, 12);
  });

  test.each(backends)("parses random codes as their definition says on %s", (backend) => {
    const random = new Random(1);
    for (const trial of range(40)) {
      const [q, blockLength] = [2 + (trial % 5), 1 + (trial % 3)];
      const count = q ** blockLength;
      const codewords = randomCodewords(count, 2 + random.below(count - 1), random);
      const bits = evenBits(codewords, random.below(600), random);
      const symbols = prefixFreeMatcher({ codewords, blockLength, backend }).encode(bits);
      expectSame(symbols, parseByHand(codewords, q, blockLength, bits));
    }
  });

  test.each(backends)("takes codewords of a thousand bits across its pieces on %s", (backend) => {
    const matcher = prefixFreeMatcher({ codewords: unary(1024), blockLength: 5, backend });
    const symbols = Uint8Array.from(allWords(5, 4).flat());
    const { bits } = matcher.decode(symbols);
    expect(bits.join("")).toBe(unary(1024).join(""));
    expectSame(matcher.encode(bits), symbols);
  });

  test("streams chunks of any length", async () => {
    const random = new Random(2);
    const matcher = prefixFreeMatcher({ codewords: unary(64) });
    const bits = evenBits(matcher.codewords, 3000, random);
    const cuts = [0, ...range(200).map(() => random.below(3000)), 3000].sort((a, b) => a - b);
    const chunks = cuts.map((cut, i) => bits.subarray(cuts[i - 1] ?? 0, cut));
    const pieces = [];
    for await (const piece of ReadableStream.from(chunks).pipeThrough(prefixFreeEncoderStream({ matcher })))
      pieces.push(piece);
    expect(pieces.length).toBeGreaterThan(20);
    expectSame(concatenate(Uint8Array, pieces), matcher.encode(bits));
    expectRefusal(() => prefixFreeEncoderStream({ matcher: {} }), "INVALID_OPTION", /variable length/);
  });

  test("finds a block that it never sends invalid, and a part of one misuse", () => {
    const matcher = prefixFreeMatcher({ pmf: [0.5, 0.25, 0.25, 0], blockLength: 2 });
    expect(matcher.decode([0, 1, 1, 1, 0, 0])).toEqual({ bits: Uint8Array.of(), valid: Uint8Array.of(0) });
    expectRefusal(() => matcher.decode([0, 1, 1]), "BAD_LENGTH");
  });

  test.each([
    [{ pmf: [0.6, 0.4] }, "OUT_OF_RANGE", /pmf\[0\].*geometricHuffman/],
    [{ pmf: [0.5, 0.25] }, "OUT_OF_RANGE", /exactly 1, got less/],
    [{ pmf: [0.5, 0.5, 2 ** -80] }, "OUT_OF_RANGE", /exactly 1, got more/],
    [{ pmf: [0, 1] }, "OUT_OF_RANGE", /consume/],
    [{ codewords: ["", null] }, "OUT_OF_RANGE", /consume/],
    [{ codewords: ["0", "0", "1"] }, "OUT_OF_RANGE", /prefix-free/],
    [{ codewords: table81.replace("1010101", "1010111").split(" "), blockLength: 4 }, "OUT_OF_RANGE", /prefix-free/],
    [{ codewords: ["00", "1"] }, "OUT_OF_RANGE", /full.*"01"/],
    [{ codewords: ["0", "10"] }, "OUT_OF_RANGE", /full.*"11"/],
    [{ codewords: ["0", "2"] }, "OUT_OF_RANGE", /codewords\[1\]/],
    [{ pmf: d4, blockLength: 3 }, "MISMATCH", /q\^3/],
    [{ codewords: unary(257) }, "MISMATCH", /256/],
    [{}, "INVALID_OPTION", /exactly one/],
  ])("refuses bad code %#", (options, code, message) => expectRefusal(() => prefixFreeMatcher(options), code, message));
});

describe("vlmMatcher", () => {
  test("gives Table 6.1", () => {
    const words = wordsOf("01 011 001 0011");
    const rates = [2, 3, 4].flatMap((count) =>
      [1, 2, 3, 4].map((blockLength) => vlmMatcher({ words: words.slice(0, count), blockLength }).rate),
    );
    expectClose(rates, [0.4, 0.4, 0.4, 0.4026, 0.6, 0.6, 0.6016, 0.6024, 0.6667, 0.6856, 0.69, 0.6919], 1e-4);
  });

  test("takes durations in place of lengths", () => {
    const matcher = vlmMatcher({ words: wordsOf("0 1 2"), durations: [1, 0.5, 1] });
    expect([matcher.codewords, matcher.rate]).toEqual([["10", "0", "11"], 2]);
  });

  test.each(["01 011 001 0011", "0 01 11", "1 10 100 0001111"])("accepts just what it sends with %s", (text) => {
    const words = wordsOf(text);
    const matcher = vlmMatcher({ words, blockLength: 2 });
    const blocks = allWords(2, words.length).map((block) => block.flatMap((word) => words[word]).join(""));
    const sent = new Map([["", ""]]);
    for (const [symbols, bits] of sent) {
      matcher.codewords.forEach((codeword, i) => {
        if (codeword !== null && (symbols + blocks[i]).length < 10) sent.set(symbols + blocks[i], bits + codeword);
      });
    }
    const candidates = range(10).flatMap((length) => allWords(length, 2));
    const decoded = candidates.map((symbols) => matcher.decode(symbols));
    expect(decoded.map(({ bits, valid }) => (valid[0] ? bits.join("") : undefined))).toEqual(
      candidates.map((symbols) => sent.get(symbols.join(""))),
    );
  });

  test.each(backends)("decodes words whose split hangs on the very last symbol on %s", (backend) => {
    const matcher = vlmMatcher({ words: wordsOf("0 01 11"), backend });
    for (const ones of [200_000, 200_001]) {
      const symbols = new Uint8Array(1 + ones).fill(1, 1);
      expectSame(matcher.encode(matcher.decode(symbols).bits), symbols);
    }
  });

  test("refuses words that it could not decode or list", () => {
    for (const text of ["0 01 10", "01 01"]) {
      expectRefusal(() => vlmMatcher({ words: wordsOf(text) }), "OUT_OF_RANGE", /uniquely decodable/);
    }
    expectRefusal(() => vlmMatcher({ words: [[0], []] }), "INVALID_OPTION", /words\[1\]/);
    expectRefusal(() => vlmMatcher({ words: wordsOf("0 1"), durations: [1] }), "MISMATCH");
    expectRefusal(() => vlmMatcher({ words: wordsOf("0 1 2 3"), blockLength: 11 }), "TOO_LARGE", /at most 10/);
  });
});

describe("run-length codes", () => {
  test("give Table 6.2 and the rates of Sec. 6.4", () => {
    const matcher = runLengthMatcher({ minZeros: 2, maxZeros: 7 });
    expect(matcher.codewords).toEqual(["00", "01", "10", "110", "1110", "1111"]);
    expect(matcher.encode([0, 1, 1, 1, 0, 0, 0]).join("")).toBe("0001000001001");
    const others = [
      { minZeros: 0, maxZeros: 1, blockLength: 3 },
      { minZeros: 10, maxZeros: 19 },
    ].map(runLengthMatcher);
    const rates = [matcher, ...others, franaszekMatcher()].map(({ rate }) => rate);
    expectClose(rates, [0.50667, 0.6866, 0.22034, 0.5], 5e-5);
    expectRefusal(() => runLengthMatcher({ minZeros: 3, maxZeros: 3 }), "OUT_OF_RANGE", /above minZeros/);
  });

  test("keep their constraint, and find its breach invalid", () => {
    for (const matcher of [runLengthMatcher({ minZeros: 2, maxZeros: 7, blockLength: 2 }), franaszekMatcher()]) {
      const symbols = matcher.encode(randomBits(20_000));
      const runs = symbols.join("").split("1").slice(1, -1);
      expect(new Set(runs.map((run) => run.length))).toEqual(new Set([2, 3, 4, 5, 6, 7]));
      expect([...matcher.decode(symbols.fill(1, 500, 502)).valid]).toEqual([0]);
    }
  });
});
