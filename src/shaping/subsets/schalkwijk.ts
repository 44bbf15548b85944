import { createCodebook } from "../../core/codebook.js";
import { type Codebook, makeSpec } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { wordRanks } from "../ranking/mapping.js";
import {
  constantWeightMatcher,
  type ConstantWeightOptions,
  constantWeightOptions,
  constantWeightWords,
  type SubsetMatcher,
} from "./subsets.js";

export interface SchalkwijkMatcher extends SubsetMatcher, Codebook<Uint8Array> {}

/**
 * Schalkwijk's constant-weight matcher: the input is the lexicographic rank of the binary word, so index 0 has all
 * its 1s last. It is also the codebook of all words of that weight, of which the first 2^k are sent.
 * @throws ShapecodeError unless `weight` is between 0 and n, and n k is at most 2^36.
 * @example schalkwijkMatcher({ n: 6, weight: 2 }).rank([0, 1, 0, 1, 0, 0]); // 8n
 */
export function schalkwijkMatcher(options: ConstantWeightOptions): SchalkwijkMatcher {
  const given = parseOptions("schalkwijkMatcher", constantWeightOptions, options);
  const { n, weight } = given;
  const spec = makeSpec("schalkwijkMatcher", { n, weight });
  const words = constantWeightWords("schalkwijkMatcher", given);
  const ranks = wordRanks(words);
  const rank = (word: Int32Array): bigint | undefined =>
    word.every((bit) => bit === 0 || bit === 1) ? ranks.rank(Uint8Array.from(word)) : undefined;
  return createCodebook(
    { spec, n, size: () => words.size, rank, unrank: ranks.unrank },
    constantWeightMatcher(spec, words),
  );
}
