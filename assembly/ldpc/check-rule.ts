// The min-sum update of 16 checks at once, for each way of laying out the lanes.
// `mode`, and `degree` in `updateNarrow`, are constants at every use, so each use compiles to straight code of its own.
import { DecoderSettings } from "./tables";

export const enum Mode {
  /** Layered, a frame in each lane. An edge is the address of its posteriors. */
  Frames,
  /** Flooding, a frame in each lane. An edge is the address of its totals: two vectors of 16-bit sums. */
  Flooding,
  /** Layered, a check in each lane. An edge is a `Block`, and `x` is the first check's number within its layer. */
  Lifted,
}

/** Where one block of a quasi-cyclic matrix finds its column. */
@unmanaged
export class Block {
  /** In the rotation left by the layer before. */
  read: usize;
  write: usize;
  /** In the rotation left by a whole iteration. */
  check: usize;
}

export const BLOCK_BYTES: usize = 12;

const MAX_MESSAGE = memory.data<u8>([47]);

@inline
function edgeBytes(mode: Mode): usize {
  return mode == Mode.Lifted ? BLOCK_BYTES : 4;
}

/** What bit `j` tells its check: its posterior, less what that check told it last. */
@inline
function inputOf(mode: Mode, x: usize, edges: usize, messages: usize, j: i32): v128 {
  const at = load<u32>(edges + j * edgeBytes(mode)) + x;
  const old = v128.load(messages + 16 * j);
  if (mode != Mode.Flooding) return i8x16.sub_sat_s(v128.load(at), old);
  return i8x16.narrow_i16x8_s(
    i16x8.sub_sat_s(v128.load(at), i16x8.extend_low_i8x16_s(old)),
    i16x8.sub_sat_s(v128.load(at, 16), i16x8.extend_high_i8x16_s(old)),
  );
}

/** Answers bit `j` with a message of that size, whose sign makes the check's parity even. */
@inline
function answer(
  mode: Mode,
  x: usize,
  lifting: usize,
  edges: usize,
  messages: usize,
  j: i32,
  input: v128,
  size: v128,
  parity: v128,
): void {
  const negative = i8x16.lt_s(v128.xor(parity, input), i8x16.splat(0));
  const signed = i8x16.sub(v128.xor(size, negative), negative);
  if (mode == Mode.Flooding) {
    v128.store(messages + 16 * j, signed);
    return;
  }
  const posterior = i8x16.add_sat_s(input, signed);
  v128.store(messages + 16 * j, i8x16.sub(posterior, input));
  const at = mode == Mode.Lifted ? changetype<Block>(edges + j * BLOCK_BYTES).write + x : load<u32>(edges + 4 * j);
  v128.store(at, posterior);
  if (mode == Mode.Lifted) v128.store(at + lifting, posterior);
}

@inline
function scaled(sizes: v128, scale: i32): v128 {
  const factor = i16x8.splat(i16(scale << 8));
  const low = i16x8.q15mulr_sat_s(i16x8.extend_low_i8x16_u(sizes), factor);
  return i8x16.narrow_i16x8_u(low, i16x8.q15mulr_sat_s(i16x8.extend_high_i8x16_u(sizes), factor));
}

/** A load, so that V8 need not hold a register for it. */
@inline
function offsetOf(settings: DecoderSettings): v128 {
  return v128.load8_splat(changetype<usize>(settings), offsetof<DecoderSettings>("offset"));
}

/** Any degree: keeps the two least sizes. Inputs wait in the place of their messages. */
@inline
function updateWide(
  mode: Mode,
  x: usize,
  lifting: usize,
  edges: usize,
  degree: i32,
  messages: usize,
  settings: DecoderSettings,
): void {
  const end = messages + 16 * degree;
  let least = v128.load8_splat(MAX_MESSAGE);
  let second = least;
  let parity = least;
  for (let edge = edges, message = messages; message < end; edge += edgeBytes(mode), message += 16) {
    const input = inputOf(mode, x, edge, message, 0);
    v128.store(message, input);
    parity = v128.xor(parity, input);
    second = i8x16.min_u(second, i8x16.max_u(least, i8x16.abs(input)));
    least = i8x16.min_u(least, i8x16.abs(input));
  }
  const scale = settings.scale;
  const usual = i8x16.sub_sat_u(scale < 128 ? scaled(least, scale) : least, offsetOf(settings));
  const weakest = i8x16.sub_sat_u(scale < 128 ? scaled(second, scale) : second, offsetOf(settings));
  for (let edge = edges, message = messages; message < end; edge += edgeBytes(mode), message += 16) {
    const input = v128.load(message);
    const size = i8x16.max_u(usual, v128.and(weakest, i8x16.eq(i8x16.abs(input), least)));
    answer(mode, x, lifting, edge, message, 0, input, size, parity);
  }
}

@inline
function sizeOf(input: v128, offset: v128): v128 {
  return i8x16.sub_sat_u(i8x16.abs(input), offset);
}

/**
 * Degrees 5 to 8, in registers. Running minima from both ends give each bit the least size of the others directly,
 * in fewer operations than finding the two least.
 */
@inline
function updateNarrow(
  mode: Mode,
  x: usize,
  lifting: usize,
  edges: usize,
  degree: i32,
  messages: usize,
  settings: DecoderSettings,
): void {
  const offset = offsetOf(settings);
  const most = i8x16.sub_sat_u(v128.load8_splat(MAX_MESSAGE), offset);
  const a = inputOf(mode, x, edges, messages, 0);
  const b = inputOf(mode, x, edges, messages, 1);
  const c = inputOf(mode, x, edges, messages, 2);
  const d = inputOf(mode, x, edges, messages, 3);
  const e = inputOf(mode, x, edges, messages, 4);
  const f = degree > 5 ? inputOf(mode, x, edges, messages, 5) : most;
  const g = degree > 6 ? inputOf(mode, x, edges, messages, 6) : most;
  const h = degree > 7 ? inputOf(mode, x, edges, messages, 7) : most;
  let parity = v128.xor(v128.xor(v128.xor(a, b), v128.xor(c, d)), e);
  if (degree > 5) parity = v128.xor(parity, f);
  if (degree > 6) parity = v128.xor(parity, g);
  if (degree > 7) parity = v128.xor(parity, h);
  const afterG = degree > 7 ? i8x16.min_u(sizeOf(h, offset), most) : most;
  const afterF = degree > 6 ? i8x16.min_u(sizeOf(g, offset), afterG) : most;
  const afterE = degree > 5 ? i8x16.min_u(sizeOf(f, offset), afterF) : most;
  const afterD = i8x16.min_u(sizeOf(e, offset), afterE);
  const afterC = i8x16.min_u(sizeOf(d, offset), afterD);
  const afterB = i8x16.min_u(sizeOf(c, offset), afterC);
  answer(mode, x, lifting, edges, messages, 0, a, i8x16.min_u(sizeOf(b, offset), afterB), parity);
  let before = sizeOf(a, offset);
  answer(mode, x, lifting, edges, messages, 1, b, i8x16.min_u(before, afterB), parity);
  before = i8x16.min_u(before, sizeOf(b, offset));
  answer(mode, x, lifting, edges, messages, 2, c, i8x16.min_u(before, afterC), parity);
  before = i8x16.min_u(before, sizeOf(c, offset));
  answer(mode, x, lifting, edges, messages, 3, d, i8x16.min_u(before, afterD), parity);
  before = i8x16.min_u(before, sizeOf(d, offset));
  answer(mode, x, lifting, edges, messages, 4, e, i8x16.min_u(before, afterE), parity);
  before = i8x16.min_u(before, sizeOf(e, offset));
  if (degree > 5) answer(mode, x, lifting, edges, messages, 5, f, i8x16.min_u(before, afterF), parity);
  before = i8x16.min_u(before, sizeOf(f, offset));
  if (degree > 6) answer(mode, x, lifting, edges, messages, 6, g, i8x16.min_u(before, afterG), parity);
  before = i8x16.min_u(before, sizeOf(g, offset));
  if (degree > 7) answer(mode, x, lifting, edges, messages, 7, h, i8x16.min_u(before, most), parity);
}

/** Lifted runs go downward, so that a column which only this layer uses is read before its repeat is written. */
@inline
function updateEach(
  mode: Mode,
  narrow: bool,
  count: i32,
  lifting: usize,
  edges: usize,
  degree: i32,
  messages: usize,
  settings: DecoderSettings,
): void {
  for (let x = 16 * (count - 1); x >= 0; x -= 16, messages += 16 * degree) {
    if (narrow) updateNarrow(mode, mode == Mode.Lifted ? x : 0, lifting, edges, degree, messages, settings);
    else updateWide(mode, mode == Mode.Lifted ? x : 0, lifting, edges, degree, messages, settings);
    if (mode != Mode.Lifted) edges += 4 * degree;
  }
}

/** Updates `count` vectors of checks of one degree: their messages and, if layered, their bits' posteriors. */
@inline
export function updateRun(
  mode: Mode,
  count: i32,
  lifting: usize,
  edges: usize,
  degree: i32,
  messages: usize,
  settings: DecoderSettings,
): void {
  const narrow = mode == Mode.Flooding || settings.scale < 128 ? 0 : degree;
  if (narrow == 5) updateEach(mode, true, count, lifting, edges, 5, messages, settings);
  else if (narrow == 6) updateEach(mode, true, count, lifting, edges, 6, messages, settings);
  else if (narrow == 7) updateEach(mode, true, count, lifting, edges, 7, messages, settings);
  else if (narrow == 8) updateEach(mode, true, count, lifting, edges, 8, messages, settings);
  else updateEach(mode, false, count, lifting, edges, degree, messages, settings);
}
