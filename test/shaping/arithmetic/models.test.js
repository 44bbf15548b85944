import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { arithmeticMatcher, ccdm, iidMatcher } from "../../../src/shaping/index.js";
import { fromSpec } from "../../../src/sim/index.js";
import { allWords, expectClose, expectRefusal, expectSame, randomBits } from "../../support/data.js";

const iid = (pmf) => ({ probabilities: [pmf], next: [pmf.map(() => 0)] });
const wordsOf = (matcher) => allWords(matcher.k, 2).map((bits) => matcher.encode(bits).join(""));

/** CCDM as a user would write it. */
const drawing = (composition) => ({
  start: composition,
  probabilities: (counts) => counts,
  next: (counts, symbol) => counts.with(symbol, counts[symbol] - 1),
});

test("Pikus, Fig. 2.1", () => {
  // The intervals begin at 0, 0.216, 0.36, 0.504, 0.6, 0.744, 0.84 and 0.936.
  const words = ["000", "001", "010", "101"];
  expect(wordsOf(iidMatcher({ n: 3, pmf: [0.6, 0.4] }))).toEqual(words);
  expect(wordsOf(arithmeticMatcher({ n: 3, model: iid([0.6, 0.4]), exact: true }))).toEqual(words);
});

test("the IID matcher carries -n log2(max pmf) bits (Example 2.2)", () => {
  const pmf = [0.538, 0.322, 0.115, 0.025];
  expect(iidMatcher({ n: 1000, pmf }).k).toBe(Math.floor(-1000 * Math.log2(0.538)));
  expect(iidMatcher({ n: 1000, pmf, precision: 8 }).k).toBe(Math.floor(-1000 * Math.log2(0.538 + 2 ** -7)));
  expectClose(iidMatcher({ n: 1000, pmf }).pmf, pmf, 1e-15);
});

test("a dyadic pmf is followed to the end of a word, long after the input is used up", () => {
  const matcher = iidMatcher({ n: 200, pmf: [0.5, 0.25, 0.25] });
  const lasts = matcher.encode(randomBits(2000 * matcher.k)).filter((_, i) => i % 200 === 199);
  const shares = [0, 1, 2].map((a) => lasts.filter((symbol) => symbol === a).length / 2000);
  expectClose(shares, [0.5, 0.25, 0.25], 0.04);
});

test("in unlimited precision, a uniform model is the identity and a drawing model is exact CCDM", () => {
  const bits = randomBits(600);
  expectSame(arithmeticMatcher({ n: 200, model: iid([0.5, 0.5]), exact: true }).encode(bits), bits);

  const composition = [16, 10, 3, 1];
  const [own, known] = [
    arithmeticMatcher({ n: 30, model: drawing(composition), exact: true }),
    ccdm({ composition, exact: true }),
  ];
  expect(own.k).toBe(known.k);
  const inputs = randomBits(20 * own.k);
  expectSame(own.encode(inputs), known.encode(inputs));
  expectSame(own.decode(own.encode(inputs)).bits, inputs);
  expect(arithmeticMatcher({ n: 30, model: drawing(composition), exact: true, samples: 3 }).k).toBe(known.k);
});

test("functions with few states become a table, with a proven k and a spec", () => {
  const composition = [16, 10, 3, 1];
  const matcher = arithmeticMatcher({ n: 30, model: drawing(composition), backend: "wasm" });
  expect([matcher.k, matcher.backend]).toEqual([ccdm({ composition }).k, "wasm"]);
  expect(matcher.spec.model.next.length).toBe(17 * 11 * 4 * 2 - 1);
  const bits = randomBits(9 * matcher.k);
  expectSame(fromSpec(JSON.parse(JSON.stringify(matcher.spec))).encode(bits), matcher.encode(bits));
});

test.each([20, 50])("a model with too many states is called, to the same words, at precision %i", (precision) => {
  const pmfAfter = (last) => [1, 2, 3, 0, 1, 1, 9, 1].map((weight, a) => weight * (a === last ? 3 : 1));
  const remembering = (memory) => ({
    start: { history: 0 },
    probabilities: ({ history }) => pmfAfter(history % 8),
    next: ({ history }, symbol) => ({ history: (8 * history + symbol) % memory }),
  });
  const tabled = arithmeticMatcher({ n: 50, model: remembering(8), precision });
  const called = arithmeticMatcher({ n: 50, model: remembering(8 ** 9), precision, k: tabled.k });
  expect([called.backend, called.tableBytes]).toEqual(["js", 0]);
  const bits = randomBits(10 * tabled.k);
  const symbols = called.encode(bits);
  expectSame(symbols, tabled.encode(bits));
  symbols[70] = 3;
  expect(called.decode(symbols)).toEqual(tabled.decode(symbols));
  expect(sum(called.decode(symbols).valid)).toBe(9);
  expectRefusal(() => fromSpec(called.spec), "INVALID_OPTION", /which a spec cannot hold/);
});

test.each([
  [{ model: drawing(new Array(64).fill(1)), n: 64 }, "TOO_LARGE", /give k or samples/],
  [{ model: drawing([3, 3]), n: 7 }, "INVALID_OPTION", /a possible symbol, got only zeros/],
  [{ model: drawing([3, NaN]) }, "INVALID_OPTION", /numbers from 0 to 2\^53, got NaN/],
  [{ model: { ...drawing([3, 3]), next: () => [1, 1, 1] } }, "INVALID_OPTION", /an array of 2 numbers/],
  [{ model: { probabilities: [[1, 1]], next: [[0, 1]] } }, "OUT_OF_RANGE", /model.next\[0\]\[1\]/],
  [{ model: { probabilities: [[1, 1]], nxet: [[0, 0]] } }, "INVALID_OPTION", /model.nxet/],
  [{ model: iid([1, 0]) }, "OUT_OF_RANGE", /no bits/],
  [{ k: 7 }, "OUT_OF_RANGE", /at most 6/],
  [{ exact: true, precision: 30 }, "INVALID_OPTION", /exact/],
  [{ exact: true, n: 9000 }, "TOO_LARGE", /at most 8192/],
])("refuses case %#", (options, code, message) => {
  expectRefusal(() => arithmeticMatcher({ n: 6, model: iid([1, 1]), ...options }), code, message);
});

test("the IID matcher refuses what is no pmf of two symbols or more", () => {
  expectRefusal(() => iidMatcher({ n: 9, pmf: [1] }), "OUT_OF_RANGE", /2 to 256 entries/);
  expectRefusal(() => iidMatcher({ n: 9, pmf: [3, 2] }), "OUT_OF_RANGE", /pmf/);
});
