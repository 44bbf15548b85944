// Permutations with no fixed point (Wadayama and Hagiwara, example 2).
// A value below position i is spare: no later position is barred from it. How many ways a word can go on depends only
// on how many spare values are left, so the candidates below i share one count, and those above i another.
import { lazy } from "../../../core/lazy.js";
import { traceIs } from "../constraints.js";
import { assignmentDecoder } from "../decoding/decoders.js";
import { Pool } from "./digits.js";
import { type Family, fixedPointsOf } from "./family.js";
import { oneSwap, oneTurn } from "./gaps.js";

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
  const [pool, table] = [new Pool(n), lazy(() => completions(n))];
  return {
    n,
    size: lazy(() => derangementCounts(n)[n]),
    has: (word) => fixedPointsOf(word) === 0,
    rank(word) {
      const ways = table();
      let rank = 0n;
      pool.refill();
      for (let i = 0; i < n; i++) {
        const row = ways[n - 1 - i];
        const spare = pool.placeOf(i + 1);
        const below = pool.placeOf(i);
        const place = pool.take(word[i]);
        if (place > 0 && below > 0) rank += BigInt(Math.min(place, below)) * row[spare - 1];
        if (place > spare) rank += BigInt(place - spare) * row[spare];
      }
      return rank;
    },
    unrank(index, word) {
      const ways = table();
      pool.refill();
      for (let i = 0; i < n; i++) {
        const row = ways[n - 1 - i];
        const spare = pool.placeOf(i + 1);
        const below = pool.placeOf(i);
        const lowWords = below > 0 ? BigInt(below) * row[spare - 1] : 0n;
        const isLow = index < lowWords;
        if (!isLow) index -= lowWords;
        const each = row[isLow ? spare - 1 : spare];
        const place = index / each;
        index -= place * each;
        word[i] = pool.takeAt(Number(place) + (isLow ? 0 : spare));
      }
    },
    constraints: () => [traceIs(n, 0)],
    distance: () => (n === 3 ? 3 : 2),
    squaredDistance: n === 3 ? oneTurn : oneSwap,
    decoder: (initial, backend) => assignmentDecoder(initial, backend, { fixedPoints: false }),
  };
}
