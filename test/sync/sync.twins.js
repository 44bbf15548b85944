import fc from "fast-check";
import { bigintFromBits, bitLength, bitsOf } from "../../src/core/math/bigints.js";
import { crossBifixRank, crossBifixUnrank } from "../../src/sync/cross-bifix/ranking.js";
import { findWords } from "../../src/sync/cross-bifix/search.js";
import { buildTable, sizeOf } from "../../src/sync/cross-bifix/table.js";
import { range } from "../support/data.js";

const code = {
  q: fc.constantFrom(2, 2, 3, 4, 7, 255, 256),
  zeros: fc.constantFrom(1, 2, 3, 5, 33, 64, 65, 70),
  middle: fc.constantFrom(0, 1, 5, 21, 64, 150),
};
const shape = fc.record({ ...code, blocks: fc.nat(35), isGray: fc.boolean() });

/** Ranks that are random, or close to either end, where guesses from leading limbs go wrong. */
function ranked({ q, zeros, middle, blocks, isGray }, random) {
  const table = buildTable({ n: zeros + middle + 2, q, zeros }, isGray);
  const size = sizeOf(table);
  const k = bitLength(size);
  const drawn = (length) => bigintFromBits(random.fillBits(new Uint8Array(length))) % size;
  const ranks = range(blocks).map((i) => [drawn(k + 8), drawn(random.below(k)), size - 1n - drawn(3)][i % 3]);
  return { table, k, bits: Uint8Array.from(ranks.flatMap((rank) => [...bitsOf(rank, k)])) };
}

export default [
  {
    kernel: crossBifixUnrank,
    shape,
    argumentsOf(given, random) {
      const { table, k, bits } = ranked(given, random);
      return [given.blocks, new Uint8Array(given.blocks * table.n), bits, k, table];
    },
  },
  {
    kernel: crossBifixRank,
    shape,
    argumentsOf({ blocks, ...given }, random) {
      const { table, k, bits } = ranked({ blocks, ...given }, random);
      const words = new Uint8Array(blocks * table.n);
      crossBifixUnrank.js(blocks, words, bits, k, table);
      for (let i = 0; i < blocks; i += 2) words[random.below(words.length)] = random.below(2) * random.below(256);
      const kept = Math.max(1, k - random.below(3));
      return [blocks, new Uint8Array(blocks * kept), new Uint8Array(blocks), words, kept, table];
    },
  },
  {
    kernel: findWords,
    shape: fc.record({ ...code, count: fc.constantFrom(1, 63, 64, 65, 128, 1000, 3001) }),
    runs: 200,
    argumentsOf({ q, zeros, middle, count }, random) {
      const n = zeros + middle + 2;
      // Runs of about the length that counts, with stretches of about the length of a word between them.
      const symbols = new Uint8Array(count).map(() => random.below(random.below(200) ? q : 256));
      for (let at = 0; at < count; at += n - 1 + random.below(4)) {
        symbols.fill(0, at, at + zeros - 1 + random.below(3));
      }
      const state = Int32Array.of(random.below(zeros + 1), random.below(n - zeros + 1) - 1);
      return [count, new Uint8Array(count), symbols, state, n, q, zeros];
    },
  },
];
