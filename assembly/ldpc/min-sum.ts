// SIMD twin of src/ldpc/decoding/min-sum.ts: chooses how to lay out the lanes.
import { framesWork, LANES, minSumFrames } from "./min-sum-frames";
import { liftedWork, minSumLifted } from "./min-sum-lifted";
import { DecoderSettings, edgesOf, TannerGraph } from "./tables";

const LEAST_LIFTING = 16;
/** Up to this many edges, 16 frames stay in the second-level cache. */
const MOST_CACHED_EDGES = 32768;

function suitsLifted(graph: TannerGraph, settings: DecoderSettings): bool {
  return graph.lifting >= LEAST_LIFTING && !settings.flooding;
}

/** A frame in each lane is the faster step, but only with all lanes in use and none of them waiting for another. */
function suitsFrames(graph: TannerGraph, settings: DecoderSettings): bool {
  return !suitsLifted(graph, settings) || (!settings.earlyStop && edgesOf(graph) <= MOST_CACHED_EDGES);
}

export function minSumWork(graph: TannerGraph, settings: DecoderSettings): usize {
  return max(
    suitsLifted(graph, settings) ? liftedWork(graph) : 0,
    suitsFrames(graph, settings) ? framesWork(graph, settings) : 0,
  );
}

export function minSum(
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
  const lifted = suitsLifted(graph, settings) && (frames % LANES != 0 || !suitsFrames(graph, settings));
  if (lifted) minSumLifted(frames, words, soft, iterations, valid, llrs, graph, settings, work);
  else minSumFrames(frames, words, soft, iterations, valid, llrs, graph, settings, work);
}
