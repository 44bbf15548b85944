import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { encodeBytes } from "../../src/link/index.js";
import { formatSigmf, fromSpec, parseSigmf } from "../../src/sim/index.js";
import { bytesOf, expectRefusal, expectSame, randomBytes } from "../support/data.js";
import { workspace } from "../support/run.js";

const bytes = randomBytes(3000);
const floats = (path) => new Float32Array(Uint8Array.from(readFileSync(path)).buffer);

test("a SigMF recording at unit power goes through noise, and decodes with no link named", () => {
  const { path, shapecode } = workspace();
  writeFileSync(path("in"), bytes);
  for (const line of [
    "encode pas-ccdm in a.sigmf-data --gain unit",
    "channel --snr 16 a.sigmf-meta b.sigmf-meta",
    "decode b.sigmf-data out",
  ]) {
    expect(shapecode(line)).toMatchObject({ status: 0, errors: [] });
  }
  expectSame(Uint8Array.from(readFileSync(path("out"))), bytes);
  const sent = floats(path("a.sigmf-data"));
  expect(sum(sent.map((x) => x * x)) / (sent.length / 2)).toBeCloseTo(1, 3);
});

test("another tool's 16-bit recording decodes by its power, but needs its link named", () => {
  const { path, shapecode } = workspace();
  const values = Int16Array.from(encodeBytes({ link: fromSpec("pas-ess"), bytes, gain: 1234.5 }));
  writeFileSync(path("x.sigmf-data"), bytesOf(values).swap16());
  writeFileSync(path("x.sigmf-meta"), JSON.stringify({ global: { "core:datatype": "ci16_be" }, captures: [] }));
  expect(shapecode("decode x.sigmf-data out")).toMatchObject({
    status: 2,
    errors: [expect.stringMatching(/needs <link>/)],
  });
  expect(existsSync(path("out"))).toBe(false);
  expectSame(Uint8Array.from(shapecode("decode pas-ess x.sigmf-data - --gain auto").bytes), bytes);
});

test("a complex file is padded to whole samples", () => {
  const { path, shapecode } = workspace();
  const code = { type: "puncturedCode", code: "wifi-648-1/2", positions: [647] };
  writeFileSync(path("odd.json"), JSON.stringify({ type: "uniformLink", code, ask: 2 }));
  shapecode("encode odd.json - a.cf32 --gain 0.5", { input: "hello" });
  expect(floats(path("a.cf32")).length).toBe(648);
  expect(shapecode("decode odd.json a.cf32 - --gain 0.5")).toMatchObject({ status: 0, text: "hello" });
});

test("a stored recording of version 1 opens", () => {
  const { path, shapecode } = workspace();
  for (const part of ["data", "meta"]) copyFileSync(`test/stored/hello.sigmf-${part}`, path(`a.sigmf-${part}`));
  expect(shapecode("decode a.sigmf-meta -").text).toBe("Hello from a recording\n");
});

const text = formatSigmf({ link: fromSpec("uniform") });

test.each([
  ['"cf32_le"', '"cf16"', "INVALID_FILE", /core:datatype must be a SigMF datatype/],
  ['"core:recorder"', '"core:num_channels": 2, $&', "INVALID_FILE", /num_channels must be 1/],
  ['"core:sample_start"', '"core:header_bytes": 4, $&', "INVALID_FILE", /headers are not read/],
  ['"shapecode:scale": 1', '"shapecode:scale": 0', "INVALID_FILE", /shapecode:scale/],
  ['"1.0.0"', '"2.0.0"', "UNSUPPORTED_VERSION", /got 2\.0\.0/],
])("metadata with %s as %s is refused", (from, to, code, message) =>
  expectRefusal(() => parseSigmf(text.replace(from, to)), code, message),
);
