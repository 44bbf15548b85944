// What every reader of stored data checks.
import * as v from "valibot";
import { describe, ShapecodeError } from "../core/errors.js";
import { integer, isRecord } from "../core/options.js";

export const countField = integer(0);
export const finiteField = v.pipe(v.number("a number"), v.finite("a finite number"));
export const amountField = v.pipe(finiteField, v.minValue(0, "at least 0"));

export function requireVersion(what: string, stored: unknown, version: number): void {
  if (isRecord(stored) && typeof stored.version === "number" && stored.version !== version) {
    const message = `this release reads ${what} of version ${version}, got ${stored.version}`;
    throw new ShapecodeError("UNSUPPORTED_VERSION", message);
  }
}

/** @param what - What the data should be, such as "a checkpoint". */
export function parseStored<T>(what: string, schema: v.GenericSchema<unknown, T>, stored: unknown): T {
  const result = v.safeParse(schema, stored, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const need = issue.message.startsWith("Invalid") ? String(issue.expected) : issue.message;
  const problem = issue.input === undefined ? "is missing" : `must be ${need}, got ${describe(issue.input)}`;
  throw new ShapecodeError("INVALID_FILE", `not ${what}: ${v.getDotPath(issue) ?? "the whole"} ${problem}`);
}
