import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { randomBytes } from "../support/data.js";
import { node, workspace } from "../support/run.js";

test("the power-line example brings back its own bytes, and a file", () => {
  const file = workspace().path("data");
  writeFileSync(file, randomBytes(2001));
  for (const [args, bytes] of [
    [[], 3300],
    [[file], 2001],
  ]) {
    const { status, text } = node(["dist/examples/power-line.js", ...args]);
    expect(status).toBe(0);
    expect(text).toMatch(new RegExp(`Sent ${bytes} bytes.*erased [1-9].*got [1-9].*came back whole`, "s"));
  }
});

test("the overlay example recovers both streams from one matrix", () => {
  const { status, text } = node(["dist/examples/overlay.js"]);
  expect(status).toBe(0);
  expect(text).toMatch(/39 \+ 36 bits in 64 slots.*keeps to the low tones\..*takes those left idle\./s);
});
