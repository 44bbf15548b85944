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

@unmanaged
class Quantizer {
  /** Adding this lifts just the weak sums above `limit`: larger ones wrap around. */
  bias: v128;
  limit: v128;
  sign: v128;
  /** 0x84, which moves the sign from bit 7 to bit 2. */
  fold: v128;
}

const quantizer = changetype<Quantizer>(memory.data(offsetof<Quantizer>(), 16));

export function setQuantizer(weakBelow: i32): void {
  quantizer.bias = i8x16.splat(i8(128 - weakBelow));
  quantizer.limit = i8x16.splat(i8(min(127, 128 - 2 * weakBelow)));
  quantizer.sign = i8x16.splat(-128);
  quantizer.fold = i8x16.splat(-124);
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
function answerOf(edge: Edge, x: usize, message: usize, fold: v128): v128 {
  const others = v128.xor(v128.load(edge.sums + x), v128.load(message));
  return i8x16.min_u(others, v128.xor(others, fold));
}

/** Quantizes the posteriors less the edge's own answers, (11) to (13), and adds these messages to their checks. */
@inline
function send(
  edge: Edge,
  x: usize,
  message: usize,
  front: v128,
  back: v128,
  bias: v128,
  limit: v128,
  sign: v128,
): void {
  const sum = i8x16.narrow_i16x8_s(front, back);
  const sent = i8x16.sub(v128.and(sum, sign), i8x16.gt_s(i8x16.add(sum, bias), limit));
  const nextSums = edge.nextSums + x;
  v128.store(message, sent);
  v128.store(nextSums, i8x16.add(v128.load(nextSums), sent));
}

@inline
function total(channel: usize, posteriors: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const sum = i16x8.add(i16x8.add(i16x8.add(a, b), i16x8.add(c, d)), v128.load(channel));
  v128.store(posteriors, sum);
  return sum;
}

/** The usual degree of a coupled code, with the answers in registers. */
function updateFour(edges: usize, span: usize, channel: usize, posteriors: usize, messages: usize): void {
  const a = edgeAt(edges, 0);
  const b = edgeAt(edges, 1);
  const c = edgeAt(edges, 2);
  const d = edgeAt(edges, 3);
  for (let x: usize = 0; x < span; x += 16, messages += 64) {
    const fold = quantizer.fold;
    let answer = answerOf(a, x, messages, fold);
    let low = i8x16.swizzle(a.lowBytes, answer);
    let high = i8x16.swizzle(a.highBytes, answer);
    const aFront = lowHalves(low, high);
    const aBack = highHalves(low, high);
    answer = answerOf(b, x, messages + 16, fold);
    low = i8x16.swizzle(b.lowBytes, answer);
    high = i8x16.swizzle(b.highBytes, answer);
    const bFront = lowHalves(low, high);
    const bBack = highHalves(low, high);
    answer = answerOf(c, x, messages + 32, fold);
    low = i8x16.swizzle(c.lowBytes, answer);
    high = i8x16.swizzle(c.highBytes, answer);
    const cFront = lowHalves(low, high);
    const cBack = highHalves(low, high);
    answer = answerOf(d, x, messages + 48, fold);
    low = i8x16.swizzle(d.lowBytes, answer);
    high = i8x16.swizzle(d.highBytes, answer);
    const dFront = lowHalves(low, high);
    const dBack = highHalves(low, high);
    const front = total(channel + 2 * x, posteriors + 2 * x, aFront, bFront, cFront, dFront);
    const back = total(channel + 2 * x + 16, posteriors + 2 * x + 16, aBack, bBack, cBack, dBack);
    const bias = quantizer.bias;
    const limit = quantizer.limit;
    const sign = quantizer.sign;
    send(a, x, messages, i16x8.sub(front, aFront), i16x8.sub(back, aBack), bias, limit, sign);
    send(b, x, messages + 16, i16x8.sub(front, bFront), i16x8.sub(back, bBack), bias, limit, sign);
    send(c, x, messages + 32, i16x8.sub(front, cFront), i16x8.sub(back, cBack), bias, limit, sign);
    send(d, x, messages + 48, i16x8.sub(front, dFront), i16x8.sub(back, dBack), bias, limit, sign);
  }
}

function updateAny(degree: i32, edges: usize, span: usize, channel: usize, posteriors: usize, messages: usize): void {
  const bias = quantizer.bias;
  const limit = quantizer.limit;
  const sign = quantizer.sign;
  const fold = quantizer.fold;
  const end = edges + degree * EDGE_BYTES;
  for (let x: usize = 0; x < span; x += 16) {
    let front = v128.load(channel + 2 * x);
    let back = v128.load(channel + 2 * x, 16);
    for (let at = edges, message = messages; at < end; at += EDGE_BYTES, message += 16) {
      const edge = changetype<Edge>(at);
      const answer = answerOf(edge, x, message, fold);
      const low = i8x16.swizzle(edge.lowBytes, answer);
      const high = i8x16.swizzle(edge.highBytes, answer);
      front = i16x8.add(front, (edge.front = lowHalves(low, high)));
      back = i16x8.add(back, (edge.back = highHalves(low, high)));
    }
    v128.store(posteriors + 2 * x, front);
    v128.store(posteriors + 2 * x, back, 16);
    for (let at = edges; at < end; at += EDGE_BYTES, messages += 16) {
      const edge = changetype<Edge>(at);
      send(edge, x, messages, i16x8.sub(front, edge.front), i16x8.sub(back, edge.back), bias, limit, sign);
    }
  }
}

/** `messages` holds a vector for each edge, for one 16 bits after another. */
export function updateColumn(
  degree: i32,
  edges: usize,
  span: usize,
  channel: usize,
  posteriors: usize,
  messages: usize,
): void {
  if (degree == 4) updateFour(edges, span, channel, posteriors, messages);
  else updateAny(degree, edges, span, channel, posteriors, messages);
}
