import { existsSync } from "node:fs";
import type { Code, Kind, Kinds } from "../core/kinds.js";
import { suggest } from "../core/suggest.js";
import { decodeText } from "../core/text.js";
import { parseCode } from "../ldpc/formats/matrix-file.js";
import { fromSpec, knownNames } from "../sim/from-spec.js";
import { parseSpec } from "../sim/parse-spec.js";
import { Failure } from "./failure.js";
import { parseFile } from "./input.js";

/** A spec is a JSON object or a quoted name, perhaps after a comment. Any other file is taken for a matrix, where a code will do. */
function fromFile<K extends Kind>(path: string, text: string, kind: K | undefined): Kinds[K] {
  if (/^\s*(\/\*|[{"])/m.test(text)) return fromSpec(parseSpec(text), { kind });
  if (kind === undefined || kind === "code") return parseCode(text) as Code as Kinds[K];
  const hint = '"shapecode info --spec" turns a matrix file into the "code" of one';
  throw new Failure(`${path} is not a JSON spec of a ${kind}; ${hint}`);
}

/** The codec that an argument names: a preset, a standard code, a spec file or a matrix file. */
export async function load<K extends Kind>(argument: string, kind?: K): Promise<Kinds[K]> {
  if (knownNames().includes(argument)) return fromSpec(argument, { kind });
  const looksLikeName = argument !== "-" && !/^[./\\]|\.[a-z]+$/i.test(argument);
  if (looksLikeName && !existsSync(argument)) {
    throw new Failure(`no preset or file is called "${argument}"; ${suggest(argument, knownNames())}`);
  }
  return parseFile(argument, (bytes) => fromFile(argument, decodeText(bytes), kind));
}
