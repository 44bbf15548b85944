// The trellis of exact counts (Gültekin et al., Band-ESS, eq. 3), for any integer weights, laid out for the kernels.
//
// The node of `row` and `budget` counts the sequences of `row` symbols whose weight is at most `budget`, and words go
// in lexicographic order. In a trellis of shells it counts those of exactly that weight, and words go by weight first;
// no path passes over row n, so there it holds the index at which each shell begins.
//
// Counts are little-endian 32-bit limbs, four to a plane. Plane p holds limbs 4p to 4p + 3 of every node from
// `firstNodes[p]` on; earlier rows are too small to need it.
import { ratio } from "../../core/math/bigints.js";
import { powerOfTwo } from "../../core/math/portable.js";
import { MAX_ALPHABET } from "../matcher.js";

export interface TrellisShape {
  /** Makes a trellis of shells, whose index 0 is the first word of this weight. */
  readonly firstShell?: number;
  readonly k: number;
  /** Words have a weight below this. */
  readonly levels: number;
  readonly n: number;
  /** Of each symbol, in any order. The least must be 0. */
  readonly weights: readonly number[];
}

export interface Trellis {
  /** Nodes in a row: `margin` and then `levels`. */
  readonly columns: number;
  readonly counts: Uint32Array;
  readonly firstNodes: Int32Array;
  /** 0 if the trellis is not one of shells. */
  readonly firstShell: number;
  /** Each count as a double, after a row of padding. It lets the SIMD encoder guess; no result needs it. */
  readonly guide: Float64Array;
  /** For each row, the limbs by which its guide entries are scaled down. Constant over a segment. */
  readonly guideShifts: Int32Array;
  readonly hasShells: boolean;
  readonly k: number;
  readonly levels: number;
  /** Empty nodes before budget 0, where a path passes over a symbol too heavy for it. Rising weights need none. */
  readonly margin: number;
  readonly n: number;
  /** Node x of plane p begins at `counts[planeOrigins[p] + 4 x]`. */
  readonly planeOrigins: Int32Array;
  readonly planes: number;
  /** No word holds a symbol from this one on. */
  readonly q: number;
  /** How many symbols the SIMD encoder guesses before it checks them. */
  readonly segment: number;
  /** For every byte; `levels` if no word holds it. */
  readonly weights: Int32Array;
}

const LIMB = 2 ** 32;
const PLANE_BITS = 128;
/** Of a double's 53 bits; the rest makes a wrong guess rare. */
const SEGMENT_BITS = 36;

interface Layout extends Pick<Trellis, "columns" | "margin" | "q"> {
  /** For each plane, the first row whose counts may reach it. */
  readonly firstRows: number[];
}

function layoutOf({ levels, n, weights }: TrellisShape, sizeBits: number): Layout {
  let [q, margin, heaviest] = [2, 0, 0];
  weights.forEach((weight, a) => {
    heaviest = Math.max(heaviest, Math.min(weight, levels));
    if (weight < levels) [q, margin] = [Math.max(q, a + 1), Math.max(margin, heaviest - weight)];
  });
  const firstRows = Array.from({ length: Math.ceil(sizeBits / PLANE_BITS) }, (_, plane) =>
    Math.max(0, Math.min(n, Math.floor((plane * PLANE_BITS) / Math.log2(q)) - 1)),
  );
  return { columns: margin + levels, firstRows, margin, q };
}

/** The memory that a trellis takes, if the number of words lighter than `levels` has `sizeBits` bits. */
export function trellisBytes(shape: TrellisShape, sizeBits: number): number {
  const { columns, firstRows } = layoutOf(shape, sizeBits);
  return firstRows.reduce((bytes, row) => bytes + 16 * columns * (shape.n + 1 - row), 8 * columns * (shape.n + 2));
}

export function nodeAt({ columns, margin }: Trellis, row: number, budget: number): number {
  return row * columns + margin + budget;
}

/** How many limbs the counts in the row of `node` have. */
export function limbsAt({ firstNodes }: Trellis, node: number): number {
  let planes = firstNodes.length;
  while (firstNodes[planes - 1] > node) planes--;
  return 4 * planes;
}

/** Where in `counts` one limb of a node is. */
function limbIndex({ planeOrigins }: Trellis, node: number, limb: number): number {
  return planeOrigins[limb >> 2] + 4 * node + (limb & 3);
}

/** Adds `sign` times the count of `node`, which has `limbs` limbs, to each limb of `total`, with no carries. */
export function addCount(total: Float64Array, trellis: Trellis, node: number, limbs: number, sign: number): void {
  const { counts, planeOrigins } = trellis;
  for (let limb = 0; limb < limbs; limb += 4) {
    const at = planeOrigins[limb >> 2] + 4 * node;
    total[limb] += sign * counts[at];
    total[limb + 1] += sign * counts[at + 1];
    total[limb + 2] += sign * counts[at + 2];
    total[limb + 3] += sign * counts[at + 3];
  }
}

/** Brings the first `limbs` limbs back into [0, 2^32). */
export function settleCarries(total: Float64Array, limbs: number): void {
  for (let limb = 0, carry = 0; limb < limbs; limb++) {
    const value = total[limb] + carry;
    carry = Math.floor(value / LIMB);
    total[limb] = value - carry * LIMB;
  }
}

function approximate(limbs: Float64Array, length: number, shift: number): number {
  let top = length - 1;
  while (limbs[top] === 0) top--;
  if (top < 0) return 0;
  const second = top > 0 ? limbs[top - 1] + (top > 1 ? limbs[top - 2] / LIMB : 0) : 0;
  return (limbs[top] + second / LIMB) * powerOfTwo(32 * (top - shift));
}

function emptyTrellis(shape: TrellisShape, sizeBits: number): Trellis {
  const { firstShell, k, levels, n } = shape;
  const { firstRows, ...sizes } = layoutOf(shape, sizeBits);
  const nodes = (n + 1) * sizes.columns;
  const firstNodes = Int32Array.from(firstRows, (row) => row * sizes.columns);
  let length = 0;
  const planeOrigins = firstNodes.map((first) => (length += 4 * (nodes - first)) - 4 * nodes);
  // Counts that fit a double make every guess right.
  const segment = sizeBits <= 53 ? n : Math.ceil((SEGMENT_BITS * n) / sizeBits);
  const guideShifts = Int32Array.from({ length: n + 1 }, (_, row) => {
    const topRow = n - segment * Math.floor((n - 1 - row) / segment);
    return Math.floor((topRow * sizeBits) / n / 32);
  });
  return {
    ...sizes,
    counts: new Uint32Array(length),
    firstNodes,
    firstShell: firstShell ?? 0,
    guide: new Float64Array(sizes.columns + nodes),
    guideShifts,
    hasShells: firstShell !== undefined,
    k,
    levels,
    n,
    planeOrigins,
    planes: firstNodes.length,
    segment,
    weights: Int32Array.from({ length: MAX_ALPHABET }, (_, a) => Math.min(shape.weights.at(a) ?? levels, levels)),
  };
}

/** @param sizeBits - The length of the number of words lighter than `levels`. */
export function buildTrellis(shape: TrellisShape, sizeBits: number): Trellis {
  const trellis = emptyTrellis(shape, sizeBits);
  const { columns, counts, firstShell, guide, guideShifts, hasShells, levels, n, q, weights } = trellis;
  const total = new Float64Array(4 * trellis.planes);
  for (let row = 0; row <= n; row++) {
    const first = nodeAt(trellis, row, 0);
    const limbs = limbsAt(trellis, first);
    const childLimbs = row > 0 ? limbsAt(trellis, first - columns) : 0;
    // A shell begins where the one before it does, plus the words of that one.
    const lag = Number(hasShells && row === n);
    for (let budget = lag * (firstShell + 1); budget < levels; budget++) {
      const node = first + budget;
      for (let limb = 0; limb < limbs; limb++) total[limb] = 0;
      if (row === 0) total[0] = Number(!hasShells || budget === 0);
      if (lag) addCount(total, trellis, node - 1, limbs, 1);
      for (let a = 0; a < q; a++) {
        if (weights[a] <= budget - lag) addCount(total, trellis, node - lag - columns - weights[a], childLimbs, 1);
      }
      settleCarries(total, limbs);
      for (let limb = 0; limb < limbs; limb++) counts[limbIndex(trellis, node, limb)] = total[limb];
      guide[columns + node] = approximate(total, limbs, guideShifts[row]);
    }
  }
  return trellis;
}

/** What the node of `row` and `budget` holds; 0 if either is negative. */
export function countAt(trellis: Trellis, row: number, budget: number): bigint {
  if (budget < 0 || row < 0) return 0n;
  const node = nodeAt(trellis, row, budget);
  let count = 0n;
  for (let limb = limbsAt(trellis, node) - 1; limb >= 0; limb--) {
    count = (count << 32n) | BigInt(trellis.counts[limbIndex(trellis, node, limb)]);
  }
  return count;
}

/**
 * The frequency of each symbol over the first 2^k words. Those words are the whole shells and subtrees passed over on
 * the way to word 2^k, and inside a whole one every position has the same frequencies.
 */
export function usedPmf(trellis: Trellis, q: number, k = trellis.k): number[] {
  const { firstShell, hasShells, levels, n, weights } = trellis;
  const occurrences = new Array<bigint>(q).fill(0n);
  function passOver(row: number, budget: number): void {
    for (let b = 0; b < q; b++) occurrences[b] += BigInt(row) * countAt(trellis, row - 1, budget - weights[b]);
  }

  let left = 1n << BigInt(k);
  let budget = hasShells ? firstShell : levels - 1;
  if (hasShells) {
    while (budget + 1 < levels && countAt(trellis, n, budget + 1) <= left) passOver(n, budget++);
    left -= countAt(trellis, n, budget);
  }
  for (let row = n - 1; left > 0n; row--) {
    for (let a = 0; left > 0n; a++) {
      const words = countAt(trellis, row, budget - weights[a]);
      if (words > left) {
        occurrences[a] += left;
        budget -= weights[a];
        break;
      }
      left -= words;
      occurrences[a] += words;
      passOver(row, budget - weights[a]);
    }
  }
  return occurrences.map((count) => ratio(count, BigInt(n) << BigInt(k)));
}
