// The tables of a matcher: for each block, the codeword that selects it and the phrase of symbols that it sends.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { listOf, real, requireOneOf } from "../../core/options.js";
import { blockLengthOption } from "../../info/dyadic/blocks.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { MAX_ALPHABET } from "../matcher.js";
import { canonicalCodewords, type Codewords, leavesOf, MAX_BLOCKS } from "./codewords.js";
import { type Lookup, lookupOf } from "./lookup.js";
import { packStrings, type Strings } from "./strings.js";

/** Blocks of `blockLength` words, out of `radix`. The first word is the most significant digit of a block's index. */
export interface Blocks {
  readonly blockLength: number;
  readonly radix: number;
}

export interface PrefixCode {
  readonly blocks: Blocks;
  readonly codewords: Codewords;
  readonly lookup: Lookup;
  /** The codewords again, a byte to a bit. */
  readonly bits: Strings;
  readonly phrases: Strings;
}

export type Words = readonly (readonly number[])[];

export function prefixCode(owner: string, codewords: Codewords, words: Words, blockLength: number): PrefixCode {
  const radix = words.length;
  const lengths = codewords.map((codeword) => codeword?.length ?? 0);
  const bits = packStrings(owner, "codewords", lengths, (block, bytes, at) => {
    for (let i = 0; i < lengths[block]; i++) bytes[at + i] = (codewords[block] as string).charCodeAt(i) & 1;
  });
  const lookup = lookupOf(leavesOf(owner, codewords));

  function visitWords(block: number, visit: (word: readonly number[]) => void): void {
    for (let place = codewords.length / radix; place >= 1; place /= radix) visit(words[((block / place) | 0) % radix]);
  }
  const phraseLengths = lengths.map((codewordLength, block) => {
    let length = 0;
    if (codewordLength > 0) visitWords(block, (word) => (length += word.length));
    return length;
  });
  const phrases = packStrings(owner, "blocks", phraseLengths, (block, bytes, at) => {
    visitWords(block, (word) => {
      for (const symbol of word) bytes[at++] = symbol;
    });
  });
  return { blocks: { blockLength, radix }, codewords: Object.freeze(codewords), lookup, bits, phrases };
}

export function tableBytesOf({ lookup, bits, phrases }: PrefixCode): number {
  const arrays = [lookup.entries, bits.bytes, bits.starts, phrases.bytes, phrases.starts];
  return arrays.reduce((total, array) => total + array.byteLength, 0);
}

export interface PrefixFreeOptions extends BackendOption {
  /** For each of the q^blockLength blocks, 0 or a power of 1/2. Give this or `codewords`. */
  pmf?: Numbers;
  /** For each block, a string such as "01", or null if it is never sent. */
  codewords?: readonly (string | null)[];
  /** Symbols in a block, of which the first is the most significant digit of its index. Default: 1. */
  blockLength?: number;
}

const CODEWORD = 'a string of 0 and 1, such as "01", or null';

export const prefixFreeOptions = v.strictObject({
  pmf: v.optional(listOf(real(0, 1), MAX_BLOCKS, 2)),
  codewords: v.optional(listOf(v.nullable(v.pipe(v.string(CODEWORD), v.regex(/^[01]*$/, CODEWORD))), MAX_BLOCKS, 2)),
  blockLength: blockLengthOption(),
  backend: backendOption,
});

/** The code whose words are the single symbols. */
export function symbolCode(owner: string, options: v.InferOutput<typeof prefixFreeOptions>): PrefixCode {
  const { pmf, blockLength } = options;
  requireOneOf(owner, { pmf, codewords: options.codewords });
  const codewords = options.codewords ?? canonicalCodewords(owner, pmf as number[]);
  const q = Math.round(codewords.length ** (1 / blockLength));
  if (q > MAX_ALPHABET || BigInt(q) ** BigInt(blockLength) !== BigInt(codewords.length)) {
    const need = `q^blockLength = q^${blockLength} entries for a q of at most ${MAX_ALPHABET}`;
    const name = pmf ? "pmf" : "codewords";
    throw new ShapecodeError("MISMATCH", `${owner}: ${name} must have ${need}, got ${codewords.length}`);
  }
  const words = Array.from({ length: q }, (_, symbol) => [symbol]);
  return prefixCode(owner, codewords, words, blockLength);
}
