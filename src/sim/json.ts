// JSON as people save and type it.
import { getLocation, getNodeValue, type Node, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { describe, ShapecodeError } from "../core/errors.js";
import { decodeText } from "../core/text.js";

export const MAX_TEXT_MIB = 64;
const MAX_NESTING = 64;
const TOLERANT = { allowTrailingComma: true };

/** Stops at the first fault, before the recursive parser can meet a deep one. */
function requireWellFormed(text: string): void {
  let depth = 0;
  const enter = (): void => {
    if (++depth > MAX_NESTING) throw new ShapecodeError("TOO_LARGE", `brackets nest at most ${MAX_NESTING} deep`);
  };
  const leave = (): number => depth--;
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError(code, offset, length, line, column) {
        const path = getLocation(text.slice(0, offset), offset).path.filter((step) => step !== "");
        const where = `line ${line + 1}, column ${column + 1}${path.length > 0 ? `, in ${path.join(".")}` : ""}`;
        const problem = printParseErrorCode(code)
          .replaceAll(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const got = length > 0 ? describe(text.slice(offset, offset + length)) : "the end";
        throw new ShapecodeError("INVALID_FILE", `not JSON at ${where}: ${problem}, got ${got}`);
      },
    },
    TOLERANT,
  );
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, comments and trailing commas. */
export function parseJson(input: string | Uint8Array): unknown {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) {
    throw new ShapecodeError("INVALID_INPUT", `a string or a Uint8Array is needed, got ${describe(input)}`);
  }
  if (input.length > MAX_TEXT_MIB * 2 ** 20) {
    throw new ShapecodeError("TOO_LARGE", `JSON may have at most ${MAX_TEXT_MIB} MiB, got ${input.length} bytes`);
  }
  const text = typeof input === "string" ? input.replace(/^\uFEFF/, "") : decodeText(input);
  requireWellFormed(text);
  try {
    // Far quicker on a large matrix, which nobody types.
    return JSON.parse(text);
  } catch {
    return getNodeValue(parseTree(text, [], TOLERANT) as Node);
  }
}

/** Indented, but with each list of numbers on one line: a matrix has thousands. */
export function formatJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replaceAll(/\[\n[^[\]{}"]*\]/g, (list) =>
    list.replaceAll(/\s/g, "").replaceAll(",", ", "),
  );
}
