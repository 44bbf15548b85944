import type { ArrayType } from "./arrays.js";

/** A longer array is rare enough to be made anew, and is then not kept. */
const MAX_KEPT_LENGTH = 2 ** 19;

/**
 * Work space that each use takes over from the last, rubbish and all. V8 runs a full collection for every 64 MB of new
 * typed arrays, which would cost a link a fifth of its time. Users' code must never see it, or run while it is in use.
 */
/* @__NO_SIDE_EFFECTS__ */
export function scratch<T extends Uint8Array | Float32Array>(Type: ArrayType<T>): (length: number) => T {
  let kept: T | undefined;
  return (length) => {
    if (length > MAX_KEPT_LENGTH) return new Type(length);
    if (!kept || kept.length < length) kept = new Type(length);
    return kept.subarray(0, length) as T;
  };
}
