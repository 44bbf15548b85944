// SIMD twins of the loops in src/permutation/multilevel/components.
import { int32At } from "../../core/memory";
import { leastOf } from "./bit-costs";
import { EACH_BYTE } from "./planes";

@unmanaged
class WordList {
  columns: usize;
  n: i32;
  size: i32;
}

@unmanaged
class SpectrumOrder {
  n: i32;
  reversed: usize;
}

export function firstLeast(values: usize, size: i32): i32 {
  const least = f32x4.splat(leastOf(values, size));
  let i = 0;
  while (i + 4 < size && !v128.any_true(f32x4.eq(v128.load(values + 4 * i), least))) i += 4;
  return i + ctz(i32x4.bitmask(f32x4.eq(v128.load(values + 4 * i), least)));
}

export function cheapestRanks(blocks: i32, ranks: usize, wordCosts: usize, size: i32): void {
  for (let block = 0; block < blocks; block++, wordCosts += 4 * size) {
    store<i32>(ranks + 4 * block, firstLeast(wordCosts, size));
  }
}

/** Sixteen words at a time, so that four sums are under way at once. */
export function listedCosts(blocks: i32, wordCosts: usize, costs: usize, list: WordList): void {
  const columnBytes = 4 * list.size;
  for (let block = 0; block < blocks; block++, wordCosts += columnBytes, costs += 4 * list.n) {
    for (let offset = 0; offset < columnBytes; offset += 64) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (
        let at = costs, end = at + 4 * list.n, bits = list.columns + offset;
        at < end;
        at += 4, bits += columnBytes
      ) {
        const cost = v128.load32_splat(at);
        a = f32x4.add(a, f32x4.mul(cost, v128.load(bits)));
        b = f32x4.add(b, f32x4.mul(cost, v128.load(bits, 16)));
        c = f32x4.add(c, f32x4.mul(cost, v128.load(bits, 32)));
        d = f32x4.add(d, f32x4.mul(cost, v128.load(bits, 48)));
      }
      v128.store(wordCosts + offset, a);
      v128.store(wordCosts + offset, b, 16);
      v128.store(wordCosts + offset, c, 32);
      v128.store(wordCosts + offset, d, 48);
    }
  }
}

export function reedMullerWords(blocks: i32, words: usize, ranks: usize, n: i32): void {
  for (let block = 0; block < blocks; block++, words += n) {
    const index = int32At(ranks, block) + 1;
    const flips = select(~index, index, index >= n);
    // The first eight bits are built in a register, and all later ones by doubling.
    let head = select<u64>(EACH_BYTE, 0, index >= n);
    head ^= select<u64>(0x0100010001000100, 0, flips & (n >> 1));
    head ^= select<u64>(0x0101000001010000, 0, flips & (n >> 2));
    head ^= select<u64>(0x0101010100000000, 0, flips & (n >> 3));
    v128.store(words, i64x2(head, head ^ select<u64>(EACH_BYTE, 0, flips & (n >> 4))));
    for (let done = 16, place = n >> 5; done < n; done *= 2, place >>= 1) {
      const flip = i8x16.splat(i8((flips & place) != 0));
      for (let at = words; at < words + done; at += 16) v128.store(at + done, v128.xor(v128.load(at), flip));
    }
  }
}

export function reedMullerCostsWork(order: SpectrumOrder): usize {
  return 4 * order.n;
}

/** The first two steps stay inside a vector. */
@inline
function transform(spectrum: usize, costs: usize, n: i32): void {
  const odd = f32x4(1, -1, 1, -1);
  const high = f32x4(1, 1, -1, -1);
  for (let i = 0; i < 4 * n; i += 16) {
    let x = v128.load(costs + i);
    x = f32x4.add(v128.shuffle<f32>(x, x, 1, 0, 3, 2), f32x4.mul(x, odd));
    if (n > 2) x = f32x4.add(v128.shuffle<f32>(x, x, 2, 3, 0, 1), f32x4.mul(x, high));
    v128.store(spectrum + i, x);
  }
  for (let step = 16; step < 4 * n; step *= 2) {
    for (let i = 0; i < 4 * n; i = (i + step + 16) & ~step) {
      const a = v128.load(spectrum + i);
      const b = v128.load(spectrum + i + step);
      v128.store(spectrum + i, f32x4.add(a, b));
      v128.store(spectrum + i + step, f32x4.sub(a, b));
    }
  }
}

export function reedMullerCosts(
  blocks: i32,
  wordCosts: usize,
  costs: usize,
  order: SpectrumOrder,
  spectrum: usize,
): void {
  const n = order.n;
  const reversed = order.reversed;
  for (let block = 0; block < blocks; block++, wordCosts += 8 * n - 8, costs += 4 * n) {
    transform(spectrum, costs, n);
    for (let rank = 0, complement = wordCosts + 8 * n - 12; rank < n - 1; rank++, complement -= 4) {
      const correlation = load<u32>(spectrum + 4 * int32At(reversed, rank + 1));
      store<u32>(wordCosts + 4 * rank, correlation ^ (1 << 31));
      store<u32>(complement, correlation);
    }
  }
}
