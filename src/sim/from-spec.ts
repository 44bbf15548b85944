import * as v from "valibot";
import { describe, ShapecodeError } from "../core/errors.js";
import { isKind, type Kind, type Kinds, kinds, type Link, type Spec } from "../core/kinds.js";
import { isRecord, oneOf, parseOptions } from "../core/options.js";
import { suggest } from "../core/suggest.js";
import { standardCode, standardCodeNames } from "../ldpc/standards/standard-code.js";
import { type BackendChoice, type BackendOption, backendOption } from "../wasm/backend.js";
import { isPreset, type PresetName, presets } from "./presets.js";
import type { Entry } from "./registry/entry.js";
import { registry } from "./registry/index.js";

export interface FromSpecOptions<K extends Kind = Kind> extends BackendOption {
  /** Refuse a spec of any other kind. */
  kind?: K;
}

/** A spec may say so in a `version` field; one without is of version 1. */
export const SPEC_VERSION = 1;
const MAX_DEPTH = 16;

const schema = v.strictObject({ kind: v.optional(oneOf(kinds)), backend: backendOption });

/** Every name that stands for a spec. */
export function knownNames(): string[] {
  return [...Object.keys(presets), ...standardCodeNames()];
}

function fromName(name: string, backend: BackendChoice | undefined): Kinds[Kind] {
  if (isPreset(name)) return build(presets[name].spec, [], backend);
  if (standardCodeNames().includes(name)) return standardCode(name, { backend });
  throw new ShapecodeError(
    "INVALID_SPEC",
    `no preset or code is called ${describe(name)}; ${suggest(name, knownNames())}`,
  );
}

function entryOf(type: unknown): Entry {
  const entry = registry.get(type as string);
  if (entry) return entry;
  const hint = suggest(typeof type === "string" ? type : "", [...registry.keys()]);
  throw new ShapecodeError("INVALID_SPEC", `type must name a codec, got ${describe(type)}; ${hint}`);
}

export const kindOf = ({ spec }: { spec: Spec }): Kind => entryOf(spec.type).kind;

/** Runs `step`, adding to its refusal where in the whole spec it happened. */
function at<T>(path: string[], step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (path.length === 0 || !(error instanceof ShapecodeError)) throw error;
    throw new ShapecodeError(error.code, `in ${path.join(".")}: ${error.message}`, { cause: error });
  }
}

function fieldsOf(spec: unknown, depth: number): Record<string, unknown> {
  if (!isRecord(spec)) {
    throw new ShapecodeError("INVALID_SPEC", `a spec must be an object with a type, or a name, got ${describe(spec)}`);
  }
  if (depth > MAX_DEPTH) throw new ShapecodeError("TOO_LARGE", `specs nest at most ${MAX_DEPTH} deep`);
  const { version = SPEC_VERSION, ...fields } = spec;
  if (version !== SPEC_VERSION) {
    throw new ShapecodeError(
      "UNSUPPORTED_VERSION",
      `this release reads specs of version ${SPEC_VERSION}, got ${describe(version)}`,
    );
  }
  delete fields.$schema;
  return fields;
}

/** An option's value with a codec for each spec in it. The schema says where those stand, in lists and objects too. */
function buildParts(schema: object, value: unknown, path: string[], backend: BackendChoice | undefined): unknown {
  const inner = (part: object, key: string, item: unknown): unknown => buildParts(part, item, [...path, key], backend);
  if (value === undefined) return value;
  if ("holds" in schema) return build(value, path, backend);
  if ("wrapped" in schema) return buildParts(schema.wrapped as object, value, path, backend);
  if ("pipe" in schema && Array.isArray(value)) {
    const list = (schema.pipe as object[]).find((step) => "item" in step);
    return list ? value.map((item, i) => inner(list.item as object, String(i), item)) : value;
  }
  if (!("entries" in schema) || !isRecord(value)) return value;
  const parts = Object.entries(schema.entries as v.ObjectEntries).filter(([name]) => name in value);
  return { ...value, ...Object.fromEntries(parts.map(([name, part]) => [name, inner(part, name, value[name])])) };
}

function build(spec: unknown, path: string[], backend: BackendChoice | undefined): Kinds[Kind] {
  if (typeof spec === "string") return at(path, () => fromName(spec, backend));
  const { type, ...fields } = at(path, () => fieldsOf(spec, path.length));
  const entry = at(path, () => entryOf(type));
  const options = buildParts(entry.options, fields, path, backend) as Record<string, unknown>;
  if (backend !== undefined && "backend" in entry.options.entries) options.backend = backend;
  return at(path, () => entry.create(options as never));
}

/**
 * Builds the codec that a spec describes. The name of a preset or of a standard code can stand for a spec anywhere.
 * Name the `kind` to have it checked, and to get its type.
 * @throws ShapecodeError that says where in the spec the fault is.
 * @example fromSpec({ type: "uniformLink", code: "wifi-648-1/2", ask: 4 }, { kind: "link" });
 */
export function fromSpec(spec: PresetName, options?: FromSpecOptions<"link">): Link;
export function fromSpec<K extends Kind = "matcher" | "code" | "link">(
  spec: Spec | string,
  options?: FromSpecOptions<K>,
): Kinds[K];
export function fromSpec(spec: Spec | string, options: FromSpecOptions = {}): Kinds[Kind] {
  const { kind, backend } = parseOptions("fromSpec", schema, options);
  const codec = build(spec, [], backend);
  const { type } = codec.spec;
  // Some codecs are both a matcher and a codebook.
  const isAlso = (kind === "matcher" || kind === "codebook") && isKind(kind, codec);
  if (kind === undefined || kind === kindOf(codec) || isAlso) return codec;
  const got = typeof spec === "string" ? spec : type;
  throw new ShapecodeError("MISMATCH", `a ${kind} is needed, and ${got} is a ${kindOf(codec)}`);
}
