import { sum } from "../../../core/arrays.js";
import type { Codec, Link } from "../../../core/kinds.js";
import { isConstrainedCode } from "../../../permutation/constrained/code.js";
import { plainLink } from "./plain.js";

/** The initial values as they are, so that their mean counts towards the energy. */
export function constrainedLink(codec: Codec): Link | undefined {
  if (!isConstrainedCode(codec)) return undefined;
  return plainLink(
    codec,
    sum(codec.initial.map((value) => value * value)) / codec.n,
    (bits) => codec.modulate(codec.encode(bits)),
    (samples) => codec.decode(samples),
  );
}
