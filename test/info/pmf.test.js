import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { divergence, entropy, maxwellBoltzmann, quantizePmf } from "../../src/info/index.js";
import { allWords, expectClose, expectRefusal } from "../support/data.js";

const TARGET = [0.538, 0.322, 0.115, 0.025];

test("entropy", () => {
  expect(entropy(TARGET)).toBeCloseTo(1.49945453825, 9);
  expect(entropy(Float64Array.of(0.75, 0.25))).toBeCloseTo(0.8113, 4);
  expect(entropy([0, 1])).toBe(0);
  expectRefusal(() => entropy([3, 2]), "OUT_OF_RANGE");
  expectRefusal(() => entropy([0.5, 0.4]), "OUT_OF_RANGE", /sum is 1/);
});

test("divergence", () => {
  expect(divergence(TARGET, [0.25, 0.25, 0.25, 0.25])).toBeCloseTo(2 - 1.49945453825, 9);
  expect([divergence([1, 0], [0.5, 0.5]), divergence([0.5, 0.5], [1, 0]), divergence(TARGET, TARGET)]).toEqual([
    1,
    Infinity,
    0,
  ]);
  expectRefusal(() => divergence([1], [0.5, 0.5]), "MISMATCH");
});

test("Maxwell-Boltzmann pmfs, by nu and by entropy", () => {
  const weights = [1, 9, 25].map((energy) => Math.exp(-0.1 * energy));
  expectClose(
    maxwellBoltzmann({ amplitudes: 3, nu: 0.1 }),
    weights.map((weight) => weight / sum(weights)),
    1e-15,
  );
  expectClose(maxwellBoltzmann({ amplitudes: 4, entropy: 1.5 }), TARGET, 1e-3);
  for (const wanted of [0, 1e-6, 1, 4.5, 5])
    expect(entropy(maxwellBoltzmann({ amplitudes: 32, entropy: wanted }))).toBeCloseTo(wanted, 10);
  expectRefusal(() => maxwellBoltzmann({ amplitudes: 4, entropy: 2.01 }), "OUT_OF_RANGE");
  expectRefusal(() => maxwellBoltzmann({ amplitudes: 4 }), "INVALID_OPTION", /nu and entropy/);
});

test("quantizePmf gives the types of Pikus, eq. 2.47", () => {
  const types = [
    [16, 10, 3, 1],
    [54, 32, 11, 3],
    [161, 97, 34, 8],
    [538, 322, 115, 25],
    TARGET.map((p) => Math.round(p * 1e9)),
  ];
  expect(types.map((type) => quantizePmf(TARGET, sum(type)))).toEqual(types);
});

test("quantizePmf is as close as the best of all compositions", () => {
  const weights = fc.array(fc.nat(99), { minLength: 1, maxLength: 4 }).filter((list) => sum(list) > 0);
  const isBest = fc.property(weights, fc.integer({ min: 1, max: 9 }), (list, n) => {
    const pmf = list.map((weight) => weight / sum(list));
    const distance = (counts) =>
      divergence(
        counts.map((count) => count / n),
        pmf,
      );
    const best = Math.min(
      ...allWords(pmf.length, n + 1)
        .filter((counts) => sum(counts) === n)
        .map(distance),
    );
    expect(distance(quantizePmf(pmf, n))).toBeCloseTo(best, 12);
  });
  fc.assert(isBest, { seed: 1 });
});
