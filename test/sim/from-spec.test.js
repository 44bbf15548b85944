import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { fromSpec, presets } from "../../src/sim/index.js";
import { registry } from "../../src/sim/registry/index.js";
import { specs } from "../kinds/specs.js";
import { expectRefusal } from "../support/data.js";

const { spec } = presets["pas-ess"];

test("every registered codec goes through its kind's suite", () => {
  expect(new Set(specs.map(({ type }) => type))).toEqual(new Set(registry.keys()));
});

test.each(["pas-ess", "pas-ccdm", "uniform"])("%s carries 2 bits in each of 648 samples", (name) => {
  expect(fromSpec(name)).toMatchObject({ n: 648, k: 1296, spec: presets[name].spec });
});

test("the backend reaches every part and stays out of the spec", () => {
  const link = fromSpec({ ...spec, version: 1, $schema: "schema.json" }, { backend: "js" });
  expect([link.backend, link.code.backend, link.matcher.backend]).toEqual(["js", "js", "js"]);
  expect(link.spec).toStrictEqual(spec);
});

const endless = { ...spec };
endless.code = endless;

test.each([
  ["pas-es", "INVALID_SPEC", /did you mean "pas-ess"/],
  ["constructor", "INVALID_SPEC", /no preset/],
  [null, "INVALID_SPEC", /must be an object/],
  [{ n: 3 }, "INVALID_SPEC", /type must name a codec/],
  [{ ...spec, type: "pasLnk" }, "INVALID_SPEC", /did you mean "pasLink"/],
  [{ ...spec, version: 2 }, "UNSUPPORTED_VERSION", /version 1, got 2/],
  [{ ...spec, matcher: { ...spec.matcher, n: -1 } }, "OUT_OF_RANGE", /^in matcher: ess: n must/],
  [{ ...spec, matcher: "wifi-648-1/2" }, "INVALID_OPTION", /matcher must be a matcher/],
  [JSON.parse('{ "type": "ess", "__proto__": { "n": 3 } }'), "INVALID_OPTION", /__proto__/],
  [endless, "TOO_LARGE", /nest/],
])("refuses a bad spec (%#)", (bad, code, message) => expectRefusal(() => fromSpec(bad), code, message));

test("refuses a spec of the wrong kind", () => {
  expectRefusal(() => fromSpec("wifi-648-1/2", { kind: "link" }), "MISMATCH", /a link is needed.*is a code/);
});

test("schema.json takes good specs and refuses slips", () => {
  const isValid = new Ajv().compile(JSON.parse(readFileSync("dist/schema.json", "utf8")));
  expect([...specs, ...specs.map((item) => fromSpec(item).spec)].filter((item) => !isValid(item))).toEqual([]);
  expect(
    [{ ...spec, ask: 7 }, { ...spec, asc: 8 }, { ...spec, code: spec.matcher }, { type: "ess" }].filter((item) =>
      isValid(item),
    ),
  ).toEqual([]);
});
