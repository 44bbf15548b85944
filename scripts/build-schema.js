// Writes the JSON Schema of specs, for editors, from the same option schemas that the factories check.
import { writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { standardCodeNames } from "../dist/ldpc/index.js";
import { SPEC_VERSION } from "../dist/sim/from-spec.js";
import { presets } from "../dist/sim/presets.js";
import { registry } from "../dist/sim/registry/index.js";

const reference = (name) => ({ $ref: `#/definitions/${name}` });
const names = { code: standardCodeNames(), link: Object.keys(presets) };

function definitionOf(type, options) {
  const schema = toJsonSchema(options, {
    typeMode: "output",
    // What JSON Schema cannot say, such as that probabilities sum to 1, is left to the factory.
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema }) =>
      valibotSchema.holds ? reference(valibotSchema.holds) : valibotSchema.type === "lazy" ? {} : undefined,
  });
  delete schema.$schema;
  delete schema.$defs;
  delete schema.properties.backend;
  const common = { $schema: { type: "string" }, version: { const: SPEC_VERSION }, type: { const: type } };
  const required = schema.required.filter((name) => options.entries[name].type !== "optional");
  return { ...schema, properties: { ...common, ...schema.properties }, required: ["type", ...required] };
}

const definitions = {};
for (const [type, { kind, options }] of registry) {
  definitions[kind] ??= { anyOf: names[kind] ? [{ enum: names[kind] }] : [] };
  definitions[kind].anyOf.push(reference(type));
  definitions[type] = definitionOf(type, options);
}
const kinds = new Set([...registry.values()].map(({ kind }) => kind));
const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "shapecode spec",
  anyOf: [...kinds].map(reference),
  definitions,
};
writeFileSync("dist/schema.json", `${JSON.stringify(schema, null, 2)}\n`);
