// What the binary links share: one code bit a sample, on two levels, and a receiver with true priors.
import * as v from "valibot";
import { blocksOf } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Link, Matcher } from "../../core/kinds.js";
import { fromDecibels, log } from "../../core/math/portable.js";
import { type LdpcCode, ldpcCodeOption } from "../../ldpc/codes/code.js";
import { type DecoderChoices, decoderChoices, type LdpcDecoder, ldpcDecoder } from "../../ldpc/decoding/decoder.js";
import { type BackendOption, backendOption, type OnBackend } from "../../wasm/backend.js";
import { receiver } from "../slices.js";
import { BinaryDemapper, type Interference } from "./demap.js";

export interface BinaryLinkOptions extends BackendOption {
  code: LdpcCode;
  /** Options for `ldpcDecoder`. Here the defaults are `"sum-product"` and 100 iterations. */
  decoder?: DecoderChoices;
}

export const binaryLinkEntries = {
  code: ldpcCodeOption(),
  decoder: v.optional(decoderChoices),
  backend: backendOption,
};

/** The two levels of a link, and what is added to them beside noise. */
export interface Levels {
  /** The level of a 0. That of a 1 is 1. */
  readonly low: 0 | -1;
  readonly interference: Interference;
  readonly meanEnergy: () => number;
}

/** How a link's messages reach the receiver, and what they mean. */
export interface Reception extends Levels {
  readonly k: number;
  /** The LLR of each code bit before its sample is seen, unless all are 0. */
  readonly priors?: () => Float32Array;
  /** Fills `bits`, and clears `valid` for the frames that could not have been sent. */
  fromMessages(bits: Uint8Array, valid: Uint8Array, messages: Uint8Array): void;
}

/** No sample of words proves that a bit is constant, so a prior stays this far from certainty. */
const LEAST_PROBABILITY = 1e-6;

/** The LLR of a bit that is 1 with this probability. */
export function priorOf(ones: number): number {
  return log(Math.max(LEAST_PROBABILITY, 1 - ones) / Math.max(LEAST_PROBABILITY, ones));
}

export function addPriors(llrs: Float32Array, priors: Float32Array): void {
  for (let at = 0; at < llrs.length; at += priors.length) {
    for (let i = 0; i < priors.length; i++) llrs[at + i] += priors[i];
  }
}

/** Refuses the option `name` unless it is a binary matcher of `length` symbols. `need` says what that length is. */
export function requireOnOff(owner: string, name: string, matcher: Matcher, length: number, need: string): void {
  if (matcher.n !== length) {
    throw new ShapecodeError("MISMATCH", `${owner}: ${name}.n must be ${need} = ${length}, got ${matcher.n}`);
  }
  if (matcher.pmf.length !== 2) {
    const message = `the ${name} must have 2 symbols, off and on, got ${matcher.pmf.length}`;
    throw new ShapecodeError("MISMATCH", `${owner}: ${message}`);
  }
}

export function binaryDecoder(options: BinaryLinkOptions): LdpcDecoder {
  const { algorithm = "sum-product", iterations = 100, backend = options.backend } = options.decoder ?? {};
  return ldpcDecoder({ ...options.decoder, algorithm, iterations, code: options.code, backend });
}

/** The LLRs of frames of n samples in Gaussian noise, without priors. With no SNR, that of each frame is estimated. */
export function gaussianLlrs(levels: Levels, samples: Float32Array, n: number, snrDb?: number): Float32Array {
  const demapper = new BinaryDemapper(levels.interference);
  // The demapper works on levels of -1 and +1.
  const gain = 2 / (1 - levels.low);
  const variance = snrDb === undefined ? undefined : (gain * gain * levels.meanEnergy()) / fromDecibels(snrDb);
  const llrs = new Float32Array(samples.length);
  for (let i = 0; i < llrs.length; i++) llrs[i] = gain * samples[i] + (1 - gain);
  for (let frame = 0; frame < llrs.length / n; frame++) {
    const values = blocksOf(llrs, n, frame);
    demapper.demap(values, variance ?? demapper.estimateVariance(values));
  }
  return llrs;
}

export function binaryReceiver(options: BinaryLinkOptions, reception: Reception): OnBackend & Pick<Link, "receive"> {
  const decoder = binaryDecoder(options);
  const [n, k] = [options.code.n, reception.k];
  return {
    backend: decoder.backend,
    receive: receiver({ n, k }, (_, bits, samples, snrDb) => {
      const llrs = gaussianLlrs(reception, samples, n, snrDb);
      if (reception.priors) addPriors(llrs, reception.priors());
      const decoded = decoder.decode(llrs);
      reception.fromMessages(bits, decoded.valid, decoded.bits);
      return decoded;
    }),
  };
}
