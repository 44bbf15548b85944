// A code of 1170 balanced words of length 16 and distance 4, as Example 4 of Wadayama and Vinck needs.
// The rule of zero-sum.ts gives only 870 at this length.

/** A word of each orbit. Bit i is position i. */
const SEEDS = [
  0x01fe, 0x035f, 0x03b7, 0x04fb, 0x0577, 0x05af, 0x05dd, 0x063f, 0x077c, 0x07b9, 0x07d3, 0x07e6, 0x09bb, 0x09ed,
  0x0a6f, 0x0afa, 0x0b3d, 0x0b73, 0x0bf4, 0x0d79, 0x0dda, 0x0fb2, 0x117b, 0x1367, 0x13ce, 0x196e, 0x1975, 0x1be2,
  0x287d, 0x295b, 0x29dc, 0x29f2, 0x2aec, 0x2ee2, 0x5555,
];

/** Where each position moves. With the complement, these generate the group. */
const MOVES = [
  [11, 14, 13, 8, 15, 10, 9, 12, 3, 6, 5, 0, 7, 2, 1, 4],
  [4, 11, 12, 3, 14, 1, 6, 9, 2, 13, 10, 5, 8, 7, 0, 15],
];

const moved = (word: number, move: number[]): number =>
  move.reduce((image, to, from) => image | (((word >> from) & 1) << to), 0);

/** The words one after another, in lexicographic order. */
export function orbitWords(): Uint8Array {
  const words = new Set(SEEDS);
  for (const word of words) {
    words.add(word ^ 0xffff);
    for (const move of MOVES) words.add(moved(word, move));
  }
  const texts = Array.from(words, (word) => Array.from({ length: 16 }, (_, i) => (word >> i) & 1).join(""));
  return Uint8Array.from(texts.sort().join(""), Number);
}
