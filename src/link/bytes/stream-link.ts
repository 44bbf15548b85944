import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import type { Decoded } from "../../core/kinds.js";
import { isRecord } from "../../core/options.js";

/** What a stream needs of a link. It may answer later, as one from `workerPool` does. */
export interface StreamLink {
  readonly n: number;
  readonly k: number;
  transmit(bits: Numbers): Float32Array | Promise<Float32Array>;
  receive(samples: Numbers, options: { snrDb?: number }): Decoded | Promise<Decoded>;
}

export const streamLinkOption = v.custom<StreamLink>(
  (link) => isRecord(link) && Number(link.n) > 0 && Number(link.k) > 0 && "transmit" in link && "receive" in link,
  "a link",
);
