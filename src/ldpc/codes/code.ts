import * as v from "valibot";
import { asBits } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Code, Spec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import type { Schema } from "../../core/options.js";
import { type BackendChoice, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { rowOf, signsSatisfy, type TannerGraph } from "./graph.js";
import { xorEncode, type XorProgram } from "./xor-program.js";

export interface LdpcCode extends Code, OnBackend {
  /** The parity-check matrix: for each check, its columns. */
  readonly checks: readonly (readonly number[])[];
}

/** What a code is made of. Codes with the same matrix can share it. */
export interface CodeStructure {
  readonly graph: TannerGraph;
  /** The column of each message bit. */
  readonly information: Int32Array;
  /** Called only to encode. */
  readonly program: () => XorProgram;
}

const structures = new WeakMap<object, CodeStructure>();

export function structureOf(code: LdpcCode): CodeStructure {
  return structures.get(code) as CodeStructure;
}

/** An option that takes a code made by this module. */
export function ldpcCodeOption(): Schema<LdpcCode> & { readonly holds: "code" } {
  const isOurs = (value: unknown): boolean => structures.has(value as object);
  return { ...v.custom<LdpcCode>(isOurs, 'an LDPC code, such as standardCode("wifi-1944-5/6")'), holds: "code" };
}

export function createCode(spec: Spec, structure: CodeStructure, choice: BackendChoice | undefined): LdpcCode {
  const { graph, information } = structure;
  const [n, k] = [graph.n, information.length];
  const backend = chooseBackend(xorEncode.binary, choice);
  const positions = lazy(() => Object.freeze(Array.from(information)));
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
    encode(input, options) {
      const bits = asBits("bits", input);
      const [frames, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", options));
      xorEncode[backend](frames, words, bits, structure.program());
      return words;
    },
    isCodeword(input) {
      const word = asBits("word", input);
      if (word.length !== n) throw new ShapecodeError("BAD_LENGTH", `word must have ${n} bits, got ${word.length}`);
      return signsSatisfy(
        graph,
        Int8Array.from(word, (bit) => -bit),
      );
    },
  };
  structures.set(code, structure);
  return Object.freeze(code);
}
