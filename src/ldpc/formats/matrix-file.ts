import * as v from "valibot";
import { describe, ShapecodeError } from "../../core/errors.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { decodeText } from "../../core/text.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { columnsOf, type LdpcCode, ldpcCodeOption, structureOf } from "../codes/code.js";
import { graphOf, rowOf, transposed } from "../codes/graph.js";
import { parityCheckCode } from "../codes/parity-check-code.js";
import { puncturedCode } from "../codes/rate-matching.js";
import { readAlist, writeAlist } from "./alist.js";
import { faultAt, LineReader, type Matrix } from "./lines.js";
import { readQc, writeQc } from "./qc.js";

export type MatrixFormat = "alist" | "qc";

const MAX_FILE_LENGTH = 2 ** 28;

const parseArguments = v.strictObject({ backend: backendOption });
const formatArguments = v.strictObject({ code: ldpcCodeOption(), format: oneOf(["alist", "qc"]) });

function textOf(file: unknown): string {
  const content = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    throw new ShapecodeError(
      "INVALID_INPUT",
      `parseCode: needs the text or the bytes of a file, got ${describe(file)}`,
    );
  }
  if (content.length > MAX_FILE_LENGTH) {
    throw new ShapecodeError("TOO_LARGE", `parseCode: a file may have ${MAX_FILE_LENGTH} bytes, got ${content.length}`);
  }
  if (typeof content !== "string") return decodeText(content);
  if (!/^[^\r\n#%]*\.(alist|qc|txt)$/i.test(content)) return content;
  throw new ShapecodeError("INVALID_INPUT", `parseCode: needs what is in a file, got the name ${describe(content)}`);
}

function codeOf({ n, checks, punctured }: Matrix, options: BackendOption): LdpcCode {
  const code = parityCheckCode({ n, checks, ...options });
  if (punctured.length > n - code.k) {
    const fault = `${punctured.length} of ${n} columns are punctured, which leaves too few for ${code.k} message bits`;
    throw new ShapecodeError("INVALID_INPUT", fault);
  }
  return punctured.length > 0 ? puncturedCode({ code, positions: punctured }) : code;
}

/** Some programs write an alist with the rows first. Read in the usual way, that is a tall matrix with no message bits. */
function eitherWayUp(matrix: Matrix, options: BackendOption): LdpcCode {
  try {
    return codeOf(matrix, options);
  } catch (error) {
    const hasNoMessage = error instanceof ShapecodeError && error.code === "OUT_OF_RANGE";
    if (!hasNoMessage || matrix.checks.length <= matrix.n) throw error;
    const graph = transposed(graphOf(matrix.n, matrix.checks));
    const checks = Array.from({ length: graph.rows }, (_, row) => rowOf(graph, row));
    return codeOf({ ...matrix, n: graph.n, checks }, options);
  }
}

/**
 * The code in an alist or .qc file, told apart by their content. Bytes may be UTF-8 or UTF-16. If the file punctures
 * columns, `n` counts only the bits that are sent.
 * @throws ShapecodeError with the number of the line at fault.
 * @example parseCode("4 2 5\n0 1 2 -1\n3 -1 0 0\n").k; // 10
 */
export function parseCode(file: string | Uint8Array | ArrayBuffer, options: BackendOption = {}): LdpcCode {
  const choices = parseOptions("parseCode", parseArguments, options);
  const reader = new LineReader(textOf(file));
  const need = '"columns rows" for an alist or "blockColumns blockRows lifting" for a .qc file';
  const header = reader.need(`its header, ${need}`);
  const { length } = header.values;
  if (length !== 2 && length !== 3) {
    throw faultAt(header.number, `the header must be ${need}, got ${length} number${length === 1 ? "" : "s"}`);
  }
  const matrix = (length === 2 ? readAlist : readQc)(header, reader);
  try {
    return (length === 2 ? eitherWayUp : codeOf)(matrix, choices);
  } catch (error) {
    if (!(error instanceof ShapecodeError) || error.code === "BACKEND_UNAVAILABLE") throw error;
    throw faultAt(header.number, error.message.replace("parityCheckCode: ", ""), error.code);
  }
}

/**
 * The text of an alist or .qc file for the matrix of `code`. Only .qc can mark columns as punctured.
 * @throws ShapecodeError if the format cannot hold the code.
 * @example formatCode(standardCode("wifi-648-1/2"), "qc"); // "24 12 27\n\n0 -1 -1 -1 0 0 ..."
 */
export function formatCode(code: LdpcCode, format: MatrixFormat): string {
  parseOptions("formatCode", formatArguments, { code, format });
  const structure = structureOf(code);
  const { graph } = structure;
  const { sent, redundancy } = columnsOf(structure);
  const refuse = (what: string, advice: string): never => {
    throw new ShapecodeError("MISMATCH", `formatCode: "${format}" cannot hold ${what}; ${advice}`);
  };
  if (code.k + redundancy < graph.n) refuse("shortened bits", "save the code's spec");
  if (sent.some((column, i) => column <= sent[i - 1])) refuse("repeated or reordered bits", "save the code's spec");
  if (format === "alist" && code.n < graph.n) refuse("punctured bits", 'use "qc", or save the code\'s spec');
  return `${(format === "alist" ? writeAlist(graph) : writeQc(graph, sent)).join("\n")}\n`;
}
