import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createPeriodicQuantizer, periodicEntries, type PeriodicOptions, type PeriodicQuantizer } from "../periodic.js";
import { longestBlock, polynomialsFor, statesOption } from "./polynomials.js";
import { trellisWord, viterbi } from "./viterbi.js";

export interface TrellisQuantizerOptions extends PeriodicOptions, BackendOption {
  /** Samples in a block. */
  n: number;
  /** A power of 2, from 4 to 2^17. */
  states: number;
  /** The parity-check polynomials [h0, h1], such as `[0o13, 0o4]`. The default is a good pair. */
  polynomials?: readonly number[];
}

export interface TrellisQuantizer extends PeriodicQuantizer, OnBackend {}

export const trellisQuantizerOptions = v.strictObject({
  n: integer(1, 2 ** 24),
  states: statesOption(),
  polynomials: v.optional(listOf(integer(1), 2, 2)),
  ...periodicEntries,
  backend: backendOption,
});

/** Short blocks go to the kernel together, about this many samples at a time. */
const BATCH_SAMPLES = 2 ** 14;

/**
 * Trellis-coded quantization (Marcellin and Fischer) with period 4 and one bit a sample. The Viterbi search starts in
 * state 0, ends in any state, and finds the nearest word.
 * @throws ShapecodeError if the polynomials are no code of that many states, or n times `states` passes 2^32.
 * @example trellisQuantizer({ n: 4, states: 4 }).nearest([0.2, 5.9, -1.2, 2.4]); // Float64Array [0, 6, -1, 3]
 */
export function trellisQuantizer(options: TrellisQuantizerOptions): TrellisQuantizer {
  const { backend: choice, ...given } = parseOptions("trellisQuantizer", trellisQuantizerOptions, options);
  const { n, states, polynomials, step, dither } = given;
  if (n > longestBlock(states)) {
    const need = `at most ${longestBlock(states)} for ${states} states, which fills 512 MiB`;
    throw new ShapecodeError("TOO_LARGE", `trellisQuantizer: n must be ${need}, got ${n}`);
  }
  const code = { n, states, ...polynomialsFor("trellisQuantizer", states, polynomials) };
  const backend = chooseBackend(viterbi.binary, choice);
  return createPeriodicQuantizer(
    {
      spec: makeSpec("trellisQuantizer", given),
      n,
      k: n,
      q: 4,
      step,
      dither,
      batch: Math.ceil(BATCH_SAMPLES / n),
      search: (blocks, bits, folded) => viterbi[backend](blocks, bits, folded, code),
      expand: (word, bits) => trellisWord(word, bits, code),
    },
    { backend },
  );
}
