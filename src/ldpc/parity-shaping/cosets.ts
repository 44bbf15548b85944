/**
 * A linear code of length m + l, by its checks in reduced form: check r says that the bit at `pivots[r]` is the sum of
 * some of the l free bits. Each of the 2^m syndromes names one coset, of 2^l words.
 */
export interface Cosets {
  readonly free: Int32Array;
  /** Entry r * l + j is 1 if check r holds free bit j. */
  readonly mixing: Uint8Array;
  readonly pivots: Int32Array;
}

export function lengthOf({ free, pivots }: Cosets): number {
  return free.length + pivots.length;
}

/** Writes the m bits of a word's syndrome. */
export function writeSyndrome(syndrome: Uint8Array, word: Uint8Array, { free, mixing, pivots }: Cosets): void {
  for (let row = 0, at = 0; row < pivots.length; row++) {
    let parity = word[pivots[row]];
    for (let j = 0; j < free.length; j++) parity ^= mixing[at++] & word[free[j]];
    syndrome[row] = parity;
  }
}
