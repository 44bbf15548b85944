import { multinomial } from "../../../src/core/math/bigints.js";
import { rankMultiset } from "../../../src/core/math/multiset.js";

/** Two neighbouring ranks whose words part at a random place. Leading bits cannot tell them apart. */
export function ranksOnBoundaries(composition, random) {
  const word = Uint8Array.from(composition.flatMap((count, symbol) => new Array(count).fill(symbol)));
  const shared = random.below(word.length);
  for (let i = 0; i < shared; i++) {
    const j = i + random.below(word.length - i);
    [word[i], word[j]] = [word[j], word[i]];
  }
  word.subarray(shared).sort();
  const size = multinomial(composition);
  const rank = rankMultiset(composition, size, word);
  return [(rank + size - 1n) % size, rank];
}
