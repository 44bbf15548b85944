// The ranking of multiset.ts for short words of two symbols, from a table of binomials: one step for each copy of
// the rarer symbol, with no multiplication (Fehenberger et al., Algorithms 2 and 4).
import { blocksOf } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/ranking.js";
import { kernel } from "../../wasm/kernel.js";
import { readLimbs, writeLimbs } from "./limbs.js";
import type { MultisetTable } from "./multiset.js";

/** The binomials that subsets of `weight` of n positions need, in limbs of 32 bits. */
export interface Pascal {
  /** Row j < weight has C(j + gaps, j + 1) for each number of gaps up to n - weight. */
  counts: Int32Array;
  /** The last rank. */
  last: Int32Array;
  /** At least 2, so that there are 64 leading bits. */
  limbs: number;
  n: number;
  weight: number;
}

/** How words stand for subsets: `rare` marks the members. */
export interface BinaryWords {
  backward: boolean;
  common: number;
  k: number;
  /** Whether `rare` comes first in the dictionary, which reverses all ranks. */
  mirrored: boolean;
  rare: number;
}

const WIDTH = 32;
const RADIX = 2 ** WIDTH;

/** Adds `sign` times the integer that starts at `from` in `counts`. */
function add(total: Int32Array, sign: number, counts: Int32Array, from: number, limbs: number): void {
  for (let i = 0, carry = 0; i < limbs; i++) {
    carry += (total[i] >>> 0) + sign * (counts[from + i] >>> 0);
    total[i] = carry;
    carry = Math.floor(carry / RADIX);
  }
}

function compare(rank: Int32Array, counts: Int32Array, from: number, limbs: number): number {
  let i = limbs - 1;
  while (i > 0 && rank[i] === counts[from + i]) i--;
  return (rank[i] >>> 0) - (counts[from + i] >>> 0);
}

/** Turns a rank into last - rank, the rank of the complement. */
function mirror(rank: Int32Array, { last, limbs }: Pascal): void {
  for (let i = 0, carry = 0; i < limbs; i++) {
    carry += (last[i] >>> 0) - (rank[i] >>> 0);
    rank[i] = carry;
    carry = Math.floor(carry / RADIX);
  }
}

export function pascalShape({ n, sizeBits, starts }: MultisetTable): Pick<Pascal, "limbs" | "n" | "weight"> {
  return { limbs: Math.max(2, Math.ceil(sizeBits / WIDTH)), n, weight: Math.min(starts[1], n - starts[1]) };
}

export function pascalBytes(table: MultisetTable): number {
  const { limbs, n, weight } = pascalShape(table);
  return 4 * limbs * (weight * (n - weight + 1) + 1);
}

export function buildPascal(table: MultisetTable): Pascal {
  const { limbs, n, weight } = pascalShape(table);
  const rowLength = limbs * (n - weight + 1);
  const [counts, last, total] = [new Int32Array(weight * rowLength), new Int32Array(limbs), new Int32Array(limbs)];
  for (let row = 0; row < counts.length; row += rowLength) {
    total.fill(0);
    // A row holds the running sums of the one above, and the first counts up.
    for (let at = row + limbs; at < row + rowLength; at += limbs) {
      if (row === 0) total[0]++;
      else add(total, 1, counts, at - rowLength, limbs);
      counts.set(total, at);
    }
    add(last, 1, total, 0, limbs);
  }
  return { counts, last, limbs, n, weight };
}

export function binaryWords({ backward, k, n, starts, symbols }: MultisetTable): BinaryWords {
  const mirrored = 2 * starts[1] < n;
  return { backward, common: symbols[Number(mirrored)], k, mirrored, rare: symbols[Number(!mirrored)] };
}

const rankArray = (limbs: number, k: number): Int32Array => new Int32Array(Math.max(limbs, Math.ceil(k / WIDTH)));

/** As `multisetUnrank`. */
export const pascalUnrank = kernel(
  binary,
  "pascalUnrank",
  ["out", "in", "table", "table"],
  (blocks, words: Uint8Array, bits: Uint8Array, pascal: Pascal, form: BinaryWords) => {
    const { counts, limbs, n, weight } = pascal;
    const { backward, k, rare } = form;
    const [rank, last] = [rankArray(limbs, k), rankArray(limbs, k)];
    const [rowLength, step] = [counts.length / weight, backward ? -1 : 1];
    last.set(pascal.last);
    words.fill(form.common);
    for (let block = 0; block < blocks; block++) {
      readLimbs(rank, blocksOf(bits, k, block), WIDTH);
      if (compare(rank, last, 0, rank.length) > 0) rank.fill(0);
      if (form.mirrored) mirror(rank, pascal);
      let position = block * n + (backward ? n - 1 : 0);
      for (let at = counts.length - limbs; at >= 0; at -= rowLength, position += step) {
        for (; compare(rank, counts, at, limbs) < 0; at -= limbs) position += step;
        add(rank, -1, counts, at, limbs);
        words[position] = rare;
      }
    }
  },
);

/** As `multisetRank`. */
export const pascalRank = kernel(
  binary,
  "pascalRank",
  ["out", "out", "in", "table", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, words: Uint8Array, pascal: Pascal, form: BinaryWords) => {
    const { counts, limbs, n, weight } = pascal;
    const { backward, common, k, rare } = form;
    const [rank, members] = [rankArray(limbs, k), new Int32Array(n + 1)];
    const [rowLength, step] = [counts.length / weight, backward ? 1 : -1];
    for (let block = 0; block < blocks; block++) {
      let found = 0;
      let others = 0;
      for (let i = 0, position = block * n + (backward ? 0 : n - 1); i < n; i++, position += step) {
        members[found] = i;
        found += Number(words[position] === rare);
        others += Number(words[position] === common);
      }
      const out = blocksOf(bits, k, block);
      valid[block] = 0;
      if (found === weight && others === n - weight) {
        rank.fill(0);
        for (let j = 0; j < weight; j++) add(rank, 1, counts, j * rowLength + (members[j] - j) * limbs, limbs);
        if (form.mirrored) mirror(rank, pascal);
        valid[block] = Number(writeLimbs(out, rank, WIDTH));
      }
      if (!valid[block]) out.fill(0);
    }
  },
);
