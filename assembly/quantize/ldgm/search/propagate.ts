// SIMD twin of src/quantize/ldgm/search/propagate.ts. Checks run on 8 symbols at once, whose slots lie side by side.
// Bits run 4 at once, and gather theirs.
import { constant } from "../../../core/float32";
import { int32At } from "../../../core/memory";

@unmanaged
class Graph {
  bitDegree: i32;
  bits: i32;
  degrees: usize;
  groups: i32;
  idle: usize;
  idleCount: i32;
  labelBits: i32;
  maxDegree: i32;
  slotCount: i32;
  slots: usize;
}

@unmanaged
class EntropyTable {
  entropies: usize;
}

const CERTAIN: i16 = 32767;
const CONSTANTS = memory.data<f32>([1, 1.0 / 32768, 32767, 12582912, 1e-30]);
const ONE = 0;
const UNIT = 1;
const SCALE = 2;
const ROUNDER = 3;
const TINY = 4;

/** The low four messages of a vector, as floats. */
@inline
function widen(messages: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(messages)), constant(CONSTANTS, UNIT));
}

@inline
function weightOfZero(message: v128): v128 {
  return f32x4.add(constant(CONSTANTS, ONE), message);
}

@inline
function weightOfOne(message: v128): v128 {
  return f32x4.sub(constant(CONSTANTS, ONE), message);
}

@inline
function balance(zero: v128, one: v128): v128 {
  return f32x4.div(f32x4.sub(zero, one), f32x4.add(zero, one));
}

/** Leaves each message in the low half of its lane. */
@inline
function extrinsic(zero: v128, one: v128, own: v128): v128 {
  const message = balance(f32x4.mul(zero, weightOfOne(own)), f32x4.mul(one, weightOfZero(own)));
  return f32x4.add(f32x4.mul(message, constant(CONSTANTS, SCALE)), constant(CONSTANTS, ROUNDER));
}

/** Four symbols: half of each vector of `parities`. */
@inline
function updateSymbols(parities: usize, weights: usize, priors: usize, labelBits: i32): void {
  const labels = 1 << labelBits;
  for (let label = 0; label < labels; label++) v128.store(weights + 16 * label, v128.load(priors + 32 * label));
  for (let place = 0; place < labelBits; place++) {
    const parity = widen(v128.load64_zero(parities + 16 * place));
    const ofZero = weightOfZero(parity);
    const ofOne = weightOfOne(parity);
    for (let label = 0; label < labels; label = (label + 1 + (1 << place)) & ~(1 << place)) {
      const at = weights + 16 * label;
      v128.store(at, f32x4.mul(v128.load(at), ofZero));
      v128.store(at + (16 << place), f32x4.mul(v128.load(at + (16 << place)), ofOne));
    }
  }
  for (let place = 0; place < labelBits; place++) {
    let zero = f32x4.splat(0);
    let one = zero;
    for (let label = 0; label < labels; label = (label + 1 + (1 << place)) & ~(1 << place)) {
      zero = f32x4.add(zero, v128.load(weights + 16 * label));
      one = f32x4.add(one, v128.load(weights + 16 * label + (16 << place)));
    }
    const message = extrinsic(zero, one, widen(v128.load64_zero(parities + 16 * place)));
    v128.store64_lane(parities + 16 * place, v128.shuffle<i16>(message, message, 0, 2, 4, 6, 0, 2, 4, 6), 0);
  }
}

function updateChecks(messages: usize, priors: usize, graph: Graph, parities: usize): void {
  const labelBits = graph.labelBits;
  const weights = parities + 16 * labelBits;
  const prefixes = weights + (16 << labelBits);
  const last = messages + 2 * graph.slotCount;
  for (let group = 0; group < graph.groups; group++, priors += 32 << labelBits) {
    const bytes = 16 * int32At(graph.degrees, group);
    let at = 0;
    for (let place = 0; place < labelBits; place++) {
      let product = i16x8.splat(CERTAIN);
      for (const end = at + bytes; at < end; at += 16) {
        v128.store(prefixes + at, product);
        product = i16x8.q15mulr_sat_s(product, v128.load(messages + at));
      }
      v128.store(parities + 16 * place, product);
    }
    for (let half = 0; half < 2; half++) updateSymbols(parities + 8 * half, weights, priors + 16 * half, labelBits);
    for (let place = labelBits - 1; place >= 0; place--) {
      let product = v128.load(parities + 16 * place);
      for (const end = at - bytes; at > end;) {
        at -= 16;
        const message = v128.load(messages + at);
        v128.store(messages + at, i16x8.q15mulr_sat_s(v128.load(prefixes + at), product));
        product = i16x8.q15mulr_sat_s(product, message);
      }
    }
    messages += labelBits * bytes;
  }
  memory.fill(messages, 0, last - messages);
}

@inline
function gather(messages: usize, sockets: usize): v128 {
  let lanes = v128.load32_zero(messages + 2 * int32At(sockets, 0));
  lanes = v128.load16_lane(messages + 2 * int32At(sockets, 1), lanes, 1);
  lanes = v128.load16_lane(messages + 2 * int32At(sockets, 2), lanes, 2);
  return widen(v128.load16_lane(messages + 2 * int32At(sockets, 3), lanes, 3));
}

/** Stores a message, and gives its entropy. */
@inline
function send(messages: usize, socket: usize, message: u32, entropies: usize): i32 {
  store<u16>(messages + 2 * load<i32>(socket), message);
  return load<u16>(entropies + 2 * (message >> 4));
}

export function ldgmPropagateWork(graph: Graph): usize {
  return 16 * (graph.labelBits * (graph.maxDegree + 1) + (1 << graph.labelBits) + graph.bitDegree);
}

export function ldgmPropagate(
  _blocks: i32,
  messages: usize,
  beliefs: usize,
  doubts: usize,
  priors: usize,
  decided: usize,
  graph: Graph,
  table: EntropyTable,
  work: usize,
): void {
  updateChecks(messages, priors, graph, work);
  const bytes = 16 * graph.bitDegree;
  const entropies = table.entropies;
  let sockets = graph.slots;
  for (let bit = 0; bit < graph.bits; bit += 4, sockets += bytes, beliefs += 16, doubts += 16) {
    let zero = constant(CONSTANTS, ONE);
    let one = zero;
    for (let at = 0; at < bytes; at += 16) {
      const message = gather(messages, sockets + at);
      v128.store(work + at, message);
      zero = f32x4.mul(zero, weightOfZero(message));
      one = f32x4.mul(one, weightOfOne(message));
    }
    zero = f32x4.add(zero, constant(CONSTANTS, TINY));
    one = f32x4.add(one, constant(CONSTANTS, TINY));
    v128.store(beliefs, balance(zero, one));
    // A bit that is fixed has no weight on its other value, so its messages come out certain.
    const signs = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(v128.load8x8_s(decided + bit)));
    zero = f32x4.mul(zero, weightOfZero(signs));
    one = f32x4.mul(one, weightOfOne(signs));
    for (let at = 0; at < bytes; at += 16) v128.store(work + at, extrinsic(zero, one, v128.load(work + at)));
    for (let lane: usize = 0; lane < 16; lane += 4) {
      let doubt = 0;
      for (let at = lane; at < usize(bytes); at += 16)
        doubt += send(messages, sockets + at, load<u16>(work + at), entropies);
      store<i32>(doubts + lane, doubt);
    }
  }
  for (let i = 0; i < graph.idleCount; i++) store<i16>(messages + 2 * int32At(graph.idle, i), CERTAIN);
}
