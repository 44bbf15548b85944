import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { flag, integer, oneOf, real } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { type QuantizedChoices, quantizedChoices } from "./quantized/weights.js";

const QUANTIZED = ["bmp", "tmp", "qmp"] as const;
const UNQUANTIZED = ["offset-min-sum", "normalized-min-sum", "min-sum", "sum-product"] as const;
const SCHEDULES = ["layered", "flooding"] as const;

export type QuantizedAlgorithm = (typeof QUANTIZED)[number];
export type Algorithm = (typeof UNQUANTIZED)[number] | QuantizedAlgorithm;

/** How to decode. Links take this as `decoder`. */
export interface DecoderChoices extends QuantizedChoices, BackendOption {
  /**
   * The min-sum family works in 8 bits, and sum-product in float32. `"bmp"` passes messages of one bit, and `"tmp"` and
   * `"qmp"` of two; these three need `weights` or `channel`. Default: `"offset-min-sum"`.
   */
  algorithm?: (typeof UNQUANTIZED | typeof QUANTIZED)[number];
  /** Layered needs about half the iterations. Default: `"layered"`, but BMP, TMP and QMP have only `"flooding"`. */
  schedule?: (typeof SCHEDULES)[number];
  /** The most iterations for a frame, or with `window` for each of its positions. Default: 50. */
  iterations?: number;
  /** Whether a frame stops as soon as it is a codeword. Default: true. */
  earlyStop?: boolean;
  /** For `"offset-min-sum"`: the LLR taken off each message, rounded to quarters. Default: 0.5, or 0.25 if checks are small. */
  offset?: number;
  /** For `"normalized-min-sum"`: the factor on each message, rounded to 128ths. Default: 0.75. */
  scale?: number;
  /** For a coupled code: decide one position at a time, from this many. Default: decode the whole chain at once. */
  window?: number;
}

export const decoderChoices = v.strictObject({
  algorithm: v.optional(oneOf([...UNQUANTIZED, ...QUANTIZED])),
  schedule: v.optional(oneOf(SCHEDULES)),
  iterations: v.optional(integer(0, 1_000_000)),
  earlyStop: v.optional(flag()),
  offset: v.optional(real(0, 4)),
  scale: v.optional(real(1 / 16, 1)),
  ...quantizedChoices.entries,
  window: v.optional(integer(1)),
  backend: backendOption,
});

/** The options that only some algorithms take. */
const OWNERS: [keyof DecoderChoices, readonly Algorithm[]][] = [
  ["offset", ["offset-min-sum"]],
  ["scale", ["normalized-min-sum"]],
  ["weights", QUANTIZED],
  ["channel", QUANTIZED],
  ["quantizerThreshold", QUANTIZED],
];

export function isQuantized(algorithm: Algorithm): algorithm is QuantizedAlgorithm {
  return QUANTIZED.some((name) => name === algorithm);
}

/** Refuses the choices that `algorithm` has no use for. */
export function requireApplicable(owner: string, algorithm: Algorithm, choices: DecoderChoices): void {
  const require = (option: string, owners: readonly Algorithm[]): void => {
    if (owners.includes(algorithm)) return;
    const need = `algorithm ${owners.map((name) => `"${name}"`).join(" or ")}`;
    throw new ShapecodeError("INVALID_OPTION", `${owner}: ${option} needs ${need}, got "${algorithm}"`);
  };
  for (const [name, owners] of OWNERS) if (choices[name] !== undefined) require(name, owners);
  if (choices.schedule === "layered") require('schedule "layered"', UNQUANTIZED);
}
