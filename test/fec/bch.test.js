import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { bchCode } from "../../src/fec/bch/code.js";
import { countFailures } from "../support/damage.js";
import { allWords, backends, expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const octal = (code) => BigInt(`0b${code.generator.join("")}`).toString(8);
const weightOf = (word) => word.filter((digit) => digit > 0).length;

test.each([
  [15, 5, 7, "721"],
  [15, 7, 5, "2467"],
  [31, 7, 16, "107657"],
  [63, 5, 51, "12471"],
  [255, 5, 239, "267543"],
])("the binary code of length %i and distance %i has the textbook generator", (n, distance, k, generator) => {
  const code = bchCode({ n, distance });
  expect([code.k, octal(code)]).toEqual([k, generator]);
});

test.each([
  ["binary Golay", 2, 23, 5, 12, 7],
  ["ternary Golay", 3, 11, 2, 6, 5],
  ["quaternary Hamming", 4, 5, 2, 3, 3],
  ["repetition", 2, 29, 2, 1, 29],
])("the %s code has its known dimension and distance", (_, q, n, distance, dimension, least) => {
  const code = bchCode({ q, n, distance });
  expect([code.dimension, Math.min(...[...code].slice(1).map(weightOf))]).toEqual([dimension, least]);
});

describe.each(backends)("on %s", (backend) => {
  test.each([
    [2, 15, 5],
    [2, 15, 6],
    [3, 13, 5],
    [4, 15, 5],
  ])("GF(%i), length %i: every pattern within distance %i is corrected", (q, n, distance) => {
    const code = bchCode({ q, n, distance, backend });
    const { failures, patterns } = countFailures(code, randomBits(code.k), distance);
    expect([failures, patterns > 1000]).toEqual([0, true]);
  });

  test.each([
    [2, 7, 3],
    [3, 4, 3],
    [4, 5, 3],
  ])("GF(%i), length %i: a word is valid exactly if a sent one is in reach", (q, n, distance) => {
    const code = bchCode({ q, n, distance, backend });
    const sent = [...code].slice(0, 2 ** code.k);
    const words = allWords(n, q + 1).map((word) => word.map((digit) => digit - 1));
    const cost = (word, codeword) => word.reduce((sum, y, i) => sum + (y < 0 ? 1 : 2 * (y !== codeword[i])), 0);
    const expected = Uint8Array.from(words, (word) => sent.some((codeword) => cost(word, codeword) < distance));
    expectSame(code.decode(words.flat()).valid, expected);
  });
});

test.each([
  [2, 255, 31],
  [2, 65535, 9],
  [3, 728, 20],
  [4, 1023, 16],
  // These three have no tables.
  [2, 141, 7],
  [3, 100, 6],
  [4, 141, 6],
])("GF(%i), length %i, distance %i corrects up to its limit", (q, n, distance) => {
  const code = bchCode({ q, n, distance });
  const random = new Random(n);
  const blocks = Math.ceil(distance / 2);
  const bits = randomBits(blocks * code.k);
  const received = new Int32Array(code.encode(bits));
  for (const errors of range(blocks)) {
    const places = new Set();
    while (places.size < distance - 1 - errors) places.add(errors * n + random.below(n));
    [...places].forEach((at, i) => (received[at] = i < errors ? (received[at] + 1 + random.below(q - 1)) % q : -1));
  }
  const decoded = code.decode(received);
  expectSame(decoded.bits, bits);
  expect(decoded.valid).not.toContain(0);
});

test("what is no digit is an erasure", () => {
  const code = bchCode({ n: 7, distance: 3 });
  expect([...code.decode([1, NaN, 0, 0, 2 ** 40, 0, 1]).bits]).toEqual([1, 0, 0, 0]);
  expect([...code.decode([0.5, 2, -7, 0, 0, 0, 0]).valid]).toEqual([0]);
});

test("codes that do not exist or are too much work are refused", () => {
  expectRefusal(() => bchCode({ q: 4, n: 6, distance: 3 }), "OUT_OF_RANGE", /coprime/);
  expectRefusal(() => bchCode({ n: 7, distance: 8 }), "OUT_OF_RANGE", /at most/);
  expectRefusal(() => bchCode({ q: 5, n: 4, distance: 2 }), "INVALID_OPTION", /2, 3, 4/);
  expectRefusal(() => bchCode({ n: 65537, distance: 3 }), "TOO_LARGE", /GF\(2\^32\)/);
  expectRefusal(() => bchCode({ n: 65535, distance: 30001 }), "TOO_LARGE", /at most 16384/);
});
