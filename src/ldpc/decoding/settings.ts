import type { TannerGraph } from "../codes/graph.js";

/** The table of a decoder's choices that its kernel takes. */
export interface DecoderSettings {
  readonly earlyStop: boolean;
  readonly flooding: boolean;
  readonly iterations: number;
  /** Min-sum: subtracted from the size of each message, in steps of the 8-bit grid. */
  readonly offset: number;
  /** n - k. */
  readonly redundancy: number;
  /** Min-sum: multiplies the size of each message, in 128ths. */
  readonly scale: number;
  /** Whether the kernel writes posterior LLRs; if not, their array is empty. */
  readonly soft: boolean;
}

/** The arguments of every decoding kernel. */
export type DecoderArguments = [
  words: Uint8Array,
  soft: Float32Array,
  iterations: Int32Array,
  valid: Uint8Array,
  llrs: Float32Array,
  graph: TannerGraph,
  settings: DecoderSettings,
];

export const decoderRoles = ["out", "out", "out", "out", "in", "table", "table"] as const;
