import { existsSync } from "node:fs";
import { concatenate } from "../core/arrays.js";
import { messageOf, ShapecodeError } from "../core/errors.js";
import type { Code, Kind, Kinds, Spec } from "../core/kinds.js";
import { suggest } from "../core/suggest.js";
import { decodeText } from "../core/text.js";
import { parseCode } from "../ldpc/formats/matrix-file.js";
import { fromSpec, knownNames } from "../sim/from-spec.js";
import { Failure } from "./failure.js";
import { readBytes } from "./input.js";

const MAX_FILE_MIB = 64;

async function readText(path: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of readBytes(path, 2 ** 20)) {
    length += chunk.length;
    if (length > MAX_FILE_MIB * 2 ** 20)
      throw new Failure(`${path} has over ${MAX_FILE_MIB} MiB, too much for a spec or a matrix`);
    chunks.push(chunk);
  }
  return decodeText(concatenate<Uint8Array>(Uint8Array, chunks));
}

function parseSpec(path: string, text: string): Spec {
  try {
    return JSON.parse(text) as Spec;
  } catch (error) {
    throw new Failure(`${path} is not a JSON spec: ${messageOf(error)}`);
  }
}

/** A spec is a JSON object or a quoted name. Any other file is taken for a matrix, where a code will do. */
function fromFile<K extends Kind>(path: string, text: string, kind: K | undefined): Kinds[K] {
  if (/^\s*[{"]/m.test(text)) return fromSpec(parseSpec(path, text), { kind });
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
  const text = await readText(argument);
  try {
    return fromFile(argument, text, kind);
  } catch (error) {
    throw error instanceof ShapecodeError ? new Failure(`${argument}: ${error.message}`) : error;
  }
}
