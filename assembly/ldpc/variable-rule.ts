// The update of one block column in one- and two-bit message passing, 16 bits at a time.
// Messages and the sums at checks are bytes; weights and the sums at bits take two vectors of 16-bit lanes.
import { highHalves, lowHalves } from "../core/transpose";

/** What one edge of the current column needs. */
@unmanaged
export class Edge {
  /** The low and the high byte of the weight of each answer, by `answerOf`. */
  lowBytes: v128;
  highBytes: v128;
  /** `updateAny` keeps the weighted answers here. */
  front: v128;
  back: v128;
  /** The first bit's check, among the sums of the last iteration and among those of this one. */
  sums: usize;
  nextSums: usize;
}

export const EDGE_BYTES: usize = 80;

/** A size below the threshold is one that `bias` lifts above `limit`; larger ones wrap around. */
@unmanaged
class Quantizer {
  bias: v128;
  limit: v128;
  sign: v128;
  fold: v128;
  negativeBelow: v128;
}

const quantizer = changetype<Quantizer>(memory.data(offsetof<Quantizer>(), 16));

export function setQuantizer(negativeBelow: i32, weakBelow: i32): void {
  quantizer.bias = i8x16.splat(i8(128 - weakBelow));
  quantizer.limit = i8x16.splat(i8(min(127, 128 - 2 * weakBelow)));
  quantizer.sign = i8x16.splat(-128);
  quantizer.fold = i8x16.splat(-124);
  quantizer.negativeBelow = i16x8.splat(i16(negativeBelow));
}

@inline
export function edgeAt(edges: usize, j: i32): Edge {
  return changetype<Edge>(edges + j * EDGE_BYTES);
}

const SIGNS = memory.data<i16>([1, 1, 1, 1, -1, -1, -1, -1]);

/** @param pair - The weight of a weak answer in the low half, and that of a strong one in the high half. */
@inline
export function setWeights(edge: Edge, pair: i32): void {
  const both = i32x4.splat(pair);
  const sizes = i8x16.shuffle(both, both, 2, 3, 0, 1, 0, 1, 0, 1, 10, 11, 8, 9, 8, 9, 8, 9);
  const weights = i16x8.mul(sizes, v128.load(SIGNS));
  edge.lowBytes = i8x16.shuffle(weights, weights, 0, 2, 4, 6, 8, 10, 12, 14, 0, 2, 4, 6, 8, 10, 12, 14);
  edge.highBytes = i8x16.shuffle(weights, weights, 1, 3, 5, 7, 9, 11, 13, 15, 1, 3, 5, 7, 9, 11, 13, 15);
}

/** 0 for a strong answer and 1 to 3 for a weak one, plus 4 if it is negative. Sums count weak inputs up to 2. */
@inline
function answerOf(sums: usize, messages: usize, j: i32, fold: v128): v128 {
  const others = v128.xor(v128.load(sums), v128.load(messages + 16 * j));
  return i8x16.min_u(others, v128.xor(others, fold));
}

@inline
function send(
  nextSums: usize,
  messages: usize,
  j: i32,
  front: v128,
  back: v128,
  bias: v128,
  limit: v128,
  sign: v128,
): void {
  const sum = i8x16.narrow_i16x8_s(front, back);
  const message = i8x16.sub(v128.and(sum, sign), i8x16.gt_s(i8x16.add(sum, bias), limit));
  v128.store(messages + 16 * j, message);
  v128.store(nextSums, i8x16.add(v128.load(nextSums), message));
}

@inline
function updateFew(degree: i32, edges: usize, span: usize, channel: usize, posteriors: usize, messages: usize): void {
  const ea = edgeAt(edges, 0),
    eb = edgeAt(edges, 1),
    ec = edgeAt(edges, 2),
    ed = edgeAt(edges, 3);
  const bias = quantizer.bias,
    limit = quantizer.limit,
    sign = quantizer.sign;
  for (let x: usize = 0; x < span; x += 16, messages += 16 * degree) {
    const fold = quantizer.fold;
    const a = answerOf(ea.sums + x, messages, 0, fold);
    const al = i8x16.swizzle(ea.lowBytes, a),
      ah = i8x16.swizzle(ea.highBytes, a);
    const a0 = lowHalves(al, ah),
      a1 = highHalves(al, ah);
    const b = answerOf(eb.sums + x, messages, 1, fold);
    const bl = i8x16.swizzle(eb.lowBytes, b),
      bh = i8x16.swizzle(eb.highBytes, b);
    const b0 = lowHalves(bl, bh),
      b1 = highHalves(bl, bh);
    const c = answerOf(ec.sums + x, messages, 2, fold);
    const cl = i8x16.swizzle(ec.lowBytes, c),
      ch = i8x16.swizzle(ec.highBytes, c);
    const c0 = lowHalves(cl, ch),
      c1 = highHalves(cl, ch);
    const d = answerOf(ed.sums + x, messages, 3, fold);
    const dl = i8x16.swizzle(ed.lowBytes, d),
      dh = i8x16.swizzle(ed.highBytes, d);
    const d0 = lowHalves(dl, dh),
      d1 = highHalves(dl, dh);
    let front = i16x8.add(i16x8.add(i16x8.add(a0, b0), i16x8.add(c0, d0)), v128.load(channel + 2 * x));
    let back = i16x8.add(i16x8.add(i16x8.add(a1, b1), i16x8.add(c1, d1)), v128.load(channel + 2 * x, 16));
    v128.store(posteriors + 2 * x, front);
    v128.store(posteriors + 2 * x, back, 16);
    send(ea.nextSums + x, messages, 0, i16x8.sub(front, a0), i16x8.sub(back, a1), bias, limit, sign);
    send(eb.nextSums + x, messages, 1, i16x8.sub(front, b0), i16x8.sub(back, b1), bias, limit, sign);
    send(ec.nextSums + x, messages, 2, i16x8.sub(front, c0), i16x8.sub(back, c1), bias, limit, sign);
    send(ed.nextSums + x, messages, 3, i16x8.sub(front, d0), i16x8.sub(back, d1), bias, limit, sign);
  }
}

function updateAny(degree: i32, edges: usize, span: usize, channel: usize, posteriors: usize, messages: usize): void {
  const bias = quantizer.bias,
    limit = quantizer.limit,
    sign = quantizer.sign,
    fold = quantizer.fold;
  const end = edges + degree * EDGE_BYTES;
  for (let x: usize = 0; x < span; x += 16) {
    let front = v128.load(channel + 2 * x);
    let back = v128.load(channel + 2 * x, 16);
    for (let at = edges, message = messages; at < end; at += EDGE_BYTES, message += 16) {
      const edge = changetype<Edge>(at);
      const answer = answerOf(edge.sums + x, message, 0, fold);
      const low = i8x16.swizzle(edge.lowBytes, answer);
      const high = i8x16.swizzle(edge.highBytes, answer);
      front = i16x8.add(front, (edge.front = lowHalves(low, high)));
      back = i16x8.add(back, (edge.back = highHalves(low, high)));
    }
    v128.store(posteriors + 2 * x, front);
    v128.store(posteriors + 2 * x, back, 16);
    for (let at = edges; at < end; at += EDGE_BYTES, messages += 16) {
      const edge = changetype<Edge>(at);
      send(edge.nextSums + x, messages, 0, i16x8.sub(front, edge.front), i16x8.sub(back, edge.back), bias, limit, sign);
    }
  }
}

export function updateColumn(
  degree: i32,
  edges: usize,
  span: usize,
  channel: usize,
  posteriors: usize,
  messages: usize,
): void {
  if (degree == 4) updateFew(4, edges, span, channel, posteriors, messages);
  else updateAny(degree, edges, span, channel, posteriors, messages);
}
