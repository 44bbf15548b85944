// Permutations with no fixed point (Wadayama and Hagiwara, example 2).
// A value below position i is spare: no later position is barred from it. How many ways a word can go on depends only
// on how many spare values are left, so the candidates below i share one count, and those above i another.
import { ShapecodeError } from "../../../core/errors.js";
import { lazy } from "../../../core/lazy.js";
import { traceIs } from "../constraints.js";
import { derangementDecoder } from "../decoding/derangement.js";
import { Pool } from "./digits.js";
import { type Family, fixedPointsOf } from "./family.js";
import { oneSwap, oneTurn } from "./gaps.js";

/** Its table of counts takes about 140 MB. */
const MAX_LENGTH = 1024;

/** The derangements of 0 to n things. */
export function derangementCounts(n: number): bigint[] {
  const counts = [1n];
  for (let m = 1; m <= n; m++) counts.push(BigInt(m) * counts[m - 1] + (m % 2 ? -1n : 1n));
  return counts;
}

/** At [m][spare]: the ways to fill the last m positions. Freeing one more value adds the ways in which it stays put. */
function completions(n: number): bigint[][] {
  const ways = derangementCounts(n).map((count) => [count]);
  for (let m = 1; m < n; m++) {
    for (let spare = 0; spare < Math.min(m, n - m); spare++) ways[m].push(ways[m][spare] + ways[m - 1][spare]);
  }
  return ways;
}

export function derangements(n: number): Family {
  if (n > MAX_LENGTH)
    throw new ShapecodeError("TOO_LARGE", `derangements are ranked up to n = ${MAX_LENGTH}, got ${n}`);
  const factors = Array.from({ length: n }, (_, i) => BigInt(i));
  const [pool, table] = [new Pool(n), lazy(() => completions(n))];
  return {
    n,
    size: lazy(() => derangementCounts(n)[n]),
    has: (word) => fixedPointsOf(word) === 0,
    rank(word) {
      const ways = table();
      let rank = 0n;
      pool.refill();
      for (let i = 0, below = 0; i < n; i++) {
        const row = ways[n - 1 - i];
        const spare = below + Number(pool.has(i));
        const place = pool.take(word[i]);
        if (place > 0 && below > 0) rank += factors[Math.min(place, below)] * row[spare - 1];
        if (place > spare) rank += factors[place - spare] * row[spare];
        below = spare - Number(word[i] < i);
      }
      return rank;
    },
    unrank(index, word) {
      const ways = table();
      pool.refill();
      for (let i = 0, below = 0; i < n; i++) {
        const row = ways[n - 1 - i];
        const spare = below + Number(pool.has(i));
        const lowWords = below > 0 ? factors[below] * row[spare - 1] : 0n;
        const isLow = index < lowWords;
        if (!isLow) index -= lowWords;
        const each = row[isLow ? spare - 1 : spare];
        const place = index / each;
        index -= place * each;
        word[i] = pool.takeAt(Number(place) + (isLow ? 0 : spare));
        below = spare - Number(isLow);
      }
    },
    constraints: () => [traceIs(n, 0)],
    distance: () => (n === 3 ? 3 : 2),
    squaredDistance: n === 3 ? oneTurn : oneSwap,
    decoder: derangementDecoder,
  };
}
