import * as v from "valibot";
import { type Codec, type DataCodebook, type Decoded, isKind, type Word } from "../../core/kinds.js";
import { log2 } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { real } from "../../core/options.js";
import { seedState } from "../../core/random.js";
import { polarDecoder } from "../../fec/polar/decoder.js";
import { isLdpcCode } from "../../ldpc/codes/code.js";
import { ldpcDecoder } from "../../ldpc/decoding/decoder.js";
import { NOISE_STREAM } from "../../link/batches.js";
import type { OnOffLink } from "../../link/sparse-dense/on-off-link.js";
import { substitute } from "../../modem/symmetric.js";
import { defineChannel } from "./channel.js";
import { bpsk, isPolar } from "./links/polar.js";

/** A codec seen as a sender of symbols below q. */
interface SymbolCoder {
  q: number;
  encode: (bits: Uint8Array) => Word | Float32Array;
  decode: (symbols: Word | Float32Array, crossover: number) => Decoded;
}

function symbolCoderOf(codec: Codec): SymbolCoder | undefined {
  if (isLdpcCode(codec)) {
    const decoder = ldpcDecoder({ code: codec, backend: codec.backend });
    return {
      q: 2,
      encode: (bits) => codec.encode(bits),
      decode: (words, crossover) => decoder.decodeHard(words, { flipProbability: Math.min(0.5, crossover) }),
    };
  }
  if (isPolar(codec)) {
    const decoder = polarDecoder({ code: codec });
    return { q: 2, encode: (bits) => codec.encode(bits), decode: (words) => decoder.decode(bpsk(words)) };
  }
  if (isKind("matcher", codec)) {
    return { q: codec.pmf.length, encode: (bits) => codec.encode(bits), decode: (symbols) => codec.decode(symbols) };
  }
  // A stream decoder may give another number of blocks; the edit channel has its substitutions.
  if (isKind("codebook", codec) && "q" in codec && !("resynchronize" in codec)) {
    const code = codec as DataCodebook & { q: number };
    return { q: code.q, encode: (bits) => code.encode(bits), decode: (symbols) => code.decode(symbols) };
  }
  if (isKind("link", codec) && "channels" in codec) {
    const link = codec as OnOffLink;
    return {
      q: 2,
      encode: (bits) => link.transmit(bits),
      decode: (levels, crossover) => link.receive(levels, { crossover: Math.min(0.5, crossover) }),
    };
  }
  return undefined;
}

function capacity(q: number, crossover: number): number {
  return log2(q) + (1 - crossover) * log2(1 - crossover) + crossover * log2(crossover / (q - 1));
}

export const symmetric = defineChannel("symmetric", v.strictObject({ crossover: real(0, 1) }), (codec) => {
  const coder = symbolCoderOf(codec);
  if (!coder) return undefined;
  const { q, encode, decode } = coder;
  return {
    at: ({ crossover }) => ({
      send(bits, key) {
        const symbols = encode(bits);
        substitute(symbols, q, crossover, seedState(4, [...key, NOISE_STREAM]));
        return decode(symbols, crossover);
      },
    }),
    capacityLimit: () => bisect(0, 1 - 1 / q, (crossover) => capacity(q, crossover) <= codec.k / codec.n, 1e-12),
  };
});
