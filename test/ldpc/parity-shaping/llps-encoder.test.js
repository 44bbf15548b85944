import { expect, test } from "vitest";
import { blocksOf, sum } from "../../../src/core/arrays.js";
import { hammingDistance } from "../../../src/core/bits.js";
import { llpsEncoder, parityCheckCode, puncturedCode, standardCode, syndromeMatcher } from "../../../src/ldpc/index.js";
import { allWords, backends, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const wimax = standardCode("wimax-1056-1/2");
const hamming = (m) =>
  parityCheckCode({ n: 2 ** m - 1, checks: range(m).map((r) => range(2 ** m - 1).filter((i) => ((i + 1) >> r) & 1)) });

/** A user's own code, whose message stands last and backward. */
const mirrored = (code) => ({
  n: code.n,
  k: code.k,
  spec: { type: "mirrored" },
  informationPositions: code.informationPositions.map((position) => code.n - 1 - position),
  encode: (bits) => code.encode(bits).reverse(),
  isCodeword: (word) => code.isCodeword(word.toReversed()),
});

test.each(backends)("16 extra bits bring a WiMAX parity down to 223 ones on %s", (backend) => {
  const bits = Uint8Array.from(range(512), (i) => (i * i * 5 + i * 3) % 13 < 6);
  const word = llpsEncoder({ code: wimax, extraBits: 16, backend }).encode(bits);
  expectSame(word.subarray(0, 512), bits);
  expectSame(wimax.encode(word.subarray(0, 528)), word);
  expect(sum(word.subarray(512))).toBe(223);
});

test("with no extra bits it is the plain encoder", () => {
  const [bits, reference] = [randomBits(2 * 528), randomBits(2 * 1056, 2)];
  expectSame(llpsEncoder({ code: wimax, extraBits: 0 }).encode(bits, { reference }), wimax.encode(bits));
});

test("its parity is the syndrome matcher's word for the syndrome of the message (Fig. 2)", () => {
  const parityCheck = wimax.checks.map((check) => range(544).map((i) => Number(check.includes(512 + i))));
  const [bits, reference] = [randomBits(512), randomBits(1056, 2)];
  const syndrome = wimax.checks.map((check) => sum(check.map((column) => bits[column] ?? 0)) % 2);
  expectSame(
    llpsEncoder({ code: wimax, extraBits: 16 }).encode(bits, { reference }).subarray(512),
    syndromeMatcher({ parityCheck }).encode(syndrome, { reference: reference.subarray(512) }),
  );
});

test.each([
  ["a Wi-Fi code", standardCode("wifi-648-5/6"), 5],
  ["few checks", hamming(4), 9],
  ["scattered message bits", mirrored(hamming(4)), 5],
  ["scattered message bits and few checks", mirrored(hamming(4)), 9],
  ["punctured message bits", puncturedCode({ code: standardCode("wifi-648-5/6"), positions: [3, 537, 600] }), 5],
  ["punctured message bits and few checks", puncturedCode({ code: hamming(4), positions: [0, 4] }), 9],
])("gives the first of the nearest codewords for %s", (_, code, extraBits) => {
  const encoder = llpsEncoder({ code, extraBits });
  for (const seed of range(8)) {
    const bits = randomBits(encoder.k, seed);
    const reference = seed % 2 ? randomBits(code.n, seed + 100) : undefined;
    const distance = (word) => hammingDistance(word, reference ?? new Uint8Array(code.n));
    const words = allWords(extraBits, 2).map((extra) => code.encode([...bits, ...extra]));
    const [best] = words.sort((a, b) => distance(a) - distance(b) || Buffer.compare(a, b));
    expectSame(encoder.encode(bits, { reference }), best);
  }
});

test("a perfect code with many extra bits leaves few ones", () => {
  const code = hamming(7);
  const encoder = llpsEncoder({ code, extraBits: 100 });
  const bits = randomBits(10 * encoder.k);
  const words = encoder.encode(bits);
  for (const frame of range(10)) {
    expect(code.isCodeword(blocksOf(words, code.n, frame))).toBe(true);
    expect(sum(blocksOf(words, code.n, frame)) - sum(blocksOf(bits, encoder.k, frame))).toBeLessThanOrEqual(2);
  }
});

test("refuses extra bits that leave no data or cannot be searched", () => {
  expectRefusal(() => llpsEncoder({ code: hamming(3), extraBits: 4 }), "OUT_OF_RANGE", /at most 3/);
  expectRefusal(() => llpsEncoder({ code: wimax, extraBits: 25 }), "TOO_LARGE", /got 528 and 25/);
  const encoder = llpsEncoder({ code: wimax, extraBits: 2 });
  expectRefusal(() => encoder.encode(randomBits(526), { reference: randomBits(530) }), "BAD_LENGTH", /1056/);
});
