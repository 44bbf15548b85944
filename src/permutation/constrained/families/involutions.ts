// Permutations that are their own inverse. The first position with no mate yet chooses one, as in EncMap
// (Wadayama and Hagiwara, section V-C).
import type { Numbers } from "../../../core/arrays.js";
import { lazy } from "../../../core/lazy.js";
import { symmetry, traceIs } from "../constraints.js";
import { matchingDecoder } from "../decoding/decoders.js";
import { countdown, mixedRadix, Pool } from "./digits.js";
import { everywhere, type Family, fixedPointsOf } from "./family.js";
import { oneSwap, twoSwaps } from "./gaps.js";

export function isInvolution(word: Numbers): boolean {
  return everywhere(word, (value, i) => word[value] === i);
}

/** For even n. */
export function pureInvolutions(n: number): Family {
  const pool = new Pool(n);
  return {
    n,
    ...mixedRadix(
      countdown(n - 1, 2),
      (digits, word) => {
        pool.refill();
        for (let pair = 0; pair < n / 2; pair++) digits[pair] = pool.take(word[pool.takeAt(0)]);
      },
      (word, digits) => {
        pool.refill();
        for (const digit of digits) {
          const i = pool.takeAt(0);
          word[i] = pool.takeAt(digit);
          word[word[i]] = i;
        }
      },
    ),
    has: (word) => isInvolution(word) && fixedPointsOf(word) === 0,
    constraints: () => [traceIs(n, 0), ...symmetry(n)],
    distance: () => 4,
    squaredDistance: twoSwaps,
    decoder: (initial, backend) => matchingDecoder(initial, backend, { fixedPoints: false }),
  };
}

/** The involutions of 0 to n things. */
function involutionCounts(n: number): bigint[] {
  const counts = [1n, 1n];
  for (let m = 2; m <= n; m++) counts.push(counts[m - 1] + BigInt(m - 1) * counts[m - 2]);
  return counts;
}

export function involutions(n: number): Family {
  const [pool, table] = [new Pool(n), lazy(() => involutionCounts(n))];
  return {
    n,
    size: () => table()[n],
    has: isInvolution,
    rank(word) {
      const counts = table();
      let rank = 0n;
      pool.refill();
      for (let others = n - 1; others >= 0; others--) {
        const i = pool.takeAt(0);
        if (word[i] === i) continue;
        rank += counts[others] + BigInt(pool.take(word[i])) * counts[others - 1];
        others--;
      }
      return rank;
    },
    unrank(index, word) {
      const counts = table();
      pool.refill();
      for (let others = n - 1; others >= 0; others--) {
        const i = pool.takeAt(0);
        word[i] = i;
        if (index < counts[others]) continue;
        index -= counts[others--];
        word[i] = pool.takeAt(Number(index / counts[others]));
        word[word[i]] = i;
        index %= counts[others];
      }
    },
    constraints: () => symmetry(n),
    distance: () => 2,
    squaredDistance: oneSwap,
    decoder: (initial, backend) => matchingDecoder(initial, backend, { fixedPoints: true }),
  };
}
