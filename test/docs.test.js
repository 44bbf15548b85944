import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { blocksIn, pages, read } from "./support/pages.js";
import { node } from "./support/run.js";

const examples = pages.flatMap((page) => blocksIn(page, "js").map((source, i) => [page, i + 1, source]));

test.each(examples)("%s, example %i, runs and prints what its comments say", (_, __, source) => {
  const { status, errors, text } = node(["--input-type=module", "-e", source]);
  expect({ status, errors }).toEqual({ status: 0, errors: [] });
  for (const [, promised] of source.matchAll(/^console\.log.*; \/\/ (.*)$/gm)) expect(text).toContain(promised);
});

test.each(pages)("every link of %s leads somewhere", (page) => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replaceAll(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [
    ...read(page)
      .replaceAll(/`[^`]*`/g, "")
      .matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g),
  ].filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor !== "" && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
