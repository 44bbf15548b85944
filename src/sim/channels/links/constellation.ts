import { type Codec, isKind, type Link } from "../../../core/kinds.js";
import { plainLink } from "./plain.js";

/** With no code: the points as they are, and the nearest point of the grid back. */
export function constellationLink(codec: Codec): Link | undefined {
  if (!isKind("constellation", codec)) return undefined;
  return plainLink(
    codec,
    codec.averageEnergy / 2,
    (bits) => codec.encode(bits),
    (samples) => codec.decode(samples),
  );
}
