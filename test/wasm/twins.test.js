import { expect, test } from "vitest";
import { instantiate } from "../../src/wasm/binary.js";
import { expectTwinsAgree } from "../support/twins.js";

const cases = Object.values(import.meta.glob("../**/*.twins.js", { eager: true, import: "default" })).flat();
const binaries = Object.values(import.meta.glob("../../src/wasm/binaries/*.js", { eager: true, import: "binary" }));

test.each(cases.map((item) => [item.kernel.name, item]))("the twins of %s agree", (_, item) => expectTwinsAgree(item));

test.each(binaries.map((binary) => [binary.name, binary]))("every kernel of %s is in the harness", (_, binary) => {
  const exported = Object.keys(instantiate(binary).functions).filter((name) => !/^memory$|Work$/.test(name));
  const covered = cases.filter(({ kernel }) => kernel.binary === binary).map(({ kernel }) => kernel.name);
  expect(new Set(covered)).toEqual(new Set(exported));
});

test("the harness notices a twin that differs", () => {
  const item = cases.find(({ kernel }) => kernel.name === "toGrayBits");
  const js = (count, bits, ...rest) => {
    item.kernel.js(count, bits, ...rest);
    bits[bits.length - 1] ^= 1;
  };
  expect(() => expectTwinsAgree({ ...item, kernel: { ...item.kernel, js } })).toThrow();
});
