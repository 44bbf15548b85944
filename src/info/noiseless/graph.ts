// A noiseless channel with memory, as a directed graph whose walks spell what may be sent.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, real, type Schema } from "../../core/options.js";
import { MAX_COST, MIN_DURATION } from "../vectors.js";

export interface Edge {
  /** The state that it leaves: any integer from 0. */
  from: number;
  /** The state that it enters. */
  to: number;
  /** The symbols that it sends. */
  word?: Numbers;
  /** How long it lasts. Default: the length of `word`. */
  duration?: number;
}

/** An edge with its duration filled in. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly word?: Numbers;
  readonly duration: number;
}

/** Arcs between states that are numbered from 0 without gaps. */
export interface Graph {
  /** The number that each state of the edges was given. */
  readonly states: ReadonlyMap<number, number>;
  readonly arcs: readonly Arc[];
}

/** Symbols are below this. */
export const ALPHABET = 2 ** 16;
const MAX_WORD_LENGTH = 2 ** 16;
const MAX_EDGES = 2 ** 18;

export function wordOption(minLength: number): Schema<number[]> {
  return listOf(integer(0, ALPHABET - 1), MAX_WORD_LENGTH, minLength);
}

export function edgesOption(): Schema<Edge[]> {
  const edge = v.strictObject({
    from: integer(0),
    to: integer(0),
    word: v.optional(wordOption(1)),
    duration: v.optional(real(MIN_DURATION, MAX_COST)),
  });
  return listOf(edge, MAX_EDGES);
}

export function arcsOf(owner: string, edges: readonly Edge[]): Arc[] {
  return edges.map(({ from, to, word, duration = word?.length }, i) => {
    if (duration !== undefined) return { from, to, word, duration };
    throw new ShapecodeError("INVALID_OPTION", `${owner}: edges[${i}] needs a word or a duration`);
  });
}

export function graphOf(arcs: readonly Arc[]): Graph {
  const states = new Map<number, number>();
  const numberOf = (state: number): number => states.get(state) ?? states.set(state, states.size).size - 1;
  return { states, arcs: arcs.map((arc) => ({ ...arc, from: numberOf(arc.from), to: numberOf(arc.to) })) };
}

/** For each state, the arcs that have it at the given end. */
export function arcsAt({ states, arcs }: Graph, end: "from" | "to"): Arc[][] {
  const lists = Array.from({ length: states.size }, (): Arc[] => []);
  for (const arc of arcs) lists[arc[end]].push(arc);
  return lists;
}
