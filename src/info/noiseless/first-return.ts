import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions } from "../../core/options.js";
import { PriorityQueue } from "../../core/priority-queue.js";
import { arcsAt, arcsOf, type Edge, edgesOption, type Graph, graphOf } from "./graph.js";

export interface FirstReturnWordsOptions {
  /** The graph. Every edge needs a word. */
  edges: readonly Edge[];
  /** Where the words start and end. */
  state: number;
  /** How many words to give, if there are that many. */
  count: number;
}

const schema = v.strictObject({ edges: edgesOption(), state: integer(0), count: integer(0) });

/** The search may hold this many bytes, reckoned at two a symbol and `WALK_BYTES` a walk. */
const MAX_BYTES = 2 ** 28;
const WALK_BYTES = 128;
/** Sums of real durations that differ by no more than this share are equal, as 0.1 + 0.2 and 0.3 are. */
const TIE = 1e-12;

interface Walk {
  readonly at: number;
  /** Its symbols as code units, so that strings compare and hash as the words do. */
  readonly text: string;
  readonly duration: number;
  /** The duration of the shortest word that starts so. */
  readonly bound: number;
}

function compareWalks(a: Walk, b: Walk): number {
  if (Math.abs(a.bound - b.bound) > TIE * a.bound) return a.bound - b.bound;
  return a.text < b.text ? -1 : Number(a.text > b.text);
}

/** The shortest duration from each state to `home` (Dijkstra). */
function distancesTo(graph: Graph, home: number): Float64Array {
  const entering = arcsAt(graph, "to");
  const distances = new Float64Array(entering.length).fill(Infinity);
  const queue = new PriorityQueue<{ at: number; distance: number }>((a, b) => a.distance - b.distance);
  queue.push({ at: home, distance: 0 });
  for (const { at, distance } of queue.drain()) {
    if (distances[at] < Infinity) continue;
    distances[at] = distance;
    for (const { from, duration } of entering[at]) queue.push({ at: from, distance: distance + duration });
  }
  return distances;
}

/**
 * The shortest words that lead from `state` back to it without passing it: the memoryless representation of a graph
 * (Böcherer, section 6.3.2). Equal durations are in lexicographic order, and a word that two walks spell comes once.
 * @throws ShapecodeError if an edge has no word, or no edge has `state` at an end.
 * @example
 * const edges = [{ from: 0, to: 0, word: [0] }, { from: 0, to: 1, word: [1] }, { from: 1, to: 0, word: [0] }];
 * firstReturnWords({ edges, state: 0, count: 5 }); // [[0], [1, 0]]
 */
export function firstReturnWords(options: FirstReturnWordsOptions): number[][] {
  const owner = "firstReturnWords";
  const { edges, state, count } = parseOptions(owner, schema, options);
  const bare = edges.findIndex(({ word }) => word === undefined);
  if (bare >= 0) throw new ShapecodeError("INVALID_OPTION", `${owner}: edges[${bare}].word is required`);
  const graph = graphOf(arcsOf(owner, edges));
  const home = graph.states.get(state);
  if (home === undefined) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: state must be an end of some edge, got ${state}`);
  }

  const distances = distancesTo(graph, home);
  const steps = arcsAt(graph, "from").map((arcs) =>
    arcs
      .filter(({ to }) => distances[to] < Infinity)
      .map((arc) => ({ ...arc, text: Array.from(arc.word ?? [], (symbol) => String.fromCharCode(symbol)).join("") })),
  );
  const words: number[][] = [];
  const queue = new PriorityQueue(compareWalks);
  let bytes = 0;
  const extend = (walk: Walk): void => {
    for (const step of steps[walk.at]) {
      const text = walk.text + step.text;
      const duration = walk.duration + step.duration;
      queue.push({ at: step.to, text, duration, bound: duration + distances[step.to] });
      bytes += WALK_BYTES + 2 * text.length;
    }
    if (bytes > MAX_BYTES) {
      const limit = `count can be at most ${words.length} for this graph, got ${count}`;
      throw new ShapecodeError("TOO_LARGE", `${owner}: the search would hold over ${MAX_BYTES} bytes; ${limit}`);
    }
  };

  // The bounds are exact and a word sorts after its prefixes, so only walks that begin a wanted word are extended.
  const seen = steps.map(() => new Set<string>());
  extend({ at: home, text: "", duration: 0, bound: 0 });
  while (words.length < count) {
    const walk = queue.pop();
    if (walk === undefined) break;
    if (seen[walk.at].has(walk.text)) continue;
    seen[walk.at].add(walk.text);
    if (walk.at === home) words.push(walk.text.split("").map((unit) => unit.charCodeAt(0)));
    else extend(walk);
  }
  return words;
}
