import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import {
  addressingBlocks,
  directAddressingTradeoff,
  optimumShaping,
  shellEnergies,
  shellTradeoff,
  truncatedCube,
} from "../../../src/lattice/index.js";
import { allWords, expectClose, expectRefusal, range } from "../../support/data.js";

describe("truncatedCube", () => {
  test("has the layers of eq. 8 and the frequencies of the example", () => {
    const { layerSizes } = truncatedCube({ n: 4, shells: 4, maxSum: 13 });
    expect(layerSizes.map(Number)).toEqual([1, 4, 10, 20, 31, 40, 44, 40, 31, 20, 10, 4, 1, 0]);
    expect(truncatedCube({ n: 4, shells: 4, maxSum: 4 }).shellCounts).toEqual([32n, 20n, 10n, 4n]);
  });

  test.each([
    [1, 5, 2],
    [3, 1, 2],
    [3, 4, 0],
    [4, 3, 5],
    [2, 6, 40],
  ])("is the filtered cube for n = %i, %i shells and sums to %i", (n, shells, maxSum) => {
    const cube = truncatedCube({ n, shells, maxSum });
    const words = allWords(n, shells).filter((word) => sum(word) <= maxSum);
    expect([...cube].map((word) => [...word])).toEqual(words);
    expect(cube.shellCounts.map(Number)).toEqual(range(shells).map((j) => words.filter(([a]) => a === j).length));
  });
});

test("shellEnergies gives those of Secs. II-A and II-B", () => {
  expect(shellEnergies({ points: 32, shells: 4 })).toEqual([1.5, 3.5, 6.5, 8.5]);
  expect(shellEnergies({ points: 128, shells: 4 })).toEqual([5, 15.5, 25.5, 35.75]);
  expect(shellEnergies({ points: 128, shells: 4, shape: "cross" })).toEqual([5, 15.5, 25.5, 36]);
  expectRefusal(() => shellEnergies({ points: 32, shells: 16 }), "OUT_OF_RANGE", /multiple of 64/);
  expectRefusal(() => shellEnergies({ points: 64, shells: 4, shape: "cross" }), "OUT_OF_RANGE", /cross/);
});

describe("optimumShaping", () => {
  test.each([
    [8, Math.SQRT2, 0.698],
    [16, 2 ** 0.25, 0.76],
    [32, Math.SQRT2, 1.06],
    [64, 2 ** 0.25, 1],
    [4, 1.09, 0.37],
    [24, 1.5, 1.03],
  ])("has the published gain in %i dimensions at an expansion of %f", (dimensions, cer, gain) => {
    expectClose([optimumShaping({ dimensions, cer }).shapingGainDb], [gain], 0.006);
  });

  test.each([2, 128, 512])("runs from the product of discs to the sphere in %i dimensions", (dimensions) => {
    const n = dimensions / 2;
    const root = Math.exp(sum(range(n).map((i) => Math.log(i + 1))) / n);
    const gains = [1, 1024].map((cer) => optimumShaping({ dimensions, cer }).shapingGainDb);
    const expected = [Math.PI / 3, (Math.PI * (n + 1)) / (6 * root)].map((gain) => 10 * Math.log10(gain));
    expectClose(gains, expected, 1e-8);
  });
});

describe("shellTradeoff", () => {
  test("has the gain of Sec. IV-B, and the table of the example", () => {
    expect(shellTradeoff({ dimensions: 16, shells: 4, addressBits: 13 }).shapingGainDb).toBeCloseTo(0.77, 2);
    expect(shellTradeoff({ dimensions: 8, shells: 4, addressBits: 6 }).tableBits).toBe(64n * 8n);
  });

  test("meets the optimum for many shells", () => {
    const { cer, par, shapingGainDb } = shellTradeoff({ dimensions: 128, shells: 64, maxSum: 1300 });
    const best = optimumShaping({ dimensions: 128, cer });
    expectClose([par, shapingGainDb], [best.par, best.shapingGainDb], 0.002);
  });

  test("refuses what it cannot count", () => {
    expectRefusal(() => shellTradeoff({ dimensions: 8, shells: 4 }), "INVALID_OPTION", /exactly one/);
    expectRefusal(() => shellTradeoff({ dimensions: 7, shells: 4, maxSum: 3 }), "OUT_OF_RANGE", /even/);
    expectRefusal(() => shellTradeoff({ dimensions: 8, shells: 4, addressBits: 9 }), "OUT_OF_RANGE", /at most 8/);
    expectRefusal(() => shellTradeoff({ dimensions: 8, shells: 1e9, maxSum: 9 }), "TOO_LARGE", /at most 2048/);
  });
});

// The paper prints 1323 and 2813 for the last row.
test.each([
  [16, 4, 14, 46, 82],
  [32, 4, 28, 150, 280],
  [64, 4, 56, 564, 1048],
  [16, 8, 20, 113, 206],
  [32, 8, 40, 414, 786],
  [64, 8, 80, 1521, 3011],
])(
  "addressingBlocks counts those of Sec. II-C for N = %i, K = %i",
  (dimensions, shells, addressBits, firstStep, total) => {
    expect(addressingBlocks({ dimensions, shells, addressBits })).toEqual({ firstStep, total });
  },
);

test.each([
  [[3, 4, 6], 2, 0.73, 2.69, 1840],
  [[4, 4, 7], 4, 0.87, 3.3, 2304],
  [[4, 4, 5, 6], 4, 0.85, 2.76, 2176],
  [[4, 5, 6, 9], 8, 1.02, 3.41, 9984],
  [[4, 4, 5, 6, 8], 8, 0.94, 2.82, 8448],
])("directAddressingTradeoff has the row %j of Table III", (shellBits, redundancy, gain, par, memoryBytes) => {
  const row = directAddressingTradeoff({ shellBits, redundancy });
  expectClose([row.shapingGainDb, row.par, row.memoryBytes], [gain, par, memoryBytes], 0.025);
});
