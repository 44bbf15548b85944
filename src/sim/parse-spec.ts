import type { Spec } from "../core/kinds.js";
import { parseJson } from "./json.js";

/**
 * Reads a spec file as people save and type it: UTF-8 or UTF-16, comments and trailing commas. `fromSpec` checks what
 * it says.
 * @throws ShapecodeError with the line, the column and the field of a slip in the JSON.
 * @example fromSpec(parseSpec(await readFile("link.json")));
 */
export function parseSpec(text: string | Uint8Array): Spec {
  return parseJson(text) as Spec;
}
