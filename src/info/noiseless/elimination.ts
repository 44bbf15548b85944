// A state can be taken out of a graph by joining each arc into it to each arc out of it, around any number of its
// loops. That leaves the question "is the spectral radius below 1?" as it was, and needs no iteration to converge.
import { PriorityQueue } from "../../core/priority-queue.js";
import type { Graph } from "./graph.js";

/** An entry of the matrix, and where its weight is kept. */
export interface Entry {
  readonly from: number;
  readonly to: number;
  readonly slot: number;
}

interface Removal {
  /** The slot of the state's own loop. */
  readonly loop: number;
  /** In threes: the slot of an arc in, of an arc out, and of the arc that joins them. */
  readonly joins: readonly number[];
}

/** What to do for any weights, worked out once. */
export interface Elimination {
  readonly slots: number;
  /** The slot of each arc of the graph. */
  readonly slotOf: readonly number[];
  readonly removals: readonly Removal[];
  /** The entries among the states that were too dear to remove. Each such state has one on the diagonal. */
  readonly core: readonly Entry[];
}

/** Joins allowed beyond two for each arc. It is enough for any graph of 90 states. */
const SPARE_JOINS = 2 ** 18;

/** Removes the states that need the fewest joins first (Markowitz), for as long as that is cheap. */
export function planElimination({ states, arcs }: Graph): Elimination {
  const count = states.size;
  const leaving = Array.from({ length: count }, () => new Map<number, number>());
  const entering = Array.from({ length: count }, () => new Map<number, number>());
  // The first slots are those of the loops.
  let slots = count;
  const slotFor = (from: number, to: number): number => {
    const slot = from === to ? from : leaving[from].get(to);
    if (slot !== undefined) return slot;
    leaving[from].set(to, slots);
    entering[to].set(from, slots);
    return slots++;
  };
  const slotOf = arcs.map(({ from, to }) => slotFor(from, to));

  const priced = (state: number): { state: number; price: number } => ({
    state,
    price: entering[state].size * leaving[state].size,
  });
  const queue = new PriorityQueue<{ state: number; price: number }>((a, b) => a.price - b.price);
  const left = new Set(states.values());
  for (const state of left) queue.push(priced(state));
  const removals: Removal[] = [];
  let budget = SPARE_JOINS + 2 * arcs.length;
  for (const { state, price } of queue.drain()) {
    if (!left.has(state) || price !== priced(state).price) continue;
    budget -= price;
    if (budget < 0) break;
    const joins: number[] = [];
    for (const [from, into] of entering[state]) {
      for (const [to, outOf] of leaving[state]) joins.push(into, outOf, slotFor(from, to));
    }
    removals.push({ loop: state, joins });
    left.delete(state);
    for (const from of entering[state].keys()) leaving[from].delete(state);
    for (const to of leaving[state].keys()) entering[to].delete(state);
    for (const near of [...entering[state].keys(), ...leaving[state].keys()]) queue.push(priced(near));
  }
  const core = [...left].flatMap((from) => [[from, from], ...leaving[from]].map(([to, slot]) => ({ from, to, slot })));
  return { slots, slotOf, removals, core };
}

/** ln(e^a + e^b). Weights are logarithms, since those of long paths leave the doubles on both sides. */
export function logAdd(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(Math.min(a, b) - top));
}

/** Updates the logarithms in `weights`. It gives false on meeting loops that weigh 1 or more, as the radius then does. */
export function eliminate({ removals }: Elimination, weights: Float64Array): boolean {
  for (const { loop, joins } of removals) {
    if (weights[loop] >= 0) return false;
    const laps = -Math.log(-Math.expm1(weights[loop]));
    for (let i = 0; i < joins.length; i += 3) {
      weights[joins[i + 2]] = logAdd(weights[joins[i + 2]], weights[joins[i]] + laps + weights[joins[i + 1]]);
    }
  }
  return true;
}
