// The two outcomes that any call may have: a right result, or a ShapecodeError that names the cause.
import { ok } from "node:assert";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { isList } from "../../src/core/arrays.js";
import { effort } from "./mutate.js";

export const HANG_MS = 100_000 * effort;

/** Only what came may be undefined or NaN, never what is needed. */
const GARBLED = /^(?:(?!got |unknown ).)*\b(undefined|NaN)\b|\[object /;

export function assertRefusal(error) {
  if (error?.name !== "ShapecodeError" || GARBLED.test(error.message)) throw error;
}

/** The result of a call, or undefined if it is refused. */
export function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    return assertRefusal(error);
  }
}

/** Reads every field, lazy ones too. */
export function assertNoNaN(value, path = "result") {
  ok(!Number.isNaN(value), `${path} is NaN`);
  if (typeof value !== "object" || value === null) return;
  if (isList(value) && typeof value[0] === "number") return ok(!value.includes(NaN), `${path} holds NaN`);
  for (const name of Object.keys(value)) {
    // A nested codec has trials of its own.
    const field = unlessRefused(() => value[name]);
    if (!field?.spec) assertNoNaN(field, `${path}.${name}`);
  }
}

/** Checks each input, and names the one that fails. The runner cannot stop a loop that never ends, but `vm` can. */
export function trials(inputs, check) {
  let input;
  function run() {
    for (input of inputs) check(input);
  }
  try {
    runInNewContext("run()", { run }, { timeout: HANG_MS });
  } catch (cause) {
    const readable = input instanceof Uint8Array ? new TextDecoder().decode(input) : input;
    const shown = inspect(readable, { depth: 8, breakLength: Infinity, compact: true, maxArrayLength: 24 });
    throw new Error(`${cause} for ${shown}`, { cause });
  }
}
