// The codecs that the shared suites run over: every *.specs.js file of the test tree lists some.
import { sum } from "../../src/core/arrays.js";
import { registry } from "../../src/sim/registry/index.js";

export const specs = Object.values(import.meta.glob("../**/*.specs.js", { eager: true, import: "default" })).flat();

export const labelOf = (spec) => JSON.stringify(spec).replaceAll('"', "").slice(0, 170);

/** Rows for `describe.each`. */
export function specsOf(kind) {
  return specs.filter(({ type }) => registry.get(type).kind === kind).map((spec) => [labelOf(spec), spec]);
}

/** Roughly what a spec costs to build and run, from its length and the numbers in it. */
function bulkOf(spec) {
  const text = JSON.stringify(spec);
  return 10 * text.length + sum(text.match(/\d+/g)?.map(Number) ?? []);
}

export function smallestSpec(type) {
  return specs.filter((spec) => spec.type === type).sort((a, b) => bulkOf(a) - bulkOf(b))[0];
}
