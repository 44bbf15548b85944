import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import { bmdRate } from "../../../src/info/index.js";
import { standardCode } from "../../../src/ldpc/index.js";
import { pasLink } from "../../../src/link/index.js";
import {
  bitLevelMatcher,
  ccdm,
  finiteLengthRates,
  parallelAmplitudeMatcher,
  serialism,
  subsetMatcher,
} from "../../../src/shaping/index.js";
import { allWords, backends, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const inEveryOrder = (composition) =>
  allWords(composition.length, composition.length)
    .filter((order) => new Set(order).size === order.length)
    .map((symbolOrder) => parallelAmplitudeMatcher({ composition, symbolOrder }));

test.each(backends)("Fehenberger et al., Example 1, on %s", (backend) => {
  const matcher = parallelAmplitudeMatcher({ composition: [4, 3, 2, 1], symbolOrder: [0, 1, 2, 3], backend });
  expect(matcher.encode([0, 1, 1, 1, 0, 1, 0, 0, 0, 1, 0, 1]).join("")).toBe("0110230012");
});

test("six orders reach the 13 bits of Example 2", () => {
  expect(inEveryOrder([4, 3, 2, 1]).filter(({ k }) => k === 13)).toHaveLength(6);
  expect(parallelAmplitudeMatcher({ composition: [4, 3, 2, 1] }).k).toBe(13);
});

test("Table III: as many bits as CCDM, in 33 steps", () => {
  const composition = [46, 32, 16, 6];
  const { k, rateLoss, stages } = parallelAmplitudeMatcher({ composition, symbolOrder: [2, 1, 3, 0] });
  expect(stages.map(Object.values)).toEqual([
    [100, 60, 16],
    [84, 77, 32],
    [52, 24, 6],
  ]);
  expect([k, serialism({ stages }).subset]).toEqual([ccdm({ composition, exact: true }).k, 33]);
  expect(rateLoss).toBeCloseTo(0.0979, 4);
});

test("the search finds the most bits of any order, and of those the fewest steps", () => {
  const random = new Random(3);
  const stepsOf = ({ stages }) => serialism({ stages }).subset;
  for (const most of [2, 3, 4, 5, 9, 17, 40, 200]) {
    const composition = [1, 1, 0, 0, 0].map((least) => least + random.below(most));
    const all = inEveryOrder(composition);
    const k = Math.max(...all.map((matcher) => matcher.k));
    const best = parallelAmplitudeMatcher({ composition });
    expect([best.k, stepsOf(best)]).toEqual([k, Math.min(...all.filter((matcher) => matcher.k === k).map(stepsOf))]);
  }
});

test.each([[range(16).map((a) => 40 - 2 * a)], [range(256).map((a) => a % 3)]])(
  "large alphabet %# is searched, and keeps its composition",
  (composition) => {
    const matcher = parallelAmplitudeMatcher({ composition });
    const natural = parallelAmplitudeMatcher({ composition, symbolOrder: range(composition.length) });
    expect(matcher.k).toBeGreaterThan(natural.k);
    const bits = randomBits(matcher.k);
    const word = matcher.encode(bits);
    expect(composition.map((_, a) => sum(word.map((symbol) => symbol === a)))).toEqual(composition);
    expectSame(matcher.decode(word).bits, bits);
  },
);

test.each([
  [8, parallelAmplitudeMatcher({ composition: [116, 70, 25, 5] })],
  [4, subsetMatcher({ n: 243, weight: 60 })],
])("a link of %i-ASK takes it", (ask, matcher) => {
  const link = pasLink({ code: standardCode("wifi-1944-5/6"), matcher, ask });
  const bits = randomBits(2 * link.k);
  expectSame(link.receive(link.transmit(bits), { snrDb: 30 }).bits, bits);
});

test("finite-length rates are those of the matchers themselves", () => {
  const rates = finiteLengthRates({ ask: 8, n: 100, snrDb: 13 });
  const { composition, levelWeights } = rates;
  expect(composition).toEqual([46, 32, 16, 6]);
  const matchers = {
    ccdm: ccdm({ composition, exact: true }),
    parallelAmplitude: parallelAmplitudeMatcher({ composition }),
    bitLevel: bitLevelMatcher({ matchers: levelWeights.map((weight) => subsetMatcher({ n: 100, weight })) }),
  };
  for (const [name, { pmf, rateLoss }] of Object.entries(matchers)) {
    expect(rates[name]).toBeCloseTo(bmdRate({ ask: 8, pmf, snrDb: 13 }) - rateLoss, 9);
  }
});

test("Fig. 4: bit levels lead on short blocks, and all agree on long ones", () => {
  const [short, long] = [50, 500].map((n) => finiteLengthRates({ ask: 8, n, snrDb: 14 }));
  expect(short.ccdm - short.parallelAmplitude).toBeLessThan(0.025);
  expect(short.bitLevel).toBeGreaterThan(short.ccdm);
  expect(short.uniform).toBeGreaterThan(short.bitLevel);
  for (const rate of [long.parallelAmplitude, long.bitLevel]) expect(Math.abs(rate - long.ccdm)).toBeLessThan(0.01);
  expect([long.uniform < long.ccdm, long.ccdm < long.asymptotic]).toEqual([true, true]);
});

test.each([
  [{ composition: [5, 0] }, "OUT_OF_RANGE", /two symbols/],
  [{ composition: [2, 2, 1], symbolOrder: [0, 1, 1] }, "OUT_OF_RANGE", /symbolOrder/],
  [{ composition: [2, 2], symbolOrder: [0, 1, 2] }, "OUT_OF_RANGE", /symbolOrder/],
  [{ composition: [2 ** 17, 1] }, "TOO_LARGE", /131072/],
  [{ composition: range(30) }, "TOO_LARGE", /pass a symbolOrder/],
])("refuses %j", (options, code, message) => expectRefusal(() => parallelAmplitudeMatcher(options), code, message));
