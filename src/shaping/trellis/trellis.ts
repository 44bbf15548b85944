// The trellis of exact counts (Gültekin et al., Band-ESS, eq. 3), laid out for the kernels.
//
// Node `row * levels + budget` counts the sequences of `row` amplitudes whose weight is at most `budget`. Counts are
// little-endian 32-bit limbs, four to a plane. Plane p holds limbs 4p to 4p + 3 of every node from `firstNodes[p]` on;
// earlier rows are too small to need it.
import { ratio } from "../../core/math/bigints.js";
import { powerOfTwo } from "../../core/math/portable.js";
import { weightOf } from "./sphere.js";

export interface TrellisShape {
  readonly amplitudes: number;
  readonly k: number;
  readonly levels: number;
  readonly n: number;
}

export interface Trellis extends TrellisShape {
  readonly counts: Uint32Array;
  readonly firstNodes: Int32Array;
  /** Each count as a double, after `levels` entries of padding. It lets the SIMD encoder guess; no result needs it. */
  readonly guide: Float64Array;
  /** For each row, the limbs by which its guide entries are scaled down. Constant over a segment. */
  readonly guideShifts: Int32Array;
  /** Node x of plane p begins at `counts[planeOrigins[p] + 4 x]`. */
  readonly planeOrigins: Int32Array;
  readonly planes: number;
  /** How many symbols the SIMD encoder guesses before it checks them. */
  readonly segment: number;
}

const LIMB = 2 ** 32;
const PLANE_BITS = 128;
/** Of a double's 53 bits; the rest makes a wrong guess rare. */
const SEGMENT_BITS = 36;

/** For each plane, the first row whose counts may reach it. */
function firstRows({ amplitudes, n }: TrellisShape, sizeBits: number): number[] {
  const planes = Math.ceil(sizeBits / PLANE_BITS);
  const firstRow = (plane: number): number => Math.floor((plane * PLANE_BITS) / Math.log2(amplitudes)) - 1;
  return Array.from({ length: planes }, (_, plane) => Math.max(0, Math.min(n, firstRow(plane))));
}

/** The memory that a trellis takes, if its largest count has `sizeBits` bits. */
export function trellisBytes(shape: TrellisShape, sizeBits: number): number {
  const { levels, n } = shape;
  return firstRows(shape, sizeBits).reduce((bytes, row) => bytes + 16 * levels * (n + 1 - row), 8 * levels * (n + 2));
}

/** How many limbs the counts in the row of `node` have. */
export function limbsAt({ firstNodes }: Trellis, node: number): number {
  let planes = firstNodes.length;
  while (firstNodes[planes - 1] > node) planes--;
  return 4 * planes;
}

/** Where in `counts` one limb of a node is. */
export function limbIndex({ planeOrigins }: Trellis, node: number, limb: number): number {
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
  const second = top > 0 ? limbs[top - 1] + (top > 1 ? limbs[top - 2] / LIMB : 0) : 0;
  return (limbs[top] + second / LIMB) * powerOfTwo(32 * (top - shift));
}

function emptyTrellis(shape: TrellisShape, sizeBits: number): Trellis {
  const { amplitudes, k, levels, n } = shape;
  const nodes = (n + 1) * levels;
  const firstNodes = Int32Array.from(firstRows(shape, sizeBits), (row) => row * levels);
  let length = 0;
  const planeOrigins = firstNodes.map((first) => (length += 4 * (nodes - first)) - 4 * nodes);
  const segment = Math.min(n, Math.ceil((SEGMENT_BITS * n) / sizeBits));
  const guideShifts = Int32Array.from({ length: n + 1 }, (_, row) => {
    const topRow = n - segment * Math.floor((n - 1 - row) / segment);
    return Math.floor((topRow * sizeBits) / n / 32);
  });
  const [counts, guide] = [new Uint32Array(length), new Float64Array(levels + nodes)];
  const planes = firstNodes.length;
  return { amplitudes, counts, firstNodes, guide, guideShifts, k, levels, n, planeOrigins, planes, segment };
}

/** Every amplitude must have a weight below `levels`. */
export function buildTrellis(shape: TrellisShape, sizeBits: number): Trellis {
  const trellis = emptyTrellis(shape, sizeBits);
  const { amplitudes, counts, guide, guideShifts, levels, n } = trellis;
  const total = new Float64Array(4 * trellis.planes);
  for (let row = 0, node = 0; row <= n; row++) {
    const limbs = limbsAt(trellis, node);
    const childLimbs = row > 0 ? limbsAt(trellis, node - 1) : 0;
    for (let budget = 0; budget < levels; budget++, node++) {
      for (let limb = 0; limb < limbs; limb++) total[limb] = 0;
      if (row === 0) total[0] = 1;
      for (let a = 0; a < amplitudes && weightOf(a) <= budget; a++) {
        addCount(total, trellis, node - levels - weightOf(a), childLimbs, 1);
      }
      settleCarries(total, limbs);
      for (let limb = 0; limb < limbs; limb++) counts[limbIndex(trellis, node, limb)] = total[limb];
      guide[levels + node] = approximate(total, limbs, guideShifts[row]);
    }
  }
  return trellis;
}

/** The number of sequences of `row` amplitudes with weight at most `budget`. */
export function countAt(trellis: Trellis, row: number, budget: number): bigint {
  if (budget < 0 || row < 0) return 0n;
  const node = row * trellis.levels + budget;
  let count = 0n;
  for (let limb = limbsAt(trellis, node) - 1; limb >= 0; limb--) {
    count = (count << 32n) | BigInt(trellis.counts[limbIndex(trellis, node, limb)]);
  }
  return count;
}

/**
 * The frequency of each amplitude over the first 2^k words. Those words are the whole subtrees passed over on the way
 * to word 2^k, and inside a whole subtree every position has the same frequencies.
 */
export function usedPmf(trellis: Trellis, q: number): number[] {
  const { amplitudes, k, levels, n } = trellis;
  const occurrences = new Array<bigint>(q).fill(0n);
  let left = 1n << BigInt(k);
  for (let row = n - 1, budget = levels - 1; left > 0n; row--) {
    for (let a = 0; left > 0n; a++) {
      const rest = budget - weightOf(a);
      const words = countAt(trellis, row, rest);
      if (words > left) {
        occurrences[a] += left;
        budget = rest;
        break;
      }
      left -= words;
      occurrences[a] += words;
      for (let b = 0; b < amplitudes; b++)
        occurrences[b] += BigInt(row) * countAt(trellis, row - 1, rest - weightOf(b));
    }
  }
  return occurrences.map((count) => ratio(count, BigInt(n) << BigInt(k)));
}
