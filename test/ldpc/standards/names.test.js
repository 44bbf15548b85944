import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { structureOf } from "../../../src/ldpc/codes/code.js";
import { signsSatisfy } from "../../../src/ldpc/codes/graph.js";
import { standardCode, standardCodeNames } from "../../../src/ldpc/index.js";
import { bytesOf, randomBits, sha256 } from "../../support/data.js";

const namesOf = (family) => standardCodeNames().filter((name) => name.startsWith(`${family}-`));

test.each([
  ["wimax", 19, "f0a1451b96f7701b"],
  ["dvbs2", 21, "dadfdf3091661bd9"],
  ["nr", 102, "0414a6e03ad276af"],
])("every %s code gives words that pass its checks, the same in every release", (family, count, digest) => {
  const words = namesOf(family).map((name) => {
    const code = standardCode(name);
    const bits = randomBits(code.k);
    const word = code.encode(bits);
    const signs = new Int8Array(word).map((bit) => -bit);
    expect(signsSatisfy(structureOf(code).graph, signs), name).toBe(true);
    expect(bytesOf(word.subarray(0, code.k)).equals(bits), name).toBe(true);
    return word;
  });
  expect([words.length, sha256(Buffer.concat(words)).slice(0, 16)]).toEqual([count, digest]);
});

test.each([
  ["dvbs2-16200-2/3", "ca9092a35e13964b2c18dbe557167495f8b12d025dd07b2b4d3897a4e2728534"],
  ["nr-bg2-z52", "4f66c807a2ac4760926e5e494abd0ff0f3b2631d73ad3ef5f72e81bd49947142"],
])("%s encodes as another public encoder does", (name, digest) => {
  const code = standardCode(name);
  expect(sha256(code.encode(Array.from({ length: code.k }, (_, i) => ((i * i + 3 * i) % 7) & 1)))).toBe(digest);
});

/** Adds to `files` a source file and all that it imports. */
function addImports(file, files = new Set()) {
  if (files.has(file) || file.includes("binaries")) return files;
  files.add(file);
  for (const [, path] of readFileSync(file, "utf8").matchAll(/ from "(\..*)\.js";/g)) {
    addImports(join(dirname(file), `${path}.ts`), files);
  }
  return files;
}

const tablesIn = (file) => [...addImports(file)].map((path) => basename(path)).filter((name) => /-table\./.test(name));

test.each(["wifi", "wimax", "dvbs2", "nr"])("the %s factory imports no other family's table", (family) => {
  expect(tablesIn(`src/ldpc/standards/${family}.ts`)).toEqual([`${family}-table.ts`]);
});

test("decoders and links import no table", () => {
  expect(["src/ldpc/decoding/decoder.ts", "src/link/pas.ts", "src/link/uniform.ts"].flatMap(tablesIn)).toEqual([]);
});
