import { int32At } from "../core/memory";

/** See src/ldpc/codes/graph.ts. */
@unmanaged
export class TannerGraph {
  columns: usize;
  lifting: i32;
  maxDegree: i32;
  n: i32;
  rowStarts: usize;
  rows: i32;
}

/** See src/ldpc/decoding/settings.ts. */
@unmanaged
export class DecoderSettings {
  earlyStop: i32;
  flooding: i32;
  iterations: i32;
  offset: i32;
  redundancy: i32;
  scale: i32;
  soft: i32;
}

@inline
export function edgesOf(graph: TannerGraph): i32 {
  return int32At(graph.rowStarts, graph.rows);
}

/** Where in `graph.columns` a row begins. */
@inline
export function rowAt(graph: TannerGraph, row: i32): usize {
  return graph.columns + 4 * int32At(graph.rowStarts, row);
}

/** Among `vectors`, one for each column, that of the edge at `edge`. */
@inline
export function columnAt(vectors: usize, edge: usize): usize {
  return vectors + 16 * load<u32>(edge);
}

@inline
export function degreeOf(graph: TannerGraph, row: i32): i32 {
  return int32At(graph.rowStarts, row + 1) - int32At(graph.rowStarts, row);
}
