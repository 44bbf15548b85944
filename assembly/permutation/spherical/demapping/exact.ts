// The twin of src/permutation/spherical/demapping/exact.ts.
import { ln } from "../../../core/float32";
import { blockBytes, decay, fill, gridBytes, IMPOSSIBLE, label, measure, PointTable } from "./block";

@unmanaged
class WordTable {
  count: i32;
  words: usize;
}

/** After the block's come the totals, as doubles, and the scores. */
export function demapByWordsWork(points: PointTable, table: WordTable): usize {
  return blockBytes(points) + 2 * gridBytes(points) + 16 * table.count;
}

/** Where in a grid the amplitude of a word at position i is. */
@inline
function offsetOf(word: usize, i: i32, p: i32): usize {
  return 16 * (i * p + i32(load<u8>(word + i)));
}

function findBest(metrics: usize, scores: usize, points: PointTable, table: WordTable): void {
  const n = points.n;
  const p = points.p;
  const weights = metrics + gridBytes(points);
  fill(weights, gridBytes(points), IMPOSSIBLE);
  for (let index = 0, word = table.words; index < table.count; index++, word += n) {
    let score = f32x4.splat(0);
    for (let i = 0; i < n; i++) score = f32x4.add(score, v128.load(metrics + offsetOf(word, i, p)));
    for (let i = 0; i < n; i++) {
      const weight = weights + offsetOf(word, i, p);
      v128.store(weight, f32x4.pmax(v128.load(weight), score));
    }
    v128.store(scores + 16 * index, score);
  }
}

function addOthers(weights: usize, totals: usize, scores: usize, points: PointTable, table: WordTable): void {
  const n = points.n;
  const p = points.p;
  fill(totals, 2 * gridBytes(points), 0);
  for (let index = 0, word = table.words; index < table.count; index++, word += n) {
    const score = v128.load(scores + 16 * index);
    for (let i = 0; i < n; i++) {
      const at = offsetOf(word, i, p);
      const shares = decay(f32x4.sub(score, v128.load(weights + at)));
      const total = totals + 2 * at;
      const high = i64x2.shuffle(shares, shares, 1, 1);
      v128.store(total, f64x2.add(v128.load(total), f64x2.promote_low_f32x4(shares)));
      v128.store(total, f64x2.add(v128.load(total, 16), f64x2.promote_low_f32x4(high)), 16);
    }
  }
  for (let at: usize = 0; at < gridBytes(points); at += 16) {
    const low = f32x4.demote_f64x2_zero(v128.load(totals + 2 * at));
    const total = i64x2.shuffle(low, f32x4.demote_f64x2_zero(v128.load(totals + 2 * at, 16)), 0, 2);
    v128.store(weights + at, f32x4.add(v128.load(weights + at), ln(total)));
  }
}

export function demapByWords(
  blocks: i32,
  llrs: usize,
  samples: usize,
  sigmas: usize,
  points: PointTable,
  table: WordTable,
  work: usize,
): void {
  const totals = work + blockBytes(points);
  const scores = totals + 2 * gridBytes(points);
  for (let first = 0; first < blocks; first += 4) {
    measure(work, first, blocks, samples, sigmas, points);
    findBest(work, scores, points, table);
    addOthers(work + gridBytes(points), totals, scores, points, table);
    label(work, first, blocks, samples, llrs, points);
  }
}
