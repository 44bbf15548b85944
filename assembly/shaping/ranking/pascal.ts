// Twins of src/shaping/ranking/pascal.ts.
import { isClear, isProductBelow, limbAt, limbsFor, packInteger, subtract, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, int32At } from "../../core/memory";

@unmanaged
class Pascal {
  counts: usize;
  last: usize;
  limbs: i32;
  n: i32;
  weight: i32;
}

@unmanaged
class BinaryWords {
  backward: i32;
  common: i32;
  k: i32;
  mirrored: i32;
  rare: i32;
}

@inline
function rankBytes(pascal: Pascal, form: BinaryWords): usize {
  return aligned(4 * max(pascal.limbs, limbsFor(form.k))) + 16;
}

/** A vector of padding, the rank, and a list of positions. */
export function pascalWork(pascal: Pascal, form: BinaryWords): usize {
  return 16 + rankBytes(pascal, form) + 4 * pascal.n + 4;
}

function unrankBlock(word: usize, rank: usize, pascal: Pascal, form: BinaryWords): void {
  const stride = 4 * pascal.limbs;
  const rowBytes = stride * (pascal.n - pascal.weight + 1);
  const rare = form.rare;
  const step = form.backward ? -1 : 1;
  if (form.backward) word += pascal.n - 1;
  let count = pascal.counts + pascal.weight * rowBytes - stride;
  for (let left = pascal.weight, limbs = pascal.limbs; left > 0; left--, count -= rowBytes, word += step) {
    if (limbs > 2 && (limbAt(rank, limbs - 1) | limbAt(count, limbs - 1)) == 0) limbs--;
    const top = 4 * limbs - 8;
    const leading = (limbAt(rank, limbs - 1) << 32) | limbAt(rank, limbs - 2);
    while (load<u64>(count + top) > leading) {
      count -= stride;
      word += step;
    }
    while (load<u64>(count + top) == leading && isProductBelow(rank, 1, count, 1, limbs)) {
      count -= stride;
      word += step;
    }
    subtract(rank, rank, count, limbs);
    store<u8>(word, rare);
  }
}

function rankBlock(rank: usize, word: usize, list: usize, pascal: Pascal, form: BinaryWords): bool {
  const n = pascal.n;
  const weight = pascal.weight;
  const rare = form.rare;
  const common = form.common;
  const stride = 4 * pascal.limbs;
  const rowBytes = stride * (n - weight + 1);
  let found = 0;
  let others = 0;
  for (let i = 0; i < n; i++) {
    const symbol = i32(load<u8>(word + i));
    store<i32>(list + 4 * found, i);
    found += i32(symbol == rare);
    others += i32(symbol == common);
  }
  if (found != weight || others != n - weight) return false;
  const sign = form.backward ? 1 : -1;
  const first = form.backward ? 0 : weight * rowBytes - stride;
  for (let j = 0; j < weight; j++) {
    store<i32>(list + 4 * j, first + sign * (j * rowBytes + (int32At(list, j) - j) * stride));
  }
  // A column at a time, so that there is one carry a limb.
  let total: u64 = 0;
  for (let limb = 0; limb < pascal.limbs; limb++, total >>= 32) {
    const column = pascal.counts + 4 * limb;
    for (let j = 0; j < weight; j++) total += load<u32>(column + int32At(list, j));
    store<u32>(rank + 4 * limb, u32(total));
  }
  return true;
}

export function pascalUnrank(
  blocks: i32,
  words: usize,
  bits: usize,
  pascal: Pascal,
  form: BinaryWords,
  work: usize,
): void {
  const rank = work + 16;
  const bytes = rankBytes(pascal, form);
  memory.fill(words, u8(form.common), blocks * pascal.n);
  for (let block = 0; block < blocks; block++, words += pascal.n, bits += form.k) {
    clearVectors(rank, bytes);
    packInteger(rank, bits, form.k);
    if (!isClear(rank, 32 * pascal.limbs, form.k) || isProductBelow(pascal.last, 1, rank, 1, pascal.limbs)) {
      clearVectors(rank, bytes);
    }
    if (form.mirrored) subtract(rank, pascal.last, rank, pascal.limbs);
    unrankBlock(words, rank, pascal, form);
  }
}

export function pascalRank(
  blocks: i32,
  bits: usize,
  valid: usize,
  words: usize,
  pascal: Pascal,
  form: BinaryWords,
  work: usize,
): void {
  const rank = work + 16;
  const list = rank + rankBytes(pascal, form);
  clearVectors(rank, rankBytes(pascal, form));
  for (let block = 0; block < blocks; block++, words += pascal.n, bits += form.k) {
    let isValid = rankBlock(rank, words, list, pascal, form);
    if (form.mirrored) subtract(rank, pascal.last, rank, pascal.limbs);
    isValid = isValid && isClear(rank, form.k, 32 * pascal.limbs);
    store<u8>(valid + block, u8(isValid));
    if (isValid) unpackInteger(bits, rank, 0, form.k);
    else clearVectors(bits, form.k);
  }
}
