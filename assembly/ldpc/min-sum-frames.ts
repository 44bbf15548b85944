// Min-sum for any code and either schedule, with one frame in each of 16 lanes.
import { aligned, copyVectors } from "../core/memory";
import { fromLanes, toLanes } from "../core/transpose";
import { Mode, updateRun } from "./check-rule";
import { quantizeFrame, writeFrame } from "./quantize";
import { columnAt, DecoderSettings, degreeOf, edgesOf, TannerGraph } from "./tables";

export const LANES = 16;
const LANE_BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);

@unmanaged
class Run {
  degree: i32;
  /** 0 ends the list. */
  rows: i32;
}

const RUN_BYTES: usize = 8;

/** Addresses in the work space. Each array has a vector for every column, unless it says otherwise. */
@unmanaged
class Layout {
  gains: usize;
  runs: usize;
  /** An address for every edge. */
  edges: usize;
  posteriors: usize;
  /** The posteriors of each frame as they were when it stopped. */
  results: usize;
  /** Flooding only. */
  channel: usize;
  /** Flooding only: two vectors of 16-bit sums for every column. */
  totals: usize;
  /** A vector for every edge. */
  messages: usize;
  end: usize;
}

const layout = changetype<Layout>(memory.data(offsetof<Layout>(), 4));

function layOut(graph: TannerGraph, settings: DecoderSettings, work: usize): void {
  const bytes = LANES * aligned(graph.n);
  const floodingBytes: usize = settings.flooding ? bytes : 0;
  layout.gains = work;
  layout.runs = layout.gains + 4 * LANES;
  layout.edges = layout.runs + aligned(RUN_BYTES * (graph.rows + 1));
  layout.posteriors = layout.edges + aligned(4 * edgesOf(graph));
  layout.results = layout.posteriors + bytes;
  layout.channel = layout.results + bytes;
  layout.totals = layout.channel + floodingBytes;
  layout.messages = layout.totals + 2 * floodingBytes;
  layout.end = layout.messages + LANES * edgesOf(graph);
}

export function framesWork(graph: TannerGraph, settings: DecoderSettings): usize {
  layOut(graph, settings, 0);
  return layout.end;
}

/** Lists the address of each edge, and the runs of rows of one degree. */
function plan(graph: TannerGraph, flooding: bool): void {
  const base = flooding ? layout.totals : layout.posteriors;
  for (let at: usize = 0, end: usize = 4 * edgesOf(graph); at < end; at += 16) {
    v128.store(
      layout.edges + at,
      i32x4.add(i32x4.splat(i32(base)), i32x4.shl(v128.load(graph.columns + at), flooding ? 5 : 4)),
    );
  }
  let run = layout.runs;
  for (let row = 0; row < graph.rows; run += RUN_BYTES) {
    const first = row;
    const degree = degreeOf(graph, row);
    while (row < graph.rows && degreeOf(graph, row) == degree) row++;
    changetype<Run>(run).degree = degree;
    changetype<Run>(run).rows = row - first;
  }
  changetype<Run>(run).rows = 0;
}

@inline
function updateChecks(mode: Mode, settings: DecoderSettings): void {
  for (let at = layout.runs, edge = 0; changetype<Run>(at).rows; at += RUN_BYTES) {
    const run = changetype<Run>(at);
    updateRun(mode, run.rows, 0, layout.edges + 4 * edge, run.degree, layout.messages + 16 * edge, settings);
    edge += run.rows * run.degree;
  }
}

/** Makes the totals and the posteriors from the channel and the messages. */
function addMessages(graph: TannerGraph): void {
  const totals = layout.totals;
  for (let i = 0; i < 2 * graph.n; i++) v128.store(totals + 16 * i, v128.load8x8_s(layout.channel + 8 * i));
  for (let edge = graph.columns, message = layout.messages; message < layout.end; edge += 4, message += 16) {
    const total = totals + 32 * load<u32>(edge);
    v128.store(total, i16x8.add_sat_s(v128.load(total), v128.load8x8_s(message)));
    v128.store(total, i16x8.add_sat_s(v128.load(total, 16), v128.load8x8_s(message, 8)), 16);
  }
  for (let i = 0; i < graph.n; i++) {
    v128.store(
      layout.posteriors + 16 * i,
      i8x16.narrow_i16x8_s(v128.load(totals + 32 * i), v128.load(totals + 32 * i, 16)),
    );
  }
}

function iterate(graph: TannerGraph, settings: DecoderSettings): void {
  if (settings.flooding) {
    updateChecks(Mode.Flooding, settings);
    addMessages(graph);
  } else {
    updateChecks(Mode.Frames, settings);
  }
}

/** Those of `lanes`, a bit mask, whose frames are solved. */
function solvedLanes(graph: TannerGraph, lanes: i32): i32 {
  const posteriors = layout.posteriors;
  for (let run = layout.runs, edge = graph.columns; changetype<Run>(run).rows; run += RUN_BYTES) {
    const rowBytes: usize = 4 * changetype<Run>(run).degree;
    for (const runEnd = edge + rowBytes * changetype<Run>(run).rows; edge < runEnd;) {
      const end = edge + rowBytes;
      let parity = v128.load(columnAt(posteriors, edge));
      while ((edge += 4) < end) parity = v128.xor(parity, v128.load(columnAt(posteriors, edge)));
      lanes &= ~i8x16.bitmask(parity);
      if (!lanes) return 0;
    }
  }
  let least = i8x16.splat(1);
  for (let i = 0; i < graph.n; i++) least = i8x16.min_u(least, v128.load(posteriors + 16 * i));
  return lanes & ~i8x16.bitmask(i8x16.eq(least, i8x16.splat(0)));
}

function keepResults(graph: TannerGraph, lanes: i32): void {
  const halves = i64x2.replace_lane(i8x16.splat(i8(lanes)), 1, i64x2.extract_lane(i8x16.splat(i8(lanes >> 8)), 0));
  const mask = i8x16.eq(v128.and(halves, v128.load(LANE_BITS)), v128.load(LANE_BITS));
  for (let from = layout.posteriors, to = layout.results, end = from + 16 * graph.n; from < end; from += 16, to += 16) {
    v128.store(to, v128.bitselect(v128.load(from), v128.load(to), mask));
  }
}

/** Decodes the loaded frames, `running` being a bit mask of their lanes. */
function decodeLanes(
  running: i32,
  iterations: usize,
  valid: usize,
  graph: TannerGraph,
  settings: DecoderSettings,
): void {
  for (let done = 0; ; done++) {
    const isLast = done == settings.iterations;
    const solved = isLast || settings.earlyStop ? solvedLanes(graph, running) : 0;
    const stopping = isLast ? running : solved;
    if (stopping) keepResults(graph, stopping);
    for (let left = stopping; left; left &= left - 1) {
      store<i32>(iterations + 4 * ctz(left), done);
      store<u8>(valid + ctz(left), (solved >> ctz(left)) & 1);
    }
    running ^= stopping;
    if (!running) return;
    iterate(graph, settings);
  }
}

export function minSumFrames(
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
  const stride = aligned(n);
  layOut(graph, settings, work);
  plan(graph, settings.flooding != 0);
  for (let first = 0; first < frames; first += LANES) {
    const count = min(LANES, frames - first);
    for (let i = 0; i < count; i++) {
      const gain = quantizeFrame(layout.results + i * stride, llrs + 4 * (first + i) * n, n, settings.redundancy);
      store<f32>(layout.gains + 4 * i, gain);
    }
    toLanes(layout.posteriors, layout.results, stride);
    memory.fill(layout.messages, 0, layout.end - layout.messages);
    if (settings.flooding) {
      copyVectors(layout.channel, layout.posteriors, LANES * stride);
      addMessages(graph);
    }
    decodeLanes((1 << count) - 1, iterations + 4 * first, valid + first, graph, settings);
    fromLanes(layout.posteriors, layout.results, stride);
    for (let i = 0; i < count; i++) {
      const at = (first + i) * n;
      writeFrame(
        words + at,
        settings.soft ? soft + 4 * at : 0,
        layout.posteriors + i * stride,
        n,
        load<f32>(layout.gains + 4 * i),
      );
    }
  }
}
