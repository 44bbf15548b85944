import { expect, test } from "vitest";
import { standardCode, standardCodeNames } from "../../../src/ldpc/index.js";
import { expectRefusal, range, sha256 } from "../../support/data.js";

test("wifi-1944-5/6 encodes as another public encoder does", () => {
  const word = standardCode("wifi-1944-5/6").encode(range(1620).map((i) => ((i * i + 3 * i) % 7) & 1));
  expect(sha256(word)).toBe("b0aacc6aa1aadfaea75278faee1217f5883a7acb6f71bb9d179574becbec13fd");
});

test("the 12 codes have the sizes in their names", () => {
  const names = standardCodeNames().filter((name) => name.startsWith("wifi"));
  expect(names.length).toBe(12);
  for (const name of names) {
    const [n, top, bottom] = name.match(/\d+/g).map(Number);
    expect(standardCode(name)).toMatchObject({ n, k: (n * top) / bottom });
  }
});

test("a misspelt name gets the nearest", () => {
  expectRefusal(() => standardCode("wifi-1944-5/7"), "INVALID_SPEC", /did you mean "wifi-1944-5\/6"/);
});
