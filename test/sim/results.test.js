import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toCsv } from "../../src/cli/results/csv.js";
import { parseResults, parseSpec, plotCurves } from "../../src/sim/index.js";
import { frameErrorInterval } from "../../src/sim/results/intervals.js";
import { expectClose, expectRefusal } from "../support/data.js";

const first = readFileSync("test/stored/results-0.1.json", "utf8");
const [curve] = parseResults(first);

test("results of the first release open whole, with the later fields worked out", () => {
  expect([curve]).toMatchObject(JSON.parse(first));
  expect(curve).toMatchObject({ n: 648, k: 1296, channel: "awgn", capacityLimit: expect.closeTo(11.7609, 4) });
  expect(parseResults(JSON.stringify([curve]))).toEqual([curve]);
});

test.each([
  [JSON.stringify([curve]).replace('Interval":[', "$&-"), "INVALID_FILE", /frameErrorInterval\.0/],
  ["[]", "INVALID_FILE", /at least one curve/],
  ['{ "type": "ess" }', "INVALID_FILE", /not simulation results/],
  [first.replace('"frames": 64', '"frames": "64"'), "INVALID_FILE", /points\.0\.frames must be an integer/],
  [first.replace('"version": 1', '"version": 2'), "UNSUPPORTED_VERSION", /got 2/],
])("refuses bad results (%#)", (text, code, message) => expectRefusal(() => parseResults(text), code, message));

test("the intervals are those of Newcombe's Table II", () => {
  expectClose(frameErrorInterval({ frames: 263, frameErrors: 81 }), [0.2553, 0.3662], 1e-4);
  expectClose(frameErrorInterval({ frames: 20, frameErrors: 0 }), [0, 0.1611], 1e-4);
});

test("a plot puts a tenth of the rate a decade lower, and has the capacity limit", () => {
  const points = [1, 0.1, 0.01].map((frameErrorRate, value) => ({
    ...curve.points[0],
    value,
    frameErrorRate,
    frameErrorInterval: [0.01, 1],
  }));
  const svg = plotCurves([{ ...curve, points }]);
  expect(svg).toMatch(/<path d="M[\d.]+,40L[\d.]+,230L[\d.]+,420"/);
  expect(svg).toContain("capacity limit");
  expectRefusal(() => plotCurves([{ ...curve, parameter: "crossover" }, curve]), "MISMATCH", /crossover and the snrDb/);
});

test("names stay text in SVG and CSV", () => {
  const named = [{ ...curve, link: '=1,"<script>&\0', points: [{ ...curve.points[0], snrDb: -1 }] }];
  expect(plotCurves(named, { title: "</svg>" }).match(/<script|<\/svg|&[^#]|\0/g)).toEqual(["</svg"]);
  expect(toCsv(named).split("\n")[1]).toMatch(/^"'=1,""<script>&.",awgn,-1,/);
});

test("a spec may be typed with comments and trailing commas, and saved in UTF-16", () => {
  const text = '\ufeff// mine\r\n{ "type": "ccdm", /* 8 in all */\r\n "composition": [5, 3,], "$schema": "//x", }\r\n';
  for (const input of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
    expect({ ...parseSpec(input) }).toEqual({ type: "ccdm", composition: [5, 3], $schema: "//x" });
  }
});

test("a slip in a spec is shown by its line and field, and nesting has a limit", () => {
  expectRefusal(() => parseSpec('{ "matcher": {\n "n": 2x16 } }'), "INVALID_FILE", /line 2, column 8, in matcher\.n/);
  expectRefusal(() => parseSpec(""), "INVALID_FILE", /value expected, got the end/);
  expectRefusal(() => parseSpec("[".repeat(1e6)), "TOO_LARGE", /nest/);
});
