import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { measure } from "../../src/link/index.js";
import { fromSpec, presets } from "../../src/sim/index.js";
import { workspace } from "../support/run.js";

test("simulate prints the counts of measure", () => {
  const { shapecode } = workspace();
  const line = "simulate pas-ess uniform --snr 12.9:13.1:0.1 --seed 3 --max-frames 64 --max-frame-errors 30";
  const curves = JSON.parse(shapecode(`${line} --json`).text);
  expect(curves.map(({ version, link, spec }) => [version, link, spec])).toEqual(
    ["pas-ess", "uniform"].map((name) => [1, name, presets[name].spec]),
  );
  for (const { link, points } of curves) {
    const expected = [12.9, 13, 13.1].map((snrDb) =>
      measure({ link: fromSpec(link), snrDb, seed: 3, frames: 64, maxFrameErrors: 30 }),
    );
    expect(points).toMatchObject(expected);
  }
  expect(curves.map(({ points }) => points[0].stoppedBy)).toEqual(["frames", "frameErrors"]);
  const rows = shapecode(line)
    .text.trim()
    .split("\n")
    .filter((row) => !row.startsWith("#"));
  expect(rows.map((row) => Number(row.trim().split(/ +/)[4]))).toEqual(
    curves.flatMap(({ points }) => points.map((point) => point.bitErrors)),
  );
});

test.each(["14:13:0.5", "13:14:0", "13:14", "a", "0:100:1e-9", "1e9"])("simulate refuses --snr %s", (range) => {
  expect(workspace().shapecode(`simulate uniform --snr ${range}`)).toMatchObject({
    status: 2,
    errors: [expect.stringMatching(/--snr/)],
  });
});

test("info prints a spec that loads again, in UTF-8 or UTF-16", () => {
  const { path, shapecode } = workspace();
  const spec = shapecode("info pas-ess --spec").text;
  for (const encoding of ["utf8", "utf16le"]) {
    writeFileSync(path("link.json"), `\ufeff${spec}`, encoding);
    expect(JSON.parse(shapecode("info link.json --json").text)).toMatchObject({
      n: 648,
      k: 1296,
      bytesPerFrame: 150,
      matcher: { k: 324 },
    });
  }
  expect(shapecode("info wifi-1944-5/6").text).toMatch(/^k +1620$/m);
});

test("list names the presets and codes, and every command's help has examples", () => {
  const { shapecode } = workspace();
  const { text } = shapecode("list");
  for (const name of [...Object.keys(presets), "wifi-648-1/2", "wifi-1944-5/6"]) expect(text).toContain(name);
  for (const command of [
    "encode",
    "channel",
    "decode",
    "simulate",
    "plot",
    "merge",
    "worker",
    "info",
    "list",
    "bench",
  ]) {
    expect(shapecode(`${command} --help`).text).toMatch(new RegExp(`Examples:\\s+shapecode ${command}`));
  }
});

test("bench runs its rows on both backends, and goes on without a compiler", () => {
  const { rows } = JSON.parse(
    workspace().shapecode("bench ccdm --time 1 --json", { env: { CC: "no-such-compiler" } }).text,
  );
  expect(rows.length).toBeGreaterThan(1);
  for (const row of rows) expect(row).toMatchObject({ wasm: expect.any(Number), js: expect.any(Number), native: null });
});
