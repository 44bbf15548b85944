import type { Numbers } from "../../../core/arrays.js";
import type { Codec, Link } from "../../../core/kinds.js";
import type { PolarCode } from "../../../fec/polar/code.js";
import { polarDecoder } from "../../../fec/polar/decoder.js";
import { plainLink } from "./plain.js";

export const isPolar = (codec: Codec): codec is PolarCode => codec.spec.type === "polarCode";

export const bpsk = (bits: Numbers): Float32Array => new Float32Array(bits).map((bit) => 1 - 2 * bit);

/** Its decoder takes LLRs on any scale, so the samples will do. */
export function polarLink(code: Codec): Link | undefined {
  if (!isPolar(code)) return undefined;
  const decoder = polarDecoder({ code, backend: code.backend });
  return plainLink(
    code,
    1,
    (bits) => bpsk(code.encode(bits)),
    (samples) => decoder.decode(samples),
  );
}
