import { afterEach, expect, test, vi } from "vitest";
import { ccdm } from "../../src/shaping/index.js";
import { expectRefusal, randomBytes } from "../support/data.js";
import { CLI, node } from "../support/run.js";

const composition = [5, 3];
afterEach(() => vi.unstubAllEnvs());

test("SHAPECODE_BACKEND sets the default, and the option overrides it", () => {
  vi.stubEnv("SHAPECODE_BACKEND", "");
  expect(ccdm({ composition }).backend).toBe("wasm");
  vi.stubEnv("SHAPECODE_BACKEND", "js");
  expect([undefined, "auto", "wasm"].map((backend) => ccdm({ composition, backend }).backend)).toEqual([
    "js",
    "wasm",
    "wasm",
  ]);
  vi.stubEnv("SHAPECODE_BACKEND", "simd");
  expectRefusal(() => ccdm({ composition }), "INVALID_OPTION", /SHAPECODE_BACKEND.*"simd"/);
});

const probe = `
  const { ccdm } = await import("shapecode/shaping");
  console.log(ccdm({ composition: [5, 3] }).backend);
  try { ccdm({ composition: [5, 3], backend: "wasm" }) } catch (error) { console.log(error.code) }`;

test.each([
  ["is missing", ["--jitless"], ""],
  ["refuses to compile", [], "WebAssembly.Module = function () { throw new WebAssembly.CompileError('policy') };"],
])("where WebAssembly %s, auto falls back and wasm throws", (_, flags, before) => {
  expect(node([...flags, "--input-type=module", "-e", before + probe]).text).toBe("js\nBACKEND_UNAVAILABLE\n");
});

test.each(["pas-ess", "pas-ccdm", "uniform"])(
  "node --jitless sends the same samples through %s, and reads them",
  (preset) => {
    const input = randomBytes(700);
    const samples = node([CLI, "encode", preset, "-", "-"], { input }).bytes;
    expect(samples.length).toBe(5 * 648 * 4);
    expect(node(["--jitless", CLI, "encode", preset, "-", "-"], { input }).bytes.equals(samples)).toBe(true);
    expect(node(["--jitless", CLI, "decode", preset, "-", "-"], { input: samples }).bytes.equals(input)).toBe(true);
  },
);
