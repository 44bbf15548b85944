// SIMD twin of src/fec/polar/encode.ts, with one frame in each of 16 lanes.
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";
import { fromLanes, toLanes } from "../../core/transpose";
import { butterfly, FREE, FROZEN, PolarTree } from "./tree";

function complete(word: usize, bytes: usize, kinds: usize, node: usize): void {
  if (load<u8>(kinds + node) == FROZEN) {
    clearVectors(word, bytes);
    return;
  }
  const half = bytes >> 1;
  if (load<u8>(kinds + 2 * node + 1) != FREE) complete(word + half, half, kinds, 2 * node + 1);
  const first = load<u8>(kinds + 2 * node);
  if (first == FROZEN) {
    copyVectors(word, word + half, half);
  } else if (first != FREE) {
    butterfly(word, half);
    complete(word, half, kinds, 2 * node);
    butterfly(word, half);
  }
}

export function polarEncodeWork(tree: PolarTree): usize {
  return 32 * aligned(tree.n);
}

export function polarEncode(frames: i32, words: usize, bits: usize, tree: PolarTree, rows: usize): void {
  const k = tree.k;
  const n = tree.n;
  const word = rows + 16 * aligned(n);
  for (let left = frames; left > 0; left -= 16) {
    const count = min(16, left);
    for (let lane = 0; lane < count; lane++, bits += k) copyVectors(rows + lane * aligned(k), bits, k);
    toLanes(word, rows, aligned(k));
    // No bit moves down, so from the top none is overwritten before it has moved.
    for (let i = k - 1; i >= 0; i--) v128.store(word + 16 * int32At(tree.positions, i), v128.load(word + 16 * i));
    if (k < n) complete(word, 16 * n, tree.kinds, 1);
    fromLanes(rows, word, aligned(n));
    for (let lane = 0; lane < count; lane++, words += n) copyVectors(words, rows + lane * aligned(n), n);
  }
}
