// Match first, encode second (Böcherer, Capacity-Achieving Probabilistic Shaping, Sec. 7.1.1).
import { blocksOf } from "../../core/arrays.js";
import type { Matcher, Received } from "../../core/kinds.js";
import type { LdpcDecoded } from "../../ldpc/decoding/decoder.js";
import type { OnBackend } from "../../wasm/backend.js";
import { addPriors, binaryDecoder, type BinaryLinkOptions, priorOf } from "../parity-shaping/binary-link.js";
import { type Channel, channelLlrs, limitingCrossover, mayHold } from "./channel.js";

/** A matcher and a code. Without a matcher, the bits are the message. */
export interface Stage extends OnBackend {
  readonly k: number;
  /** The mean number of ones in a word, if its check bits are uniform. */
  readonly ones: number;
  encode(bits: Uint8Array): Uint8Array;
  /** Adds the priors to `llrs`, and gives the matcher's input as `bits`. */
  decode(llrs: Float32Array): LdpcDecoded;
  /** `decode` for whole words, as they came through the channel. */
  receive(samples: Float32Array, channel: Channel): Received;
}

/** A prior can talk a decoder into the zero word, so a block is believed only if the channel could have told it. */
export function rejectGuesses(valid: Uint8Array, llrs: Float32Array, bits: number): void {
  const n = llrs.length / valid.length;
  for (let block = 0; block < valid.length; block++) if (!mayHold(blocksOf(llrs, n, block), bits)) valid[block] = 0;
}

export function stageOf(options: BinaryLinkOptions, matcher: Matcher | undefined): Stage {
  const { code } = options;
  const { k } = matcher ?? code;
  const decoder = binaryDecoder(options);
  const share = matcher?.pmf[1] ?? 0.5;
  const shaped = code.informationPositions.filter((place) => place >= 0);
  const [priors, prior] = [new Float32Array(code.n), priorOf(share)];
  for (const place of shaped) priors[place] = prior;
  const assumed = limitingCrossover(code.n - code.k, code.n);

  function decode(llrs: Float32Array): LdpcDecoded {
    if (!matcher) return decoder.decode(llrs);
    addPriors(llrs, priors);
    const decoded = decoder.decode(llrs);
    const { bits, valid } = matcher.decode(decoded.bits);
    return { ...decoded, bits, valid: valid.map((flag, block) => flag & decoded.valid[block]) };
  }

  return {
    k,
    ones: shaped.length * share + (code.n - shaped.length) / 2,
    backend: decoder.backend,
    encode: (bits) => code.encode(matcher ? matcher.encode(bits) : bits),
    decode,
    receive(samples, channel) {
      const llrs = channelLlrs(samples, code.n, channel, assumed);
      const decoded = decode(llrs.slice());
      rejectGuesses(decoded.valid, llrs, k);
      // To a receiver that is told of no channel, the zero word is silence, with or without noise.
      if (channel.crossover === undefined && channel.snrDb === undefined) {
        for (let block = 0; block < decoded.valid.length; block++) {
          decoded.valid[block] &= Number(blocksOf(decoded.word, code.n, block).includes(1));
        }
      }
      return decoded;
    },
  };
}
