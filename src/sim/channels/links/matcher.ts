import { sum } from "../../../core/arrays.js";
import { type Codec, isKind, type Link } from "../../../core/kinds.js";
import { plainLink } from "./plain.js";

/** With no code: the amplitudes or signed points as they are, and the nearest one back. */
export function matcherLink(codec: Codec): Link | undefined {
  if (!isKind("matcher", codec)) return undefined;
  const q = codec.pmf.length;
  const lowest = "signed" in codec ? 1 - q : 1;
  const nearest = (sample: number): number => Math.max(0, Math.min(q - 1, Math.round((sample - lowest) / 2)));
  return plainLink(
    codec,
    sum(codec.pmf.map((p, symbol) => p * (lowest + 2 * symbol) * (lowest + 2 * symbol))),
    (bits) => new Float32Array(codec.encode(bits)).map((symbol) => lowest + 2 * symbol),
    (samples) => codec.decode(Uint8Array.from(samples, nearest)),
  );
}
