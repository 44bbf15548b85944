// SIMD twins of src/shaping/subsets/stages.ts.
import { clearVectors } from "../../core/memory";

/** In each lane, the sum of the lanes before it. */
@inline
function sumsBefore(flags: v128): v128 {
  let sums = i64x2.add(flags, i64x2.shl(flags, 8));
  sums = i64x2.add(sums, i64x2.shl(sums, 16));
  sums = i64x2.add(sums, i64x2.shl(sums, 32));
  const lowHalf = i8x16.shuffle(sums, i8x16.splat(0), 16, 16, 16, 16, 16, 16, 16, 16, 7, 7, 7, 7, 7, 7, 7, 7);
  return i8x16.sub(i8x16.add(sums, lowHalf), flags);
}

export function insertSymbol(blocks: i32, words: usize, masks: usize, rests: usize, n: i32, symbol: i32): void {
  const ones = i8x16.splat(1);
  const symbols = i8x16.splat(i8(symbol));
  // Every mask has the right weight, so the blocks need not be told apart.
  for (let i = 0; i < blocks * n; i += 16) {
    const mask = v128.load(masks + i);
    const isTaken = i8x16.eq(mask, ones);
    const others = i8x16.swizzle(v128.load(rests), sumsBefore(v128.andnot(ones, mask)));
    v128.store(words + i, v128.bitselect(symbols, others, isTaken));
    rests += 16 - popcnt(i8x16.bitmask(isTaken));
  }
}

export function removeSymbol(
  blocks: i32,
  masks: usize,
  rests: usize,
  words: usize,
  n: i32,
  symbol: i32,
  weight: i32,
): void {
  const symbols = i8x16.splat(i8(symbol));
  for (let block = 0; block < blocks; block++, masks += n, words += n, rests += n - weight) {
    let found = 0;
    for (let i = 0; i < n; i += 16) {
      const isTaken = i8x16.eq(v128.load(words + i), symbols);
      v128.store(masks + i, i8x16.abs(isTaken));
      found += popcnt(i8x16.bitmask(isTaken) & ((1 << min(n - i, 16)) - 1));
    }
    if (found != weight) {
      clearVectors(rests, n - weight);
      continue;
    }
    for (let i = 0, at = rests; i < n; i++) {
      const value = i32(load<u8>(words + i));
      store<u8>(at, value);
      at += i32(value != symbol);
    }
  }
}
