// The girth search: progressive edge growth (Hu, Eleftheriou and Arnold) over circulants, with backtracking inside a
// column. Every constant here decides which code a seed gives, so none may change.
import type { Random } from "../../core/random.js";
import { type Circulant, liftedGraph, type TannerGraph } from "../codes/graph.js";
import type { BaseMatrix } from "./base.js";
import { CycleFinder } from "./cycles.js";

export interface Lifted {
  /** Lifted row or column x has the type floor(x / lifting). */
  readonly graph: TannerGraph;
  /** The circulants of each row of the base. Parallel edges repeat a column. */
  readonly layers: readonly (readonly Circulant[])[];
  /** The length of the shortest cycle, or Infinity. */
  readonly girth: number;
}

export const DEFAULT_GIRTH = 8;

/** One try at a column may take a sixteenth of what is left of these steps, or `LEAST_STEPS` if that is more. */
const SHARED_STEPS = 2 ** 27;
const LEAST_STEPS = 2 ** 18;
/** A search that falls short begins again, as long as all have taken fewer steps than this. */
const RESTART_STEPS = 2 ** 21;
const MAX_ROUNDS = 200;

/** Joins `column` to `rows` so that no cycle through it is shorter than `girth`, and gives the shifts, if it can. */
function placeColumn(
  finder: CycleFinder,
  column: number,
  rows: readonly number[],
  girth: number,
  random: Random,
): number[] | undefined {
  // Girth 4 only asks for distinct shifts, and must not fail.
  const maxSteps = girth === 4 ? Infinity : finder.steps + Math.max(LEAST_STEPS, (SHARED_STEPS - finder.steps) / 16);
  const shifts: number[] = [];
  // For each edge so far, the shifts not yet tried. A column can have more edges than the call stack has room for.
  const untried: number[][] = [];
  let edge = 0;

  /** Takes the last edge out again. Another first shift would only rename the copies of the column. */
  function stepBack(): boolean {
    if (edge > 0) finder.disconnect(rows[--edge], column);
    return edge > 0;
  }

  for (;;) {
    // The search also catches the cycles that take the last circulant more than once, which distances cannot foresee.
    const depth = edge === rows.length ? girth / 2 - 1 : girth - 3;
    const isSound = finder.search(column, depth, girth, maxSteps) >= girth;
    if (isSound && edge === rows.length) return shifts;
    untried[edge] = isSound ? finder.shiftsOutOfReach(rows[edge]) : [];
    while (untried[edge].length === 0 || finder.steps > maxSteps) if (!stepBack()) return undefined;
    [shifts[edge]] = untried[edge].splice(random.below(untried[edge].length), 1);
    finder.connect(rows[edge], column, shifts[edge]);
    edge++;
  }
}

/** One pass over the columns. A column that cannot have the girth aimed for settles for less; the next aims high again. */
function growEdges(finder: CycleFinder, base: BaseMatrix, aim: number, random: Random): Omit<Lifted, "graph"> {
  const layers = base.map((): Circulant[] => []);
  let girth = Infinity;
  for (let column = 0; column < base[0].length; column++) {
    const rows: number[] = [];
    base.forEach((entries, row) => {
      for (let edge = 0; edge < entries[column]; edge++) rows.push(row);
    });
    let shifts: number[] | undefined;
    for (let target = aim; !shifts; target -= 2) shifts = placeColumn(finder, column, rows, target, random);
    shifts.forEach((shift, edge) => layers[rows[edge]].push({ column, shift }));
    girth = Math.min(girth, finder.search(column, girth / 2 - 1));
  }
  return { layers, girth };
}

/**
 * Lifts `base` by circulants, with cycles no shorter than `aim` where a bounded search can have that. Each call draws
 * on from `random`, so a caller can try again. The arguments must have passed `requireLiftable`.
 */
export function searchLifting(base: BaseMatrix, lifting: number, random: Random, aim = DEFAULT_GIRTH): Lifted {
  const columns = base[0].length;
  let best: Omit<Lifted, "graph"> = { layers: [], girth: 0 };
  for (let round = 0, steps = 0; best.girth < aim && round < MAX_ROUNDS && steps < RESTART_STEPS; round++) {
    const finder = new CycleFinder(base.length, columns, lifting);
    const grown = growEdges(finder, base, aim, random);
    if (grown.girth > best.girth) best = grown;
    steps += finder.steps + base.length * columns;
  }
  // The decoders' fast path takes a block to be one circulant.
  const hasParallelEdges = base.some((row) => row.some((edges) => edges > 1));
  const graph = liftedGraph(columns * lifting, best.layers, lifting);
  return { ...best, graph: hasParallelEdges ? { ...graph, lifting: 1 } : graph };
}
