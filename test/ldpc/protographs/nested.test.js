import { expect, test } from "vitest";
import { nestedLdpcCode, nestedLdpcCodes } from "../../../src/ldpc/index.js";
import { expectRefusal, randomBits, range } from "../../support/data.js";

test.each([
  [24, [0.25, 0.5, 0.95]],
  [1009, [0.05, 0.5]],
  [2400, [0.3, 0.92, 0.99]],
])("n = %i: each code keeps the checks of the next, at rates near %j", (n, rates) => {
  const codes = nestedLdpcCodes({ n, rates, seed: 3 });
  codes.forEach((code, level) => {
    expect(Math.abs(code.k - n * rates[level])).toBeLessThan(2 + n / 200);
    const next = codes[level + 1] ?? code;
    expect(code.checks.slice(0, next.checks.length).join(";")).toBe(next.checks.join(";"));
    expect(next.isCodeword(code.encode(randomBits(code.k)))).toBe(true);
  });
});

test("a layer is a chain: the checks of a column lie close together", () => {
  const [{ checks }] = nestedLdpcCodes({ n: 2400, rates: [0.5], seed: 1 });
  const rowsOf = range(2400).map(() => []);
  checks.forEach((check, row) => check.forEach((column) => rowsOf[column].push(row)));
  expect(rowsOf.filter((rows) => rows.length !== 3 || rows[2] - rows[0] >= checks.length / 5)).toEqual([]);
});

test("refuses rates that do not rise inside (0, 1), and a level that is not there", () => {
  for (const rates of [[0.6, 0.5], [0.5, 0.501], [0], [0.5, 1]]) {
    expectRefusal(() => nestedLdpcCodes({ n: 100, rates, seed: 1 }), "OUT_OF_RANGE", /must rise/);
  }
  expectRefusal(() => nestedLdpcCode({ n: 100, rates: [0.5], seed: 1, level: 1 }), "OUT_OF_RANGE", /level/);
});
