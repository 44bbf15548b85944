// The permutations that meet a user's constraints. They are searched for when first needed.
import { blocksOf } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { lazy } from "../../../core/lazy.js";
import { type PermutationConstraint, satisfies } from "../constraints.js";
import { standardize } from "../decoding/samples.js";
import type { Family } from "./family.js";
import { oneSwap } from "./gaps.js";
import { MAX_LISTED_WORDS, searchWords } from "./search.js";
import { WordTree } from "./word-tree.js";

export function constrainedBy(n: number, constraints: readonly PermutationConstraint[]): Family {
  const search = lazy(() => ({ words: searchWords(n, constraints) }));
  const tree = lazy(() => {
    const { words } = search();
    if (words) return new WordTree(n, words);
    const limit = `n up to 10 fits, or a short search for at most ${MAX_LISTED_WORDS} words; lpDecoder needs no count`;
    throw new ShapecodeError("TOO_LARGE", `this code of length ${n} is too large to count; ${limit}`);
  });
  return {
    n,
    isCountable: () => search().words !== undefined,
    size: () => BigInt(tree().size),
    has: (word) => constraints.every((constraint) => satisfies(word, constraint)),
    rank: (word) => BigInt(tree().rankOf(word)),
    unrank: (index, word) => word.set(tree().wordAt(Number(index))),
    constraints: () => constraints,
    distance: () => tree().closestPair((a, b) => Number(a !== b), 2),
    squaredDistance: (initial) => tree().closestPair((a, b) => (initial[a] - initial[b]) ** 2, oneSwap(initial)),
    decoder(initial) {
      const values = standardize(initial);
      return (input) => {
        const [samples, words] = [standardize(input, n), new Uint16Array(input.length)];
        for (let block = 0; block * n < words.length; block++) {
          words.set(tree().mostLikely(blocksOf(samples, n, block), values), block * n);
        }
        return words;
      };
    },
  };
}
