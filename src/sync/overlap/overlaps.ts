// Which words overlap: a prefix of one is a suffix of the other (Blackburn et al., Secs. I and IV).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { asWords, MAX_ALPHABET, MAX_WORDS } from "../words.js";

export interface OverlapCheckOptions {
  /** Of one length n, with symbols below 256. */
  words: readonly Numbers[];
  /** The shortest overlap that is forbidden; 1 by default. */
  minOverlap?: number;
  /** The longest; n - 1 by default. */
  maxOverlap?: number;
}

export interface CompatibleSuffixesOptions {
  /** Of one length, which the suffixes have too. */
  prefixes: readonly Numbers[];
  /** The alphabet size; 2 by default. */
  q?: number;
}

const MAX_LISTED_SYMBOLS = 2 ** 26;
/** Odd, so that every symbol counts in a hash modulo 2^32. */
const HASH_BASE = 0x2c1b3c6d;

const overlapCheckOptions = v.strictObject({
  words: listOf(v.unknown(), MAX_WORDS, 0),
  minOverlap: v.optional(integer(1)),
  maxOverlap: v.optional(integer(1)),
});

const compatibleSuffixesOptions = v.strictObject({
  prefixes: listOf(v.unknown(), MAX_WORDS),
  q: v.optional(integer(2, MAX_ALPHABET), 2),
});

/** Refuses lengths of overlap that words of n symbols cannot have. */
export function requireOverlaps(owner: string, n: number, minOverlap: number, maxOverlap: number): void {
  if (minOverlap <= maxOverlap && maxOverlap < n) return;
  const need = `minOverlap <= maxOverlap <= n - 1 = ${n - 1}`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: needs ${need}, got ${minOverlap} and ${maxOverlap}`);
}

/** Hashes of the first symbols of some words, and a test of other words' endings against them. */
class Beginnings {
  readonly #words: readonly Uint8Array[];
  readonly #hashes: Int32Array;
  /** The words of each hash, as linked lists. */
  readonly #firsts = new Map<number, number>();
  readonly #nexts: Int32Array;
  length = 0;
  /** What the first of `length` symbols is multiplied by in a hash. */
  place = 0;

  constructor(words: readonly Uint8Array[]) {
    this.#words = words;
    this.#hashes = new Int32Array(words.length);
    this.#nexts = new Int32Array(words.length);
  }

  /** Takes in one more symbol of each word. */
  grow(): void {
    this.place = this.length === 0 ? 1 : Math.imul(this.place, HASH_BASE);
    this.#firsts.clear();
    this.#words.forEach((word, i) => {
      this.#hashes[i] = Math.imul(this.#hashes[i], HASH_BASE) + word[this.length];
      this.#nexts[i] = this.#firsts.get(this.#hashes[i]) ?? -1;
      this.#firsts.set(this.#hashes[i], i);
    });
    this.length++;
  }

  /** Whether the `length` symbols from `from`, which have this hash, begin one of the words. */
  has(hash: number, symbols: Uint8Array, from: number): boolean {
    for (let i = this.#firsts.get(hash) ?? -1; i >= 0; i = this.#nexts[i]) {
      const word = this.#words[i];
      if (symbols.subarray(from, from + this.length).every((symbol, at) => symbol === word[at])) return true;
    }
    return false;
  }
}

/** The shortest overlap in a range of lengths: the beginning of one of `firsts`, which ends one of `lasts`. */
export function findOverlap(
  firsts: readonly Uint8Array[],
  lasts: readonly Uint8Array[],
  minOverlap: number,
  maxOverlap: number,
): Uint8Array | undefined {
  const beginnings = new Beginnings(firsts);
  const hashes = new Int32Array(lasts.length);
  while (beginnings.length < maxOverlap) {
    beginnings.grow();
    for (let i = 0; i < lasts.length; i++) {
      const from = lasts[i].length - beginnings.length;
      hashes[i] += Math.imul(lasts[i][from], beginnings.place);
      if (beginnings.length >= minOverlap && beginnings.has(hashes[i], lasts[i], from)) return lasts[i].subarray(from);
    }
  }
  return undefined;
}

/**
 * Whether no word begins as any word ends, itself included, over lengths from `minOverlap` to `maxOverlap`.
 * It takes time in proportion to the symbols of the list.
 * @throws ShapecodeError if the words differ in length, or the lengths are not in order between 1 and n - 1.
 * @example isOverlapFree({ words: [[0, 0, 1], [0, 1, 1]] }); // false: 01 ends one and begins the other
 */
export function isOverlapFree(options: OverlapCheckOptions): boolean {
  const given = parseOptions("isOverlapFree", overlapCheckOptions, options);
  const words = asWords("isOverlapFree", "words", given.words, MAX_ALPHABET);
  if (words.length === 0) return true;
  const n = words[0].length;
  const { minOverlap = 1, maxOverlap = n - 1 } = given;
  if (given.minOverlap ?? given.maxOverlap) requireOverlaps("isOverlapFree", n, minOverlap, maxOverlap);
  return findOverlap(words, words, minOverlap, maxOverlap) === undefined;
}

/**
 * Every word of which no ending begins one of the prefixes, in lexicographic order: the vertices of the graph of
 * Blackburn et al., Sec. IV, that are adjacent to none of them. With the prefixes they make an `overlapFreeCode`.
 * @throws ShapecodeError if the prefixes differ in length, or the list would pass 2^20 words or 2^26 symbols.
 * @example compatibleSuffixes({ prefixes: [[0, 0], [0, 1]] }); // [Uint8Array [1, 1]]
 */
export function compatibleSuffixes(options: CompatibleSuffixesOptions): Uint8Array[] {
  const { q, ...given } = parseOptions("compatibleSuffixes", compatibleSuffixesOptions, options);
  const prefixes = asWords("compatibleSuffixes", "prefixes", given.prefixes, q);
  const beginnings = new Beginnings(prefixes);
  // The suffixes so far, end to end. They grow on the left.
  let suffixes = new Uint8Array();
  let hashes = [0];
  for (let length = 1; length <= prefixes[0].length; length++) {
    const most = Math.min(MAX_WORDS, Math.floor(MAX_LISTED_SYMBOLS / length));
    if (q * hashes.length - prefixes.length > most) {
      const fits = `the first ${length - 1} symbols of these prefixes fit, and more prefixes leave fewer suffixes`;
      throw new ShapecodeError("TOO_LARGE", `compatibleSuffixes: the list would pass ${most} words; ${fits}`);
    }
    beginnings.grow();
    const [shorter, shorterHashes] = [suffixes, hashes];
    [suffixes, hashes] = [new Uint8Array(q * hashes.length * length), []];
    for (let symbol = 0; symbol < q; symbol++) {
      shorterHashes.forEach((shorterHash, i) => {
        const at = hashes.length * length;
        suffixes[at] = symbol;
        for (let j = 1; j < length; j++) suffixes[at + j] = shorter[i * (length - 1) + j - 1];
        const hash = (shorterHash + Math.imul(symbol, beginnings.place)) | 0;
        if (!beginnings.has(hash, suffixes, at)) hashes.push(hash);
      });
    }
  }
  return hashes.map((_, i) => suffixes.slice(i * beginnings.length, (i + 1) * beginnings.length));
}
