// Options are valibot schemas, so that one definition checks a call, checks a spec and writes schema.json.
// The message of each schema says what is needed; `parseOptions` adds the name and what came.
import * as v from "valibot";
import { isList } from "./arrays.js";
import { describe, ShapecodeError } from "./errors.js";
import { suggest } from "./suggest.js";

/** A schema that accepts anything and gives a `T`. */
export type Schema<T> = v.GenericSchema<unknown, T>;

/** The schema of a whole options object. */
export type OptionsSchema = v.StrictObjectSchema<v.ObjectEntries, undefined>;

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Schema<number> {
  const need = max === Number.MAX_SAFE_INTEGER ? `an integer of at least ${min}` : `an integer from ${min} to ${max}`;
  return v.pipe(v.number(need), v.integer(need), v.minValue(min, need), v.maxValue(max, need));
}

export function real(min: number, max: number): Schema<number> {
  const need = `a number from ${min} to ${max}`;
  return v.pipe(v.number(need), v.minValue(min, need), v.maxValue(max, need));
}

export function flag(): Schema<boolean> {
  return v.boolean("true or false");
}

export function oneOf<const T extends string | number>(values: readonly T[]): Schema<T> {
  return v.picklist(values, `one of ${values.map(describe).join(", ")}`);
}

/** A plain or typed array of `minLength` to `maxLength` items, given back as a plain copy. */
export function listOf<T>(item: Schema<T>, maxLength: number, minLength = 1): Schema<T[]> {
  const need = `an array of ${minLength} to ${maxLength} items`;
  return v.pipe(
    v.custom<ArrayLike<unknown>>(
      (input) => isList(input) && input.length >= minLength && input.length <= maxLength,
      need,
    ),
    v.transform((list) => Array.from(list)),
    v.array(item),
  );
}

/** A ratio in dB. The limits keep the noise's standard deviation inside float32. */
export function decibels(): Schema<number> {
  return real(-200, 200);
}

export function seed(): Schema<number> {
  return integer(0);
}

function pathOf(issue: v.BaseIssue<unknown>): string {
  const steps = (issue.path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").slice(1);
}

function refusal(owner: string, issue: v.BaseIssue<unknown>): ShapecodeError {
  const path = pathOf(issue);
  if (issue.type === "strict_object") {
    const problem = issue.input === undefined ? "is required" : `must be an object, got ${describe(issue.input)}`;
    return new ShapecodeError("INVALID_OPTION", `${owner}: ${path} ${problem}`);
  }
  const code = issue.kind === "validation" ? "OUT_OF_RANGE" : "INVALID_OPTION";
  return new ShapecodeError(code, `${owner}: ${path} must be ${issue.message}, got ${describe(issue.input)}`);
}

/** Whether a value is an object of named fields. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** Looks into nested options too. */
function refuseUnknown(owner: string, prefix: string, schema: object, options: unknown): void {
  if ("wrapped" in schema) schema = schema.wrapped as object;
  if (!("entries" in schema) || !isRecord(options)) return;
  const entries = schema.entries as v.ObjectEntries;
  for (const name in options) {
    if (!Object.hasOwn(entries, name)) {
      const hint = suggest(name, Object.keys(entries));
      throw new ShapecodeError("INVALID_OPTION", `${owner}: unknown option ${describe(prefix + name)}; ${hint}`);
    }
    refuseUnknown(owner, `${prefix}${name}.`, entries[name], options[name]);
  }
}

/**
 * Checks `options` and fills in the defaults.
 * @param owner - The function that messages name.
 */
export function parseOptions<S extends OptionsSchema>(owner: string, schema: S, options: unknown): v.InferOutput<S> {
  if (!isRecord(options)) {
    throw new ShapecodeError("INVALID_OPTION", `${owner}: options must be an object, got ${describe(options)}`);
  }
  // First, because a misspelt name would otherwise be reported as a missing one.
  refuseUnknown(owner, "", schema, options);
  const result = v.safeParse(schema, options, { abortEarly: true });
  if (result.success) return result.output;
  throw refusal(owner, result.issues[0]);
}

/** Refuses options that give both or neither of two ways to say one thing. */
export function requireOneOf(owner: string, options: Record<string, unknown>): void {
  const names = Object.keys(options);
  const given = names.filter((name) => options[name] !== undefined);
  if (given.length !== 1) {
    const got = given.length === 0 ? "none" : given.join(" and ");
    throw new ShapecodeError("INVALID_OPTION", `${owner}: needs exactly one of ${names.join(" and ")}, got ${got}`);
  }
}
