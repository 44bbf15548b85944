import * as v from "valibot";
import { allocate, asFloats, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import type { Received } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { type PolarCode, polarTreeOption } from "./code.js";
import { successiveCancellation } from "./successive-cancellation.js";

export interface PolarDecoderOptions extends BackendOption {
  code: PolarCode;
}

export interface PolarDecoded extends Received {
  /** The n decisions of each frame, which always make a word of the code. */
  word: Uint8Array;
}

export interface PolarDecoder extends OnBackend {
  readonly n: number;
  readonly k: number;
  /**
   * A frame is valid if no bit had to be guessed from an LLR of exactly 0. That shows erasures which the code cannot
   * fill, but not errors: a message that must be right needs a checksum. `iterations` is always 1.
   */
  decode(llrs: Numbers, options?: Reuse<Uint8Array>): PolarDecoded;
}

const schema = v.strictObject({ code: polarTreeOption(), backend: backendOption });

/**
 * Successive cancellation for a polar code and any number of frames, in O(n log n) each. An LLR is ln(P(0) / P(1)), on
 * any scale; huge and infinite ones saturate, and 0 and NaN are erasures.
 * @throws ShapecodeError if `code` does not come from `polarCode`.
 * @example const { bits, valid } = polarDecoder({ code }).decode(llrs);
 */
export function polarDecoder(options: PolarDecoderOptions): PolarDecoder {
  const { code: tree, backend: choice } = parseOptions("polarDecoder", schema, options);
  const backend = chooseBackend(successiveCancellation.binary, choice);
  const { n, k } = tree;
  return Object.freeze<PolarDecoder>({
    n,
    k,
    backend,
    decode(input, callOptions) {
      const llrs = asFloats("llrs", input);
      const [frames, bits] = blockCall("llrs", llrs, [n, k], Uint8Array, outOf("decode", callOptions));
      const [word, valid] = [allocate(Uint8Array, frames * n), new Uint8Array(frames)];
      successiveCancellation[backend](frames, bits, word, valid, llrs, tree);
      return { bits, valid, iterations: new Int32Array(frames).fill(1), word };
    },
  });
}
