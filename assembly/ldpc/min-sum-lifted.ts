// Layered min-sum for a quasi-cyclic code, one frame at a time, with the lanes across the checks of a layer.
// Those checks share no bit, so this gives what the row-by-row twin gives.
//
// A block column is stored repeating, so that any rotation of it is contiguous, and in the rotation of the layer that
// wrote it last. Lanes past the lifting simply repeat the first checks, which spares every tail.
import { aligned, copyVectors } from "../core/memory";
import { Block, BLOCK_BYTES, Mode, updateRun } from "./check-rule";
import { quantizeFrame, writeFrame } from "./quantize";
import { DecoderSettings, edgesOf, rowAt, TannerGraph } from "./tables";

/** Where a block column is stored between iterations, and while the plan is made, where it was last written. */
@unmanaged
class Column {
  /** The first of its three buffers. A layer never writes the one that it reads. */
  home: usize;
  current: usize;
  rotation: i32;
  /** The last block that uses it, which writes it home. */
  lastBlock: usize;
}

const COLUMN_BYTES: usize = 16;

/** Sizes, and addresses in the work space. */
@unmanaged
class Layout {
  lifting: usize;
  /** The lifting, rounded up to whole vectors. */
  span: usize;
  bufferBytes: usize;
  /** For each layer, the end of its blocks. */
  layers: usize;
  layersEnd: usize;
  blocks: usize;
  columns: usize;
  columnCount: i32;
  buffers: usize;
  frame: usize;
  messages: usize;
  end: usize;
}

const layout = changetype<Layout>(memory.data(offsetof<Layout>(), 4));

function layOut(graph: TannerGraph, work: usize): void {
  const blocks = edgesOf(graph) / graph.lifting;
  layout.lifting = graph.lifting;
  layout.span = aligned(graph.lifting);
  layout.bufferBytes = 2 * layout.span;
  layout.columnCount = graph.n / graph.lifting;
  layout.layers = work;
  layout.layersEnd = work + 4 * (graph.rows / graph.lifting);
  layout.blocks = layout.layersEnd;
  layout.columns = layout.blocks + blocks * BLOCK_BYTES;
  layout.buffers = aligned(layout.columns + layout.columnCount * COLUMN_BYTES);
  layout.frame = layout.buffers + (3 * layout.columnCount + 1) * layout.bufferBytes;
  layout.messages = aligned(layout.frame + graph.n) + 16;
  layout.end = layout.messages + blocks * layout.span;
}

export function liftedWork(graph: TannerGraph): usize {
  layOut(graph, 0);
  return layout.end;
}

@inline
function columnAt(index: i32): Column {
  return changetype<Column>(layout.columns + index * COLUMN_BYTES);
}

/** Where a column starts if it is wanted in rotation `shift`. */
@inline
function rotated(column: Column, shift: i32): usize {
  return column.current + shift - column.rotation + (shift < column.rotation ? layout.lifting : 0);
}

function planBlocks(graph: TannerGraph): void {
  const lifting = graph.lifting;
  for (let i = 0; i < layout.columnCount; i++) {
    const column = columnAt(i);
    // `loadFrame` spills into the buffers on both sides of a home.
    column.current = column.home = layout.buffers + (3 * i + 1) * layout.bufferBytes;
    column.rotation = 0;
  }
  // The first round only finds how an iteration leaves each column, and so how the next one finds it.
  for (let round = 0; round < 3; round++) {
    let at = layout.blocks;
    for (let row = 0; row < graph.rows; row += lifting) {
      for (let edge = rowAt(graph, row), end = rowAt(graph, row + 1); edge < end; edge += 4, at += BLOCK_BYTES) {
        const block = changetype<Block>(at);
        const column = columnAt(load<i32>(edge) / lifting);
        const shift = load<i32>(edge) % lifting;
        if (round == 2) {
          block.check = rotated(column, shift);
          continue;
        }
        if (round == 0) column.lastBlock = at;
        const spare =
          column.current > column.home ? column.home - layout.bufferBytes : column.home + layout.bufferBytes;
        block.read = rotated(column, shift);
        block.write = column.current = at == column.lastBlock ? column.home : spare;
        column.rotation = shift;
      }
      store<u32>(layout.layers + 4 * (row / lifting), at);
    }
  }
}

function loadFrame(): void {
  const lifting = layout.lifting;
  for (let i = 0; i < layout.columnCount; i++) {
    const home = columnAt(i).home;
    for (let at = home - columnAt(i).rotation; at < home + lifting + layout.span; at += lifting) {
      copyVectors(at, layout.frame + i * lifting, lifting);
    }
  }
  memory.fill(layout.messages, 0, layout.end - layout.messages);
}

function storeFrame(): void {
  for (let i = 0; i < layout.columnCount; i++) {
    copyVectors(layout.frame + i * layout.lifting, rotated(columnAt(i), 0), layout.lifting);
  }
}

function iterate(settings: DecoderSettings): void {
  let messages = layout.messages;
  for (
    let layer = layout.layers, first = layout.blocks;
    layer < layout.layersEnd;
    first = load<u32>(layer), layer += 4
  ) {
    const degree = i32((load<u32>(layer) - first) / BLOCK_BYTES);
    updateRun(Mode.Lifted, i32(layout.span / 16), layout.lifting, first, degree, messages, settings);
    messages += layout.span * degree;
  }
}

function isSolved(): bool {
  for (
    let layer = layout.layers, first = layout.blocks;
    layer < layout.layersEnd;
    first = load<u32>(layer), layer += 4
  ) {
    const end: usize = load<u32>(layer);
    for (let x: usize = 0; x < layout.span; x += 16) {
      let parity = i8x16.splat(0);
      for (let block = first; block < end; block += BLOCK_BYTES)
        parity = v128.xor(parity, v128.load(changetype<Block>(block).check + x));
      if (i8x16.bitmask(parity)) return false;
    }
  }
  let least = i8x16.splat(1);
  for (let column = 0; column < layout.columnCount; column++) {
    for (let at = columnAt(column).home, end = at + layout.span; at < end; at += 16)
      least = i8x16.min_u(least, v128.load(at));
  }
  return i8x16.all_true(least);
}

export function minSumLifted(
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
  planBlocks(graph);
  for (let frame = 0; frame < frames; frame++) {
    const gain = quantizeFrame(layout.frame, llrs + 4 * frame * n, n, settings.redundancy);
    loadFrame();
    let done = 0;
    for (; done < settings.iterations && !(settings.earlyStop && isSolved()); done++) iterate(settings);
    store<i32>(iterations + 4 * frame, done);
    store<u8>(valid + frame, u8(done < settings.iterations || isSolved()));
    storeFrame();
    writeFrame(words + frame * n, settings.soft ? soft + 4 * frame * n : 0, layout.frame, n, gain);
  }
}
