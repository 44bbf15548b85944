// The way in to the ranking kernels: indices as bits on one side, the words of a composition on the other.
import { allocate, blocksOf, sum } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { bigintFromBits, bitLength, bitsOf } from "../../core/math/bigints.js";
import type { Backend } from "../../wasm/backend.js";
import type { Mapping } from "../matcher.js";
import { type AffineMap, affineMap, mapIntegers } from "./affine.js";
import { type Dictionary, multisetRank, type MultisetTable, multisetTable, multisetUnrank } from "./multiset.js";
import { binaryWords, buildPascal, type Pascal, pascalBytes, pascalRank, pascalShape, pascalUnrank } from "./pascal.js";

export interface Ranking extends Dictionary {
  /** The multinomial of the composition, which sums to between 1 and 2^22. */
  size: bigint;
  /** The bits of an index, at least 1. They may be fewer than the size needs, or more. */
  k: number;
  backend: Backend;
}

export interface RankingMapping extends Mapping {
  tableBytes: number;
}

/** A table of binomials pays for as long as it stays in the second-level cache. */
const MAX_PASCAL_BYTES = 2 ** 19;
const MAX_WASM_SIZE_BITS = 2 ** 16;

const pascals = /* @__PURE__ */ new RecentTables<Pascal>(8 * 2 ** 20);

/** WebAssembly has no 128-bit product, so on the longest words the engine's bigints overtake it. */
function quickerTwin({ size, backend }: Ranking): Backend {
  return bitLength(size) > MAX_WASM_SIZE_BITS ? "js" : backend;
}

function bytesOf(...tables: object[]): number {
  const fields = tables.flatMap((table): unknown[] => Object.values(table));
  return fields.reduce<number>((total, field) => total + (ArrayBuffer.isView(field) ? field.byteLength : 0), 0);
}

function pascalMapping(table: MultisetTable, backend: Backend): RankingMapping {
  const pascal = lazy(() => pascals.get(JSON.stringify(pascalShape(table)), () => buildPascal(table)));
  const form = binaryWords(table);
  return {
    tableBytes: pascalBytes(table),
    encode: (blocks, symbols, bits) => pascalUnrank[backend](blocks, symbols, bits, pascal(), form),
    decode: (blocks, bits, valid, symbols) => pascalRank[backend](blocks, bits, valid, symbols, pascal(), form),
  };
}

/**
 * A word's index is its rank plus `offset`. An index that no word has encodes as the first word. A word of another
 * composition, or whose index needs more than k bits, is not valid.
 */
export function rankingMapping(ranking: Ranking, offset = 0n): RankingMapping {
  const { size, k } = ranking;
  const backend = quickerTwin(ranking);
  if (offset > 0n) {
    // With a bit to spare, an index below the offset wraps round to beyond the last rank.
    const rankBits = 1 + Math.max(k, bitLength(offset + size));
    const toRank = affineMap([k, rankBits], { addend: BigInt.asUintN(rankBits, -offset) });
    return through(ranking, toRank, affineMap([rankBits, k], { addend: offset }));
  }
  const table = multisetTable(ranking, size, k);
  if (table.q === 2 && pascalBytes(table) <= MAX_PASCAL_BYTES) return pascalMapping(table, backend);
  return {
    tableBytes: bytesOf(table),
    encode: (blocks, symbols, bits) => multisetUnrank[backend](blocks, symbols, bits, table),
    decode: (blocks, bits, valid, symbols) => multisetRank[backend](blocks, bits, valid, symbols, table),
  };
}

/** For codebooks: any word of the composition to its bigint rank and back, one at a time. */
export function wordRanks(ranking: Omit<Ranking, "k">): {
  rank: (word: Uint8Array) => bigint | undefined;
  unrank: (rank: bigint) => Uint8Array;
} {
  const [n, k] = [sum(ranking.composition), bitLength(ranking.size)];
  const mapping = lazy(() => rankingMapping({ ...ranking, k }));
  return {
    rank(word) {
      const [bits, valid] = [new Uint8Array(k), new Uint8Array(1)];
      mapping().decode(1, bits, valid, word);
      return valid[0] ? bigintFromBits(bits) : undefined;
    },
    unrank(rank) {
      const word = new Uint8Array(n);
      mapping().encode(1, word, bitsOf(rank, k));
      return word;
    },
  };
}

/**
 * Indices become ranks by `toRank`, which is one to one. `toIndex` need only undo it where it can be undone:
 * a word is valid if its rank comes back.
 */
export function through(ranking: Ranking, toRank: AffineMap, toIndex: AffineMap): RankingMapping {
  const { k } = ranking;
  const backend = quickerTwin(ranking);
  const rankBits = toRank.outputBits;
  const ranked = rankingMapping({ ...ranking, k: rankBits });

  function ranksOf(blocks: number, bits: Uint8Array): Uint8Array {
    const ranks = allocate(Uint8Array, blocks * rankBits);
    mapIntegers[backend](blocks, ranks, bits, toRank);
    return ranks;
  }

  return {
    tableBytes: ranked.tableBytes + bytesOf(toRank, toIndex),
    encode: (blocks, symbols, bits) => ranked.encode(blocks, symbols, ranksOf(blocks, bits)),
    decode(blocks, bits, valid, symbols) {
      const ranks = allocate(Uint8Array, blocks * rankBits);
      ranked.decode(blocks, ranks, valid, symbols);
      mapIntegers[backend](blocks, bits, ranks, toIndex);
      const again = ranksOf(blocks, bits);
      const allCameBack = hammingDistance(ranks, again) === 0;
      for (let block = 0; block < blocks; block++) {
        if (!allCameBack && hammingDistance(blocksOf(ranks, rankBits, block), blocksOf(again, rankBits, block)) > 0) {
          valid[block] = 0;
        }
        if (!valid[block]) blocksOf(bits, k, block).fill(0);
      }
    },
  };
}
