// Cuts the Voronoi constellation of K D_n* into clusters of equal size (Khandani and Kabal, eqs. 10 and 11). A cluster
// is a point of the partition lattice plus every 0/1 sum of a few unit vectors, reduced. It is no coset of that lattice.
import { indices } from "../../core/arrays.js";
import { parityOf } from "../../core/bits.js";
import { reduce } from "./addressing/reduction.js";
import { type Energies, joinRuns, productsOf, sortRuns } from "./energies.js";

export const partitionNames = ["Z", "D", "RZ", "D*", "2Z"] as const;

export type PartitionName = (typeof partitionNames)[number];

interface Partition {
  /** Whether the unit vector e_i, of n, spans the clusters. */
  spans: (i: number, n: number) => boolean;
  /** Whether a point is in the lattice, from the parity of its coordinate i in bit i. */
  has: (parities: number, n: number) => boolean;
}

const partitions: Record<PartitionName, Partition> = {
  Z: { spans: () => false, has: () => true },
  D: { spans: (i) => i === 0, has: (parities) => parityOf(parities) === 0 },
  RZ: { spans: (i) => i % 2 === 0, has: (parities) => ((parities ^ (parities >> 1)) & 0x55555555) === 0 },
  "D*": { spans: (i, n) => i < n - 1, has: (parities, n) => parities === 0 || parities === (1 << n) - 1 },
  "2Z": { spans: () => true, has: (parities) => parities === 0 },
};

/** The coordinates whose unit vectors span a cluster. */
export function spanningAxes(name: PartitionName, n: number): Int32Array {
  return indices(n).filter((i) => partitions[name].spans(i, n));
}

/**
 * Every point of the constellation as a word of n symbols, cluster by cluster in the order of their mean energies.
 * @param symbols - The energies of the 2^width symbols.
 */
export function clusteredWords(name: PartitionName, symbols: Energies, n: number, width: number): Int32Array {
  const axes = spanningAxes(name, n);
  const { has } = partitions[name];
  const words = new Int32Array(1 << (n * width - 1));
  const point = new Int32Array(n);
  const coordinate = (coset: number, i: number): number => (coset >> ((n - 1 - i) * width)) & ((1 << width) - 1);
  for (let coset = 0, at = 0; coset < words.length; coset++) {
    let parities = 0;
    for (let i = 0; i < n; i++) parities |= (coordinate(coset, i) & 1) << i;
    if (!has(parities, n)) continue;
    for (let member = 0; member < 1 << axes.length; member++, at++) {
      for (let i = 0; i < n; i++) point[i] = coordinate(coset, i);
      for (let j = 0; j < axes.length; j++) point[axes[j]] += (member >> (axes.length - 1 - j)) & 1;
      reduce(point, n, width);
      for (let i = 0; i < n; i++) words[at] = (words[at] << width) | point[i];
    }
  }
  const size = 1 << axes.length;
  return sortRuns(words, joinRuns(productsOf(symbols, words, n, width), size).means, size);
}
