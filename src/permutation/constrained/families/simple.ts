// All permutations, the rotations and the transpositions (Wadayama and Hagiwara, section II-B and the appendix).
import { cellsEqual, forAll, symmetry, traceIs } from "../constraints.js";
import { rotationDecoder, sortingDecoder, swapDecoder } from "../decoding/decoders.js";
import { countdown, mixedRadix, Pool } from "./digits.js";
import { everywhere, type Family, fixedPointsOf } from "./family.js";
import { leastOf, oneSwap, oneTurn, sumOfSquares, twoSwaps } from "./gaps.js";

export function allPermutations(n: number): Family {
  const pool = new Pool(n);
  return {
    n,
    ...mixedRadix(
      countdown(n),
      (digits, word) => {
        pool.refill();
        for (let i = 0; i < n; i++) digits[i] = pool.take(word[i]);
      },
      (word, digits) => {
        pool.refill();
        for (let i = 0; i < n; i++) word[i] = pool.takeAt(digits[i]);
      },
    ),
    has: () => true,
    constraints: () => [],
    distance: () => 2,
    squaredDistance: oneSwap,
    decoder: sortingDecoder,
  };
}

export function rotations(n: number): Family {
  return {
    n,
    size: () => BigInt(n),
    has: (word) => everywhere(word, (value, i) => value === (word[0] + i) % n),
    rank: (word) => BigInt(word[0]),
    unrank(index, word) {
      for (let i = 0, shift = Number(index); i < n; i++) word[i] = (shift + i) % n;
    },
    // Eq. 76. Its last row follows from the others.
    constraints: () => forAll(n - 1, (i) => forAll(n, (j) => [cellsEqual([i, j], [i + 1, (j + 1) % n])])),
    distance: () => n,
    squaredDistance: (initial) => leastOf(n >> 1, (d) => sumOfSquares(n, (i) => initial[i] - initial[(i + d + 1) % n])),
    decoder: rotationDecoder,
  };
}

const pairsOf = (count: number): number => (count * (count - 1)) / 2;

/** The later its first moved position, the earlier a word comes. */
export function transpositions(n: number, tight: boolean): Family {
  return {
    n,
    size: () => BigInt(pairsOf(n)),
    has: (word) => fixedPointsOf(word) === n - 2,
    rank(word) {
      let i = 0;
      while (word[i] === i) i++;
      return BigInt(pairsOf(n - 1 - i) + word[i] - i - 1);
    },
    unrank(index, word) {
      const rank = Number(index);
      const after = Math.floor((1 + Math.sqrt(1 + 8 * rank)) / 2);
      const [low, high] = [n - 1 - after, n - after + rank - pairsOf(after)];
      for (let i = 0; i < n; i++) word[i] = i;
      word[low] = high;
      word[high] = low;
    },
    constraints: () => [traceIs(n, n - 2), ...(tight ? symmetry(n) : [])],
    distance: () => 3,
    squaredDistance: (initial) => Math.min(oneTurn(initial), twoSwaps(initial)),
    decoder: swapDecoder,
  };
}
