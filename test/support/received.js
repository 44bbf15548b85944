// The receiving side of any codec.
import { orderedStatisticsDecoder, polarDecoder } from "../../src/fec/index.js";
import { ldpcDecoder } from "../../src/ldpc/index.js";

const RUBBISH = [0, -0, 1, 2, -1, 0.5, 255, 256, 65536, 2 ** 31, 3e38, -3e38, 1e-44, 1e300, Infinity, -Infinity, NaN];

/** What a broken receiver might hand over. */
export const rubbish = (length, random) => Array.from({ length }, () => RUBBISH[random.below(RUBBISH.length)]);

/** Where `decode` takes samples, the codebook has a way to make them or a noiseless inverse. */
export function decodeWords(code, words) {
  if (code.index) return code.index(words);
  return code.decode(code.modulate && !code.demodulate ? code.modulate(words) : words);
}

/** A lattice code must be told its noise. */
export const decodeReceived = (code, received) => code.decode(received, code.translation && { sigma: 0.1 });

export function decoderOf(code) {
  if ("checks" in code) return ldpcDecoder({ code, iterations: 10 });
  return "frozen" in code ? polarDecoder({ code }) : orderedStatisticsDecoder({ code });
}
