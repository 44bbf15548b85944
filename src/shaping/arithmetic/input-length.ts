// The three ways to an arithmetic matcher's k: proven (Pikus, eq. 2.35), sampled (Remark 2.1 of Sec. 2.2.1) or by hand.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { log2, powerOfTwo } from "../../core/math/portable.js";
import { integer, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import type { Coder } from "./coders/coder.js";

export interface InputLengthOptions {
  /** The input length, in place of the safe one. A larger one is NOT proven: two inputs may then share a word. */
  k?: number;
  /**
   * Take as k the most that this many random inputs allow. Such a k is NOT proven either: about one input in `samples`
   * may share its word with another, and more samples give a smaller k.
   */
  samples?: number;
  /** For `samples`. The default is 1. */
  seed?: number;
}

export const inputLengthEntries = {
  k: v.optional(integer(1)),
  samples: v.optional(integer(1)),
  seed: v.optional(seed()),
};

/** The most positions times states times symbols in a proof. More would take minutes. */
export const MAX_PROOF_BRANCHES = 2 ** 33;
const MAX_SAMPLED_BRANCHES = 2 ** 32;
/** Bits given up for each symbol. They cover the rounding of the probabilities and of the sums in a proof. */
export const ROUNDING_MARGIN = 2 ** -30;

/** The bits that a branch carries at least: 2^-precision is added for rounding the model, and again for the coder. */
export function branchBits(probability: number, precision: number): number {
  return -log2(probability + powerOfTwo(1 - precision));
}

export interface LengthBounds {
  readonly n: number;
  readonly q: number;
  /** A lower bound on -log2 of every word's width, or undefined if there are too many states to find one. */
  provenBits(): number | undefined;
  /** An upper bound on log2 of the number of words. By default, n log2 q. */
  mostBits?(): number;
  coder(): Coder;
  /** The most symbols to encode for `samples`, if the coder is a slow one. */
  maxSampled?: number;
}

function sampledLength(owner: string, bounds: LengthBounds, samples: number, seed: number): number {
  const { n, q, maxSampled = MAX_SAMPLED_BRANCHES / q } = bounds;
  if (samples * n > maxSampled) {
    const need = `at most ${Math.floor(maxSampled / n)} for n = ${n}`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: samples must be ${need}, got ${samples}`);
  }
  const [coder, random] = [bounds.coder(), new Random(seed)];
  const [symbols, bits] = [new Uint8Array(n), new Uint8Array(Math.ceil(n * log2(q)) + 64)];
  let least = Infinity;
  for (let i = 0; i < samples; i++) least = Math.min(least, coder.encode(symbols, random.fillBits(bits)));
  return least - 1;
}

function provenLength(owner: string, bounds: LengthBounds): number {
  const bits = bounds.provenBits();
  if (bits !== undefined) return Math.floor(bits);
  const advice = "give k or samples, which are unproven, or use shorter blocks";
  throw new ShapecodeError("TOO_LARGE", `${owner}: the model has too many states to prove a safe k; ${advice}`);
}

export function inputLength(owner: string, { k, samples, seed }: InputLengthOptions, bounds: LengthBounds): number {
  if (k !== undefined && samples !== undefined) {
    throw new ShapecodeError("INVALID_OPTION", `${owner}: takes k or samples, got both`);
  }
  const most = (): number => Math.floor(bounds.mostBits?.() ?? bounds.n * log2(bounds.q) + ROUNDING_MARGIN);
  if (k !== undefined) {
    if (k <= most()) return k;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: k must be at most ${most()}, as words are too few, got ${k}`);
  }
  const length =
    samples === undefined
      ? provenLength(owner, bounds)
      : Math.min(sampledLength(owner, bounds, samples, seed ?? 1), most());
  if (length >= 1) return length;
  const advice = "no word may be as likely as 1/2, so use longer blocks or more precision";
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: this model carries no bits; ${advice}`);
}
