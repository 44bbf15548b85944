import { expect, test } from "vitest";
import { standardCode, wimaxCode } from "../../../src/ldpc/index.js";
import { expectRefusal, range } from "../../support/data.js";

test.each([
  [2304, [94, 73, 55, 83, 7, 0]],
  [1056, [43, 33, 25, 38, 3, 0]],
  [576, [23, 18, 13, 20, 1, 0]],
])("at n = %i the shifts of the first layer are scaled and rounded down", (n, shifts) => {
  const z = n / 24;
  const layer = range(z).map((r) => [1, 2, 8, 9, 12, 13].map((column, i) => column * z + ((r + shifts[i]) % z)));
  expect(standardCode(`wimax-${n}-1/2`).checks.slice(0, z)).toEqual(layer);
});

test("other lengths and rates are refused", () => {
  expectRefusal(() => wimaxCode({ n: 600, rate: "1/2" }), "INVALID_OPTION", /n must be one of 576, 672/);
  expectRefusal(() => wimaxCode({ n: 576, rate: "2/3" }), "INVALID_OPTION", /rate must be one of "1\/2"/);
});
