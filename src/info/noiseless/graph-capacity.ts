// The capacity of a graph is the s at which the matrix of exp(-s duration) has spectral radius 1 (Böcherer,
// Proposition 6.8). Power iteration crawls on long cycles and elimination fills in on well-mixed graphs, so
// elimination goes as far as it cheaply can, which is mostly all the way, and iteration takes what is left.
import { bisect } from "../../core/math/search.js";
import { cyclicParts } from "./components.js";
import { eliminate, logAdd, planElimination } from "./elimination.js";
import type { Graph } from "./graph.js";
import { radiusTest } from "./power-iteration.js";

/** ln s is sought within this of 0, which covers all durations. */
const LOG_RANGE = 260;
/** Of ln s, and so the relative error of s. */
const TOLERANCE = 1e-14;

/** Gives a test of whether e^logRate is above the capacity of a strongly connected graph. */
function capacityTest(owner: string, part: Graph): (logRate: number) => boolean {
  const plan = planElimination(part);
  const isBelowOne = radiusTest(owner, plan.core);
  const weights = new Float64Array(plan.slots);
  return (logRate) => {
    const rate = Math.exp(logRate);
    weights.fill(-Infinity);
    plan.slotOf.forEach((slot, i) => (weights[slot] = logAdd(weights[slot], -rate * part.arcs[i].duration)));
    return eliminate(plan, weights) && isBelowOne(weights);
  };
}

/** In bits per duration: that of the best strongly connected part (eq. 6.63), by bisection (Algorithm 6). */
export function graphCapacity(owner: string, graph: Graph): number {
  let best = -Infinity;
  for (const part of cyclicParts(graph)) {
    // A lone cycle leaves no choice.
    if (part.arcs.length === part.states.size) continue;
    const isAbove = capacityTest(owner, part);
    if (best === -Infinity || !isAbove(best)) best = bisect(Math.max(best, -LOG_RANGE), LOG_RANGE, isAbove, TOLERANCE);
  }
  return Math.exp(best) * Math.LOG2E;
}
