// Moves bytes between 16 blocks that lie one after another and vectors that hold one block in each lane.

const TILE = memory.data(256, 16);

@inline
export function lowHalves(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

@inline
export function highHalves(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Interleaves the bytes of rows i, i + 4, i + 8 and i + 12 into rows 4i to 4i + 3. */
@inline
function interleaveFour(to: usize, toStride: usize, from: usize, fromStride: usize, i: usize): void {
  const a = v128.load(from + i * fromStride);
  const b = v128.load(from + (i + 4) * fromStride);
  const c = v128.load(from + (i + 8) * fromStride);
  const d = v128.load(from + (i + 12) * fromStride);
  v128.store(to + 4 * i * toStride, lowHalves(lowHalves(a, c), lowHalves(b, d)));
  v128.store(to + (4 * i + 1) * toStride, highHalves(lowHalves(a, c), lowHalves(b, d)));
  v128.store(to + (4 * i + 2) * toStride, lowHalves(highHalves(a, c), highHalves(b, d)));
  v128.store(to + (4 * i + 3) * toStride, highHalves(highHalves(a, c), highHalves(b, d)));
}

@inline
function interleave(to: usize, toStride: usize, from: usize, fromStride: usize): void {
  interleaveFour(to, toStride, from, fromStride, 0);
  interleaveFour(to, toStride, from, fromStride, 1);
  interleaveFour(to, toStride, from, fromStride, 2);
  interleaveFour(to, toStride, from, fromStride, 3);
}

/** Row i of the 16 by 16 bytes at `to` becomes column i of those at `from`. */
@inline
function transposeTile(to: usize, toStride: usize, from: usize, fromStride: usize): void {
  interleave(TILE, 16, from, fromStride);
  interleave(to, toStride, TILE, 16);
}

/** Both sides must have room for 16 blocks of `length` bytes, a multiple of 16. */
export function toLanes(vectors: usize, blocks: usize, length: usize): void {
  for (let i: usize = 0; i < length; i += 16) transposeTile(vectors + 16 * i, 16, blocks + i, length);
}

/** The inverse of `toLanes`. */
export function fromLanes(blocks: usize, vectors: usize, length: usize): void {
  for (let i: usize = 0; i < length; i += 16) transposeTile(blocks + i, length, vectors + 16 * i, 16);
}
