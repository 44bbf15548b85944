import { indices } from "../../../core/arrays.js";
import type { Codec, Link } from "../../../core/kinds.js";
import { Places } from "../../../core/places.js";
import type { LlpsEncoder } from "../../../ldpc/parity-shaping/llps-encoder.js";
import { bpsk } from "./polar.js";

/** An encoder that shapes the words of another code is received as that code is, with no prior. */
export function shapedParityLink(codec: Codec, linkOf: (code: Codec) => Link | undefined): Link | undefined {
  const encoder = codec as LlpsEncoder;
  const inner = codec.spec.type === "llpsEncoder" ? linkOf(encoder.code) : undefined;
  if (!inner) return undefined;
  const message = new Places(indices(encoder.k), inner.k);
  return {
    ...inner,
    spec: encoder.spec,
    k: encoder.k,
    transmit: (bits) => bpsk(encoder.encode(bits)),
    receive(samples, options) {
      const received = inner.receive(samples, options);
      return { ...received, bits: message.gather(received.bits) };
    },
  };
}
