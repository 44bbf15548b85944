import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { node } from "./support/run.js";

const pages = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const examples = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(([, source], i) => [page, i + 1, source]),
);

test.each(examples)("%s, example %i, runs and prints what its comments say", (_, __, source) => {
  const { status, errors, text } = node(["--input-type=module", "-e", source]);
  expect({ status, errors }).toEqual({ status: 0, errors: [] });
  for (const [, promised] of source.matchAll(/^console\.log.*; \/\/ (.*)$/gm)) expect(text).toContain(promised);
});
