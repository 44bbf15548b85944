import * as v from "valibot";
import { asBits, type Numbers } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Code, makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { decibels, integer, listOf, oneOf, parseOptions, requireOneOf, type Schema } from "../../core/options.js";
import { complementOf } from "../../core/places.js";
import { sigmaFor } from "../../modem/awgn.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { bestInputs } from "./design.js";
import { polarEncode } from "./encode.js";
import { type PolarTree, polarTree } from "./tree.js";

export interface PolarCodeOptions extends BackendOption {
  /** Bits in a word: a power of two, from 2 to 2^20. */
  n: number;
  /** Message bits. Needed with `designSnrDb`. */
  k?: number;
  /** Freeze the n - k inputs that are least reliable for BPSK at this 1 / sigma^2, in dB. Give this or `frozen`. */
  designSnrDb?: number;
  /** The inputs of the transform that are always 0, in any order. */
  frozen?: Numbers;
}

export interface PolarCode extends Code, OnBackend {
  /** The frozen inputs, rising. The others are the `informationPositions`. */
  readonly frozen: readonly number[];
}

const MAX_LENGTH = 2 ** 20;

/** An option that takes a power of two from `min`, itself one, to `max`. */
export function polarLength(min: number, max: number): Schema<number> {
  const lengths = [];
  for (let n = min; n <= max; n *= 2) lengths.push(n);
  return oneOf(lengths);
}

export const polarCodeOptions = v.strictObject({
  n: polarLength(2, MAX_LENGTH),
  k: v.optional(integer(1, MAX_LENGTH)),
  designSnrDb: v.optional(decibels()),
  frozen: v.optional(listOf(integer(0, MAX_LENGTH - 1), MAX_LENGTH - 1, 0)),
  backend: backendOption,
});

const trees = /* @__PURE__ */ new WeakMap<object, PolarTree>();

/** An option that takes a polar code, and gives its tree. */
export function polarTreeOption(): Schema<PolarTree> {
  return v.pipe(
    v.custom<object>((code) => trees.has(code as object), "a code from polarCode"),
    v.transform((code) => trees.get(code) as PolarTree),
  );
}

function designedInputs(n: number, k: number | undefined, designSnrDb: number): Int32Array {
  if (k === undefined) throw new ShapecodeError("INVALID_OPTION", "polarCode: k is required with designSnrDb");
  if (k > n) throw new ShapecodeError("OUT_OF_RANGE", `polarCode: k must be at most n = ${n}, got ${k}`);
  return bestInputs(n, k, [sigmaFor(1, designSnrDb)])[0];
}

function givenInputs(n: number, k: number | undefined, frozen: number[]): Int32Array {
  const free = complementOf(frozen, n);
  if (free.length === 0 || free.length + frozen.length !== n) {
    const need = `distinct positions below n = ${n}, and not all of them`;
    const got = `${frozen.length} entries that name ${n - free.length}`;
    throw new ShapecodeError("OUT_OF_RANGE", `polarCode: frozen must be ${need}, got ${got}`);
  }
  if (k !== undefined && k !== free.length) {
    throw new ShapecodeError("MISMATCH", `polarCode: k must be the ${free.length} inputs not frozen, got ${k}`);
  }
  return free;
}

/**
 * A systematic polar code: the words u F^(log2 n), with F = [[1, 0], [1, 1]] and no bit reversal, whose frozen inputs
 * u_i are 0. The message stands in the word itself, at the positions that are not frozen.
 * @throws ShapecodeError if `k` is above `n`, or `frozen` repeats a position, passes `n` or leaves no message.
 * @example polarCode({ n: 8, k: 4, designSnrDb: 3 }).frozen; // [0, 1, 2, 4]
 */
export function polarCode(options: PolarCodeOptions): PolarCode {
  const { n, backend: choice, ...given } = parseOptions("polarCode", polarCodeOptions, options);
  requireOneOf("polarCode", { designSnrDb: given.designSnrDb, frozen: given.frozen });
  const free = given.frozen
    ? givenInputs(n, given.k, given.frozen)
    : designedInputs(n, given.k, Number(given.designSnrDb));
  const backend = chooseBackend(polarEncode.binary, choice);
  const tree = polarTree(n, free);
  const { k } = tree;
  const frozen = lazy(() => Object.freeze(Array.from(complementOf(free, n))));

  const encode: Code["encode"] = (input, callOptions) => {
    const bits = asBits("bits", input);
    const [frames, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", callOptions));
    polarEncode[backend](frames, words, bits, tree);
    return words;
  };

  const code = Object.freeze<PolarCode>({
    spec: makeSpec("polarCode", { n, ...given }),
    n,
    k,
    backend,
    informationPositions: Object.freeze(Array.from(free)),
    get frozen() {
      return frozen();
    },
    encode,
    isCodeword(input) {
      const word = asBits("word", input);
      if (word.length !== n) throw new ShapecodeError("BAD_LENGTH", `word must have ${n} bits, got ${word.length}`);
      return hammingDistance(word, encode(Uint8Array.from(free, (position) => word[position]))) === 0;
    },
  });
  trees.set(code, tree);
  return code;
}
