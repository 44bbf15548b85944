import type { Numbers } from "../../core/arrays.js";
import { unpackBits } from "../../core/bits.js";
import { ShapecodeError } from "../../core/errors.js";
import type { OnProgress } from "../progress.js";

/** How one family of quantizers stores a segment, once its offset and scale are taken out. */
export interface PayloadCoder {
  /** The scale to divide a segment by, from its standard deviation. */
  scaleFor(deviation: number): number;
  /** Scaled samples must lie within this of 0. */
  readonly reach: number;
  /** The points of whole blocks of bits, which tell this quantizer from others. */
  pointsOf(bits: Uint8Array): Numbers;
  /** `points` is what `read` will give. */
  write(samples: Float64Array, onProgress: OnProgress): { parts: Uint8Array[]; points: Float64Array };
  read(payload: Uint8Array, count: number): Float64Array;
}

/** Exactly `length` samples. Any more are those from the start again, so that a last block is a typical one. */
export function filledTo(samples: Float64Array, length: number): Float64Array {
  if (length <= samples.length) return samples.subarray(0, length);
  const filled = new Float64Array(length);
  for (let at = 0; at < length; at += samples.length) filled.set(samples.subarray(0, length - at), at);
  return filled;
}

/** The bits at the start of a payload, and the bytes after them. */
export function splitBits(payload: Uint8Array, count: number): [bits: Uint8Array, rest: Uint8Array] {
  const length = Math.ceil(count / 8);
  if (payload.length < length) throw malformed();
  return [unpackBits(payload.subarray(0, length)).subarray(0, count), payload.subarray(length)];
}

/** For a segment that passes its checksum, but that no writer gives. */
export function malformed(): ShapecodeError {
  return new ShapecodeError("INVALID_FILE", "the compressed samples hold a segment that is not well formed");
}
