import * as v from "valibot";
import { indices } from "../../core/arrays.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import { uniformPmf } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { appendDigits } from "./kernels.js";
import { type Level, levelMapping, MAX_STREAM_LENGTH } from "./levels.js";

export interface UniformMatcherOptions extends BackendOption {
  /** Symbols in a block. */
  n: number;
  /** The alphabet size, a power of two up to 256. Default: 2. */
  q?: number;
}

export interface UniformMatcher extends Matcher, OnBackend {
  readonly tableBytes: number;
}

export const uniformMatcherOptions = v.strictObject({
  n: integer(1, MAX_STREAM_LENGTH),
  q: v.optional(oneOf([2, 4, 8, 16, 32, 64, 128, 256]), 2),
  backend: backendOption,
});

/**
 * No shaping, for the levels of a `bitLevelMatcher` that need none (Pikus, Fig. 3.2). The first n input bits are the
 * most significant bits of the n symbols, the next n their second bits, and so on. Every word is valid.
 * @throws ShapecodeError if `q` is not a power of two.
 * @example uniformMatcher({ n: 2, q: 4 }).encode([1, 0, 1, 1]); // Uint8Array [3, 1]
 */
export function uniformMatcher(options: UniformMatcherOptions): UniformMatcher {
  const { n, q, backend: choice } = parseOptions("uniformMatcher", uniformMatcherOptions, options);
  const backend = chooseBackend(appendDigits.binary, choice);
  const plain: Level = {
    k: n,
    q: 2,
    encode: (bits) => bits,
    decode: (bits) => ({ bits, valid: new Uint8Array(bits.length / n).fill(1) }),
  };
  const levels = new Array<Level>(labelBitsOf(q)).fill(plain);
  return createMatcher(
    {
      spec: makeSpec("uniformMatcher", { n, q }),
      n,
      k: n * levels.length,
      q,
      pmf: () => uniformPmf(q),
      ...levelMapping(levels, [...indices(q)], n, backend),
    },
    { backend, tableBytes: 0 },
  );
}
