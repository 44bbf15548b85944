// The table of src/fec/polar/tree.ts. Kernels hold a word as one vector a position, with a frame in each lane.

export const FROZEN: u8 = 0;
export const FREE: u8 = 1;

@unmanaged
export class PolarTree {
  k: i32;
  kinds: usize;
  n: i32;
  positions: usize;
}

/** Turns (v, w) into (v ^ w, w), and back. */
@inline
export function butterfly(word: usize, halfBytes: usize): void {
  for (let at = word, end = word + halfBytes; at < end; at += 16) {
    v128.store(at, v128.xor(v128.load(at), v128.load(at + halfBytes)));
  }
}
