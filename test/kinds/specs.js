// The codecs that the shared suites run over: every *.specs.js file of the test tree lists some.
import { registry } from "../../src/sim/registry/index.js";

export const specs = Object.values(import.meta.glob("../**/*.specs.js", { eager: true, import: "default" })).flat();

export const labelOf = (spec) => JSON.stringify(spec).replaceAll('"', "").slice(0, 170);

/** Rows for `describe.each`. */
export function specsOf(kind) {
  return specs.filter(({ type }) => registry.get(type).kind === kind).map((spec) => [labelOf(spec), spec]);
}
