// SIMD twin of src/ldpc/decoding/sum-product.ts, with one frame in each of 4 lanes.
// A lane takes the next frame as soon as its own has stopped.
import { clamp, constant, exp2, ln, ONE } from "../core/float32";
import { copyVectors } from "../core/memory";
import { columnAt, DecoderSettings, edgesOf, rowAt, TannerGraph } from "./tables";

const LANES = 4;
const IDLE = -1;

/** 2^-90 and 2^90; 2^-36 and 2^36. */
const POSTERIOR_LIMITS = memory.data<i32>([(127 - 90) << 23, (127 + 90) << 23]);
const MESSAGE_LIMITS = memory.data<i32>([(127 - 36) << 23, (127 + 36) << 23]);
const OCTAVE_LIMITS = memory.data<f32>([-90, 90]);
const MINUS_LOG2E = memory.data<f32>([-1.442695]);

/** Addresses in the work space. */
@unmanaged
class Layout {
  /** For each lane, its frame or IDLE. */
  frames: usize;
  /** For each lane, its iterations so far. */
  done: usize;
  channel: usize;
  posteriors: usize;
  /** One frame's values, side by side. */
  frame: usize;
  incoming: usize;
  messages: usize;
  end: usize;
}

const layout = changetype<Layout>(memory.data(offsetof<Layout>(), 4));

function layOut(graph: TannerGraph, work: usize): void {
  layout.frames = work;
  layout.done = work + 16;
  layout.channel = work + 32;
  layout.posteriors = layout.channel + 16 * graph.n;
  layout.frame = layout.posteriors + 16 * graph.n;
  layout.incoming = layout.frame + 16 * ((graph.n + 3) >> 2);
  layout.messages = layout.incoming + 16 * graph.maxDegree;
  layout.end = layout.messages + 16 * edgesOf(graph);
}

export function sumProductWork(graph: TannerGraph): usize {
  layOut(graph, 0);
  return layout.end;
}

@inline
function within(limits: usize, x: v128): v128 {
  return clamp(x, constant(limits, 0), constant(limits, 1));
}

@inline
function combine(a: v128, b: v128): v128 {
  return f32x4.div(f32x4.add(a, b), f32x4.add(constant(ONE, 0), f32x4.mul(a, b)));
}

function iterate(graph: TannerGraph, flooding: bool): void {
  const posteriors = layout.posteriors;
  for (let row = 0; row < graph.rows; row++) {
    const first = rowAt(graph, row);
    const end = rowAt(graph, row + 1);
    let message = layout.messages + 4 * (first - graph.columns);
    let incoming = layout.incoming;
    let edge = first;
    for (let before = f32x4.splat(0); edge < end; edge += 4, message += 16, incoming += 16) {
      const ratio = within(POSTERIOR_LIMITS, f32x4.div(v128.load(columnAt(posteriors, edge)), v128.load(message)));
      v128.store(incoming, ratio);
      v128.store(message, before);
      before = combine(before, within(MESSAGE_LIMITS, ratio));
    }
    for (let after = f32x4.splat(0); edge > first;) {
      edge -= 4;
      message -= 16;
      incoming -= 16;
      const ratio = v128.load(incoming);
      let answer = within(MESSAGE_LIMITS, combine(v128.load(message), after));
      after = combine(after, within(MESSAGE_LIMITS, ratio));
      if (!flooding) {
        const posterior = within(POSTERIOR_LIMITS, f32x4.mul(ratio, answer));
        v128.store(columnAt(posteriors, edge), posterior);
        answer = f32x4.div(posterior, ratio);
      }
      v128.store(message, answer);
    }
  }
  if (!flooding) return;
  copyVectors(posteriors, layout.channel, 16 * graph.n);
  for (let edge = graph.columns, message = layout.messages; message < layout.end; edge += 4, message += 16) {
    const column = columnAt(posteriors, edge);
    v128.store(column, within(POSTERIOR_LIMITS, f32x4.mul(v128.load(column), v128.load(message))));
  }
}

function isSolved(graph: TannerGraph, lane: i32): bool {
  const posteriors = layout.posteriors + 4 * lane;
  for (let row = 1, edge = graph.columns; row <= graph.rows; row++) {
    let parity = 0;
    for (const end = rowAt(graph, row); edge < end; edge += 4) parity ^= i32(load<f32>(columnAt(posteriors, edge)) > 1);
    if (parity) return false;
  }
  for (let i = 0; i < graph.n; i++) if (load<f32>(posteriors + 16 * i) == 1) return false;
  return true;
}

function loadLane(lane: i32, llrs: usize, n: i32): void {
  for (let i = 0; i < n; i += 4) {
    const llr = v128.load(llrs + 4 * i);
    const octaves = v128.and(f32x4.mul(llr, constant(MINUS_LOG2E, 0)), f32x4.eq(llr, llr));
    v128.store(layout.frame + 4 * i, exp2(within(OCTAVE_LIMITS, octaves)));
  }
  for (let i = 0; i < n; i++) {
    const ratio = load<f32>(layout.frame + 4 * i);
    store<f32>(layout.channel + 16 * i + 4 * lane, ratio);
    store<f32>(layout.posteriors + 16 * i + 4 * lane, ratio);
  }
  for (let message = layout.messages + 4 * lane, end = layout.end; message < end; message += 16) store<f32>(message, 1);
}

/** Frames stop in any order, so this writes nothing past its own. `soft` may be 0. */
function storeLane(lane: i32, word: usize, soft: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const ratio = load<f32>(layout.posteriors + 16 * i + 4 * lane);
    store<u8>(word + i, u8(ratio > 1));
    if (soft) store<f32>(soft + 4 * i, 0 - f32x4.extract_lane(ln(f32x4.splat(ratio)), 0));
  }
}

export function sumProduct(
  frames: i32,
  words: usize,
  soft: usize,
  iterations: usize,
  valid: usize,
  llrs: usize,
  graph: TannerGraph,
  settings: DecoderSettings,
  work: usize,
): void {
  const n = graph.n;
  layOut(graph, work);
  // Idle lanes compute too, and rubbish in them could be subnormal, which is slow.
  for (let at = layout.channel; at < layout.end; at += 16) v128.store(at, constant(ONE, 0));
  v128.store(layout.frames, i32x4.splat(IDLE));
  for (let next = 0, finished = 0; ; iterate(graph, settings.flooding != 0)) {
    for (let lane = 0; lane < LANES; lane++) {
      let frame = load<i32>(layout.frames + 4 * lane);
      let done = load<i32>(layout.done + 4 * lane);
      for (; frame != IDLE || next < frames; frame = IDLE, finished++) {
        if (frame == IDLE) {
          frame = next++;
          done = 0;
          loadLane(lane, llrs + 4 * frame * n, n);
        }
        const isLast = done == settings.iterations;
        const solved = (isLast || settings.earlyStop != 0) && isSolved(graph, lane);
        if (!solved && !isLast) break;
        store<i32>(iterations + 4 * frame, done);
        store<u8>(valid + frame, u8(solved));
        storeLane(lane, words + frame * n, settings.soft ? soft + 4 * frame * n : 0, n);
      }
      store<i32>(layout.frames + 4 * lane, frame);
      store<i32>(layout.done + 4 * lane, done + 1);
    }
    if (finished == frames) return;
  }
}
