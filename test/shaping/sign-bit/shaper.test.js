import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { signBitPmf } from "../../../src/info/index.js";
import { idealSignBitShaper, schalkwijkMatcher, signBitShaper } from "../../../src/shaping/index.js";
import { onesUpTo, switchedProbabilities } from "../../../src/shaping/sign-bit/pmf.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const PAPER = [0.04, 0.24];

function frequencies(symbols, q) {
  const counts = new Array(q).fill(0);
  for (const symbol of symbols) counts[symbol]++;
  return counts.map((count) => count / symbols.length);
}

/** Takes the next item from the nearest queue that has one. */
function takeNearest(queues, wanted) {
  const order = range(queues.length).sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted) || a - b);
  return queues[order.find((j) => queues[j].length > 0)].shift();
}

/** Sec. III-B-2, word for word. */
function textbookEncode({ ask, n, probabilities }, input) {
  const bits = [...input];
  const residues = range(n).map(() => parseInt(bits.splice(0, Math.log2(ask) - 1).join(""), 2));
  const length = n / probabilities.length;
  const queues = probabilities.map((p) => {
    if (p === 0 || p === 1) return new Array(length).fill(p);
    const matcher = schalkwijkMatcher({ n: length, weight: Math.round(p * length) });
    return [...matcher.encode(bits.splice(0, matcher.k))];
  });
  return residues.map((d) => {
    const isFlipped = d >= ask / 4;
    const bit = takeNearest(queues, Math.floor((isFlipped ? ask / 2 - 1 - d : d) / (ask / 4 / queues.length)));
    return d + (ask / 2) * (1 ^ bit ^ isFlipped);
  });
}

describe.each(backends)("on %s", (backend) => {
  test("an empty source borrows from the other", () => {
    const shaper = signBitShaper({ ask: 8, n: 8, probabilities: [0.25, 0.5], backend });
    const bits = [0, 0, 1, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1];
    expect([...shaper.encode(bits)]).toEqual([4, 7, 1, 4, 3, 4, 2, 0]);
  });

  test.each([
    { ask: 4, n: 33, probabilities: [0.2] },
    { ask: 32, n: 64, probabilities: [0, 0.2, 1, 0.4] },
    { ask: 256, n: 96, probabilities: range(16).map((j) => 0.2 + j / 30) },
  ])("$ask-ASK follows the paper for any input, and comes back", (options) => {
    const shaper = signBitShaper({ ...options, backend });
    for (const bits of [randomBits(shaper.k), new Uint8Array(shaper.k), new Uint8Array(shaper.k).fill(1)]) {
      const symbols = shaper.encode(bits);
      expect([...symbols]).toEqual(textbookEncode(options, bits));
      expect(shaper.decode(symbols)).toEqual({ bits, valid: Uint8Array.of(1) });
      symbols[5] ^= options.ask / 2;
      expect(shaper.decode(symbols)).toEqual({ bits: new Uint8Array(shaper.k), valid: Uint8Array.of(0) });
    }
  });
});

test("the shaper of Sec. V carries 9245 bits, and its pmf is close to the target", () => {
  const shaper = signBitShaper({ ask: 32, n: 2048, probabilities: PAPER });
  expect(shaper).toMatchObject({ k: 9245, signed: true });
  expectClose(shaper.pmf, signBitPmf({ ask: 32, probabilities: PAPER }), 2e-4);
});

test("the share of ones at each place is that of the words that are sent", () => {
  const matcher = schalkwijkMatcher({ n: 11, weight: 4 });
  const words = allWords(matcher.k, 2).map((bits) => matcher.encode(bits));
  const shares = range(11).map((i) => sum(words.map((word) => word[i])) / words.length);
  expectClose(onesUpTo(words.at(-1)), shares, 1e-14);
});

test.each([
  [2, 5],
  [4, 1],
])("what %i sources of %i bits give is the mean over all orders of requests", (sources, length) => {
  const ones = range(sources).map((j) => Float64Array.from(range(length), (t) => ((3 * j + t * t) % 7) / 7));
  const orders = allWords(sources * length, sources);
  const got = new Array(sources).fill(0);
  for (const order of orders) {
    const queues = ones.map((word) => [...word]);
    for (const source of order) got[source] += takeNearest(queues, source) / length / orders.length;
  }
  expectClose(switchedProbabilities(ones), got, 1e-12);
});

test("ideal sources keep the unshaped bits, meet the pmf and run on from call to call", () => {
  const options = { ask: 16, probabilities: PAPER, seed: 3 };
  const bits = randomBits(3 * 100_000);
  const symbols = idealSignBitShaper(options).encode(bits);
  expectClose(frequencies(symbols, 16), signBitPmf({ ask: 16, probabilities: PAPER }), 0.003);
  expect(range(99).filter((i) => symbols[i] % 8 !== 4 * bits[3 * i] + 2 * bits[3 * i + 1] + bits[3 * i + 2])).toEqual(
    [],
  );
  const again = idealSignBitShaper(options);
  again.encode(bits.subarray(0, 30));
  expectSame(again.encode(bits.subarray(30, 300)), symbols.subarray(10, 100));
});

test("misuse is refused", () => {
  expectRefusal(() => signBitShaper({ ask: 8, n: 9, probabilities: PAPER }), "MISMATCH", /multiple of the 2/);
  expectRefusal(() => signBitShaper({ ask: 16, n: 9, probabilities: [0, 0, 0] }), "MISMATCH", /divides/);
  expectRefusal(() => signBitShaper({ ask: 8, n: 8, probabilities: [] }), "INVALID_OPTION");
  expectRefusal(() => signBitShaper({ ask: 8, n: 2 ** 17, probabilities: PAPER }), "OUT_OF_RANGE", /65536/);
  expectRefusal(() => idealSignBitShaper({ ask: 8, probabilities: PAPER, seed: 1 }).encode([1]), "BAD_LENGTH");
});
