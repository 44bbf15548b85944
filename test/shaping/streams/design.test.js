import { describe, expect, test } from "vitest";
import { entropy, maxwellBoltzmann, productApproximation } from "../../../src/info/index.js";
import {
  bestBitLevelMatcher,
  bitLevelMatcher,
  ccdm,
  enumerativeMatcher,
  ess,
  iidMatcher,
  matcherComparison,
  mcdm,
  normalizedDivergence,
  rateLossSplit,
  splitMatcher,
  subsetMatcher,
  uniformMatcher,
} from "../../../src/shaping/index.js";
import { allWords, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const sixteen = maxwellBoltzmann({ amplitudes: 16, nu: 0.003 });
const four = [0.538, 0.322, 0.115, 0.025];

describe("bestBitLevelMatcher", () => {
  test.each(["ccdm", "enumerative"])("nears the best product of a shuffled target by %s", (algorithm) => {
    const target = sixteen.map((_, a) => sixteen[(5 * a + 3) % 16]);
    const matcher = bestBitLevelMatcher({ n: 1000, target, algorithm });
    expectClose(matcher.pmf, productApproximation({ pmf: target }).pmf, 0.01);
    const divergence = normalizedDivergence({ matcher, target });
    expect(divergence).toBeGreaterThan(0.0215);
    // Each level loses at most log2(sqrt(2 pi n / 4)) + 1 bits a block.
    expect(divergence).toBeLessThan(0.0215 + 4 * 0.0064);
  });

  test("stores only the largest trellis of its levels", () => {
    const { matchers, tableBytes } = bestBitLevelMatcher({ n: 200, target: four, algorithm: "enumerative" });
    expect(matchers[0].tableBytes).toBeLessThan(tableBytes);
    expect(matchers[1].tableBytes).toBe(tableBytes);
  });

  test("shapes one bit if asked to", () => {
    const { matchers } = bestBitLevelMatcher({ n: 100, target: sixteen, method: "oneBit" });
    expect(matchers.map(({ spec }) => spec.type)).toEqual(["ccdm", ...range(3).fill("uniformMatcher")]);
  });

  test.each([
    [
      [0, 0.1, 0, 0.9],
      [0, 0.1, 0, 0.9],
    ],
    [
      [0, 0, 1, 0],
      [0.1, 0, 0.9, 0],
    ],
  ])("leaves out the levels that %j does not need", (target, pmf) => {
    const matcher = bestBitLevelMatcher({ n: 10, target });
    expectClose(matcher.pmf, pmf, 1e-15);
    const bits = randomBits(3 * matcher.k);
    expectSame(matcher.decode(matcher.encode(bits)).bits, bits);
  });
});

describe("rateLossSplit", () => {
  const modelBits = (matcher) => matcher.n * rateLossSplit({ matcher }).implementation + matcher.k;
  const weights = [0, 1, 3];
  const sphere = allWords(6, 3).filter((word) => word.reduce((total, a) => total + weights[a], 0) <= 5).length;
  const part = ccdm({ composition: [4, 2] });

  test.each([
    ["ccdm", part, 15],
    ["subsets", subsetMatcher({ n: 6, weight: 3 }), 20],
    ["ess", ess({ n: 6, amplitudes: 3, maxEnergy: 46 }), sphere],
    ["enumerative", enumerativeMatcher({ n: 6, weights, maxWeight: 5 }), sphere],
    ["mcdm", mcdm({ n: 6, weights, maxWeight: 5 }), sphere],
    ["iid", iidMatcher({ n: 6, pmf: [0.5, 0.25, 0.25] }), 2 ** 9],
    ["bit levels", bitLevelMatcher({ matchers: [part, uniformMatcher({ n: 6 })] }), 15 * 64],
    ["split", splitMatcher({ matcher: part, streams: 3 }), 15 ** 3],
  ])("counts the model of %s", (_, matcher, words) => {
    expect(modelBits(matcher)).toBeCloseTo(Math.log2(words), 9);
  });

  test("sums to the loss against the target, and asks for a model that it does not know", () => {
    const { total, model, implementation } = rateLossSplit({ matcher: part, target: [0.7, 0.3] });
    expectClose([total, model + implementation], range(2).fill(entropy([0.7, 0.3]) - 3 / 6), 1e-12);
    const own = { n: 4, k: 2, pmf: [0.5, 0.5], encode: part.encode, decode: part.decode };
    expect(rateLossSplit({ matcher: own, modelBits: 3 })).toEqual({ total: 0.5, model: 0.25, implementation: 0.25 });
    expectRefusal(() => rateLossSplit({ matcher: own }), "INVALID_OPTION", /modelBits/);
    expectRefusal(() => rateLossSplit({ matcher: part, target: four }), "MISMATCH");
  });
});

describe("matcherComparison", () => {
  const byName = (rows) => Object.fromEntries(rows.map((row) => [row.matcher, row]));

  test("has bit levels ahead of one CCDM up to about n = 2000 (Fig. 3.5)", () => {
    const rows = matcherComparison({ target: sixteen, lengths: [1400, 2600], matchers: ["ccdm", "bitLevelCcdm"] });
    const [short, shortLevels, long, longLevels] = rows.map(({ divergence }) => divergence);
    expect([shortLevels < short, longLevels < long]).toEqual([true, false]);
    expect(rows[1].operations).toBe(1);
  });

  test("ranks the matchers as Figs. 2.6, 2.9 and 3.6 do", () => {
    const row = byName(matcherComparison({ target: four, lengths: [120], threshold: 40, precision: 40 }));
    const order = ["enumerative", "bitLevelEnumerative", "bitLevelCcdm", "splitCcdm", "iid"];
    expect(order.toSorted((a, b) => row[a].divergence - row[b].divergence)).toEqual(order);
    expect(row.mcdm.divergence).toBeLessThan(row.ccdm.divergence);
    expect(row.truncatedMcdm.tableBytes).toBeLessThan(row.mcdm.tableBytes);
    expect(row.bitLevelEnumerative.tableBytes).toBeLessThan(row.enumerative.tableBytes);
    const quarter = byName(matcherComparison({ target: four, lengths: [30], matchers: ["enumerative"] })).enumerative;
    expect(row.splitEnumerative).toMatchObject({
      ...quarter,
      matcher: "splitEnumerative",
      n: 120,
      k: 4 * quarter.k,
      operations: quarter.operations / 4,
    });
  });

  test("takes the weight limit that no other beats by much", () => {
    const [{ divergence }] = matcherComparison({ target: four, lengths: [40], matchers: ["enumerative"] });
    const others = range(30).map((step) =>
      normalizedDivergence({
        matcher: enumerativeMatcher({ n: 40, weights: [0, 1, 3, 6], maxWeight: 20 + step }),
        target: four,
      }),
    );
    expect(divergence).toBeLessThan(Math.min(...others) + 0.002);
  });

  test("has no row for a matcher that does not exist, but refuses misuse", () => {
    const rows = matcherComparison({ target: [0.5, 0.3, 0.2], lengths: [1, 50], matchers: ["ccdm", "bitLevelCcdm"] });
    expect(rows.map(({ matcher, n }) => [matcher, n])).toEqual([["ccdm", 50]]);
    expectRefusal(() => matcherComparison({ target: four, lengths: [50], weights: [0, 1] }), "MISMATCH");
    expectRefusal(() => matcherComparison({ target: [1], lengths: [50] }), "OUT_OF_RANGE");
  });
});
