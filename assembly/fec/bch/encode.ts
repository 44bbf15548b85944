// SIMD twin of src/fec/bch/encode.ts, with one word in each of 16 lanes.
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";
import { fromLanes, toLanes } from "../../core/transpose";

@unmanaged
export class Divisor {
  dimension: i32;
  multiples: usize;
  n: i32;
  q: i32;
  tapCount: i32;
  taps: usize;
}

/** The digits times 2 and times 3 in GF(4), then times 2, which negates, in GF(3). */
const PRODUCTS = memory.data<u8>([0, 2, 3, 1, 0, 3, 1, 2, 0, 2, 1, 0]);
/** The digits being cancelled, times 0 to 3. */
const MULTIPLES = memory.data(64, 16);

@inline
function times(row: usize, digits: v128): v128 {
  return i8x16.swizzle(v128.load32_zero(PRODUCTS + 4 * row), digits);
}

@inline
function reduceOver(q: i32, vectors: usize, divisor: Divisor): void {
  const taps = divisor.taps;
  const tapCount = divisor.tapCount;
  const three = i8x16.splat(i8(divisor.q));
  for (let left = divisor.dimension; left > 0; left--) {
    const digits = v128.load(vectors);
    vectors += 16;
    if (q > 2) {
      v128.store(MULTIPLES + 16, digits);
      v128.store(MULTIPLES + 32, times(q == 3 ? 2 : 0, digits));
      v128.store(MULTIPLES + 48, times(1, digits));
    }
    for (let i = 0; i < tapCount; i++) {
      const tap = int32At(taps, i);
      const at = vectors + (tap & ~15);
      const term = q == 2 ? digits : v128.load(16 * (tap & 3) + MULTIPLES);
      if (q == 3) {
        const total = i8x16.add(v128.load(at), term);
        v128.store(at, i8x16.min_u(total, i8x16.sub(total, three)));
      } else {
        v128.store(at, v128.xor(v128.load(at), term));
      }
    }
  }
}

/** Leaves the remainders of 16 words in the vectors of their parity digits. */
export function reduce(vectors: usize, divisor: Divisor): void {
  if (divisor.q == 2) reduceOver(2, vectors, divisor);
  else if (divisor.q == 3) reduceOver(3, vectors, divisor);
  else reduceOver(4, vectors, divisor);
}

export function bchEncodeWork(divisor: Divisor): usize {
  return 32 * aligned(divisor.n) + 256;
}

export function bchEncode(blocks: i32, words: usize, messages: usize, divisor: Divisor, rows: usize): void {
  const n = divisor.n;
  const k = divisor.dimension;
  const vectors = rows + 16 * aligned(n);
  const parity = vectors + 16 * k;
  for (let left = blocks; left > 0; left -= 16) {
    const count = min(16, left);
    for (let lane = 0; lane < count; lane++) copyVectors(rows + lane * aligned(k), messages + lane * k, k);
    toLanes(vectors, rows, aligned(k));
    clearVectors(parity, 16 * (n - k));
    reduce(vectors, divisor);
    if (divisor.q == 3) {
      for (let at = parity; at < vectors + 16 * n; at += 16) v128.store(at, times(2, v128.load(at)));
    }
    fromLanes(rows, parity, aligned(n - k));
    for (let lane = 0; lane < count; lane++, messages += k, words += n) {
      copyVectors(words, messages, k);
      copyVectors(words + k, rows + lane * aligned(n - k), n - k);
    }
  }
}
