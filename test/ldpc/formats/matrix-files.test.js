import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createCode, structureOf } from "../../../src/ldpc/codes/code.js";
import { rateMatched } from "../../../src/ldpc/codes/rate-matching.js";
import {
  formatCode,
  ldpcDecoder,
  liftProtograph,
  parityCheckCode,
  parseCode,
  puncturedCode,
  shortenedCode,
  standardCode,
} from "../../../src/ldpc/index.js";
import { expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

// The Hamming code with an eighth column that is in no check.
const CHECKS = [
  [0, 1, 2, 4],
  [0, 1, 3, 5],
  [0, 2, 3, 6],
];
const ALIST = `8 3
3 4
3 2 2 2 1 1 1 0
4 4 4
1 2 3
1 2 0
1 3 0
2 3 0
1 0 0
2 0 0
3 0 0
0 0 0
1 2 3 5
1 2 4 6
1 3 4 7
`;

const QC_CHECKS = [
  [0, 4, 8],
  [1, 5, 6],
  [2, 3, 7],
  [2, 6, 10],
  [0, 7, 11],
  [1, 8, 9],
];
const QC = `4 2 3

0 1 2 -1
2 -1 0 1

0 1 1 1
`;

const withLine = (text, number, line) =>
  text
    .split("\n")
    .with(number - 1, line)
    .join("\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

function expectSameCode(got, expected) {
  expect([got.n, got.k, got.checks, got.columns]).toEqual([expected.n, expected.k, expected.checks, expected.columns]);
  const bits = randomBits(expected.k);
  expectSame(got.encode(bits), expected.encode(bits));
}

describe("parseCode", () => {
  test.each([
    ["as is", (text) => text],
    ["without a final newline", (text) => text.trimEnd()],
    ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["with CR", (text) => text.replaceAll("\n", "\r")],
    ["with tabs and stray spaces", (text) => text.replaceAll(" ", "\t").replaceAll("\n", " \u00a0\n  ")],
    ["with commas", (text) => text.replaceAll(" ", ",")],
    ["with blank lines", (text) => `\n${text.replaceAll("\n", "\n\n")}`],
    ["with comments", (text) => `# 1 2\n% 3\n${text.replaceAll("\n", " // 4\n#5\n")}`],
    ["with floats", (text) => text.replaceAll(/\d+/g, "$&.000e+00")],
    ["with typeset minus signs", (text) => text.replaceAll("-", "\u2212")],
    ["with a dash for -1", (text) => text.replaceAll("-1", "-")],
    ["with a byte-order mark", (text) => `\ufeff${text}`],
    ["as UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["as Latin-1", (text) => Buffer.from(`# größe\n${text}`, "latin1")],
    ["as UTF-16LE", (text) => utf16(`\ufeff${text}`)],
    ["as UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16()],
    ["as UTF-16 without a mark", utf16],
    ["as an ArrayBuffer", (text) => new TextEncoder().encode(text).buffer],
  ])("reads both formats %s", (_, save) => {
    expect(parseCode(save(ALIST))).toMatchObject({ n: 8, k: 5, checks: CHECKS });
    expect(parseCode(save(QC))).toMatchObject({ n: 9, k: 6, checks: QC_CHECKS, columns: range(12).slice(3) });
  });

  test.each([
    ["without padding", ALIST.replace("0 0 0\n1 2 3 5", "\n1 2 3 5").replaceAll(/(?<=\n\d( \d)?)( 0)+$/gm, "")],
    ["with no line for an empty column", ALIST.replace("\n0 0 0", "")],
    ["with unsorted lists", withLine(ALIST, 13, "5 1 3 2")],
    ["with wrapped weights", withLine(ALIST, 3, "3 2 2 2 1\n1 1 0")],
    ["with wrapped and joined lists", ALIST.replace("1 2 3 5\n1 2 4 6\n", "1 2\n3 5 1 2 4 6 ")],
    [
      "with the rows first",
      [["3 8", "4 3"], [3, 2, 12, 13, 14, ...range(12).slice(4)].map((i) => ALIST.split("\n")[i])].flat().join("\n"),
    ],
  ])("reads an alist %s", (_, text) => {
    expect(text).not.toBe(ALIST);
    expect(parseCode(text)).toMatchObject({ n: 8, checks: CHECKS });
  });

  test("a .qc file needs no flags, and punctured bits are decoded", () => {
    expect(parseCode(withLine(QC, 6, "")).n).toBe(12);
    const code = parseCode(`${formatCode(standardCode("wifi-648-1/2"), "qc")}0${" 1".repeat(23)}`);
    const bits = randomBits(code.k);
    expect(code.n).toBe(621);
    expectSame(ldpcDecoder({ code }).decode(Float32Array.from(code.encode(bits), (bit) => 4 - 8 * bit)).bits, bits);
  });

  test.each([
    ["", /line 1: the file ends before its header/],
    ["# a note\n1 0 1 1\n0 1 1 0", /line 2: the header must be .* got 4 numbers/],
    [`Hamming code\n${ALIST}`, /line 1: expected an integer, got "Hamming"/],
    ["codes/hamming.alist", /got the name/],
    [42, /the text or the bytes of a file, got 42/],
    [withLine(ALIST, 1, "-8 3"), /line 1: the number of columns must be at least 1/],
    [withLine(ALIST, 1, "7 3"), /line 3: expected 7 column weights, got 8/],
    [withLine(ALIST, 2, "3"), /line 2: expected 2 numbers/],
    [withLine(ALIST, 4, "4 5 4"), /line 4: the weight of row 2 of 3 must be from 0 to 4/],
    [withLine(ALIST, 6, "1 2.5"), /line 6: expected an integer, got "2.5"/],
    [withLine(ALIST, 6, "1 4 0"), /line 6: column 2 lists row 4, but rows go from 1 to 3/],
    [withLine(ALIST, 6, "1 1 0"), /line 6: column 2 lists row 1 twice/],
    [withLine(ALIST, 6, "0 1 0"), /line 6: column 2 has weight 2, but its list has 1/],
    [withLine(ALIST, 6, "1 3 0"), /line 6: column 2 lists row 3, but row 3 on line 15 does not list column 2/],
    [withLine(ALIST, 14, "1 2 4 9"), /line 14: row 2 lists column 9, but columns go from 1 to 8/],
    [withLine(withLine(ALIST, 2, "3 5"), 4, "4 4 5").replace("4 7", "4 7 8"), /line 15: .* column 8 has weight 0/],
    [ALIST.slice(0, -3), /line 15: the file ends before the list of row 3 of 3 is complete/],
    [`${ALIST}\n1 2`, /line 17: there are more numbers/],
    [withLine(QC, 3, "0 1 2"), /line 3: expected 4 shifts, one for each block column, got 3/],
    [withLine(QC, 4, "2 -1 3 1"), /line 4: shift 3 must be from -1 to 2, got 3/],
    [withLine(QC, 6, "0 1 2 1"), /line 6: puncturing flag 3 must be from 0 to 1/],
    [withLine(QC, 6, "0 0 0 1"), /line 1: 9 of 12 columns are punctured/],
    [`${QC}1 1 1 1`, /line 7: there are more numbers/],
    ["4 2 3\r\n0 1 2 -1\r\n", /line 2: the file ends before block row 2 of 2/],
    ["1000000 1000000\n3 6\n3 3 3", /line 3: the file ends before the weight of column 4/],
  ])("says where %j is wrong", (file, message) => {
    expectRefusal(() => parseCode(file), "INVALID_INPUT", message);
  });

  test("refuses an alist that is cut off anywhere", () => {
    for (const length of range(ALIST.length - 1)) {
      expectRefusal(() => parseCode(ALIST.slice(0, length)), "INVALID_INPUT", /line \d+/);
    }
  });

  test("refuses a matrix with no message bits", () => {
    expectRefusal(() => parseCode("1 1 4\n0"), "OUT_OF_RANGE", /line 1: .* no message bits/);
  });

  test.each([
    ["4000000000 2000000000\n3 6", /line 1: the number of columns can be at most 1048576/],
    ["8 1e300", /line 1: the number of rows/],
    ["8 4\n99999999999 6", /line 2: a largest weight/],
    [`9 1\n1000000 3\n${"1000000 ".repeat(9)}\n3`, /line 1: the number of ones/],
    ["4 2 1000000000\n0 0 0 0\n0 1 2 3", /line 1: the lifting can be at most 65536/],
    [`8 8 32768\n${"0 0 0 0 0 0 0 0\n".repeat(8)}`, /line 6: the number of ones/],
    ["4 2 8000\n0 0 0 0\n0 0 0 0", /line 1: the number of checks that resist substitution/],
  ])("refuses the size of %j", (file, message) => {
    expectRefusal(() => parseCode(file), "TOO_LARGE", message);
  });

  test("a mutated file gives a working code or a ShapecodeError", () => {
    const lifted = liftProtograph({
      base: [
        [1, 1, 1, 1],
        [1, 1, 1, 1],
      ],
      lifting: 5,
    });
    const files = fc.constantFrom(ALIST, QC, formatCode(lifted, "alist"), formatCode(lifted, "qc"));
    const pieces = fc.oneof(
      fc.constantFrom("", " ", "\n", "\r", "#", "-", ".", "e9", "0", "1", "2", "3", "-1", "4294967296", "\0", "\ufeff"),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(300), fc.constantFrom(0, 0, 1, 1, 2, 9, 300), pieces), {
      minLength: 1,
      maxLength: 3,
    });
    const outcomes = { read: 0, refused: 0 };
    const property = fc.property(files, edits, fc.constantFrom("utf8", "utf16le"), (text, changes, encoding) => {
      for (const [at, cut, piece] of changes) {
        const from = at % (text.length + 1);
        text = text.slice(0, from) + piece + text.slice(from + cut);
      }
      let code;
      try {
        code = parseCode(Buffer.from(text, encoding));
      } catch (error) {
        expect(error).toMatchObject({
          name: "ShapecodeError",
          message: expect.stringMatching(/^parseCode: line \d+: /),
        });
        outcomes.refused++;
        return;
      }
      expect(code.isCodeword(code.encode(randomBits(code.k)))).toBe(true);
      outcomes.read++;
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
  });
});

describe("formatCode", () => {
  const wifi = standardCode("wifi-648-1/2");

  test("writes the usual text", () => {
    expect(formatCode(parseCode(ALIST), "alist")).toBe(ALIST);
    expect(formatCode(parseCode(QC), "qc")).toBe(QC);
  });

  test.each(["alist", "qc"])("a standard code comes back from %s", (format) => {
    expectSameCode(parseCode(formatCode(wifi, format)), wifi);
  });

  test("any small matrix comes back from both formats", () => {
    const checks = fc.array(fc.uniqueArray(fc.nat(7), { maxLength: 8 }), { maxLength: 12 });
    const property = fc.property(checks, fc.constantFrom("alist", "qc"), (rows, format) => {
      const code = parityCheckCode({ n: 9, checks: rows });
      expectSameCode(parseCode(formatCode(code, format)), code);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("finds the lifting in an alist, and a smaller one if the puncturing needs it", () => {
    expect(formatCode(parseCode(formatCode(wifi, "alist")), "qc")).toBe(formatCode(wifi, "qc"));
    const code = puncturedCode({ code: parseCode("2 1 4\n0 2"), positions: [6, 7] });
    expect(formatCode(code, "qc")).toBe("4 2 2\n\n0 -1 -1 0\n-1 0 0 -1\n\n1 1 1 0\n");
  });

  test("refuses what a format cannot hold", () => {
    const refuses = (code, format, message) => expectRefusal(() => formatCode(code, format), "MISMATCH", message);
    const repeating = rateMatched(structureOf(wifi), { shortened: [], sent: [...range(648), 0] });
    refuses(parseCode(QC), "alist", /punctured bits; use "qc"/);
    refuses(puncturedCode({ code: wifi, positions: [5] }), "qc", /punctured in whole blocks/);
    refuses(shortenedCode({ code: wifi, positions: range(27) }), "qc", /shortened bits/);
    refuses(createCode(wifi.spec, repeating), "alist", /repeated/);
    refuses(liftProtograph({ base: [[2, 2]], lifting: 50 }), "qc", /one rotated identity; use "alist"/);
    expectRefusal(() => formatCode(wifi, "csv"), "INVALID_OPTION", /format must be one of "alist", "qc"/);
    expectRefusal(() => formatCode({ ...wifi }, "qc"), "INVALID_OPTION", /code must be an LDPC code/);
  });
});
