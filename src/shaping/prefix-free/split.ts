// Splits symbols into words that need not be prefix-free, where a choice may hang on symbols arbitrarily far ahead.
// Aho and Corasick's automaton lists the words that end at each place. As the set is uniquely decodable, at most one
// of them starts where a split can end, so one pass notes that word and a second walks back from the end.
import { sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Backend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import type { Words } from "./code.js";

/** Words count from 1 here, and 0 is none. */
export interface Splitter {
  readonly lengths: Int32Array;
  /** For each state, the longest word that ends there. */
  readonly matches: Int32Array;
  /** The state after each of the q symbols, for each state. */
  readonly moves: Int32Array;
  readonly q: number;
  /** One less than a power of two, and at least the length of any word. */
  readonly ringMask: number;
  /** For each word, the longest other that it ends with. */
  readonly suffixes: Int32Array;
}

export const MAX_WORDS = 2 ** 16 - 1;
const MAX_MOVES = 2 ** 24;

export function splitterOf(owner: string, words: Words, q: number): Splitter {
  const lengths = Int32Array.from([[], ...words], (word) => word.length);
  const total = sum(lengths);
  if (total * q > MAX_MOVES) {
    const need = `at most ${Math.floor(MAX_MOVES / q)} symbols together when there are ${q} different ones`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: words must have ${need}, got ${total}`);
  }
  const [moves, matches] = [new Int32Array((total + 1) * q), new Int32Array(total + 1)];
  let states = 1;
  words.forEach((word, i) => {
    let state = 0;
    for (const symbol of word) state = moves[state * q + symbol] ||= states++;
    matches[state] = i + 1;
  });

  // Breadth first, each state inherits from its longest suffix that is a state too.
  const [fallbacks, suffixes] = [new Int32Array(states), new Int32Array(lengths.length)];
  const queue = [0];
  for (const state of queue) {
    const fallback = fallbacks[state];
    if (matches[state] > 0) suffixes[matches[state]] = matches[fallback];
    else matches[state] = matches[fallback];
    for (let symbol = 0; symbol < q; symbol++) {
      const child = moves[state * q + symbol];
      const inherited = state === 0 ? 0 : moves[fallback * q + symbol];
      if (child === 0) moves[state * q + symbol] = inherited;
      else {
        fallbacks[child] = inherited;
        queue.push(child);
      }
    }
  }
  const ringMask = -1 >>> Math.clz32(lengths.reduce((a, b) => a | b));
  return { lengths, matches: matches.slice(0, states), moves: moves.slice(0, states * q), q, ringMask, suffixes };
}

/**
 * For each symbol, the last word of the split that ends with it, if there is one.
 * @param cursor - The automaton's state, and the place in `ring`.
 * @param ring - For the latest places, whether a split ends there.
 */
export const markWordEnds = kernel(
  binary,
  "markWordEnds",
  ["out", "in", "state", "state", "table"],
  (count, ends: Uint16Array, symbols: Uint8Array, cursor: Int32Array, ring: Uint8Array, splitter: Splitter) => {
    const { lengths, matches, moves, q, ringMask, suffixes } = splitter;
    let state = cursor[0];
    let place = cursor[1];
    for (let i = 0; i < count; i++) {
      state = moves[state * q + symbols[i]];
      place = (place + 1) & ringMask;
      let word = matches[state];
      while (word > 0 && ring[(place - lengths[word]) & ringMask] === 0) word = suffixes[word];
      ring[place] = Number(word > 0);
      ends[i] = word;
    }
    cursor.set([state, place]);
  },
);

/** The index of each word of `symbols`, or undefined if they do not split. */
export function splitWords(symbols: Uint8Array, splitter: Splitter, backend: Backend): Uint16Array | undefined {
  const [ends, ring] = [new Uint16Array(symbols.length), new Uint8Array(splitter.ringMask + 1)];
  ring[0] = 1;
  markWordEnds[backend](symbols.length, ends, symbols, new Int32Array(2), ring, splitter);
  // The words gather at the end of the same array, where the walk has already been.
  let first = ends.length;
  for (let end = ends.length; end > 0;) {
    const word = ends[end - 1];
    if (word === 0) return undefined;
    ends[--first] = word - 1;
    end -= splitter.lengths[word];
  }
  return ends.subarray(first);
}
