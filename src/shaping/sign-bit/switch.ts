// The switch of Corlay and Gresset, Sec. III-B-2. The residue of each symbol picks a source, and takes its next bit:
// a one chooses the outer of the two points that have this residue. The receiver makes the same moves.
import { indices } from "../../core/arrays.js";
import { sourceOf } from "../../info/sign-bit/steps.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";

export interface SwitchTable {
  readonly ask: number;
  readonly n: number;
  /** For each symbol, the source of its residue. */
  readonly owners: Uint8Array;
  readonly sources: number;
}

export function switchTable(ask: number, n: number, sources: number): SwitchTable {
  return { ask, n, owners: Uint8Array.from(indices(ask), (i) => sourceOf(ask, sources, i % (ask / 2))), sources };
}

/** Deals out the bits of the sources' words, which lie one after another. */
export class Switch {
  readonly #table: SwitchTable;
  readonly #places: Int32Array;
  /** For each source, where its word ends and how many bits it has left. */
  readonly #ends: Int32Array;
  readonly #left: Int32Array;

  constructor(table: SwitchTable) {
    this.#table = table;
    this.#places = new Int32Array(table.n);
    this.#ends = indices(table.sources).map((source) => ((source + 1) * table.n) / table.sources);
    this.#left = new Int32Array(table.sources);
  }

  /** The place of the bit that each symbol or residue of a block gets. The next call overwrites the result. */
  route(symbols: Uint8Array, from: number): Int32Array {
    const { n, owners, sources } = this.#table;
    const places = this.#places;
    const ends = this.#ends;
    const left = this.#left.fill(n / sources);
    for (let i = 0; i < n; i++) {
      let source = owners[symbols[from + i]];
      if (left[source] === 0) source = this.#nearestTo(source);
      places[i] = ends[source] - left[source]--;
    }
    return places;
  }

  /** The nearest source that has a bit left, and the lower one in a tie. */
  #nearestTo(source: number): number {
    const left = this.#left;
    for (let lower = source - 1, upper = source + 1; ; lower--, upper++) {
      if (lower >= 0 && left[lower] > 0) return lower;
      if (upper < left.length && left[upper] > 0) return upper;
    }
  }
}

export const switchWords = kernel(
  binary,
  "switchWords",
  ["out", "in", "in", "table"],
  (blocks, symbols: Uint8Array, residues: Uint8Array, words: Uint8Array, table: SwitchTable) => {
    const { ask, n } = table;
    const quarter = ask >> 2;
    const router = new Switch(table);
    for (let from = 0; from < blocks * n; from += n) {
      const places = router.route(residues, from);
      for (let i = 0; i < n; i++) {
        const residue = residues[from + i];
        // The two top bits of an outer point are equal.
        symbols[from + i] = residue | (((residue ^ (words[from + places[i]] - 1)) & quarter) << 1);
      }
    }
  },
);

export const unswitchWords = kernel(
  binary,
  "unswitchWords",
  ["out", "in", "table"],
  (blocks, words: Uint8Array, symbols: Uint8Array, table: SwitchTable) => {
    const { ask, n } = table;
    const shift = 29 - Math.clz32(ask);
    const router = new Switch(table);
    for (let from = 0; from < blocks * n; from += n) {
      const places = router.route(symbols, from);
      for (let i = 0; i < n; i++) {
        const symbol = symbols[from + i];
        words[from + places[i]] = (~(symbol ^ (symbol >> 1)) >> shift) & 1;
      }
    }
  },
);
