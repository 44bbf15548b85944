import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli/main.js");

/** Runs Node on the built package, with the default backend unless `env` sets one. */
export function node(args, { env, ...options } = {}) {
  const result = spawnSync(process.execPath, args, {
    maxBuffer: 2 ** 28,
    env: { ...process.env, SHAPECODE_BACKEND: "", ...env },
    ...options,
  });
  // V8 itself warns about --jitless.
  const errors = result.stderr
    .toString()
    .split("\n")
    .filter((line) => line && !line.startsWith("Warning:"));
  return { status: result.status, bytes: result.stdout, text: result.stdout.toString(), errors };
}

/** A folder that lasts for one test, and the command line run inside it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "shapecode-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return {
    folder,
    path: (name) => join(folder, name),
    shapecode: (line, options) => node([CLI, ...line.split(" ")], { cwd: folder, ...options }),
  };
}
