import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import {
  divergence,
  isNaturalBinaryOrdered,
  maxwellBoltzmann,
  orderedMappings,
  productApproximation,
} from "../../../src/info/index.js";
import { expectClose, expectRefusal, range } from "../../support/data.js";

const productOf = (zeros) =>
  range(2 ** zeros.length).map((label) =>
    zeros.reduce((p, zero, level) => p * ((label >> (zeros.length - 1 - level)) & 1 ? 1 - zero : zero), 1),
  );
const fallingLevels = (levels, random) =>
  range(levels)
    .map(() => 0.5 + random.uniform() / 2)
    .sort((a, b) => b - a);
const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

function randomPmf(length, random) {
  const weights = range(length).map(() => random.uniform() ** 3);
  return weights.map((weight) => weight / sum(weights));
}

describe("orderedMappings", () => {
  test("has the counts of Table 3.1 and the orders of Table 3.2", () => {
    expect([1, 2, 3, 4, 5].map((levels) => orderedMappings(levels).length)).toEqual([1, 1, 2, 14, 516]);
    expect(orderedMappings(3)).toEqual([range(8), [0, 1, 2, 4, 3, 5, 6, 7]]);
  });

  test("holds the order of any falling probabilities, and knows when that is natural binary", () => {
    const [known, random] = [new Set(orderedMappings(5).map(String)), new Random(1)];
    const naturals = range(1000).filter(() => {
      const zeros = fallingLevels(5, random);
      const pmf = productOf(zeros);
      const order = String(range(32).sort((a, b) => pmf[b] - pmf[a]));
      expect([known.has(order), isNaturalBinaryOrdered(zeros)]).toEqual([true, order === String(range(32))]);
      return order === String(range(32));
    });
    expect(naturals.length).toBeGreaterThan(0);
    const edges = [
      [0.8, 2 / 3, 2 / 3],
      [1, 1, 0.5],
      [0.9, 0.4],
      [0, 0],
    ];
    expect(edges.map((zeros) => isNaturalBinaryOrdered(zeros))).toEqual([true, true, false, false]);
  });

  test("samples above five levels", () => {
    const mappings = orderedMappings(6, { samples: 50, seed: 1 });
    expect(mappings[0]).toEqual(range(64));
    expect(new Set(mappings.map(String)).size).toBe(mappings.length);
    expect(mappings.length).toBeGreaterThan(30);
    expect(orderedMappings(6, { samples: 50, seed: 2 })).not.toEqual(mappings);
    expectRefusal(() => orderedMappings(9), "OUT_OF_RANGE", /levels/);
  });
});

describe("productApproximation", () => {
  test("reproduces Table 3.2 and the limit of Fig. 3.5", () => {
    const pmf = [8, 4, 4, 4, 2, 2, 2, 1].map((count) => count / 27);
    expect(productApproximation({ pmf, labels: range(8) }).divergence).toBeCloseTo(0.021, 3);
    expectClose(productApproximation({ pmf }).zeroProbabilities, [2 / 3, 2 / 3, 2 / 3], 1e-9);
    const best = productApproximation({ pmf: maxwellBoltzmann({ amplitudes: 16, nu: 0.003 }) });
    expect(best.labels).toEqual(range(16));
    expect(best.divergence).toBeCloseTo(0.0215, 4);
  });

  test("finds the best of all labellings of an unsorted target", () => {
    const pmf = randomPmf(4, new Random(2));
    const all = permutations(range(4)).map((labels) => productApproximation({ pmf, labels }).divergence);
    expect(productApproximation({ pmf }).divergence).toBeCloseTo(Math.min(...all), 12);
  });

  test.each([4, 6])("recovers a shuffled product of %i levels", (levels) => {
    const zeros = fallingLevels(levels, new Random(3));
    const pmf = productOf(zeros).map((_, a, product) => product[(5 * a + 3) % product.length]);
    const found = productApproximation({ pmf, samples: 100 });
    expectClose([found.divergence, ...found.zeroProbabilities], [0, ...zeros], 1e-9);
    expectClose(found.pmf, pmf, 1e-9);
  });

  test("ranks its methods as Sec. 3.4 does, always by D(product || target)", () => {
    const pmf = randomPmf(16, new Random(4));
    const found = ["descent", "grid", "marginals", "oneBit"].map((method) => productApproximation({ pmf, method }));
    for (const each of found) expect(each.divergence).toBeCloseTo(divergence(each.pmf, pmf), 12);
    const [descent, grid, marginals, oneBit] = found;
    expectClose(grid.zeroProbabilities, descent.zeroProbabilities, 1e-5);
    expect(descent.divergence).toBeLessThan(marginals.divergence);
    expect(marginals.divergence).toBeLessThan(oneBit.divergence);
  });

  test("has the closed forms 3.57 and 3.62", () => {
    const pmf = [0.4, 0.3, 0.2, 0.1];
    const zerosBy = (method) => productApproximation({ pmf, method, labels: [1, 0, 2, 3] }).zeroProbabilities;
    expectClose(zerosBy("marginals"), [0.7, 0.5], 1e-15);
    expectClose(zerosBy("oneBit"), [1 / (1 + Math.sqrt(1 / 6)), 0.5], 1e-15);
  });

  test.each(["descent", "grid"])("avoids symbols of probability 0 by %s", (method) => {
    expect(productApproximation({ pmf: [0.5, 0.25, 0.25, 0], method }).divergence).toBeCloseTo(Math.log2(4 / 3), 9);
    expect(productApproximation({ pmf: [0.5, 0, 0, 0.5], method, labels: range(4) }).divergence).toBeCloseTo(1, 9);
    expect(productApproximation({ pmf: [0.5, 0, 0, 0.5], method }).divergence).toBeCloseTo(0, 9);
  });

  test("refuses an alphabet that has no binary labels", () => {
    for (const pmf of [[1], [0.5, 0.3, 0.2]]) expectRefusal(() => productApproximation({ pmf }), "OUT_OF_RANGE");
    expectRefusal(() => productApproximation({ pmf: [0.5, 0.5], labels: [1, 1] }), "OUT_OF_RANGE", /once/);
  });
});
