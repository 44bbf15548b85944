// The extended Golay code, as masks of 24 bits, and its structure around a sextet.
import { indices } from "../../core/arrays.js";
import { parityOf } from "../../core/bits.js";
import { lazy } from "../../core/lazy.js";

/** 1 + x^2 + x^4 + x^5 + x^6 + x^10 + x^11. The code is cyclic on positions 0 to 22, and 23 is their parity. */
const GENERATOR = 0b110001110101;

export function golayRows(): number[] {
  return Array.from(indices(12), (shift) => (GENERATOR << shift) | (parityOf(GENERATOR) << 23));
}

/**
 * Six tetrads, of which any two make a word. Complementing an even number of tetrads thus leads from word to word,
 * which sorts the 4096 words into 128 families: the hexacode, with even and with odd tetrads.
 */
export interface Sextet {
  /** For each family and tetrad, the `entryOf` one of its words. */
  readonly families: Uint8Array;
  /** The four positions of each tetrad. */
  readonly positions: Uint8Array;
}

/** Numbers the patterns on the tetrads so that bit 1 complements a pattern. Bit 0 is left free. */
export function entryOf(tetrad: number, pattern: number): number {
  return 32 * tetrad + (pattern < 8 ? 4 * pattern : 4 * (15 - pattern) + 2);
}

export const sextet = /* @__PURE__ */ lazy((): Sextet => {
  const words = golayRows().reduce((span, row) => [...span, ...span.map((word) => word ^ row)], [0]);
  const onesOf = (word: number): number[] => [...indices(24)].filter((position) => (word >> position) & 1);
  const partners = words.filter((word) => (word & 15) === 15).map((word) => onesOf(word ^ 15));
  const tetrads = [onesOf(15), ...partners.filter((ones) => ones.length === 4)];
  const entriesOf = (word: number): number[] =>
    tetrads.map((tetrad, at) => {
      const pattern = tetrad.reduce((bits, position, i) => bits | (((word >> position) & 1) << i), 0);
      return entryOf(at, pattern);
    });
  // Each family has one word that is 0 at the last positions of five tetrads.
  const lasts = tetrads.slice(1).reduce((mask, tetrad) => mask | (1 << tetrad[3]), 0);
  return {
    families: Uint8Array.from(words.filter((word) => (word & lasts) === 0).flatMap(entriesOf)),
    positions: Uint8Array.from(tetrads.flat()),
  };
});
