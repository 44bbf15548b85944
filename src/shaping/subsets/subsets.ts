// Subsets of n positions, as the binary words that mark them (Fehenberger et al., Sec. IV).
import * as v from "valibot";
import { bitsFor, createCodebook } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Codebook, makeSpec, type Matcher, type Spec } from "../../core/kinds.js";
import { binomial } from "../../core/math/bigints.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { type Ranking, rankingMapping, wordRanks } from "../ranking/mapping.js";
import { multisetRank } from "../ranking/multiset.js";

export interface ConstantWeightOptions extends BackendOption {
  /** Positions in a block. */
  n: number;
  /** How many of them are chosen: the 1s of a block. */
  weight: number;
}

export interface SubsetOptions extends ConstantWeightOptions {
  /** `"lex"`, the default, compares subsets from their lowest positions, and `"colex"` from their highest. */
  order?: "lex" | "colex";
}

export interface SubsetCode extends Codebook<Int32Array>, OnBackend {
  readonly weight: number;
}

export interface SubsetMatcher extends Matcher, OnBackend {
  readonly weight: number;
  /** What its tables take, in bytes. */
  readonly tableBytes: number;
}

export const MAX_POSITIONS = 2 ** 20;
/** A block costs about n k bit operations; this many take a few seconds. */
const MAX_WORK = 2 ** 36;

export const constantWeightOptions = v.strictObject({
  n: integer(1, MAX_POSITIONS),
  weight: integer(0),
  backend: backendOption,
});

export const subsetOptions = v.strictObject({
  ...constantWeightOptions.entries,
  order: v.optional(oneOf(["lex", "colex"]), "lex"),
});

/** The dictionaries of marking words that give each order of subsets. */
const dictionaries = { lex: { symbolOrder: [1, 0] }, colex: { backward: true } };

export function requireWeight(owner: string, n: number, weight: number): void {
  if (weight > n) throw new ShapecodeError("OUT_OF_RANGE", `${owner}: weight must be at most n = ${n}, got ${weight}`);
}

/** The binary words of a weight, in ascending order. */
export function constantWeightWords(owner: string, { n, weight, backend }: ConstantWeightOptions): Ranking {
  requireWeight(owner, n, weight);
  const size = binomial(n, weight);
  const k = bitsFor(size);
  if (n * k > MAX_WORK) {
    const fits = `at n = ${n} a block can carry ${Math.floor(MAX_WORK / n)} bits, and weight ${weight} gives ${k}`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: ${fits}. Any weight fits up to n = ${Math.sqrt(MAX_WORK)}`);
  }
  return { composition: [n - weight, weight], size, k, backend: chooseBackend(multisetRank.binary, backend) };
}

/** The matcher that sends the first 2^k of these words. */
export function constantWeightMatcher(spec: Spec, words: Ranking): SubsetMatcher {
  const { composition, k, backend } = words;
  const [n, weight] = [composition[0] + composition[1], composition[1]];
  if (k === 0) {
    const need = `above 0 and below n = ${n} to carry any bits`;
    throw new ShapecodeError("OUT_OF_RANGE", `${spec.type}: weight must be ${need}, got ${weight}`);
  }
  const { tableBytes, ...mapping } = rankingMapping(words);
  const pmf = (): number[] => composition.map((count) => count / n);
  return createMatcher({ spec, n, k, q: 2, pmf, ...mapping }, { backend, weight, tableBytes });
}

/**
 * The subsets of `weight` of n positions, numbered. In both orders a word is the ascending list of its positions.
 * @throws ShapecodeError if `weight` is above n, or n times the bits of a rank is above 2^36.
 * @example subsetCode({ n: 10, weight: 4 }).unrank(117n); // Int32Array [1, 3, 7, 8]
 */
export function subsetCode(options: SubsetOptions): SubsetCode {
  const { order, ...given } = parseOptions("subsetCode", subsetOptions, options);
  const { n, weight } = given;
  const words = constantWeightWords("subsetCode", given);
  const marks = wordRanks({ ...words, ...dictionaries[order] });
  const has = (positions: Int32Array): boolean =>
    positions.every((position, i) => position < n && position > (i > 0 ? positions[i - 1] : -1));

  function rank(positions: Int32Array): bigint | undefined {
    if (!has(positions)) return undefined;
    const word = new Uint8Array(n);
    for (const position of positions) word[position] = 1;
    return marks.rank(word);
  }

  function unrank(index: bigint): Int32Array {
    const word = marks.unrank(index);
    let position = -1;
    return new Int32Array(weight).map(() => (position = word.indexOf(1, position + 1)));
  }

  const spec = makeSpec("subsetCode", { n, weight, order });
  return createCodebook(
    { spec, n, length: weight, size: () => words.size, has, rank, unrank },
    { backend: words.backend, weight },
  );
}

/**
 * Binary constant-composition matching by subset ranking: the input is the rank of the positions of the 1s, so
 * k = floor(log2 C(n, weight)) (Fehenberger et al., Sec. IV-C).
 * @throws ShapecodeError unless `weight` is between 0 and n, and n k is at most 2^36.
 * @example subsetMatcher({ n: 10, weight: 4 }).encode([1, 1, 1, 0, 1, 0, 1]); // [0, 1, 0, 1, 0, 0, 0, 1, 1, 0]
 */
export function subsetMatcher(options: SubsetOptions): SubsetMatcher {
  const { order, ...given } = parseOptions("subsetMatcher", subsetOptions, options);
  const spec = makeSpec("subsetMatcher", { n: given.n, weight: given.weight, order });
  return constantWeightMatcher(spec, { ...constantWeightWords("subsetMatcher", given), ...dictionaries[order] });
}
