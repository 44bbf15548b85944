import type { Numbers } from "../../../core/arrays.js";
import type { Codec, Decoded, Link } from "../../../core/kinds.js";
import { sigmaFor } from "../../../modem/awgn.js";

/**
 * Enough of a link for a simulation.
 * @param decode - Gets the noise's standard deviation; a blind receiver gets that of 0 dB.
 */
export function plainLink(
  { spec, n, k }: Codec,
  meanEnergy: number,
  encode: (bits: Numbers) => Numbers,
  decode: (samples: Numbers, sigma: number) => Decoded & { iterations?: Int32Array },
): Link {
  return {
    spec,
    n,
    k,
    meanEnergy,
    transmit: (bits) => new Float32Array(encode(bits)),
    receive(samples, { snrDb = 0 } = {}) {
      const { bits, valid, iterations = new Int32Array(valid.length) } = decode(samples, sigmaFor(meanEnergy, snrDb));
      return { bits, valid, iterations };
    },
  };
}
