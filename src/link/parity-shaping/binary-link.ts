// What the links of this folder share: one code bit a sample, on two levels, and a receiver with true priors.
import * as v from "valibot";
import { blocksOf } from "../../core/arrays.js";
import type { Link } from "../../core/kinds.js";
import { fromDecibels } from "../../core/math/portable.js";
import { type LdpcCode, ldpcCodeOption } from "../../ldpc/codes/code.js";
import { type DecoderChoices, decoderChoices, ldpcDecoder } from "../../ldpc/decoding/decoder.js";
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

/** How a link's messages reach the receiver, and what they mean. */
export interface Reception {
  readonly k: number;
  /** The level of a 0. That of a 1 is 1. */
  readonly low: 0 | -1;
  readonly interference: Interference;
  readonly meanEnergy: () => number;
  /** The LLR of each code bit before its sample is seen, unless all are 0. */
  readonly priors?: () => Float32Array;
  /** Fills `bits`, and clears `valid` for the frames that could not have been sent. */
  fromMessages(bits: Uint8Array, valid: Uint8Array, messages: Uint8Array): void;
}

export function binaryReceiver(options: BinaryLinkOptions, reception: Reception): OnBackend & Pick<Link, "receive"> {
  const { code } = options;
  const { algorithm = "sum-product", iterations: most = 100, backend = options.backend } = options.decoder ?? {};
  const decoder = ldpcDecoder({ ...options.decoder, algorithm, iterations: most, code, backend });
  const demapper = new BinaryDemapper(reception.interference);
  const [n, k] = [code.n, reception.k];
  // The demapper works on levels of -1 and +1.
  const gain = 2 / (1 - reception.low);

  function llrsOf(samples: Float32Array, variance: number | undefined): Float32Array {
    const llrs = new Float32Array(samples.length);
    for (let i = 0; i < llrs.length; i++) llrs[i] = gain * samples[i] + (1 - gain);
    const priors = reception.priors?.();
    for (let frame = 0; frame < llrs.length / n; frame++) {
      const values = blocksOf(llrs, n, frame);
      demapper.demap(values, variance ?? demapper.estimateVariance(values));
      if (priors) for (let i = 0; i < n; i++) values[i] += priors[i];
    }
    return llrs;
  }

  return {
    backend: decoder.backend,
    receive: receiver({ n, k }, (_, bits, samples, snrDb) => {
      const variance = snrDb === undefined ? undefined : (gain * gain * reception.meanEnergy()) / fromDecibels(snrDb);
      const decoded = decoder.decode(llrsOf(samples, variance));
      reception.fromMessages(bits, decoded.valid, decoded.bits);
      return decoded;
    }),
  };
}
