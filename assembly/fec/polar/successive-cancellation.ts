// SIMD twin of src/fec/polar/successive-cancellation.ts, with one frame in each of 4 lanes.
import { clamp, constant } from "../../core/float32";
import { clearVectors, copyVectors, int32At } from "../../core/memory";
import { butterfly, FREE, FROZEN, PolarTree } from "./tree";

const LIMITS = memory.data<f32>([-1e30, 1e30]);
const SIGN = memory.data<u32>([0x80000000]);
/** All ones in the lanes in which a bit had to be guessed. */
const GUESSED = memory.data(16, 16);

@inline
function decide(signs: usize, own: usize, bytes: usize): void {
  const zero = f32x4.splat(0);
  let guessed = v128.load(GUESSED);
  for (let i: usize = 0; i < bytes; i += 16) {
    const llr = v128.load(own + i);
    v128.store(signs + i, i32x4.shl(f32x4.lt(llr, zero), 31));
    guessed = v128.or(guessed, f32x4.eq(llr, zero));
  }
  v128.store(GUESSED, guessed);
}

/** A node of `bytes` has its LLRs at `llrs + bytes`, and leaves its word, in sign bits, at `signs`. */
function visit(signs: usize, llrs: usize, bytes: usize, kinds: usize, node: usize): void {
  const kind = load<u8>(kinds + node);
  if (kind == FREE) return decide(signs, llrs + bytes, bytes);
  if (kind == FROZEN) return clearVectors(signs, bytes);
  const half = bytes >> 1;
  const end = llrs + bytes;
  if (load<u8>(kinds + 2 * node) == FROZEN) {
    for (let at = llrs + half; at < end; at += 16) {
      v128.store(at, f32x4.add(v128.load(at + bytes), v128.load(at + half)));
    }
    visit(signs + half, llrs, half, kinds, 2 * node + 1);
    copyVectors(signs, signs + half, half);
    return;
  }
  const sign = constant(SIGN, 0);
  for (let at = llrs + half; at < end; at += 16) {
    const a = v128.load(at + half);
    const b = v128.load(at + bytes);
    const least = f32x4.pmin(v128.andnot(a, sign), v128.andnot(b, sign));
    v128.store(at, v128.or(least, v128.and(v128.xor(a, b), sign)));
  }
  visit(signs, llrs, half, kinds, 2 * node);
  for (let at = llrs + half, first = signs; at < end; at += 16, first += 16) {
    v128.store(at, f32x4.add(v128.load(at + bytes), v128.xor(v128.load(at + half), v128.load(first))));
  }
  visit(signs + half, llrs, half, kinds, 2 * node + 1);
  butterfly(signs, half);
}

@inline
function safeLlrs(at: usize): v128 {
  const llrs = v128.load(at);
  return v128.and(clamp(llrs, constant(LIMITS, 0), constant(LIMITS, 1)), f32x4.eq(llrs, llrs));
}

/** Lanes past `last` repeat that frame, here and in `storeBits`. */
function loadFrames(to: usize, frames: usize, n: i32, last: i32): void {
  const second = 4 * n * min(1, last);
  const third = 4 * n * min(2, last);
  const fourth = 4 * n * min(3, last);
  for (let at = frames, end = frames + 4 * n; at < end; at += 16, to += 64) {
    const a = safeLlrs(at);
    const b = safeLlrs(at + second);
    const c = safeLlrs(at + third);
    const d = safeLlrs(at + fourth);
    storePair(to, v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 0, 4, 1, 5));
    storePair(to + 32, v128.shuffle<f32>(a, b, 2, 6, 3, 7), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  }
}

@inline
function storePair(to: usize, low: v128, high: v128): void {
  v128.store(to, v128.shuffle<f64>(low, high, 0, 2));
  v128.store(to, v128.shuffle<f64>(low, high, 1, 3), 16);
}

/** Bit i of the message, or else of the word. Past the end it is some other bit. */
@inline
function signAt(signs: usize, tree: PolarTree, i: i32, isMessage: bool): v128 {
  return v128.load(signs + 16 * ((isMessage ? int32At(tree.positions, i) : i) & (tree.n - 1)));
}

/** Four bits at a time and from the end, so that what spills into the next frame is overwritten later. */
@inline
function storeBits(to: usize, signs: usize, tree: PolarTree, last: i32, isMessage: bool): void {
  const length = isMessage ? tree.k : tree.n;
  const second = length * min(1, last);
  const third = length * min(2, last);
  const fourth = length * min(3, last);
  for (let i = (length - 1) & ~3; i >= 0; i -= 4) {
    let bits = i32x4.shr_u(signAt(signs, tree, i, isMessage), 31);
    bits = v128.or(bits, i32x4.shr_u(signAt(signs, tree, i + 1, isMessage), 23));
    bits = v128.or(bits, i32x4.shr_u(signAt(signs, tree, i + 2, isMessage), 15));
    bits = v128.or(bits, i32x4.shr_u(signAt(signs, tree, i + 3, isMessage), 7));
    v128.store32_lane(to + i, bits, 0);
    v128.store32_lane(to + second + i, bits, 1);
    v128.store32_lane(to + third + i, bits, 2);
    v128.store32_lane(to + fourth + i, bits, 3);
  }
}

export function successiveCancellationWork(tree: PolarTree): usize {
  return 48 * tree.n;
}

export function successiveCancellation(
  frames: i32,
  bits: usize,
  words: usize,
  valid: usize,
  input: usize,
  tree: PolarTree,
  signs: usize,
): void {
  const n = tree.n;
  const llrs = signs + 16 * n;
  for (let frame = 0; frame < frames; frame += 4) {
    const last = frames - 1 - frame;
    loadFrames(llrs + 16 * n, input + 4 * frame * n, n, last);
    clearVectors(GUESSED, 16);
    visit(signs, llrs, 16 * n, tree.kinds, 1);
    storeBits(words + frame * n, signs, tree, last, false);
    storeBits(bits + frame * tree.k, signs, tree, last, true);
    for (let lane = 0; lane < 4; lane++) store<u8>(valid + frame + lane, int32At(GUESSED, lane) + 1);
  }
}
