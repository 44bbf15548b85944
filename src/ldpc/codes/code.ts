import * as v from "valibot";
import { allocate, asBits } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Code, Spec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import type { Schema } from "../../core/options.js";
import { inverseOf } from "../../core/places.js";
import { type BackendChoice, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { Columns, type RateMatching } from "./columns.js";
import { rowOf, type TannerGraph } from "./graph.js";
import { xorEncode, type XorProgram } from "./xor-program.js";

export interface LdpcCode extends Code, OnBackend {
  /** The parity-check matrix: for each check, its columns. */
  readonly checks: readonly (readonly number[])[];
  /** The column of that matrix at each place of a word: 0, 1, 2, ... unless bits are punctured, shortened or repeated. */
  readonly columns: readonly number[];
}

/** What a code is made of. Codes with the same matrix can share it. */
export interface CodeStructure {
  readonly graph: TannerGraph;
  /** The column of each message bit. */
  readonly information: Int32Array;
  /** Called only to encode. */
  readonly program: () => XorProgram;
  /** Absent if a word is just the columns of the matrix. */
  readonly matching?: RateMatching;
}

const structures = new WeakMap<object, CodeStructure>();

export function structureOf(code: LdpcCode): CodeStructure {
  return structures.get(code) as CodeStructure;
}

const columnMaps = new WeakMap<CodeStructure, Columns>();

export function columnsOf(structure: CodeStructure): Columns {
  const columns = columnMaps.get(structure) ?? new Columns(structure.graph, structure.information, structure.matching);
  columnMaps.set(structure, columns);
  return columns;
}

export function isLdpcCode(value: unknown): value is LdpcCode {
  return structures.has(value as object);
}

/** An option that takes a code made by this module. */
export function ldpcCodeOption(): Schema<LdpcCode> & { readonly holds: "code" } {
  return { ...v.custom<LdpcCode>(isLdpcCode, 'an LDPC code, such as standardCode("wifi-1944-5/6")'), holds: "code" };
}

/** @param extras - The fields that only this kind of code has. */
export function createCode<Extras extends object = object>(
  spec: Spec,
  structure: CodeStructure,
  choice: BackendChoice | undefined,
  extras?: Extras,
): LdpcCode & Readonly<Extras> {
  const { graph, information } = structure;
  const columns = columnsOf(structure);
  const [n, k] = [columns.sent.length, information.length];
  const backend = chooseBackend(xorEncode.binary, choice);
  const positions = lazy(() => {
    const placeOf = inverseOf(columns.sent, graph.n);
    return Object.freeze(Array.from(information, (column) => placeOf[column]));
  });
  const sent = lazy(() => Object.freeze(Array.from(columns.sent)));
  const checks = lazy(() =>
    Object.freeze(Array.from({ length: graph.rows }, (_, row) => Object.freeze(Array.from(rowOf(graph, row))))),
  );
  const code: LdpcCode = {
    spec,
    n,
    k,
    backend,
    get informationPositions() {
      return positions();
    },
    get checks() {
      return checks();
    },
    get columns() {
      return sent();
    },
    encode(input, options) {
      const bits = asBits("bits", input);
      const [frames, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", options));
      const whole = columns.isPlain ? words : allocate(Uint8Array, frames * graph.n);
      xorEncode[backend](frames, whole, columns.inputsOf(frames, bits), structure.program());
      return columns.wordsOf(whole, words);
    },
    isCodeword(input) {
      const word = asBits("word", input);
      if (word.length !== n) throw new ShapecodeError("BAD_LENGTH", `word must have ${n} bits, got ${word.length}`);
      return columns.admits(word);
    },
  };
  structures.set(code, structure);
  return Object.freeze(Object.assign(code, extras));
}
