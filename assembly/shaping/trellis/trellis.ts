// Arithmetic between a multi-word index and the counts of src/shaping/trellis/trellis.ts.
// Nodes are given as byte offsets into a plane: 16 times their number.
import { int32At } from "../../core/memory";

@unmanaged
export class Trellis {
  columns: i32;
  counts: usize;
  firstNodes: usize;
  firstShell: i32;
  guide: usize;
  guideShifts: usize;
  hasShells: i32;
  k: i32;
  levels: i32;
  margin: i32;
  n: i32;
  planeOrigins: usize;
  planes: i32;
  q: i32;
  segment: i32;
  weights: usize;
}

/** Ends a list of nodes. */
export const END = -1;

@inline
export function nodeAt(trellis: Trellis, row: i32, budget: i32): i32 {
  return 16 * (row * trellis.columns + trellis.margin + budget);
}

@inline
function planeAt(trellis: Trellis, plane: i32): usize {
  return trellis.counts + 4 * int32At(trellis.planeOrigins, plane);
}

@inline
function firstNodeOf(trellis: Trellis, plane: i32): i32 {
  return 16 * int32At(trellis.firstNodes, plane);
}

/** How many planes the count of `node` has. */
@inline
export function planesAt(trellis: Trellis, node: i32): i32 {
  let planes = trellis.planes;
  while (firstNodeOf(trellis, planes - 1) > node) planes--;
  return planes;
}

/**
 * Follows `length` symbols from `node` in `row`, and lists the nodes passed over, whose rows never rise.
 * @returns The node reached, or END if the path leaves the trellis.
 */
export function listPassed(list: usize, trellis: Trellis, row: i32, node: i32, symbols: usize, length: i32): i32 {
  const rowBytes = 16 * trellis.columns;
  const weights = trellis.weights;
  const firstWeights = i32x4.shl(v128.load(weights), 4);
  let rowStart = nodeAt(trellis, row, 0);
  for (const end = symbols + length; symbols < end; symbols++) {
    const symbol = i32(load<u8>(symbols));
    const child = node - rowBytes;
    rowStart -= rowBytes;
    node = child - 16 * int32At(weights, symbol);
    if (node < rowStart) return END;
    // Writing four nodes and keeping `symbol` of them avoids a branch that cannot be predicted.
    v128.store(list, i32x4.sub(i32x4.splat(child), firstWeights));
    if (symbol > 4) for (let a = 4; a < symbol; a++) store<i32>(list + 4 * a, child - 16 * int32At(weights, a));
    list += 4 * symbol;
  }
  store<i32>(list, END);
  return node;
}

@inline
function settleLimb(limb: usize, change: i64, carry: i64): i64 {
  const total = i64(load<u32>(limb)) + change + carry;
  store<u32>(limb, u32(total));
  return total >> 32;
}

/**
 * Adds `sign` times the counts of the listed nodes to the first `planes` planes of `index`.
 * @returns Whether the result fits and is not negative.
 */
export function addCounts(index: usize, planes: i32, trellis: Trellis, list: usize, sign: i64): bool {
  let carry: i64 = 0;
  for (let plane = 0; plane < planes; plane++, index += 16) {
    const origin = planeAt(trellis, plane);
    const firstNode = firstNodeOf(trellis, plane);
    // Limbs are summed in pairs, wrapping; the sum of the odd ones alone then tells the two apart.
    let pairs = i64x2.splat(0);
    let odd = i64x2.splat(0);
    for (let at = list, node = load<i32>(at); node >= firstNode; node = load<i32>((at += 4))) {
      const limbs = v128.load(origin + node);
      pairs = i64x2.add(pairs, limbs);
      odd = i64x2.add(odd, i64x2.shr_u(limbs, 32));
    }
    const even = i64x2.sub(pairs, i64x2.shl(odd, 32));
    carry = settleLimb(index, sign * i64x2.extract_lane(even, 0), carry);
    carry = settleLimb(index + 4, sign * i64x2.extract_lane(odd, 0), carry);
    carry = settleLimb(index + 8, sign * i64x2.extract_lane(even, 1), carry);
    carry = settleLimb(index + 12, sign * i64x2.extract_lane(odd, 1), carry);
  }
  return carry == 0;
}

/** Whether the first `planes` planes of `index` are less than the count of `node`. */
export function isBelow(index: usize, planes: i32, trellis: Trellis, node: i32): bool {
  for (let plane = planes - 1; plane >= 0; plane--) {
    const ours = v128.load(index + 16 * plane);
    const theirs = node < firstNodeOf(trellis, plane) ? i8x16.splat(0) : v128.load(planeAt(trellis, plane) + node);
    // The highest byte that differs decides, as the highest bit of these masks.
    const less = i8x16.bitmask(i8x16.lt_u(ours, theirs));
    const greater = i8x16.bitmask(i8x16.gt_u(ours, theirs));
    if (less != greater) return less > greater;
  }
  return false;
}

/** The index as a double, scaled down by `shift` limbs. The two limbs before it must be 0. */
export function approximate(index: usize, planes: i32, shift: i32): f64 {
  for (let plane = planes - 1; plane >= 0; plane--) {
    const occupied = i32x4.bitmask(i32x4.eq(v128.load(index + 16 * plane), i32x4.splat(0))) ^ 15;
    if (!occupied) continue;
    const top = 4 * plane + 31 - clz(occupied);
    const at = index + 4 * top - 8;
    const leading =
      f64(load<u32>(at, 8)) * 4294967296 + f64(load<u32>(at, 4)) + f64(load<u32>(at)) * (1 / 4294967296.0);
    return leading * reinterpret<f64>(i64(max(0, min(2046, 1023 + 32 * (top - 1 - shift)))) << 52);
  }
  return 0;
}
