import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { type PrefixCode, type PrefixFreeOptions, prefixFreeOptions, symbolCode, tableBytesOf } from "./code.js";
import { framedPmf } from "./framed-pmf.js";
import { framedDecode, framedEncode, type Framing } from "./framing.js";

export interface PrefixFreeBlockOptions extends PrefixFreeOptions {
  /** Symbols in a frame, up to 2^20. */
  n: number;
  /** Bits in a frame: at most n floor(log2 q), and best near n times the rate of the code. */
  k: number;
}

export interface PrefixFreeBlockMatcher extends Matcher, OnBackend {
  /** For each block of `blockLength` symbols, a string such as "01", or null if no codeword sends it. */
  readonly codewords: readonly (string | null)[];
  /** The memory that its tables take, whatever n is. */
  readonly tableBytes: number;
}

export const prefixFreeBlockOptions = v.strictObject({
  ...prefixFreeOptions.entries,
  n: integer(1, 2 ** 20),
  k: integer(1),
});

export function framingOf({ blocks, codewords }: PrefixCode, n: number, k: number): Framing {
  const shortest = codewords.reduce((least, codeword) => Math.min(least, codeword?.length ?? least), Infinity);
  return { ...blocks, k, n, plainBits: 31 - Math.clz32(blocks.radix), shortest };
}

/**
 * `prefixFreeMatcher` at a fixed length, for every input. A frame that runs out of bits reads zeros, and one that runs
 * short of symbols sends its last bits plainly, floor(log2 q) to a symbol. The matcher's `pmf` counts both.
 * @throws ShapecodeError if k is above n floor(log2 q), or `prefixFreeMatcher` would refuse the code.
 * @example prefixFreeBlockMatcher({ pmf: [0.5, 0.25, 0.125, 0.125], n: 648, k: 1120 }).rateLoss;
 */
export function prefixFreeBlockMatcher(options: PrefixFreeBlockOptions): PrefixFreeBlockMatcher {
  const owner = "prefixFreeBlockMatcher";
  const { backend: choice, ...given } = parseOptions(owner, prefixFreeBlockOptions, options);
  const code = symbolCode(owner, given);
  const framing = framingOf(code, given.n, given.k);
  const { n, k, plainBits, radix: q } = framing;
  if (k > plainBits * n) {
    const need = `at most n floor(log2 q) = ${plainBits * n}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: k must be ${need}, got ${k}`);
  }
  const backend = chooseBackend(framedEncode.binary, choice);
  return createMatcher(
    {
      spec: makeSpec(owner, given),
      n,
      k,
      q,
      pmf: () => framedPmf(framing, code),
      encode: (frames, symbols, bits) =>
        framedEncode[backend](frames, symbols, bits, framing, code.lookup, code.phrases),
      decode: (frames, bits, valid, symbols) => framedDecode[backend](frames, bits, valid, symbols, framing, code.bits),
    },
    { backend, codewords: code.codewords, tableBytes: tableBytesOf(code) },
  );
}
