// The balanced words whose ones stand at positions that XOR to 0: distance 4. Their ranks need no table.
import { blocksOf } from "../../../core/arrays.js";
import { binomial } from "../../../core/math/bigints.js";
import { ranksOf } from "../digits.js";
import type { Component } from "./component.js";
import { cheapestZeroSum } from "./zero-sum-search.js";

/**
 * The coefficients of z^ones and z^(ones + 1) in the product of 1 + z or 1 - z for each free position: two
 * Krawtchouk values. The sign is minus where the position has `bit` set.
 */
interface Character {
  bit: number;
  here: bigint;
  above: bigint;
}

/** How many of the numbers below `end` have `bit` set. */
function countWith(bit: number, end: number): number {
  return bit && ((end & -(2 * bit)) >> 1) + Math.max(0, (end & (2 * bit - 1)) - bit);
}

/**
 * Writes a word from the left. `isOne` decides each bit, given how many words go on with a 0 there.
 *
 * Those are counted by a character sum over the XOR. Positions are numbered from the right, which an even number of
 * ones does not notice, so the free ones are 0 to `free` - 1. On such a range, all characters with the same lowest bit
 * have one generating function up to the sign of z, which leaves log2 n + 1 terms.
 */
function walk(n: number, isOne: (at: number, withZero: bigint) => boolean): void {
  const characters: Character[] = [{ bit: 0, here: binomial(n, n / 2), above: binomial(n, n / 2 + 1) }];
  const middle = binomial(n / 2, n / 4);
  for (let bit = 1; bit < n; bit *= 2) characters.push({ bit, here: middle, above: 0n });

  for (let free = n - 1, ones = n / 2, sum = 0; free >= 0; free--) {
    // Takes the factor of position `free` out of each product; the derivative gives the quotient's coefficient.
    const quotients = characters.map(({ bit, here, above }) => {
      const minus = countWith(bit, free + 1);
      const [sign, alike] = free & bit ? [-1, minus] : [1, free + 1 - minus];
      return (BigInt(free + 1 - ones) * here + BigInt(sign * (ones + 1)) * above) / BigInt(2 * alike);
    });
    let total = quotients[0];
    characters.forEach(({ bit }, i) => {
      if ((sum ^ (ones & 1 ? free : 0)) < 2 * bit) total += BigInt((sum & bit ? -n : n) / (2 * bit)) * quotients[i];
    });
    const one = isOne(n - 1 - free, total / BigInt(n));
    characters.forEach((character, i) => {
      const signed = (value: bigint): bigint => (free & character.bit ? -value : value);
      character.above = one ? quotients[i] : character.above - signed(quotients[i]);
      character.here = one ? signed(character.here - quotients[i]) : quotients[i];
    });
    if (one) [ones, sum] = [ones - 1, sum ^ free];
  }
}

function rankOf(word: Uint8Array): bigint {
  let rank = 0n;
  walk(word.length, (at, withZero) => {
    if (word[at]) rank += withZero;
    return word[at] === 1;
  });
  return rank;
}

function unrankInto(word: Uint8Array, rank: bigint): void {
  walk(word.length, (at, withZero) => {
    word[at] = Number(rank >= withZero);
    if (word[at]) rank -= withZero;
    return word[at] === 1;
  });
}

export function zeroSumComponent(n: number): Component {
  const size = (binomial(n, n / 2) + BigInt(n - 1) * binomial(n / 2, n / 4)) / BigInt(n);
  return {
    n,
    size,
    distance: () => 4,
    words(ranks) {
      const words = new Uint8Array(ranks.length * n);
      for (let i = 0; i < ranks.length; i++) unrankInto(blocksOf(words, n, i), BigInt(ranks[i]));
      return words;
    },
    cheapest(costs) {
      const rankAt = (_: unknown, i: number): bigint => rankOf(cheapestZeroSum(blocksOf(costs, n, i)));
      return ranksOf(size, Array.from({ length: costs.length / n }, rankAt));
    },
  };
}
