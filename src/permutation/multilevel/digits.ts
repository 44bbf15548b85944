// Mixed radix: between the bits of many indices and their digits, most significant first.
import { blocksOf } from "../../core/arrays.js";
import type { Decoded } from "../../core/kinds.js";
import { bigintFromBits, bigintToBits } from "../../core/math/bigints.js";

/** Digits or ranks of many blocks. They are bigints only if their radix needs it. */
export type Ranks = Int32Array | bigint[];

/** A run of digits of one radix. */
export interface Place {
  readonly radix: bigint;
  readonly digits: number;
}

/** Up to here, doubles are exact and far quicker than bigints. */
const MAX_SAFE_BITS = 52;

export function newRanks(radix: bigint, length: number): Ranks {
  return radix <= 2 ** 31 ? new Int32Array(length) : new Array<bigint>(length).fill(0n);
}

export function setRank(ranks: Ranks, at: number, rank: bigint | number): void {
  if (ranks instanceof Int32Array) ranks[at] = Number(rank);
  else ranks[at] = BigInt(rank);
}

export function ranksOf(radix: bigint, values: readonly (bigint | number)[]): Ranks {
  const ranks = newRanks(radix, values.length);
  values.forEach((value, i) => {
    setRank(ranks, i, value);
  });
  return ranks;
}

/** The digits of indices of k bits each: an array for each place. */
export function splitIndices(places: readonly Place[], bits: Uint8Array, k: number): Ranks[] {
  const blocks = bits.length / k;
  const columns = places.map(({ radix, digits }) => newRanks(radix, blocks * digits));
  const radices = places.map(({ radix }) => Number(radix));
  for (let block = 0; block < blocks; block++) {
    let [small, large] = [0, 0n];
    if (k > MAX_SAFE_BITS) large = bigintFromBits(blocksOf(bits, k, block));
    else for (let i = block * k; i < (block + 1) * k; i++) small = 2 * small + bits[i];
    for (let place = places.length - 1; place >= 0; place--) {
      const { radix, digits } = places[place];
      for (let at = (block + 1) * digits - 1; at >= block * digits; at--) {
        if (k > MAX_SAFE_BITS) {
          const rest = large / radix;
          setRank(columns[place], at, large - rest * radix);
          large = rest;
        } else {
          const rest = Math.floor(small / radices[place]);
          setRank(columns[place], at, small - rest * radices[place]);
          small = rest;
        }
      }
    }
  }
  return columns;
}

/** The index of one block. */
export function indexOf(places: readonly Place[], columns: readonly Ranks[], block: number): bigint {
  let index = 0n;
  places.forEach(({ radix, digits }, place) => {
    for (let at = block * digits; at < (block + 1) * digits; at++) index = index * radix + BigInt(columns[place][at]);
  });
  return index;
}

/** The inverse of `splitIndices`. An index that needs more than k bits clears its flag; cleared flags give zeros. */
export function joinIndices(places: readonly Place[], columns: readonly Ranks[], { bits, valid }: Decoded): void {
  const k = bits.length / valid.length;
  const radices = places.map(({ radix }) => Number(radix));
  const end = 1n << BigInt(k);
  const smallEnd = Number(end);
  for (let block = 0; block < valid.length; block++) {
    if (k > MAX_SAFE_BITS) {
      const index = indexOf(places, columns, block);
      if (index >= end) valid[block] = 0;
      bigintToBits(valid[block] ? index : 0n, blocksOf(bits, k, block));
      continue;
    }
    let index = 0;
    for (let place = 0; place < places.length; place++) {
      const { digits } = places[place];
      for (let at = block * digits; at < (block + 1) * digits; at++) {
        index = index * radices[place] + Number(columns[place][at]);
      }
    }
    if (index >= smallEnd) valid[block] = 0;
    index *= valid[block];
    const [high, low] = [Math.floor(index / 2 ** 32), index | 0];
    for (let i = k - 1, at = block * k; i >= 0; i--) bits[at++] = ((i < 32 ? low : high) >> (i & 31)) & 1;
  }
}
