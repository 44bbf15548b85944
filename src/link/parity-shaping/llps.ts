// On-off keying with a shaped message and shaped parity (Böcherer et al., Fig. 2 and Sec. III-C).
import * as v from "valibot";
import { blocksOf, indices, sum } from "../../core/arrays.js";
import { codecOption, type Link, makeSpec, type Matcher } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { parseOptions } from "../../core/options.js";
import { Places } from "../../core/places.js";
import type { LdpcCode } from "../../ldpc/codes/code.js";
import { typicalInputs } from "../../ldpc/parity-shaping/inputs.js";
import {
  llpsEncoder,
  llpsEncoderOptions,
  requireExtraBits,
  shapedPlaces,
} from "../../ldpc/parity-shaping/llps-encoder.js";
import type { OnBackend } from "../../wasm/backend.js";
import { decoderSpec } from "../coded-link.js";
import { transmitter } from "../slices.js";
import { binaryLinkEntries, type BinaryLinkOptions, binaryReceiver, priorOf, requireOnOff } from "./binary-link.js";

export interface LlpsLinkOptions extends BinaryLinkOptions {
  /** Over off and on, with a length of code.k - extraBits. */
  matcher: Matcher;
  /** The message bits that are given up to shape the parity. With 0, the parity stays uniform. */
  extraBits: number;
}

export interface LlpsLink extends Link, OnBackend {
  readonly code: LdpcCode;
  readonly matcher: Matcher;
  readonly extraBits: number;
}

export const llpsLinkOptions = v.strictObject({
  ...binaryLinkEntries,
  matcher: codecOption("matcher"),
  extraBits: llpsEncoderOptions.entries.extraBits,
});

/**
 * Linear layered probabilistic shaping on the levels 0 and 1. The parity leans the way the matcher does, as far as
 * `extraBits` allow, and another matcher gives another rate with the same code.
 * @throws ShapecodeError if the matcher is not binary or does not have code.k - extraBits symbols in a block.
 * @example llpsLink({ code: standardCode("wimax-1056-1/2"), matcher: ccdm({ composition: [384, 128] }), extraBits: 16 });
 */
export function llpsLink(options: LlpsLinkOptions): LlpsLink {
  const parsed = parseOptions("llpsLink", llpsLinkOptions, options);
  const { code, matcher, extraBits } = parsed;
  requireExtraBits("llpsLink", code, extraBits);
  requireOnOff("llpsLink", "matcher", matcher, code.k - extraBits, "code.k - extraBits");
  const [n, k] = [code.n, matcher.k];
  const encoder = llpsEncoder({ code, extraBits, backend: parsed.backend });
  const symbols = new Places(indices(matcher.n), code.k);
  const parity = shapedPlaces(code, extraBits);
  const ones = matcher.pmf[1];

  /** The least cross entropy (eq. 19) is the fewest of the rarer symbol. */
  function encode(bits: Uint8Array): Uint8Array {
    const reference = ones > 0.5 ? new Uint8Array((bits.length / k) * n).fill(1) : undefined;
    return encoder.encode(matcher.encode(bits), { reference });
  }

  // A few extra bits take the parity only part of the way to the matcher's pmf, so it has a prior of its own.
  const parityOnes = lazy(() => {
    const bits = new Places(parity, n).gather(encode(typicalInputs(k)));
    return sum(bits) / Math.max(1, bits.length);
  });
  const meanEnergy = (): number => ones + (parityOnes() - ones) * (parity.length / n);
  const priors = lazy(() => {
    const parityPriors = new Float32Array(parity.length).fill(priorOf(parityOnes()));
    return new Places(parity, n).scatter(parityPriors, new Float32Array(n).fill(priorOf(ones)));
  });

  const { backend, receive } = binaryReceiver(parsed, {
    k,
    low: 0,
    interference: { amplitude: 0, agreement: 0.5 },
    meanEnergy,
    priors,
    fromMessages(bits, valid, messages) {
      const decoded = matcher.decode(symbols.gather(messages));
      bits.set(decoded.bits);
      // The zero word is silence, with or without noise, even if the matcher can give it.
      for (let frame = 0; frame < valid.length; frame++) {
        valid[frame] &= decoded.valid[frame] & Number(blocksOf(messages, code.k, frame).includes(1));
      }
    },
  });

  return Object.freeze<LlpsLink>({
    spec: makeSpec("llpsLink", { code: code.spec, matcher: matcher.spec, extraBits, decoder: decoderSpec(parsed) }),
    n,
    k,
    get meanEnergy() {
      return meanEnergy();
    },
    code,
    matcher,
    extraBits,
    backend,
    transmit: transmitter({ n, k }, (_, samples, bits) => samples.set(encode(bits))),
    receive,
  });
}
