// Fills a trellis: each count is the sum of its successors' counts, rounded down (Gültekin et al., Band-ESS, Sec. II-B).
import { ShapecodeError } from "../../core/errors.js";
import { bitLength } from "../../core/math/bigints.js";
import { exponentOf, powerOfTwo } from "../../core/math/portable.js";
import {
  clippedWeights,
  gapOf,
  growthBits,
  isNarrow,
  rowLayouts,
  type Shape,
  shiftedRows,
  storedRows,
} from "./shape.js";
import { EMPTY, type RoundedTrellis, Row } from "./trellis.js";

/** 256 terms of this many bits sum exactly in a double. */
const TERM_BITS = 45;
/** Of the kernels' 64 bits, 7 go to alignment with bytes, 2 to the sum of three counts and 1 to the sign. */
const WINDOW_BITS = 54;

function emptyTrellis(shape: Shape): RoundedTrellis {
  const { lastStored, lastShifted } = shiftedRows(shape);
  const rows = new Int32Array(4 * (shape.n + 1 - (lastShifted - lastStored)));
  let at = 0;
  for (const layout of rowLayouts(shape)) rows.set(layout, 4 * at++);
  const [start, , height, limbs] = rows.subarray(-4);
  const counts = new Int32Array(start + (height + gapOf(shape)) * (1 + limbs));
  if (isNarrow(shape)) for (let node = 0; node < counts.length; node += 2) counts[node] = EMPTY;
  const clipped = clippedWeights(shape);
  const q = clipped.length;
  const weights = Int32Array.of(...clipped, clipped[q - 1], clipped[q - 1]);
  const { period = 1, bits: shiftBits = 0 } = shape.shift ?? {};
  return { counts, lastShifted, lastStored, period, q, rows, shiftBits, slack: -1, slope: shape.slope, weights };
}

/**
 * Writes the rounded sum of one-limb counts at `node`, in doubles. Terms far below the largest are cut short.
 * @returns Whether what was cut cannot matter; if it may, nothing is written.
 */
function sumNarrow(trellis: RoundedTrellis, node: number, next: Row, budget: number, mantissaBits: number): boolean {
  const { counts, q, weights } = trellis;
  const level = next.start + 2 * (budget - next.low);
  let most = -1;
  for (let a = 0; a < q; a++) {
    const exponent = counts[level - 2 * weights[a]];
    if (exponent !== EMPTY && exponent > most) most = exponent;
  }
  if (most < 0) return true;
  const unit = most + mantissaBits - TERM_BITS;
  let total = 0;
  let cut = 0;
  for (let a = 0; a < q; a++) {
    const child = level - 2 * weights[a];
    if (counts[child] === EMPTY) continue;
    total += Math.floor((counts[child + 1] >>> 0) * powerOfTwo(counts[child] - unit));
    if (counts[child] < unit) cut++;
  }
  const exponent = Math.max(0, exponentOf(total) + 1 + unit + next.scale - mantissaBits);
  const scale = powerOfTwo(unit + next.scale - exponent);
  if (Math.floor(total * scale) !== Math.floor((total + cut) * scale)) return false;
  counts[node] = exponent;
  counts[node + 1] = Math.floor(total * scale);
  return true;
}

/** Writes the rounded sum of counts of any length at `node`. `total` is all zeros before and after. */
function sumWide(
  { counts, q, weights }: RoundedTrellis,
  node: number,
  limbs: number,
  next: Row,
  budget: number,
  mantissaBits: number,
  total: Int32Array,
): void {
  let least = EMPTY;
  let top = 0;
  for (let a = 0; a < q; a++) {
    const child = next.nodeOf(budget - weights[a]);
    if (child < 0) continue;
    least = Math.min(least, next.exponentOf(child));
    top = Math.max(top, next.topOf(child));
  }
  counts[node] = least;
  if (least === EMPTY) return;
  for (let a = 0; a < q; a++) {
    const child = next.nodeOf(budget - weights[a]);
    if (child >= 0) next.addTo(total, child, 1, least);
  }
  for (top += 1 - (least >> 5); total[top] === 0;) top--;
  const dropped = Math.max(0, 32 * top + 32 - Math.clz32(total[top]) - mantissaBits);
  counts[node] += dropped;
  for (let i = 1, limb = dropped >> 5; i <= limbs && limb <= top; i++, limb++) {
    counts[node + i] = (total[limb] >>> dropped) | ((total[limb + 1] << 1) << (31 - (dropped & 31)));
  }
  total.fill(0, 0, top + 1);
}

/**
 * Checks eq. 5 on the first shifted row. Every later one then obeys it, being a multiple of this or of a stored row.
 * @returns By how many bits the sum of a node's successors may pass its own mantissa.
 */
function checkShift(owner: string, shape: Shape, trellis: RoundedTrellis): number {
  const { lastStored, lastShifted } = trellis;
  if (lastStored === lastShifted) return 0;
  const [row, next] = [new Row(trellis).select(lastStored + 1), new Row(trellis).select(lastStored)];
  let headroom = 0;
  for (let budget = row.low; budget < row.low + row.height; budget++) {
    const node = row.nodeOf(budget);
    if (node < 0) continue;
    const total = shape.weights.reduce((total, weight) => total + next.countOf(budget - weight), 0n);
    if (row.countOf(budget) > total) {
      const problem = `shift ${JSON.stringify(shape.shift)} gives a node more words than its successors have`;
      const advice = "store more columns or shift by fewer bits; designBandShift finds values that work";
      throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${problem}, so bits would be lost. To fix that, ${advice}`);
    }
    headroom = Math.max(headroom, bitLength(total) - shape.mantissaBits - row.exponentOf(node));
  }
  return headroom;
}

/**
 * The trellis of a shape that `fits`.
 * @throws ShapecodeError if its shift is not invertible.
 */
export function buildTrellis(owner: string, shape: Shape): RoundedTrellis {
  const trellis = emptyTrellis(shape);
  const { mantissaBits } = shape;
  const narrow = isNarrow(shape);
  const [row, next] = [new Row(trellis), new Row(trellis)];
  const total = new Int32Array(indexLimbsOf(shape, trellis.rows.length / 4));
  let headroom = 0;
  for (const number of storedRows(shape)) {
    const { start, low, height, limbs } = row.select(number);
    next.select(Math.max(0, number - 1));
    for (let budget = low, node = start; budget < low + height; budget++, node += 1 + limbs) {
      if (number === 0) trellis.counts.set([0, 1], node);
      else if (!narrow || !sumNarrow(trellis, node, next, budget, mantissaBits)) {
        sumWide(trellis, node, limbs, next, budget, mantissaBits, total);
      }
    }
    if (number === trellis.lastStored) headroom = checkShift(owner, shape, trellis);
  }
  return narrow ? { ...trellis, slack: WINDOW_BITS - mantissaBits - headroom } : trellis;
}

/** Room for any exponent that so many rows can reach, with any mantissa above it. */
export function indexLimbsOf(shape: Shape, rows = shape.n): number {
  const bits = rows * growthBits(shape) + 1;
  return Math.ceil(bits / 32) + Math.ceil(Math.min(bits, shape.mantissaBits) / 32) + 3;
}
