import { type Codec, isKind, type Link } from "../../../core/kinds.js";
import { orderedStatisticsDecoder } from "../../../fec/ordered-statistics/decoder.js";
import { isLatticeCode } from "../../../lattice/voronoi/lattice-code.js";
import { alphabetOf } from "../../../lattice/voronoi/levels/linear-code.js";
import { latticeLink } from "../../../link/lattice/link.js";
import type { OnBackend } from "../../../wasm/backend.js";
import { plainLink } from "./plain.js";
import { bpsk } from "./polar.js";

export function latticeCodeLink(code: Codec): Link | undefined {
  return isLatticeCode(code) ? latticeLink({ code }) : undefined;
}

/** The binary codes that have no decoder of their own, as BPSK with ordered statistics of order 2. */
export function denseCodeLink(code: Codec & Partial<OnBackend>): Link | undefined {
  const { backend, spec } = code;
  if (!isKind("code", code) || !["extendedBchCode", "linearCode"].includes(spec.type)) return undefined;
  if (alphabetOf(code) > 2) return undefined;
  const decoder = orderedStatisticsDecoder({ code, backend });
  return plainLink(
    code,
    1,
    (bits) => bpsk(code.encode(bits)),
    (samples) => decoder.decode(samples),
  );
}
