import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished, vi } from "vitest";

export const CLI = resolve("dist/node/cli.js");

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

/** The command line as a process that runs beside the test, and ends with it. */
export function start(line, { cli = CLI, ...options } = {}) {
  const child = spawn(process.execPath, [cli, ...line.split(" ")], options);
  const output = { text: "", errors: "" };
  child.stdout.on("data", (chunk) => (output.text += chunk));
  child.stderr.on("data", (chunk) => (output.errors += chunk));
  onTestFinished(() => child.kill("SIGKILL"));
  const ended = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
  return { child, output, ended };
}

/** Waits for something that another process does. */
export const until = (isSo) => vi.waitUntil(isSo, { timeout: 60_000, interval: 20 });
