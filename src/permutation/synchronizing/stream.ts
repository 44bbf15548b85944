// Finds the words of a stream. Deletions alone leave each word as a run of low symbols and a run of others, which a
// kernel reads off. The gaps between the words that it accepts are then explained by a shortest path.
import { allocate } from "../../core/arrays.js";
import type { Backend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import { NO_DIGIT } from "../radix.js";
import { Repairer } from "./repair.js";
import { type Layout, readWord, restoreWord } from "./segments.js";

const SLICE_LENGTH = 2 ** 15;

/** A deletion costs 1. */
const [MEND_COST, SKIP_COST] = [10, 12];

/**
 * Cuts one block of `length` symbols before each run of low ones, and keeps the pieces that are a codeword less at most
 * one symbol a segment. Each gives n `digits`, and its start and end in `spans`. Both have `room` for that many
 * words, and end in `NO_DIGIT`s and -1s.
 */
export const cutRuns = kernel(
  binary,
  "cutRuns",
  ["out", "out", "in", "table", "number", "number"],
  (_, digits: Uint8Array, spans: Int32Array, symbols: Uint8Array, layout: Layout, length: number, room: number) => {
    const { lows, n } = layout;
    const word = new Uint8Array(n);
    let count = 0;
    for (let start = 0, end: number; start < length; start = end) {
      let middle = start;
      while (middle < length && symbols[middle] < lows) middle++;
      for (end = middle; end < length && symbols[end] >= lows;) end++;
      const isWord =
        end - start === n
          ? readWord(digits, count * n, symbols, start, layout)
          : restoreWord(word, symbols, start, middle, end, layout) && readWord(digits, count * n, word, 0, layout);
      if (!isWord) continue;
      spans[2 * count] = start;
      spans[2 * count++ + 1] = end;
    }
    digits.fill(NO_DIGIT, count * n, room * n);
    spans.fill(-1, 2 * count, 2 * room);
  },
);

/** Gathers the digits of a stream's words. */
class Gatherer {
  readonly #symbols: Uint8Array;
  readonly #layout: Layout;
  readonly #repairer: Repairer;
  /** The least costs from the next few positions to the end of a gap, as a ring. */
  readonly #costs = new Float64Array(512);
  #steps = new Uint16Array(0);
  #digits: Uint8Array;
  #filled = 0;

  constructor(symbols: Uint8Array, layout: Layout) {
    this.#symbols = symbols;
    this.#layout = layout;
    this.#repairer = new Repairer(layout);
    this.#digits = new Uint8Array(symbols.length + (symbols.length >>> 4));
  }

  get digits(): Uint8Array {
    return this.#digits.subarray(0, this.#filled);
  }

  add(digits: Uint8Array): void {
    const at = this.#reserve(digits.length);
    this.#digits.set(digits, at);
  }

  /** Adds the words of the cheapest path through a gap, and a lost word for about every n symbols that it skips. */
  bridge(from: number, to: number): void {
    const layout = this.#layout;
    const { n } = layout;
    const steps = this.#shortestPath(from, to);
    for (let at = from; at < to;) {
      const start = at;
      while (at < to && steps[at - from] === 0) at++;
      this.#lose(Math.round((at - start) / n));
      if (at === to) return;
      if (this.#repairer.repair(this.#symbols, at, steps[at - from]) === "ambiguous") this.#lose(1);
      else {
        const place = this.#reserve(n);
        readWord(this.#digits, place, this.#repairer.word, 0, layout);
      }
      at += steps[at - from];
    }
  }

  /** For each position, the length of the word that begins there, or 0 to skip a symbol. */
  #shortestPath(from: number, to: number): Uint16Array {
    const { n } = this.#layout;
    const costs = this.#costs;
    const ring = costs.length - 1;
    if (this.#steps.length < to - from) this.#steps = new Uint16Array(2 * (to - from));
    const steps = this.#steps;
    // One word is cheaper than any skip, and two do not fit.
    if (to - from >= n - 2 && to - from <= n + 1 && this.#cost(from, to - from) < Infinity) {
      steps[0] = to - from;
      return steps;
    }
    costs[to & ring] = 0;
    for (let at = to - 1; at >= from; at--) {
      let least = SKIP_COST + costs[(at + 1) & ring];
      steps[at - from] = 0;
      for (let length = n - 2; length <= n + 1 && at + length <= to; length++) {
        const rest = costs[(at + length) & ring];
        const cost = rest <= least ? rest + this.#cost(at, length) : Infinity;
        if (cost > least) continue;
        least = cost;
        steps[at - from] = length;
      }
      costs[at & ring] = least;
    }
    return steps;
  }

  #cost(at: number, length: number): number {
    const { lows, n } = this.#layout;
    const symbols = this.#symbols;
    // One error cannot spoil both of two symbols near the seam. This turns most windows away at once.
    const [low, high] = [at + lows - 3, at + length - (n - lows) + 1];
    if (Math.min(symbols[low], symbols[low + 1]) >= lows) return Infinity;
    if (Math.max(symbols[high], symbols[high + 1]) < lows) return Infinity;
    const verdict = this.#repairer.repair(symbols, at, length);
    if (verdict === "restored") return n - length;
    return verdict === "unexplained" ? Infinity : MEND_COST;
  }

  #lose(words: number): void {
    if (words === 0) return;
    const at = this.#reserve(words * this.#layout.n);
    this.#digits.fill(NO_DIGIT, at, this.#filled);
  }

  /** @returns Where the next `count` digits go. */
  #reserve(count: number): number {
    const at = this.#filled;
    this.#filled += count;
    if (this.#filled > this.#digits.length) {
      const digits = allocate(Uint8Array, Math.ceil(1.25 * this.#filled));
      digits.set(this.#digits);
      this.#digits = digits;
    }
    return at;
  }
}

/** The digits of each word of a stream: all `NO_DIGIT` for one that is lost. */
export function streamDigits(symbols: Uint8Array, layout: Layout, backend: Backend): Uint8Array {
  const { lows, n } = layout;
  const { length } = symbols;
  const isCut = (at: number): boolean => at === length || (symbols[at - 1] >= lows && symbols[at] < lows);
  const gatherer = new Gatherer(symbols, layout);
  const room = Math.floor(Math.min(length, SLICE_LENGTH) / (n - 2)) + 1;
  const [digits, spans] = [new Uint8Array(room * n), new Int32Array(2 * room)];

  let explained = 0;
  for (let from = 0, to: number; from < length; from = to) {
    for (to = Math.min(length, from + SLICE_LENGTH); to > from && !isCut(to);) to--;
    if (to === from) {
      // Two runs that fill a slice are no word.
      for (to += SLICE_LENGTH; !isCut(to);) to++;
      continue;
    }
    cutRuns[backend](1, digits, spans, symbols.subarray(from, to), layout, to - from, room);
    for (let first = 0, next = 1; spans[2 * first] >= 0; first = next++) {
      while (spans[2 * next] === spans[2 * next - 1]) next++;
      gatherer.bridge(explained, from + spans[2 * first]);
      gatherer.add(digits.subarray(first * n, next * n));
      explained = from + spans[2 * next - 1];
    }
  }
  gatherer.bridge(explained, length);
  return gatherer.digits;
}
