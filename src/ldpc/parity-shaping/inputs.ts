// What the syndrome matcher and the encoder built on it share around their searches.
import { asBits, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { Random } from "../../core/random.js";

const MAX_LISTED_BITS = 10;
const SAMPLE_BLOCKS = 256;

/** Refuses an option that does not have one value for each of the `length` that a call gives. */
export function requireLength(name: string, values: Numbers, length: number): void {
  if (values.length !== length) {
    const need = `${length} values, one for each of the result`;
    throw new ShapecodeError("BAD_LENGTH", `${name} must hold ${need}, got ${values.length}`);
  }
}

/** The `reference` of a call that writes `words`, if it has one. */
export function asReference(values: unknown, words: Uint8Array): Uint8Array | undefined {
  if (values === undefined) return undefined;
  const reference = asBits("reference", values);
  requireLength("reference", reference, words.length);
  // `out` may be the reference itself, as when stored words are rewritten.
  return reference.buffer === words.buffer ? new Uint8Array(reference) : reference;
}

/**
 * Blocks of k bits over which to average an encoder's output, since no formula gives the mean weight of coset leaders:
 * all of them if k is small, and otherwise a fixed random sample.
 */
export function typicalInputs(k: number): Uint8Array {
  if (k > MAX_LISTED_BITS) return new Random(k).fillBits(new Uint8Array(SAMPLE_BLOCKS * k));
  return Uint8Array.from({ length: k << k }, (_, at) => (Math.floor(at / k) >> (at % k)) & 1);
}
