// The template of Blackburn et al., Construction 3: a prefix from one set, any middle, and a suffix from another.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { createCodebook, rankedData, type Ranking } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, makeSpec } from "../../core/kinds.js";
import { integer, listOf, oneOf, parseOptions, requireOneOf } from "../../core/options.js";
import { asWords, fromDigits, isWord, MAX_ALPHABET, MAX_LENGTH, MAX_WORDS, writeDigits } from "../words.js";
import { construct, constructionNames, type Ends, type OverlapConstruction } from "./constructions.js";
import { findOverlap } from "./overlaps.js";
import { listedSet } from "./sets.js";

/** Give `construction` and `maxOverlap`, or `prefixes` and `suffixes`. */
export interface OverlapFreeOptions {
  /** Symbols in a word, at least twice `maxOverlap`. */
  n: number;
  /** The longest overlap that is forbidden, which is the length of a prefix and of a suffix. */
  maxOverlap?: number;
  /** How the binary prefixes and suffixes are found. */
  construction?: OverlapConstruction;
  /** For `"m-minimum"`: the number of prefixes. By default, the least that gives the most words. */
  m?: number;
  /** For `"zero-block"`: the zeros with which every word begins. By default, the fewest that give the most words. */
  zeros?: number;
  /** The alphabet size of `prefixes` and `suffixes`; 2 by default. */
  q?: number;
  /** A set of words of one length, in any order. */
  prefixes?: readonly Numbers[];
  /** Another, of that length. None may end as a prefix begins. */
  suffixes?: readonly Numbers[];
}

export interface OverlapFreeCode extends DataCodebook<Uint8Array> {
  readonly q: number;
  readonly maxOverlap: number;
  readonly prefixCount: bigint;
  readonly suffixCount: bigint;
  /** Of an m-minimum code. */
  readonly m?: number;
  /** Of a zero-block code. */
  readonly zeros?: number;
}

const wordList = v.optional(listOf(listOf(integer(0, MAX_ALPHABET - 1), MAX_LENGTH / 2), MAX_WORDS));

export const overlapFreeOptions = v.strictObject({
  n: integer(2, MAX_LENGTH),
  maxOverlap: v.optional(integer(1)),
  construction: v.optional(oneOf(constructionNames)),
  m: v.optional(integer(1)),
  zeros: v.optional(integer(1)),
  q: v.optional(integer(2, MAX_ALPHABET), 2),
  prefixes: wordList,
  suffixes: wordList,
});

type Parsed = v.InferOutput<typeof overlapFreeOptions>;

const OWNER = "overlapFreeCode";

/** Refuses options that do not go together. @returns The length of a prefix. */
function maxOverlapOf({ n, q, construction, prefixes, suffixes, ...given }: Parsed): number {
  const misfit = (problem: string): ShapecodeError => new ShapecodeError("INVALID_OPTION", `${OWNER}: ${problem}`);
  requireOneOf(OWNER, { construction, prefixes });
  if (!prefixes !== !suffixes) throw misfit("needs prefixes and suffixes together, got only one");
  if (given.m && construction !== "m-minimum") throw misfit('m is only for the construction "m-minimum"');
  if (given.zeros && construction !== "zero-block") throw misfit('zeros is only for the construction "zero-block"');
  if (construction && q > 2) throw misfit(`the constructions are binary; for q = ${q}, give prefixes and suffixes`);
  const maxOverlap = given.maxOverlap ?? prefixes?.[0].length;
  if (maxOverlap === undefined) throw misfit("maxOverlap is required with a construction");
  if (n >= 2 * maxOverlap) return maxOverlap;
  throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: n must be at least 2 maxOverlap = ${2 * maxOverlap}, got ${n}`);
}

/** The sets that were given, if they meet Theorem 5. */
function givenEnds(given: Parsed, maxOverlap: number): Ends {
  const [prefixes, suffixes] = (["prefixes", "suffixes"] as const).map((name) => {
    const words = asWords(OWNER, name, given[name] ?? [], given.q);
    if (words[0].length === maxOverlap) return words;
    throw new ShapecodeError("BAD_LENGTH", `${OWNER}: ${name} must have ${maxOverlap} symbols, got ${words[0].length}`);
  });
  const overlap = findOverlap(prefixes, suffixes, 1, maxOverlap);
  if (overlap) {
    const shown = `${overlap.subarray(0, 32).join(", ")}${overlap.length > 32 ? ", ..." : ""}`;
    throw new ShapecodeError("MISMATCH", `${OWNER}: the sets overlap, as [${shown}] begins a prefix and ends a suffix`);
  }
  return { prefixes: listedSet(prefixes), suffixes: listedSet(suffixes) };
}

/** A rank is a prefix's, the middle's and a suffix's, in mixed radix. */
function templateRanking(n: number, q: number, maxOverlap: number, { prefixes, suffixes }: Ends): Ranking<Uint8Array> {
  const middles = BigInt(q) ** BigInt(n - 2 * maxOverlap);
  return {
    n,
    size: () => prefixes.size * middles * suffixes.size,
    rank(word) {
      if (!isWord(word, q)) return undefined;
      const prefix = prefixes.rank(word.subarray(0, maxOverlap));
      const suffix = suffixes.rank(word.subarray(-maxOverlap));
      if (prefix === undefined || suffix === undefined) return undefined;
      return (prefix * middles + fromDigits(word.subarray(maxOverlap, -maxOverlap), q)) * suffixes.size + suffix;
    },
    unrank(index) {
      const word = new Uint8Array(n);
      const head = index / suffixes.size;
      prefixes.unrank(word.subarray(0, maxOverlap), head / middles);
      writeDigits(word.subarray(maxOverlap, -maxOverlap), head % middles, q);
      suffixes.unrank(word.subarray(-maxOverlap), index % suffixes.size);
      return word;
    },
  };
}

/**
 * Words that never begin as any of them ends, over up to `maxOverlap` symbols, in lexicographic order (Blackburn et
 * al., Secs. III to V). So `decode` notices a slip: losing up to `maxOverlap` symbols in a block makes it invalid, and
 * gaining as many makes the second block after it invalid. It does not notice substitutions.
 * @throws ShapecodeError if n is below twice `maxOverlap`, if the given sets overlap, or if `maxOverlap` is above 12
 * for `"optimal"`, 24 for `"m-minimum"` or 26 for `"doubling"`.
 * @example overlapFreeCode({ n: 256, maxOverlap: 8, construction: "m-minimum" }).k; // 251
 */
export function overlapFreeCode(options: OverlapFreeOptions): OverlapFreeCode {
  const given = parseOptions(OWNER, overlapFreeOptions, options);
  const { n, q, construction } = given;
  const maxOverlap = maxOverlapOf(given);
  const ends = construction ? construct(construction, maxOverlap, given) : givenEnds(given, maxOverlap);
  const ranking = templateRanking(n, q, maxOverlap, ends);
  return createCodebook(
    { ...ranking, spec: makeSpec(OWNER, { ...given, ...ends.choices }) },
    rankedData(ranking, Uint8Array),
    { q, maxOverlap, prefixCount: ends.prefixes.size, suffixCount: ends.suffixes.size, ...ends.choices },
  );
}
