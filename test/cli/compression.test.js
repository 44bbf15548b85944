import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compressSamples, decompressSamples } from "../../src/quantize/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { bytesOf, gaussians } from "../support/data.js";
import { workspace } from "../support/run.js";

const spec = { type: "trellisQuantizer", n: 256, states: 8 };
const quantizer = fromSpec(spec);
const samples = Float32Array.from(gaussians(70_001), (x) => 500 + 30 * x);

function withFiles(files) {
  const space = workspace();
  for (const [name, content] of Object.entries({ "q.json": JSON.stringify(spec), ...files })) {
    writeFileSync(space.path(name), content);
  }
  return space;
}

test("a signal is compressed as the library does, reported, and comes back", () => {
  const { path, shapecode } = withFiles({ in: samples });
  const { bytes, rate } = compressSamples({ quantizer, samples, step: 2 });
  const report = expect.stringMatching(`^70001 samples.*rate ${rate.toFixed(4)}.*distortion 1\\.`);
  expect(shapecode("encode q.json in out --step 2")).toMatchObject({ status: 0, errors: [report] });
  expect(readFileSync(path("out")).equals(bytes)).toBe(true);
  const back = shapecode("decode q.json - -", { input: bytes });
  expect([back.status, back.bytes.equals(bytesOf(decompressSamples({ quantizer, bytes })))]).toEqual([0, true]);
});

test.each([
  ["encode q.json in out", samples.with(70_000, NaN), 2, /in: samples\[70000\] must be a finite number/],
  ["encode q.json in out", new Uint8Array(9), 2, /9 bytes/],
  ["encode pas-ess in out --step 1", "", 2, /--step does not apply to a link/],
  ["decode q.json in out", compressSamples({ quantizer, samples }).bytes.subarray(0, -1), 1, /cut short/],
])("failure %# of %s leaves no file", (line, content, status, message) => {
  const { folder, shapecode } = withFiles({ in: content });
  expect(shapecode(line)).toMatchObject({ status, errors: [expect.stringMatching(message)] });
  expect(readdirSync(folder).sort()).toEqual(["in", "q.json"]);
});
