// Euclidean distances and union bounds (Wadayama and Hagiwara, section IV).
import * as v from "valibot";
import { type Numbers, sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { gaussianTail } from "../../../core/math/gaussian.js";
import { integer, listOf, oneOf, parseOptions, real } from "../../../core/options.js";
import { codeOption, type ConstrainedPermutationCode, partsOf } from "../code.js";
import { sumOfSquares } from "../families/gaps.js";
import { MAX_LENGTH } from "../options.js";
import { polytopeVertices, signalDistance, signalOf } from "./polytope.js";

export interface DistanceEnumeratorOptions {
  code: ConstrainedPermutationCode;
  /** The word that is sent. */
  word: Numbers;
}

export interface DistanceCount {
  squaredDistance: number;
  count: number;
}

export interface PermutationUnionBoundOptions extends DistanceEnumeratorOptions {
  /** The standard deviation of the noise. */
  sigma: number;
  decoder: "lp" | "ml";
}

/** The values in all words together. */
const MAX_VALUES = 2 ** 27;
/** Distances this close, in proportion, differ only by rounding. */
const TIE = 1e-12;

export const wordOption = listOf(integer(0), MAX_LENGTH);

const enumeratorOptions = v.strictObject({ code: codeOption, word: wordOption });
const boundOptions = v.strictObject({
  ...enumeratorOptions.entries,
  sigma: real(1e-30, 1e30),
  decoder: oneOf(["lp", "ml"]),
});

export function requireWord(owner: string, code: ConstrainedPermutationCode, word: Numbers): void {
  if (!code.has(word)) throw new ShapecodeError("INVALID_INPUT", `${owner}: word is not in the code`);
}

/**
 * The least squared Euclidean distance between the signals of two words; Infinity if there are fewer than two. Named
 * families have a formula for it at any length, such as eqs. 54 and 55 for "block".
 * @throws ShapecodeError for own constraints whose words cannot be counted.
 * @example minimumSquaredDistance(constrainedPermutationCode({ n: 64, family: "pure-involution" })); // 4
 */
export function minimumSquaredDistance(code: ConstrainedPermutationCode): number {
  return partsOf(code).squaredDistance();
}

function distancesFrom(owner: string, code: ConstrainedPermutationCode, word: number[]): DistanceCount[] {
  const [{ n, size }, { family, initial }] = [code, partsOf(code)];
  if (size * BigInt(n) > MAX_VALUES) {
    const limit = `at most ${Math.floor(MAX_VALUES / n)} of this length fit`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: the code has 2^${code.k} words or more to visit; ${limit}`);
  }
  const other = new Uint16Array(n);
  const distances = new Float64Array(Number(size)).map((_, rank) => {
    family.unrank(BigInt(rank), other);
    return sumOfSquares(n, (i) => initial[word[i]] - initial[other[i]]);
  });
  const counts: DistanceCount[] = [];
  for (const squaredDistance of distances.sort()) {
    const last = counts.at(-1);
    if (last && squaredDistance <= last.squaredDistance * (1 + TIE)) last.count++;
    else counts.push({ squaredDistance, count: 1 });
  }
  return counts;
}

/**
 * How many words lie at each squared distance from `word` (eq. 28), in ascending order and with the word itself.
 * For a code that is a group, every word gives the same.
 * @throws ShapecodeError if `word` is not in the code, or n times the size is past 2^27.
 * @example distanceEnumerator({ code, word: code.unrank(0) })[1].count; // Its nearest neighbours.
 */
export function distanceEnumerator(options: DistanceEnumeratorOptions): DistanceCount[] {
  const { code, word } = parseOptions("distanceEnumerator", enumeratorOptions, options);
  requireWord("distanceEnumerator", code, word);
  return distancesFrom("distanceEnumerator", code, word);
}

/**
 * The union bound on the block error rate when `word` is sent: over all vertices for "lp" (eq. 13), and over the words
 * for "ml" (eqs. 25 and 27). It is not clipped at 1.
 * @throws ShapecodeError as `distanceEnumerator` or `polytopeVertices` does.
 * @example permutationUnionBound({ code, word: code.unrank(0), sigma: 0.25, decoder: "lp" });
 */
export function permutationUnionBound(options: PermutationUnionBoundOptions): number {
  const owner = "permutationUnionBound";
  const { code, word, sigma, decoder } = parseOptions(owner, boundOptions, options);
  requireWord(owner, code, word);
  const sent = word.map((j) => code.initial[j]);
  const fractional = decoder === "lp" ? polytopeVertices(code).fractional : [];
  const words = distancesFrom(owner, code, word);
  // The word itself is no error.
  words[0].count--;
  return (
    sum(words.map(({ squaredDistance, count }) => count * gaussianTail(Math.sqrt(squaredDistance) / (2 * sigma)))) +
    sum(fractional.map((matrix) => gaussianTail(signalDistance(sent, signalOf(matrix, code.initial)) / sigma)))
  );
}
