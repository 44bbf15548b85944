import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import { syndromeMatcher } from "../../../src/ldpc/index.js";
import { allWords, backends, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const HAMMING = [
  [1, 1, 0, 1, 1, 0, 0],
  [1, 0, 1, 1, 0, 1, 0],
  [0, 1, 1, 1, 0, 0, 1],
];

const randomRows = (m, n) => range(m).map((row) => randomBits(n, row));
const syndromeOf = (rows, word) => rows.map((row) => sum(word.map((bit, i) => bit & row[i])) % 2);
const costOf = (word, { reference, weights }) =>
  sum(Array.from(word, (bit, i) => (bit ^ (reference?.[i] ?? 0)) * (weights?.[i] ?? 1)));

/** For each syndrome that occurs, the first of its cheapest words. */
function bruteForce(rows, options) {
  const best = new Map();
  for (const word of allWords(rows[0].length, 2)) {
    const key = syndromeOf(rows, word).join();
    if (!best.has(key) || costOf(word, options) < costOf(best.get(key), options)) best.set(key, word);
  }
  return best;
}

test("the leaders of the Hamming code are single ones", () => {
  const words = syndromeMatcher({ parityCheck: HAMMING }).encode([1, 1, 0, 1, 1, 1, 0, 0, 1]);
  expect(words.join("")).toBe("1000000" + "0001000" + "0000001");
});

test.each(backends)("agrees with brute force on any matrix and any costs, ties included, on %s", (backend) => {
  const shape = fc.record({
    m: fc.integer({ min: 1, max: 6 }),
    l: fc.nat(7),
    density: fc.constantFrom(0.3, 0.5, 0.8),
    hasReference: fc.boolean(),
    unit: fc.constantFrom(0, 0, 1, 1 / 8, 2 ** 60, 2 ** -500, "real"),
    seed: fc.nat(),
  });
  const agrees = fc.property(shape, ({ m, l, density, hasReference, unit, seed }) => {
    const random = new Random(seed);
    const n = Math.min(10, m + l);
    const parityCheck = range(m).map(() => range(n).map(() => Number(random.uniform() < density)));
    const weight = () => (unit === "real" ? random.uniform() - 0.3 : (random.below(6) - 2) * unit);
    const reference = hasReference ? range(n).map(() => random.below(2)) : undefined;
    const weights = unit ? range(n).map(weight) : undefined;
    const best = bruteForce(parityCheck, { reference, weights });
    if (best.size < 2 ** m) return expectRefusal(() => syndromeMatcher({ parityCheck }), "OUT_OF_RANGE", /rank/);

    const matcher = syndromeMatcher({ parityCheck, backend });
    const syndromes = allWords(m, 2);
    const repeated = (block) => block && syndromes.flatMap(() => block);
    const words = matcher.encode(syndromes.flat(), { reference: repeated(reference), weights: repeated(weights) });
    expect(words.join()).toBe(syndromes.map((syndrome) => best.get(syndrome.join())).join());
    expect(matcher.decode(words).bits.join()).toBe(syndromes.join());
  });
  fc.assert(agrees, { seed: 1, numRuns: 120 });
});

test.each([
  [14, 30, "transform"],
  [10, 300, "trellis"],
])("the table of a %i by %i matrix gives the words of the %s, with equal weights of any size", (m, n) => {
  const matcher = syndromeMatcher({ parityCheck: randomRows(m, n) });
  const syndromes = randomBits(20 * m, 99);
  expectSame(
    matcher.encode(syndromes, { weights: new Array(20 * n).fill(Math.log2(7 / 3)) }),
    matcher.encode(syndromes),
  );
});

test.each([
  [528, 544],
  [8, 200],
])("each block of a %i by %i matcher has its own reference and weights", (m, n) => {
  const matcher = syndromeMatcher({ parityCheck: randomRows(m, n) });
  const planted = randomBits(3 * n, 1000);
  const { bits, valid } = matcher.decode(planted);
  // The planted words are the only ones that collect every reward and no penalty.
  const reference = randomBits(3 * n, 1001);
  const weights = Array.from(planted, (bit, i) => (bit === reference[i] ? 1 : -1) * (0.1 + (i % 7)));
  expectSame(matcher.encode(bits, { reference, weights }), planted);
  expect([...valid]).toEqual([1, 1, 1]);
  const out = planted.slice();
  expectSame(matcher.encode(bits, { reference: out, out }), planted);
});

test("refuses what it cannot search exactly", () => {
  const build = (parityCheck) => () => syndromeMatcher({ parityCheck });
  expectRefusal(build(randomRows(25, 50)), "TOO_LARGE", /at most 24 checks or at most 24 extra bits, got 25 and 25/);
  expectRefusal(build([new Uint8Array(70_000)]), "TOO_LARGE", /columns/);
  expectRefusal(build([[1], [1]]), "OUT_OF_RANGE", /rank, 2.*got 1/);
  expectRefusal(build([[]]), "OUT_OF_RANGE", /rank/);
  expectRefusal(build([[1, 0], [1]]), "MISMATCH", /parityCheck\[1\] must have 2/);
  expectRefusal(build([[1, 2]]), "INVALID_INPUT", /parityCheck\[0\]\[1\] must be 0 or 1/);
  expectRefusal(build([1, 0]), "INVALID_OPTION", /parityCheck\[0\]/);

  const encode = (options) => () => syndromeMatcher({ parityCheck: HAMMING }).encode([1, 0, 1], options);
  expectRefusal(encode({ reference: [0, 1] }), "BAD_LENGTH", /reference must hold 7/);
  expectRefusal(encode({ weights: range(8) }), "BAD_LENGTH", /weights must hold 7/);
  expectRefusal(encode({ weights: range(7).fill(NaN) }), "INVALID_OPTION", /weights\[0\]/);
  expectRefusal(encode({ weights: range(7).fill(Infinity) }), "OUT_OF_RANGE", /weights\[0\]/);
  const wide = syndromeMatcher({ parityCheck: randomRows(24, 200) });
  expectRefusal(() => wide.encode(randomBits(24), { reference: randomBits(200) }), "TOO_LARGE", /at most 128/);
});
