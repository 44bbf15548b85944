import * as v from "valibot";
import { asBits, asFloats, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOption } from "../../core/calls.js";
import type { Received } from "../../core/kinds.js";
import { flag, parseOptions, real } from "../../core/options.js";
import { log } from "../../core/math/portable.js";
import type { Backend, OnBackend } from "../../wasm/backend.js";
import { columnsOf, type LdpcCode, ldpcCodeOption, structureOf } from "../codes/code.js";
import { type DecoderChoices, decoderChoices } from "./choices.js";
import { type MatrixDecoder, methodOf } from "./method.js";
import { windowDecoder, windowingOf } from "./window.js";

export { type DecoderChoices, decoderChoices };

export interface LdpcDecoderOptions extends DecoderChoices {
  code: LdpcCode;
}

export interface LdpcDecodeOptions extends Reuse<Uint8Array> {
  /** Also give the posterior `llrs`. */
  soft?: boolean;
}

export interface HardDecodeOptions extends LdpcDecodeOptions {
  /** The chance that the channel flips a bit, up to 0.5. */
  flipProbability: number;
}

export interface LdpcDecoded extends Received {
  /** All n decisions of each frame, also after a failure. */
  word: Uint8Array;
}

export interface LdpcDecoder extends OnBackend {
  readonly n: number;
  readonly k: number;
  /** A frame is valid if its word satisfies every check and none of its bits is left at an LLR of exactly 0. */
  decode(llrs: Numbers, options: LdpcDecodeOptions & { soft: true }): LdpcDecoded & { llrs: Float32Array };
  decode(llrs: Numbers, options?: LdpcDecodeOptions): LdpcDecoded;
  /** `decode` for words of hard bits from a binary symmetric channel. */
  decodeHard(words: Numbers, options: HardDecodeOptions & { soft: true }): LdpcDecoded & { llrs: Float32Array };
  decodeHard(words: Numbers, options: HardDecodeOptions): LdpcDecoded;
}

const decoderOptions = v.strictObject({ code: ldpcCodeOption(), ...decoderChoices.entries });
const decodeOptions = v.strictObject({ out: outOption, soft: v.optional(flag()) });
const hardOptions = v.strictObject({ ...decodeOptions.entries, flipProbability: real(0, 0.5) });

function matrixDecoderOf(code: LdpcCode, choices: DecoderChoices): [MatrixDecoder, Backend] {
  if (choices.window !== undefined) {
    const windowing = windowingOf("ldpcDecoder", code, choices, choices.window);
    return [windowDecoder(windowing), windowing.method.backend];
  }
  const structure = structureOf(code);
  const method = methodOf("ldpcDecoder", code, choices);
  return [method.decoderOf(structure.graph, columnsOf(structure).redundancy), method.backend];
}

/**
 * Belief propagation for any LDPC code and any number of frames. An LLR is ln(P(0) / P(1)); huge and infinite ones
 * saturate, and 0 and NaN are erasures. Min-sum scales each frame to its 8 bits by itself; the others need true LLRs.
 * @example const { bits, valid } = ldpcDecoder({ code }).decode(llrs);
 */
export function ldpcDecoder(options: LdpcDecoderOptions): LdpcDecoder {
  const { code, ...choices } = parseOptions("ldpcDecoder", decoderOptions, options);
  const { n, k } = code;
  const columns = columnsOf(structureOf(code));
  const [decodeMatrix, backend] = matrixDecoderOf(code, choices);

  function decode(input: Numbers, callOptions: LdpcDecodeOptions = {}): LdpcDecoded & { llrs?: Float32Array } {
    const { out, soft } = parseOptions("decode", decodeOptions, callOptions);
    const llrs = asFloats("llrs", input);
    const [frames, bits] = blockCall("llrs", llrs, [n, k], Uint8Array, out);
    const { word, posteriors, iterations, valid } = decodeMatrix(frames, columns.llrsOf(frames, llrs), soft === true);
    columns.message.gather(word, bits);
    return { bits, valid, iterations, word: columns.wordsOf(word), ...(soft && { llrs: columns.wordsOf(posteriors) }) };
  }

  function decodeHard(input: Numbers, callOptions: HardDecodeOptions): LdpcDecoded {
    const { flipProbability, soft, out: given } = parseOptions("decodeHard", hardOptions, callOptions);
    const words = asBits("words", input);
    const [, out] = blockCall("words", words, [n, k], Uint8Array, given);
    const llr = log(1 - flipProbability) - log(flipProbability);
    const llrs = new Float32Array(words.length);
    for (let i = 0; i < llrs.length; i++) llrs[i] = llr * (1 - 2 * words[i]);
    return decode(llrs, { soft, out });
  }

  return Object.freeze({ n, k, backend, decode, decodeHard }) as LdpcDecoder;
}
