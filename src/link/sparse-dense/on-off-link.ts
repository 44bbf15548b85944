// What the links of this folder share: the levels 0 and 1, two kinds of channel, and symbols of unequal duration.
import * as v from "valibot";
import { asSymbols, blocksOf, countBlocks, type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Link, makeSpec, type Received, type ReceiveOptions } from "../../core/kinds.js";
import { listOf, parseOptions, real } from "../../core/options.js";
import { MAX_COST, MIN_DURATION } from "../../info/vectors.js";
import type { LdpcCode } from "../../ldpc/codes/code.js";
import type { OnBackend } from "../../wasm/backend.js";
import { decoderSpec } from "../coded-link.js";
import { binaryLinkEntries, type BinaryLinkOptions } from "../parity-shaping/binary-link.js";
import { receiveInSlices, receiveOptions, transmitter } from "../slices.js";
import type { Channel } from "./channel.js";

export interface OnOffLinkOptions extends BinaryLinkOptions {
  /** How long a 0 and a 1 last. Only the reported rates depend on it. Default: [1, 1]. */
  durations?: Numbers;
}

export interface OnOffReceiveOptions extends ReceiveOptions {
  /** The chance, up to 0.5, that a binary symmetric channel flips a level. Give this or `snrDb`, or neither. */
  crossover?: number;
}

export interface OnOffLink extends Link, OnBackend {
  readonly code: LdpcCode;
  readonly channels: readonly ["awgn", "symmetric"];
  /** k over the mean duration of a frame. */
  readonly bitsPerDuration: number;
  /** For each frame that `transmit` gave, k over its own duration (Böcherer, eq. 8.9). */
  effectiveRates(samples: Numbers): Float64Array;
  receive(samples: Numbers, options?: OnOffReceiveOptions): Received;
}

export const onOffLinkEntries = {
  ...binaryLinkEntries,
  durations: v.optional(listOf(real(MIN_DURATION, MAX_COST), 2, 2)),
};

const onOffReceiveOptions = v.strictObject({ ...receiveOptions.entries, crossover: v.optional(real(0, 0.5)) });

interface Chain extends OnBackend {
  readonly n: number;
  readonly k: number;
  /** The mean number of ones in a frame. */
  readonly ones: number;
  /** Fills the samples of one slice. */
  send: (frames: number, samples: Float32Array, bits: Uint8Array) => void;
  /** Fills the bits of one slice. */
  recover(frames: number, bits: Uint8Array, samples: Float32Array, channel: Channel): Omit<Received, "bits">;
}

/** @param specOptions - What the spec holds beside the code, `durations` and `decoder`. */
export function onOffLink(type: string, options: OnOffLinkOptions, chain: Chain, specOptions: object): OnOffLink {
  const { code, durations } = options;
  const { n, k, backend } = chain;
  const meanEnergy = chain.ones / n;
  const [off, on] = Array.from(durations ?? [1, 1]);
  const rateWith = (ones: number): number => k / ((n - ones) * off + ones * on);

  return Object.freeze<OnOffLink>({
    spec: makeSpec(type, { code: code.spec, ...specOptions, durations, decoder: decoderSpec(options) }),
    n,
    k,
    meanEnergy,
    code,
    backend,
    channels: Object.freeze(["awgn", "symmetric"] as const),
    bitsPerDuration: rateWith(chain.ones),
    effectiveRates(samples) {
      const levels = asSymbols("samples", samples, 2, "0 or 1, as transmit gives");
      const length = countBlocks("samples", levels, n);
      return Float64Array.from({ length }, (_, frame) => rateWith(sum(blocksOf(levels, n, frame))));
    },
    transmit: transmitter(chain, chain.send),
    receive(input, callOptions = {}) {
      const { snrDb, crossover, out } = parseOptions("receive", onOffReceiveOptions, callOptions);
      if (snrDb !== undefined && crossover !== undefined) {
        throw new ShapecodeError("INVALID_OPTION", "receive: takes at most one of snrDb and crossover, got both");
      }
      const channel = { snrDb, crossover, meanEnergy };
      return receiveInSlices(chain, input, out, (frames, bits, samples) =>
        chain.recover(frames, bits, samples, channel),
      );
    },
  });
}
