// How a codec that is not a whole link goes over real samples.
import type { Numbers } from "../../core/arrays.js";
import { type Codec, type Decoded, isKind, type Link, type Matcher } from "../../core/kinds.js";
import { meanEnergyOf } from "../../info/maxwell-boltzmann.js";
import { isLdpcCode } from "../../ldpc/codes/code.js";
import { uniformLink } from "../../link/uniform.js";
import { sigmaFor } from "../../modem/awgn.js";

/** @param decode - Gets the noise's standard deviation; a blind receiver gets that of 0 dB. */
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

/** With no code: the amplitudes as they are, and the nearest one back. */
function matcherLink(matcher: Matcher): Link {
  const q = matcher.pmf.length;
  const lowest = "signed" in matcher ? 1 - q : 1;
  const meanEnergy =
    "signed" in matcher
      ? matcher.pmf.reduce((total, p, i) => total + p * (lowest + 2 * i) ** 2, 0)
      : meanEnergyOf(matcher.pmf);
  const nearest = (sample: number): number => Math.max(0, Math.min(q - 1, Math.round((sample - lowest) / 2)));
  return plainLink(
    matcher,
    meanEnergy,
    (bits) => new Float32Array(matcher.encode(bits)).map((symbol) => lowest + 2 * symbol),
    (samples) => matcher.decode(Uint8Array.from(samples, nearest)),
  );
}

/** A code is sent as BPSK. */
export function asLink(codec: Codec): Link | undefined {
  if (isKind("link", codec)) return codec;
  if (isLdpcCode(codec)) return uniformLink({ code: codec, ask: 2, backend: codec.backend });
  if (isKind("matcher", codec)) return matcherLink(codec);
  return undefined;
}
