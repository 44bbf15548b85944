// The code whose digits a distance-preserving map sends.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import type { Ranking } from "../../core/codebook.js";
import { type Decoded, isKind, type Spec } from "../../core/kinds.js";
import { bigintFromBits, bitsOf } from "../../core/math/bigints.js";
import { isRecord, type Schema } from "../../core/options.js";

/** Any block code over digits, such as a `bchCode`. Both methods take any whole number of blocks. */
export interface OuterCode {
  /** Digits in a word. */
  readonly n: number;
  /** Data bits in a word. */
  readonly k: number;
  /** The digits are below q. */
  readonly q?: number;
  readonly spec?: Spec;
  encode(bits: Uint8Array): Numbers;
  /** Takes -1 for an erased digit. */
  decode(digits: Int32Array): Decoded;
}

function isOuterCode(code: unknown): boolean {
  // A matcher has the methods, but takes an erased digit for misuse.
  if (!isRecord(code) || isKind("matcher", code)) return false;
  const hasSizes = [code.n, code.k].every((size) => Number.isInteger(size) && Number(size) > 0);
  return hasSizes && typeof code.encode === "function" && typeof code.decode === "function";
}

/** In a spec, the spec of a codebook stands there. */
export function outerOption(): Schema<OuterCode> & { readonly holds: "codebook" } {
  return {
    ...v.custom<OuterCode>(isOuterCode, "an error-correcting code with n, k, encode and decode"),
    holds: "codebook",
  };
}

export function isSameWord(a: Numbers, b: Int32Array): boolean {
  return b.every((value, i) => value === a[i]);
}

/** A codebook's own numbering. Any other code has the 2^k words that it can send, numbered by their bits. */
export function rankingOf(
  outer: OuterCode,
): Pick<Ranking<Int32Array>, "size" | "rank"> & { unrank: (index: bigint) => Numbers } {
  if (isKind("codebook", outer)) {
    return {
      size: () => outer.size,
      rank: (word) => (outer.has(word) ? outer.rank(word) : undefined),
      unrank: (index) => outer.unrank(index),
    };
  }
  return {
    size: () => 1n << BigInt(outer.k),
    rank(word) {
      const { bits } = outer.decode(word);
      return isSameWord(outer.encode(bits), word) ? bigintFromBits(bits) : undefined;
    },
    unrank: (index) => outer.encode(bitsOf(index, outer.k)),
  };
}
