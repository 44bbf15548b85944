import { asBits, asSymbols } from "../core/arrays.js";
import { blockCall, outOf } from "../core/calls.js";
import type { Matcher, Spec } from "../core/kinds.js";
import { lazy, withFields } from "../core/lazy.js";
import { entropy } from "../info/pmf.js";

/** Symbols are bytes. */
export const MAX_ALPHABET = 256;

/** A mapping on input that has been checked. Each function overwrites its results in full. */
export interface Mapping {
  encode: (blocks: number, symbols: Uint8Array, bits: Uint8Array) => void;
  decode: (blocks: number, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array) => void;
}

interface MatcherParts extends Mapping {
  spec: Spec;
  n: number;
  k: number;
  q: number;
  /** Called once, when first needed. */
  pmf: () => number[];
}

/** What all matchers share: checks, results and immutability. `extras` are the fields that only this kind has. */
export function createMatcher<Extras extends object>(parts: MatcherParts, extras: Extras): Matcher & Readonly<Extras> {
  const { spec, n, k, q } = parts;
  const pmf = lazy(() => Object.freeze(parts.pmf()));
  const matcher: Matcher = {
    spec,
    n,
    k,
    get pmf() {
      return pmf();
    },
    get rateLoss() {
      return entropy(pmf()) - k / n;
    },
    encode(input, options) {
      const bits = asBits("bits", input);
      const [blocks, symbols] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", options));
      parts.encode(blocks, symbols, bits);
      return symbols;
    },
    decode(input, options) {
      const symbols = asSymbols("symbols", input, q);
      const [blocks, bits] = blockCall("symbols", symbols, [n, k], Uint8Array, outOf("decode", options));
      const valid = new Uint8Array(blocks);
      parts.decode(blocks, bits, valid, symbols);
      return { bits, valid };
    },
  };
  return Object.freeze(withFields(matcher, extras));
}
