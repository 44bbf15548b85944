// The index of a word of groups, and the word of an index (Berger, Jelinek and Wolf, Sec. V and Appendix VI).
import { allocate, blocksOf, sum } from "../../core/arrays.js";
import { lazy } from "../../core/lazy.js";
import { bigintFromBits, bigintToBits, bitLength, bitsOf } from "../../core/math/bigints.js";
import { affineMap, mapIntegers } from "../../shaping/ranking/affine.js";
import { type Ranking, rankingMapping } from "../../shaping/ranking/mapping.js";

/** `"rank"` is the lexicographic rank r among M words, and `"elias"` the leading bits of the fraction (r + 1) / M. */
export type PermutationIndexing = "rank" | "elias";

/** For each sample, its group: 0 for the largest level. */
export type Groups = Uint8Array | Uint16Array;

export interface Indexer {
  /** Writes the index of each block. */
  index(blocks: number, bits: Uint8Array, groups: Groups): void;
  /** Gives a word for any bits, which it may change. */
  word(blocks: number, groups: Groups, bits: Uint8Array): void;
}

/** The ranking kernels take a byte for a symbol. */
export const MAX_BYTE_GROUPS = 256;

export function indexBitsOf(indexing: PermutationIndexing, size: bigint): number {
  return bitLength(indexing === "rank" ? size - 1n : size);
}

/** For codes near the maximum rate, whose groups do not fit a byte. */
function wideRanks({ composition, size, k }: Ranking): Indexer {
  const n = sum(composition);
  return {
    index(blocks, bits, groups) {
      for (let block = 0; block < blocks; block++) {
        const counts = [...composition];
        let [rank, words] = [0n, size];
        blocksOf(groups, n, block).forEach((group, i) => {
          let below = 0;
          for (let other = 0; other < group; other++) below += counts[other];
          rank += (words * BigInt(below)) / BigInt(n - i);
          words = (words * BigInt(counts[group]--)) / BigInt(n - i);
        });
        bigintToBits(rank, blocksOf(bits, k, block));
      }
    },
    word(blocks, groups, bits) {
      for (let block = 0; block < blocks; block++) {
        const counts = [...composition];
        let [rank, words] = [bigintFromBits(blocksOf(bits, k, block)), size];
        for (let i = 0; i < n; i++) {
          const left = BigInt(n - i);
          const slot = Number((rank * left) / words);
          let [group, below] = [0, 0];
          while (below + counts[group] <= slot) below += counts[group++];
          rank -= (words * BigInt(below)) / left;
          words = (words * BigInt(counts[group]--)) / left;
          groups[block * n + i] = group;
        }
      }
    },
  };
}

function byteRanks(ranking: Ranking): Indexer {
  const mapping = lazy(() => rankingMapping(ranking));
  return {
    index: (blocks, bits, groups) => mapping().decode(blocks, bits, new Uint8Array(blocks), groups as Uint8Array),
    word: (blocks, groups, bits) => mapping().encode(blocks, groups as Uint8Array, bits),
  };
}

/** An index past the last word stands for that word. */
function rankIndexer(ranking: Ranking): Indexer {
  const { composition, size, k } = ranking;
  const ranks = composition.length > MAX_BYTE_GROUPS ? wideRanks(ranking) : byteRanks(ranking);
  const last = bitsOf(size - 1n, k);
  return {
    ...ranks,
    word(blocks, groups, bits) {
      for (let start = 0; start < bits.length; start += k) {
        let i = 0;
        while (i < k - 1 && bits[start + i] === last[i]) i++;
        if (bits[start + i] > last[i]) bits.set(last, start);
      }
      ranks.word(blocks, groups, bits);
    },
  };
}

/** Appendix VI in closed form: s = floor((r + 1) 2^k / M), and back r = floor((s M - 1) / 2^k). */
function eliasIndexer(ranking: Ranking): Indexer {
  const { size, k, backend } = ranking;
  const ranks = rankIndexer(ranking);
  // With 2k more bits, a reciprocal that is rounded up divides exactly.
  const reciprocal = (1n << BigInt(3 * k)) / size + 1n;
  const toFraction = affineMap([k, k], { factor: reciprocal, addend: reciprocal, shift: 2 * k });
  const toRank = affineMap([k, k], { factor: size, addend: BigInt.asUintN(2 * k, -1n), shift: k });

  /** No fraction is 0: the last one wraps round to it, and as an input it lies below the first. */
  function forEachZero(bits: Uint8Array, act: (start: number) => void): void {
    for (let start = 0; start < bits.length; start += k) if (!bits.subarray(start, start + k).includes(1)) act(start);
  }

  return {
    index(blocks, bits, groups) {
      const rankBits = allocate(Uint8Array, bits.length);
      ranks.index(blocks, rankBits, groups);
      mapIntegers[backend](blocks, bits, rankBits, toFraction);
      forEachZero(bits, (start) => bits.fill(1, start, start + k));
    },
    word(blocks, groups, bits) {
      const rankBits = allocate(Uint8Array, bits.length);
      forEachZero(bits, (start) => (bits[start + k - 1] = 1));
      mapIntegers[backend](blocks, rankBits, bits, toRank);
      ranks.word(blocks, groups, rankBits);
    },
  };
}

export function indexer(indexing: PermutationIndexing, ranking: Ranking): Indexer {
  // One group has one word, all zeros, and its rank takes no bits.
  if (ranking.k === 0) return { index: () => undefined, word: () => undefined };
  return indexing === "rank" ? rankIndexer(ranking) : eliasIndexer(ranking);
}
