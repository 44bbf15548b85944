// The words of a permutation code apart from its levels: from samples by sorting, to bits and back by indexing.
import { allocate, type ArrayType, blocksOf, type Numbers, sum } from "../../core/arrays.js";
import { lazy } from "../../core/lazy.js";
import { multinomial } from "../../core/math/bigints.js";
import type { Samples } from "../../permutation/sorting/kernel.js";
import { ascendingWord, sorter } from "../../permutation/sorting/sorter.js";
import type { Backend } from "../../wasm/backend.js";
import { requireFinite } from "../samples.js";
import { type Groups, indexBitsOf, indexer, MAX_BYTE_GROUPS, type PermutationIndexing } from "./indexing.js";
import type { PermutationVariant } from "./options.js";

export interface PermutationCode {
  readonly composition: readonly number[];
  readonly levels: readonly number[];
  readonly variant: PermutationVariant;
  readonly indexing: PermutationIndexing;
  readonly backend: Backend;
}

export interface Words {
  groups: Groups;
  /** Only in Variant II: 1 where a sample is negative and its group has signs. */
  signs?: Uint8Array;
}

export interface WordCoder {
  readonly k: number;
  readonly size: bigint;
  /** Theorem 1, for whole blocks. */
  nearest(samples: Samples): Words;
  write(bits: Uint8Array, words: Words): Uint8Array;
  read(bits: Uint8Array): Words;
}

/** Writes the level of each sample under its sign. */
export function pointsOf(points: Float64Array, { groups, signs }: Words, levels: Numbers): Float64Array {
  const table = Float64Array.from(levels);
  if (signs) for (let i = 0; i < points.length; i++) points[i] = table[groups[i]] * (1 - 2 * signs[i]);
  else for (let i = 0; i < points.length; i++) points[i] = table[groups[i]];
  return points;
}

export function wordCoder({ composition, levels, variant, indexing, backend }: PermutationCode): WordCoder {
  const n = sum(composition);
  const Type: ArrayType<Groups> = composition.length > MAX_BYTE_GROUPS ? Uint16Array : Uint8Array;
  const signedGroups = variant === 2 ? levels.filter((level) => level > 0).length : 0;
  const signBits = sum(composition.slice(0, signedGroups));
  const orders = multinomial(composition);
  const indexBits = indexBitsOf(indexing, orders);
  const k = indexBits + signBits;
  const indexes = lazy(() => indexer(indexing, { composition, size: orders, k: indexBits, backend }));
  const sort = sorter(ascendingWord(Type, composition).reverse(), { byMagnitude: variant === 2, backend });

  return {
    k,
    size: orders << BigInt(signBits),
    nearest(samples) {
      // Backwards, since the sorter takes the later of two equal samples for the larger.
      const { words, finite } = sort(samples.slice().reverse());
      if (finite.includes(0)) requireFinite("samples", samples);
      const groups = words.reverse();
      if (variant === 1) return { groups };
      const signs = new Uint8Array(samples.length);
      for (let i = 0; i < signs.length; i++) signs[i] = Number(samples[i] < 0) & Number(groups[i] < signedGroups);
      return { groups, signs };
    },
    write(bits, { groups, signs }) {
      const blocks = groups.length / n;
      const index = signs ? new Uint8Array(blocks * indexBits) : bits;
      indexes().index(blocks, index, groups);
      for (let block = 0; signs && block < blocks; block++) {
        bits.set(blocksOf(index, indexBits, block), block * k);
        for (let i = block * n, at = block * k + indexBits, end = at + signBits; at < end; i++) {
          bits[at] = signs[i];
          at += Number(groups[i] < signedGroups);
        }
      }
      return bits;
    },
    read(bits) {
      const blocks = bits.length / k;
      const [groups, index] = [allocate(Type, blocks * n), new Uint8Array(blocks * indexBits)];
      for (let block = 0; block < blocks; block++) {
        index.set(bits.subarray(block * k, block * k + indexBits), block * indexBits);
      }
      indexes().word(blocks, groups, index);
      if (variant === 1) return { groups };
      const signs = new Uint8Array(groups.length);
      for (let block = 0; block < blocks; block++) {
        for (let i = block * n, at = block * k + indexBits, end = at + signBits; at < end; i++) {
          const isSigned = Number(groups[i] < signedGroups);
          signs[i] = bits[at] & isSigned;
          at += isSigned;
        }
      }
      return { groups, signs };
    },
  };
}
