// Run by `npm run test:browser`, in real Chromium.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as info from "shapecode/info";
import * as modem from "shapecode/modem";
import * as shaping from "shapecode/shaping";
import * as sim from "shapecode/sim";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { registry } from "../../src/sim/registry/index.js";
import { smallestSpec } from "../kinds/specs.js";
import { viteBuild } from "../support/bundle.js";
import * as checks from "./pages/checks.js";
import { serve, startBrowser } from "./support.js";

const library = { ...info, ...modem, ...shaping, ...sim };
const open = await startBrowser();
const root = mkdtempSync(join(tmpdir(), "shapecode-"));
afterAll(() => rmSync(root, { recursive: true }));

/** One spec of every registered codec that carries data. */
const rows = [...registry].flatMap(([type, { kind }]) => {
  const spec = smallestSpec(type);
  const { encode, transmit, k } = sim.fromSpec(spec);
  return (encode ?? transmit) && k !== 0 ? [[kind, spec]] : [];
});
const expected = await checks.digests(library, rows, false);

beforeAll(async () => {
  for (const name of ["vite", "plain"]) cpSync("test/browser/pages", join(root, name), { recursive: true });
  mkdirSync(join(root, "vite/node_modules"));
  symlinkSync(resolve("."), join(root, "vite/node_modules/shapecode"));
  await viteBuild(join(root, "vite"));
  cpSync("dist/browser", join(root, "plain/lib"), { recursive: true });
  writeFileSync(
    join(root, "plain/main.js"),
    readFileSync(join(root, "plain/main.js"), "utf8").replaceAll(/"shapecode\/(\w+)"/g, '"./lib/$1.js"'),
  );
}, 120_000);

async function checkerOf(folder, policy) {
  const page = await open(await serve(join(root, folder), policy && { "content-security-policy": policy }));
  return (...args) => page.evaluate((given) => globalThis.check(...given), args);
}

describe.each([
  ["bundled by Vite", "vite/dist"],
  ["as a plain module script", "plain"],
])("%s", (_, folder) => {
  test.each([
    ["on the main thread", false],
    ["in a worker", true],
  ])("every codec gives Node's digests %s", async (__, inWorker) => {
    const check = await checkerOf(folder);
    expect(await check("digests", rows, inWorker)).toEqual({ ...expected, backend: "wasm" });
  });

  test("analysis and a simulation on workers give Node's figures", async () => {
    const check = await checkerOf(folder);
    for (const name of ["analysis", "counts"]) expect(await check(name)).toEqual(await checks[name](library));
  });
});

test.each([
  ["script-src 'self'", "js"],
  ["script-src 'self' 'wasm-unsafe-eval'", "wasm"],
])("under %s the backend is %s, with the same digests", async (policy, backend) => {
  const check = await checkerOf("plain", policy);
  for (const inWorker of [false, true])
    expect(await check("digests", rows, inWorker)).toEqual({ ...expected, backend });
});

test("a tab holds 1000 live codecs", async () => {
  expect(await (await checkerOf("plain"))("crowd", 1000)).toBe(1000);
});

test("a pool moves buffers, and replaces a worker whose call is aborted", async () => {
  expect(await (await checkerOf("plain"))("interruption")).toEqual([0, "TimeoutError", 1944]);
});
