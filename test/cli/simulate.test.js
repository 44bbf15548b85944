import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LiveTable } from "../../src/cli/results/live.js";
import { formatCode, standardCode } from "../../src/ldpc/index.js";
import { measure } from "../../src/link/index.js";
import { fromSpec, parseResults } from "../../src/sim/index.js";
import { countsOf } from "../support/counts.js";
import { start, until, workspace } from "../support/run.js";

const counts = ({ text }) => countsOf(JSON.parse(text));

test("one seed gives the same counts on 1 and 2 threads, on the fallback and in shards", () => {
  const { path, shapecode } = workspace();
  writeFileSync(path("h.alist"), formatCode(standardCode("wifi-648-1/2"), "alist"));
  const line = "simulate h.alist --ebn0 1,2 --seed 5 --max-frames 500 --max-frame-errors 40";
  const expected = counts(shapecode(`${line} --json --threads 1`));
  expect(expected[0].map(({ stoppedBy }) => stoppedBy)).toEqual(["frameErrors", "frames"]);
  expect(counts(shapecode(`${line} --json --threads 2`, { env: { SHAPECODE_BACKEND: "js" } }))).toEqual(expected);
  for (const i of [1, 2]) writeFileSync(path(`${i}.json`), shapecode(`${line} --shard ${i}/2`).text);
  expect(counts(shapecode("merge 2.json 1.json --json --plot a.svg"))).toEqual(expected);
  expect(readFileSync(path("a.svg"), "utf8")).toContain("Eb/N0 (dB)");
  expect(shapecode("merge 1.json 1.json")).toMatchObject({ status: 2, errors: [expect.stringMatching(/overlap/)] });
  expect(shapecode("plot 1.json 2.json").text).toMatch(/h\.alist \(1\.json\).*h\.alist \(2\.json\)/s);
});

test("goes on from its checkpoint after kill -9, and prints what there is at Ctrl-C", async () => {
  const { path, folder } = workspace();
  const line =
    "simulate wifi-648-1/2 --snr 2 --max-frames 1e12 --max-frame-errors 1e12 --checkpoint run.json --json --threads 1";
  const saved = () =>
    (existsSync(path("run.json")) && JSON.parse(readFileSync(path("run.json"))).counts[0][0]?.total[1]) || 0;
  let frames = 0;
  let result;
  for (const signal of ["SIGKILL", "SIGINT"]) {
    const { child, ended } = start(line, { cwd: folder });
    await until(() => saved() > frames);
    child.kill(signal);
    result = await ended;
    frames = saved();
  }
  expect(result).toMatchObject({ status: 130, errors: expect.stringMatching(/interrupted/) });
  const link = fromSpec({ type: "uniformLink", code: "wifi-648-1/2", ask: 2 });
  expect(counts(result)).toMatchObject([[{ ...measure({ link, snrDb: 2, frames }), stoppedBy: "aborted" }]]);
});

test("a checkpoint of version 1 opens", () => {
  const { path, shapecode } = workspace();
  writeFileSync(path("run.json"), readFileSync("test/stored/checkpoint-1.json"));
  const { text } = shapecode("simulate uniform --snr 13.5,14 --max-frames 64 --seed 1 --checkpoint run.json --json");
  const [[stored], [{ points }]] = [
    JSON.parse(readFileSync("test/stored/checkpoint-1.json")).counts[0],
    JSON.parse(text),
  ];
  expect(points).toMatchObject(JSON.parse(readFileSync("test/stored/results-0.1.json"))[0].points);
  expect(points[0].seconds).toBe(stored.seconds);
});

test("prints the gain at a target, with no control characters in a pipe", () => {
  const { text } = workspace().shapecode("simulate pas-ess uniform --target-fer 0.3 --max-frame-errors 50");
  expect(text).toMatch(/^# gain of pas-ess over uniform: (0\.[89]|1\.0)\d dB$/m);
  expect(text).not.toMatch(/[^\n -~]/);
});

test("on a terminal, the running point has a line that the finished one replaces", () => {
  let screen = "";
  const clearLine = () => (screen = screen.replace(/.*$/, ""));
  const table = new LiveTable({
    isTTY: true,
    columns: 60,
    write: (text) => (screen += text),
    cursorTo() {},
    clearLine,
  });
  const [curve] = parseResults(readFileSync("test/stored/results-0.1.json"));
  table.show({ curve, point: { ...curve.points[0], stoppedBy: undefined }, done: 0.5, secondsLeft: 180 });
  expect(screen).toMatch(/\n(?=.{59}$)SNR dB 13\.50 \[={8} {8}\] 3 min left/);
  table.show({ curve, point: curve.points[0], done: 1, secondsLeft: 0 });
  expect(screen).toMatch(/^#.*\n#.*\n +13\.50 .* frames\n$/);
});

test.each([
  ["uniform", /one of --snr/],
  ["uniform --snr 1 --ebn0 1", /got 2/],
  ["uniform --snr 1 --shard 0/2", /--shard/],
  ["uniform --snr 1 --plot nowhere/a.svg", /cannot write/],
  ["uniform --snr 1 --redis redis://:se/cret@localhost", /URL must have the form/],
  ["redis://:secret@localhost --snr 1", /\*\*\*@localhost/],
])("refuses simulate %s", (line, message) => {
  const { status, errors } = workspace().shapecode(`simulate ${line}`);
  expect({ status, errors }).toEqual({ status: 2, errors: [expect.stringMatching(message)] });
  expect(errors[0]).not.toContain("cret");
});
