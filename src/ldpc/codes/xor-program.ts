// Every encoder is a straight-line program of XORs over registers of `lifting` bits, run by one kernel.
// The first registers are the word; any later ones are temporaries.
import { binary } from "../../wasm/binaries/ldpc.js";
import { kernel } from "../../wasm/kernel.js";
import type { Circulant } from "./graph.js";

/** Sets the register `target` to the XOR of other registers, each read from its `shift` onward, cyclically. */
export interface XorStep {
  readonly target: number;
  /** With a lifting of 1, a term may be just its register. */
  readonly terms: readonly (Circulant | number)[] | Int32Array;
}

export interface XorProgram {
  /** The register of each `lifting` bits of the message. */
  readonly inputs: Int32Array;
  readonly k: number;
  readonly lifting: number;
  readonly n: number;
  readonly registers: number;
  /** For each step: its target, its number of terms, and each term as register * lifting + shift. */
  readonly steps: Int32Array;
  readonly stepsLength: number;
}

/** Every register of the word must be an input or a target, and be set before it is read. */
export function xorProgram(n: number, lifting: number, inputs: Int32Array, steps: readonly XorStep[]): XorProgram {
  const code = new Int32Array(steps.reduce((length, { terms }) => length + 2 + terms.length, 0));
  let registers = n / lifting;
  let at = 0;
  for (const { target, terms } of steps) {
    registers = Math.max(registers, target + 1);
    code[at++] = target;
    code[at++] = terms.length;
    for (const term of terms) code[at++] = typeof term === "number" ? term : term.column * lifting + term.shift;
  }
  return { inputs, k: inputs.length * lifting, lifting, n, registers, steps: code, stepsLength: code.length };
}

function runSteps(bits: Uint8Array, { lifting, steps }: XorProgram): void {
  for (let at = 0; at < steps.length;) {
    const target = steps[at++] * lifting;
    const end = steps[at++] + at;
    for (let r = 0; r < lifting; r++) bits[target + r] = 0;
    for (; at < end; at++) {
      const source = steps[at];
      const wrap = lifting - (source % lifting);
      for (let r = 0; r < wrap; r++) bits[target + r] ^= bits[source + r];
      for (let r = wrap; r < lifting; r++) bits[target + r] ^= bits[source + r - lifting];
    }
  }
}

export const xorEncode = kernel(
  binary,
  "xorEncode",
  ["out", "in", "table"],
  (frames, words: Uint8Array, messages: Uint8Array, program: XorProgram) => {
    const { inputs, lifting, n, registers } = program;
    const bits = new Uint8Array(registers * lifting);
    for (let frame = 0, taken = 0; frame < frames; frame++) {
      for (const register of inputs) {
        for (let r = 0; r < lifting; r++) bits[register * lifting + r] = messages[taken++];
      }
      runSteps(bits, program);
      words.set(bits.subarray(0, n), frame * n);
    }
  },
);
