import type { Codec, Link } from "../../../core/kinds.js";
import type { MultilevelCode } from "../../../permutation/multilevel/multilevel.js";
import { plainLink } from "./plain.js";

/** The symbols as n-ASK: neighbours 1 apart and centred on 0, so that their mean costs no energy. */
export function multilevelLink(codec: Codec): Link | undefined {
  if (codec.spec.type !== "multilevelPermutationCode") return undefined;
  const code = codec as MultilevelCode;
  const middle = (code.n - 1) / 2;
  return plainLink(
    code,
    (code.n * code.n - 1) / 12,
    (bits) => new Float32Array(code.encode(bits)).map((symbol) => symbol - middle),
    (samples) =>
      code.decode(
        new Float32Array(samples).map((sample) => sample + middle),
        { metric: "euclidean" },
      ),
  );
}
