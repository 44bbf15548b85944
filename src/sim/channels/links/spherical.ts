import type { Codec, Link } from "../../../core/kinds.js";
import { isSphericalCode } from "../../../permutation/spherical/code.js";
import { plainLink } from "./plain.js";

/** With no outer code: the signal values as they are, and the nearest word back. */
export function sortedLink(codec: Codec): Link | undefined {
  if (!isSphericalCode(codec)) return undefined;
  return plainLink(
    codec,
    codec.energy / codec.n,
    (bits) => codec.modulate(bits),
    (samples) => codec.demodulate(samples),
  );
}
