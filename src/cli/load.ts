import { existsSync } from "node:fs";
import type { Code, Kind, Kinds, Spec } from "../core/kinds.js";
import { suggest } from "../core/suggest.js";
import { decodeText } from "../core/text.js";
import { parseCode } from "../ldpc/formats/matrix-file.js";
import { fromSpec, kindOf, knownNames } from "../sim/from-spec.js";
import { parseSpec } from "../sim/parse-spec.js";
import { Failure } from "./failure.js";
import { parseFile } from "./input.js";

function build<K extends Kind>(spec: Spec | string, kinds: K[]): Kinds[K] {
  const codec = fromSpec<K>(spec);
  // A second try, as the first of the kinds, gives the refusal.
  return kinds.length === 0 || kinds.includes(kindOf(codec) as K) ? codec : fromSpec(spec, { kind: kinds[0] });
}

/** A spec is a JSON object or a quoted name. Any other file is taken for a matrix, where a code will do. */
function fromFile<K extends Kind>(path: string, text: string, kinds: K[]): Kinds[K] {
  if (/^\s*(\/\*|[{"])/m.test(text)) return build(parseSpec(text), kinds);
  if (kinds.length === 0 || kinds[0] === "code") return parseCode(text) as Code as Kinds[K];
  const hint = '"shapecode info --spec" turns a matrix file into the "code" of one';
  throw new Failure(`${path} is not a JSON spec of a ${kinds.join(" or a ")}; ${hint}`);
}

/** The codec that an argument names: a preset, a standard code, a spec file or a matrix file. */
export async function load<K extends Kind>(argument: string, ...kinds: K[]): Promise<Kinds[K]> {
  if (knownNames().includes(argument)) return build(argument, kinds);
  const looksLikeName = argument !== "-" && !/^[./\\]|\.[a-z]+$/i.test(argument);
  if (looksLikeName && !existsSync(argument)) {
    throw new Failure(`no preset or file is called "${argument}"; ${suggest(argument, knownNames())}`);
  }
  return parseFile(argument, (bytes) => fromFile(argument, decodeText(bytes), kinds));
}
