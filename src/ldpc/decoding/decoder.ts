import * as v from "valibot";
import { allocate, asBits, asFloats, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOption } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Received } from "../../core/kinds.js";
import { flag, integer, oneOf, parseOptions, real } from "../../core/options.js";
import { log } from "../../core/portable-math.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { columnsOf, type LdpcCode, ldpcCodeOption, structureOf } from "../codes/code.js";
import { minSum } from "./min-sum.js";
import { STEPS_PER_LLR } from "./quantize.js";
import type { DecoderSettings } from "./settings.js";
import { sumProduct } from "./sum-product.js";

const ALGORITHMS = ["offset-min-sum", "normalized-min-sum", "min-sum", "sum-product"] as const;
const SCHEDULES = ["layered", "flooding"] as const;

/** How to decode. Links take this as `decoder`. */
export interface DecoderChoices extends BackendOption {
  /** The min-sum family works in 8 bits, and sum-product in float32. Default: `"offset-min-sum"`. */
  algorithm?: (typeof ALGORITHMS)[number];
  /** Layered needs about half the iterations. Default: `"layered"`. */
  schedule?: (typeof SCHEDULES)[number];
  /** The most iterations for a frame. Default: 50. */
  iterations?: number;
  /** Whether a frame stops as soon as it is a codeword. Default: true. */
  earlyStop?: boolean;
  /** For `"offset-min-sum"`: the LLR taken off each message, rounded to quarters. Default: 0.5. */
  offset?: number;
  /** For `"normalized-min-sum"`: the factor on each message, rounded to 128ths. Default: 0.75. */
  scale?: number;
}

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

export const decoderChoices = v.strictObject({
  algorithm: v.optional(oneOf(ALGORITHMS)),
  schedule: v.optional(oneOf(SCHEDULES)),
  iterations: v.optional(integer(0, 1_000_000)),
  earlyStop: v.optional(flag()),
  offset: v.optional(real(0, 4)),
  scale: v.optional(real(1 / 16, 1)),
  backend: backendOption,
});

const decoderOptions = v.strictObject({ code: ldpcCodeOption(), ...decoderChoices.entries });
const decodeOptions = v.strictObject({ out: outOption, soft: v.optional(flag()) });
const hardOptions = v.strictObject({ ...decodeOptions.entries, flipProbability: real(0, 0.5) });

function settingsOf(code: LdpcCode, choices: DecoderChoices): DecoderSettings {
  const { algorithm = "offset-min-sum", schedule = "layered", iterations = 50, earlyStop = true } = choices;
  const parameter = (name: "offset" | "scale", owner: typeof algorithm, usual: number, neutral: number): number => {
    if (algorithm === owner) return choices[name] ?? usual;
    if (choices[name] === undefined) return neutral;
    throw new ShapecodeError("INVALID_OPTION", `ldpcDecoder: ${name} needs algorithm "${owner}", got "${algorithm}"`);
  };
  return {
    earlyStop,
    flooding: schedule === "flooding",
    iterations,
    offset: Math.round(STEPS_PER_LLR * parameter("offset", "offset-min-sum", 0.5, 0)),
    redundancy: columnsOf(structureOf(code)).redundancy,
    scale: Math.round(128 * parameter("scale", "normalized-min-sum", 0.75, 1)),
    soft: false,
  };
}

/**
 * Belief propagation for any LDPC code and any number of frames. An LLR is ln(P(0) / P(1)); huge and infinite ones
 * saturate, and 0 and NaN are erasures. Min-sum scales each frame to its 8 bits by itself; sum-product needs true LLRs.
 * @example const { bits, valid } = ldpcDecoder({ code }).decode(llrs);
 */
export function ldpcDecoder(options: LdpcDecoderOptions): LdpcDecoder {
  const { code, ...choices } = parseOptions("ldpcDecoder", decoderOptions, options);
  const { n, k } = code;
  const { graph } = structureOf(code);
  const columns = columnsOf(structureOf(code));
  const hardSettings = settingsOf(code, choices);
  const softSettings = { ...hardSettings, soft: true };
  const kernel = choices.algorithm === "sum-product" ? sumProduct : minSum;
  const backend = chooseBackend(kernel.binary, choices.backend);

  function decode(input: Numbers, callOptions: LdpcDecodeOptions = {}): LdpcDecoded & { llrs?: Float32Array } {
    const { out, soft } = parseOptions("decode", decodeOptions, callOptions);
    const llrs = asFloats("llrs", input);
    const [frames, bits] = blockCall("llrs", llrs, [n, k], Uint8Array, out);
    const [word, posteriors] = [allocate(Uint8Array, frames * graph.n), new Float32Array(soft ? frames * graph.n : 0)];
    const [iterations, valid] = [new Int32Array(frames), new Uint8Array(frames)];
    const settings = soft ? softSettings : hardSettings;
    kernel[backend](frames, word, posteriors, iterations, valid, columns.llrsOf(frames, llrs), graph, settings);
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
