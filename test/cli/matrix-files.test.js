import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/run.js";

// The third block row repeats the first.
const QC = "4 3 3\r\n0 1 2 -1\r\n2 -1 0 1\r\n0 1 2 -1\r\n0 1 1 1";

test("info describes a matrix file of any name, and prints a spec for it", () => {
  const { path, shapecode } = workspace();
  writeFileSync(path("matrix"), `\ufeff${QC}`, "utf16le");
  const facts = JSON.parse(shapecode("info matrix --json").text);
  expect(facts).toMatchObject({
    n: 9,
    k: 6,
    columns: 12,
    checks: 9,
    redundantChecks: 3,
    puncturedBits: 3,
    lifting: 3,
    edges: 27,
    columnsByDegree: { 1: 3, 2: 3, 3: 6 },
    checksByDegree: { 3: 9 },
  });
  const spec = shapecode("info - --spec", { input: QC }).text;
  expect(spec).toMatch(/^ +\[0, 4, 8\],$/m);
  writeFileSync(path("code.json"), spec);
  expect(JSON.parse(shapecode("info code.json --json").text)).toEqual(facts);
});

test.each([
  ["info cut.qc", /cut\.qc: .*line 3: expected 4 shifts/],
  ["simulate cut.qc --snr 3", /cut\.qc: .*line 3: expected 4 shifts/],
  ["encode cut.qc cut.qc out", /cut\.qc is not a JSON spec of a link.*info --spec/],
])("%s says what is wrong", (line, message) => {
  const { path, shapecode } = workspace();
  writeFileSync(path("cut.qc"), QC.slice(0, 21));
  expect(shapecode(line)).toMatchObject({ status: 2, errors: [expect.stringMatching(message)] });
});
