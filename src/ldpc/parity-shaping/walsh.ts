// The search of a small coset (Böcherer et al., eq. 17). Member u differs from a given word wherever u and that place's
// column of the generator share an odd number of ones, so the costs of all members are one Walsh-Hadamard transform.
import { indices } from "../../core/arrays.js";
import { BitMatrix } from "../../core/math/bit-matrix.js";
import { hadamardTransform } from "../../core/math/hadamard.js";
import { parityOf } from "../../core/bits.js";
import type { Backend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/ldpc.js";
import { kernel } from "../../wasm/kernel.js";
import { type Cosets, lengthOf } from "./cosets.js";

export interface WalshTable {
  /** The generator's column at each place, with its first row as the highest bit. */
  readonly columns: Int32Array;
  readonly dimension: number;
  /** The transform goes in pieces over this many low bits of u, an even number. */
  readonly lowBits: number;
  readonly n: number;
}

export function walshTable(columns: Int32Array, dimension: number): WalshTable {
  // A piece of about n entries stays in the cache and costs no less than filling it. Three high bits fill the lanes.
  const lowBits = Math.max(0, Math.min(dimension - 3, 33 - Math.clz32(columns.length))) & ~1;
  return { columns, dimension, lowBits, n: columns.length };
}

/**
 * For each block of n costs, those of flipping each place, the least u whose flips cost the least.
 * The costs are integers whose sizes sum to less than 2^53, so that no order of adding them rounds.
 */
export const cheapestMember = kernel(
  binary,
  "cheapestMember",
  ["out", "in", "table"],
  (blocks, members: Int32Array, costs: Float64Array, { columns, dimension, lowBits, n }: WalshTable) => {
    const spectrum = new Float64Array(1 << lowBits);
    const mask = spectrum.length - 1;
    for (let block = 0; block < blocks; block++) {
      let best = -Infinity;
      for (let high = 0; high < 1 << dimension; high += spectrum.length) {
        spectrum.fill(0);
        for (let i = 0; i < n; i++) {
          spectrum[columns[i] & mask] += costs[block * n + i] * (1 - 2 * parityOf(columns[i] & high));
        }
        // Each entry becomes the sum of all costs, less twice that of the member.
        hadamardTransform(spectrum);
        for (let low = 0; low <= mask; low++) {
          if (spectrum[low] <= best) continue;
          best = spectrum[low];
          members[block] = high + low;
        }
      }
    }
  },
);

function generatorOf(cosets: Cosets): BitMatrix {
  const { free, mixing, pivots } = cosets;
  const generator = new BitMatrix(free.length, lengthOf(cosets));
  free.forEach((place, j) => {
    generator.flip(j, place);
    pivots.forEach((pivot, row) => {
      if (mixing[row * free.length + j]) generator.flip(j, pivot);
    });
  });
  return generator;
}

/** A function that makes a word the cheapest of its coset, given what a 1 costs at each place. */
export function walshSearch(cosets: Cosets, backend: Backend): (word: Uint8Array, costs: Float64Array) => void {
  const generator = generatorOf(cosets);
  const places = indices(generator.columns);
  // In echelon form, counting u up from the first word of a coset lists the coset in lexicographic order.
  const leads = generator.reduce(places);
  const columns = places.map((place) => leads.reduce((column, _, j) => 2 * column + generator.get(j, place), 0));
  const table = walshTable(columns, leads.length);
  const [member, flipCosts] = [new Int32Array(1), new Float64Array(table.n)];
  const add = (word: Uint8Array, u: number): void => {
    for (let i = 0; i < word.length; i++) word[i] ^= parityOf(columns[i] & u);
  };
  return (word, costs) => {
    const rank = leads.reduce((u, lead) => 2 * u + word[lead], 0);
    if (rank > 0) add(word, rank);
    for (let i = 0; i < word.length; i++) flipCosts[i] = costs[i] * (1 - 2 * word[i]);
    cheapestMember[backend](1, member, flipCosts, table);
    add(word, member[0]);
  };
}
