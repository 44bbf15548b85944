// SIMD twin of src/ldpc/decoding/quantized/message-passing.ts, one frame at a time, with the lanes across the lifting.
//
// The sums of a block row are twice as long as the lifting, so that any rotation of them is contiguous: the last
// iteration's repeat, and the two halves of the next one's are added when it ends. Lanes past the lifting are certain
// zeros, whose messages add nothing.
import { clamp, constant } from "../core/float32";
import { aligned, clearVectors, int32At } from "../core/memory";
import { DecoderSettings } from "./tables";
import { EDGE_BYTES, edgeAt, setQuantizer, setWeights, updateColumn } from "./variable-rule";

/** See src/ldpc/decoding/quantized/protograph.ts. */
@unmanaged
class Protograph {
  columnStarts: usize;
  columns: i32;
  edgeRows: usize;
  goalColumns: i32;
  goalRows: i32;
  lifting: i32;
  rotations: usize;
  rows: i32;
}

/** See the twin. */
@unmanaged
class Timetable {
  fractionBits: i32;
  negativeBelow: i32;
  rounds: i32;
  weakBelow: i32;
  weights: usize;
}

const CERTAIN = 1 << 14;
/** The limits of an LLR's size; then 1.5 * 2^23, adding which rounds to an integer and leaves it in the low bits. */
const LIMITS = memory.data<f32>([1, 16384, 12582912]);

/** The sign of a sum, and the most weak inputs that it need tell apart. */
const CAP = memory.data<u8>([128, 2]);

/** Sizes, and addresses in the work space. */
@unmanaged
class Layout {
  /** The lifting, rounded up to whole vectors. */
  span: usize;
  /** The `Edge`s of the current column. */
  edges: usize;
  /** Both hold `span` 16-bit values for each block column, less `negativeBelow` so that a message takes their sign. */
  channel: usize;
  posteriors: usize;
  /** Both hold 2 `span` bytes for each block row. `nextSums` is all zeros between passes. */
  sums: usize;
  nextSums: usize;
  messages: usize;
  end: usize;
}

const layout = changetype<Layout>(memory.data(offsetof<Layout>(), 4));

function layOut(graph: Protograph, work: usize): void {
  const span = aligned(graph.lifting);
  let degree = 0;
  for (let j = 0; j < graph.columns; j++) {
    degree = max(degree, int32At(graph.columnStarts, j + 1) - int32At(graph.columnStarts, j));
  }
  layout.span = span;
  layout.edges = work;
  layout.channel = layout.edges + degree * EDGE_BYTES;
  layout.posteriors = layout.channel + 2 * span * graph.columns;
  layout.sums = layout.posteriors + 2 * span * graph.columns;
  layout.nextSums = layout.sums + 2 * span * graph.rows;
  layout.messages = layout.nextSums + 2 * span * graph.rows;
  layout.end = layout.messages + span * int32At(graph.columnStarts, graph.columns);
}

export function messagePassingWork(graph: Protograph): usize {
  layOut(graph, 0);
  return layout.end;
}

/** Where among the sums the first bit of an edge finds its check. */
@inline
function checkOf(graph: Protograph, edge: i32): usize {
  return 2 * layout.span * int32At(graph.edgeRows, edge) + int32At(graph.rotations, edge);
}

@inline
function toSteps(llrs: v128, gain: v128): v128 {
  const size = f32x4.abs(llrs);
  const clipped = clamp(f32x4.mul(size, gain), constant(LIMITS, 0), constant(LIMITS, 1));
  const signed = v128.and(v128.or(clipped, v128.xor(llrs, size)), f32x4.gt(size, f32x4.splat(0)));
  const rounded = f32x4.add(signed, constant(LIMITS, 2));
  return i32x4.sub(rounded, constant(LIMITS, 2));
}

/** @returns How many bits are erased. */
function loadFrame(llrs: usize, graph: Protograph, timetable: Timetable): i32 {
  const gain = i32x4.splat((127 + timetable.fractionBits) << 23);
  const shift = i16x8.splat(i16(timetable.negativeBelow));
  for (let column = layout.channel; column < layout.posteriors; column += 2 * layout.span, llrs += 4 * graph.lifting) {
    for (let i = 0, end = graph.lifting; i < end; i += 8) {
      const steps = i16x8.narrow_i32x4_s(
        toSteps(v128.load(llrs + 4 * i), gain),
        toSteps(v128.load(llrs + 4 * i, 16), gain),
      );
      v128.store(column + 2 * i, i16x8.sub(steps, shift));
    }
    for (let i: usize = graph.lifting; i < layout.span; i++) store<i16>(column + 2 * i, CERTAIN);
  }
  let erased = 0;
  for (let at = layout.channel, end = layout.posteriors; at < end; at += 16) {
    erased += popcnt(i16x8.bitmask(i16x8.eq(v128.load(at), i16x8.neg(shift))));
  }
  return erased;
}

/** Makes `sums` from `nextSums`. It goes downward, so that the lanes past the lifting are written over. */
function closeChecks(lifting: usize): void {
  const rowBytes = 2 * layout.span;
  const sign = v128.load8_splat(CAP);
  const two = v128.load8_splat(CAP, 1);
  for (let from = layout.nextSums, to = layout.sums; from < layout.messages; from += rowBytes, to += rowBytes) {
    for (let x = i32(layout.span) - 16; x >= 0; x -= 16) {
      const sum = i8x16.add(v128.load(from + x), v128.load(from + x + lifting));
      const capped = i8x16.min_u(sum, v128.or(v128.and(sum, sign), two));
      v128.store(to + x, capped);
      v128.store(to + x + lifting, capped);
    }
    clearVectors(from, rowBytes);
  }
}

function iterate(graph: Protograph, timetable: Timetable, iteration: i32): void {
  const span = layout.span;
  const edgeCount = int32At(graph.columnStarts, graph.columns);
  const weights = timetable.weights + 4 * (min(iteration, timetable.rounds) - 1) * edgeCount;
  for (let j = 0; j < graph.columns; j++) {
    const first = int32At(graph.columnStarts, j);
    const degree = int32At(graph.columnStarts, j + 1) - first;
    for (let i = 0; i < degree; i++) {
      const edge = edgeAt(layout.edges, i);
      setWeights(edge, iteration ? int32At(weights, first + i) : 0);
      edge.sums = layout.sums + checkOf(graph, first + i);
      edge.nextSums = edge.sums + layout.nextSums - layout.sums;
    }
    const column = 2 * span * j;
    updateColumn(
      degree,
      layout.edges,
      span,
      layout.channel + column,
      layout.posteriors + column,
      layout.messages + span * first,
    );
  }
  closeChecks(graph.lifting);
}

/** 16 posteriors, clipped to bytes. */
@inline
function leanings(posteriors: usize, shift: v128): v128 {
  return i8x16.add_sat_s(i8x16.narrow_i16x8_s(v128.load(posteriors), v128.load(posteriors, 16)), shift);
}

function isSolved(graph: Protograph, timetable: Timetable): bool {
  const span = layout.span;
  const shift = i8x16.splat(i8(timetable.negativeBelow));
  let least = i8x16.splat(1);
  for (let j = 0; j < graph.goalColumns; j++) {
    const posteriors = layout.posteriors + 2 * span * j;
    for (let x: usize = 0; x < span; x += 16) least = i8x16.min_u(least, leanings(posteriors + 2 * x, shift));
    for (let edge = int32At(graph.columnStarts, j); edge < int32At(graph.columnStarts, j + 1); edge++) {
      if (int32At(graph.edgeRows, edge) >= graph.goalRows) break;
      const parities = layout.nextSums + checkOf(graph, edge);
      for (let x: usize = 0; x < span; x += 16) {
        v128.store(parities + x, v128.xor(v128.load(parities + x), leanings(posteriors + 2 * x, shift)));
      }
    }
  }
  let odd = 0;
  const lifting = graph.lifting;
  for (let row = layout.nextSums, end = row + 2 * span * graph.goalRows; row < end; row += 2 * span) {
    for (let x = 0; x < lifting; x += 16) {
      const lanes = (1 << min(16, lifting - x)) - 1;
      odd |= lanes & i8x16.bitmask(v128.xor(v128.load(row + x), v128.load(row + x + lifting)));
    }
    clearVectors(row, 2 * span);
  }
  return !odd && i8x16.all_true(least);
}

/** Writes whole vectors. `soft` may be 0. */
function storeFrame(word: usize, soft: usize, graph: Protograph, timetable: Timetable): void {
  const lifting = graph.lifting;
  const shift = i8x16.splat(i8(timetable.negativeBelow));
  const wideShift = i32x4.splat(timetable.negativeBelow);
  const step = i32x4.splat((127 - timetable.fractionBits) << 23);
  for (let j = 0; j < graph.columns; j++) {
    const posteriors = layout.posteriors + 2 * layout.span * j;
    for (let i = 0; i < lifting; i += 16) {
      v128.store(word + j * lifting + i, i8x16.abs(i8x16.lt_s(leanings(posteriors + 2 * i, shift), i8x16.splat(0))));
    }
    for (let i = 0; soft && i < lifting; i += 4) {
      const steps = i32x4.add(v128.load16x4_s(posteriors + 2 * i), wideShift);
      v128.store(soft + 4 * (j * lifting + i), f32x4.mul(f32x4.convert_i32x4_s(steps), step));
    }
  }
}

export function messagePassing(
  frames: i32,
  words: usize,
  soft: usize,
  iterations: usize,
  valid: usize,
  llrs: usize,
  graph: Protograph,
  timetable: Timetable,
  settings: DecoderSettings,
  work: usize,
): void {
  const n = graph.columns * graph.lifting;
  layOut(graph, work);
  setQuantizer(timetable.weakBelow);
  clearVectors(layout.nextSums, layout.messages - layout.nextSums);
  for (let frame = 0; frame < frames; frame++) {
    const isSoluble = loadFrame(llrs + 4 * frame * n, graph, timetable) <= settings.redundancy;
    const mayStop = isSoluble && settings.earlyStop != 0;
    let done = 0;
    iterate(graph, timetable, 0);
    while (done < settings.iterations && !(mayStop && isSolved(graph, timetable))) iterate(graph, timetable, ++done);
    store<i32>(iterations + 4 * frame, done);
    store<u8>(valid + frame, u8(done < settings.iterations || (isSoluble && isSolved(graph, timetable))));
    storeFrame(words + frame * n, settings.soft ? soft + 4 * frame * n : 0, graph, timetable);
  }
}
