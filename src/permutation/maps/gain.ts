import * as v from "valibot";
import { asIntegers, blocksOf, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { parseOptions } from "../../core/options.js";
import { mapEntries } from "./map.js";

/** A `distancePreservingMap` has this shape. */
export interface DigitMap {
  readonly q: number;
  readonly digits: number;
  /** From one word of digits to integers, always equally many. */
  map(digits: Uint8Array): Numbers;
}

export interface DistanceGain {
  /** The least that the map adds to a Hamming distance: 0 or more if it preserves distance, 1 or more if it increases it. */
  gain: number;
  /** The first two words of digits that gain no more. */
  pair: [Uint8Array, Uint8Array];
}

/** Comparisons of entries, over all pairs. */
const MAX_WORK = 2 ** 33;

const schema = v.strictObject({
  q: mapEntries.q,
  digits: mapEntries.digits,
  map: v.custom((map) => typeof map === "function", "a function"),
});

function distanceBetween(words: Int32Array, length: number, first: number, second: number): number {
  let distance = 0;
  for (let i = 0; i < length; i++) distance += Number(words[first * length + i] !== words[second * length + i]);
  return distance;
}

/**
 * Checks a map on every pair of inputs, up to 2^33 comparisons: about 2^14 inputs.
 * @throws ShapecodeError if there are too many pairs, or the map's words differ in length.
 * @example leastDistanceGain(distancePreservingMap({ kind: "swap", q: 2, digits: 6 })).gain; // 1
 */
export function leastDistanceGain(subject: DigitMap): DistanceGain {
  const fields = Object(subject) as Record<string, unknown>;
  const { q, digits } = parseOptions("leastDistanceGain", schema, {
    q: fields.q,
    digits: fields.digits,
    map: fields.map,
  });
  const count = q ** digits;
  const imageOf = (input: Uint8Array): Int32Array => asIntegers("the map's word", subject.map(input));
  const n = imageOf(new Uint8Array(digits)).length;
  const most = Math.floor(Math.sqrt((2 * MAX_WORK) / (n + digits)));
  if (count > most) {
    throw new ShapecodeError("TOO_LARGE", `leastDistanceGain: at most ${most} inputs fit, got ${q}^${digits}`);
  }

  const [inputs, images] = [new Int32Array(count * digits), new Int32Array(count * n)];
  const inputAt = (index: number): Uint8Array => new Uint8Array(blocksOf(inputs, digits, index));
  for (let index = 0; index < count; index++) {
    for (let i = digits - 1, rest = index; i >= 0; i--, rest = Math.floor(rest / q))
      inputs[index * digits + i] = rest % q;
    const image = imageOf(inputAt(index));
    if (image.length !== n) {
      throw new ShapecodeError("MISMATCH", `leastDistanceGain: the map gave words of ${n} and ${image.length} values`);
    }
    images.set(image, index * n);
  }

  let least = { gain: Infinity, first: 0, second: 0 };
  for (let first = 0; first < count; first++) {
    for (let second = first + 1; second < count; second++) {
      const gain = distanceBetween(images, n, first, second) - distanceBetween(inputs, digits, first, second);
      if (gain < least.gain) least = { gain, first, second };
    }
  }
  return { gain: least.gain, pair: [inputAt(least.first), inputAt(least.second)] };
}
