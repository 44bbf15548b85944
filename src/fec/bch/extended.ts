import * as v from "valibot";
import { asBits, indices } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Code, makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { cyclotomicCosets } from "../../core/math/fields/field.js";
import { integer, parseOptions } from "../../core/options.js";
import { xorEncode, xorProgram, type XorProgram } from "../../ldpc/codes/xor-program.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { MAX_LENGTH } from "../ordered-statistics/kernel.js";
import { polarLength } from "../polar/code.js";
import { bchGenerator } from "./generator.js";

export interface ExtendedBchCodeOptions extends BackendOption {
  /** Bits in a word: a power of two, from 4 to 4096. */
  n: number;
  /** Message bits: the dimension of a BCH code of length n - 1. */
  k: number;
}

export interface ExtendedBchCode extends Code, OnBackend {
  /** The designed distance, with the parity bit. No two words are closer. */
  readonly distance: number;
}

export const extendedBchCodeOptions = v.strictObject({
  n: polarLength(4, MAX_LENGTH),
  k: integer(1),
  backend: backendOption,
});

/** The designed distance of the cyclic code: the first exponent that is no root. */
function cyclicDistance(n: number, k: number): number {
  const length = n - 1;
  let dimension = length;
  const distances = new Map<number, number>();
  for (const coset of cyclotomicCosets(2, length, length)) {
    distances.set(dimension, coset[0]);
    dimension -= coset.length;
  }
  const distance = distances.set(1, length).get(k);
  if (distance !== undefined) return distance;
  const dimensions = [...distances.keys()];
  const nearest = [dimensions.find((other) => other < k), dimensions.filter((other) => other > k).at(-1)];
  const need = `the dimension of a BCH code of length ${length}, such as ${nearest.filter(Boolean).join(" or ")}`;
  throw new ShapecodeError("OUT_OF_RANGE", `extendedBchCode: k must be ${need}, got ${k}`);
}

/** The parity of message bit i is the remainder of x^(i + degree), which a cyclic shift puts behind the message. */
function programOf(n: number, k: number, distance: number): XorProgram {
  const generator = bchGenerator(2, n - 1, distance);
  const degree = n - 1 - k;
  const terms = Array.from({ length: degree }, (): number[] => []);
  const remainder = generator.slice(0, degree);
  for (let i = 0; i < k; i++) {
    const carry = remainder[degree - 1];
    for (let j = degree - 1; j >= 0; j--) {
      if (remainder[j]) terms[j].push(i);
      remainder[j] = (j > 0 ? remainder[j - 1] : 0) ^ (carry & generator[j]);
    }
  }
  const steps = [...terms, indices(n - 1)].map((sources, j) => ({ target: k + j, terms: sources }));
  return xorProgram(n, 1, indices(k), steps);
}

/**
 * A narrow-sense primitive BCH code with a parity bit: position i holds the coefficient of x^i, the message comes
 * first and the parity bit last. Codes of one length are nested. `orderedStatisticsDecoder` decodes them.
 * @throws ShapecodeError if no such code has `k` message bits; the message names the nearest that do.
 * @example extendedBchCode({ n: 128, k: 78 }).distance; // 16
 */
export function extendedBchCode(options: ExtendedBchCodeOptions): ExtendedBchCode {
  const { n, k, backend: choice } = parseOptions("extendedBchCode", extendedBchCodeOptions, options);
  const distance = cyclicDistance(n, k);
  const backend = chooseBackend(xorEncode.binary, choice);
  const program = lazy(() => programOf(n, k, distance));

  const encode: Code["encode"] = (input, callOptions) => {
    const bits = asBits("bits", input);
    const [frames, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", callOptions));
    xorEncode[backend](frames, words, bits, program());
    return words;
  };

  return Object.freeze<ExtendedBchCode>({
    spec: makeSpec("extendedBchCode", { n, k }),
    n,
    k,
    distance: distance + 1,
    backend,
    informationPositions: Object.freeze(Array.from(indices(k))),
    encode,
    isCodeword(input) {
      const word = asBits("word", input);
      if (word.length !== n) throw new ShapecodeError("BAD_LENGTH", `word must have ${n} bits, got ${word.length}`);
      return hammingDistance(word, encode(word.subarray(0, k))) === 0;
    },
  });
}
