// Binary, ternary and quaternary message passing (Steiner et al., Algorithms 1 and 2) on a 16-bit grid.
//
// A message is a sign and a flag for "weak", which means ±L in QMP and 0 in TMP. With the sign in bit 7 of a byte and
// the flag in bit 0, the sum of a check's inputs holds both their parity and their count of weak ones, and its answer
// to a bit is that sum less the bit's own message. So checks keep one byte, and an iteration is one pass over the bits.
import { blocksOf } from "../../../core/arrays.js";
import { binary } from "../../../wasm/binaries/ldpc.js";
import { kernel } from "../../../wasm/kernel.js";
import type { DecoderSettings } from "../settings.js";
import type { Protograph } from "./protograph.js";

/** More weak inputs than this would carry into the sign. Bits that are certain do not count. */
export const MAX_CHECK_DEGREE = 127;
/** The quantizer sees sums clipped to a byte, so its threshold must lie inside one. */
export const MAX_THRESHOLD_STEPS = 126;
/** The channel clips here. A bit's weights sum to at most half of it, so clipping changes no message and nothing overflows. */
export const CERTAIN = 2 ** 14;

const ROUNDER = 2 ** 52 + 2 ** 51;

/** A decoder's quantizer and weights, in steps of its grid. */
export interface Timetable {
  /** A step is an LLR of 2^-fractionBits. */
  readonly fractionBits: number;
  /** A sum below this sends a negative message: 1 for BMP, else 0. */
  readonly negativeBelow: number;
  /** The iterations in `weights`. Later ones repeat the last. */
  readonly rounds: number;
  /** A sum of a size below this sends a weak message. */
  readonly weakBelow: number;
  /** For each iteration and protograph edge, the weight of a weak answer and then that of a strong one. */
  readonly weights: Int16Array;
}

class MessagePassing {
  readonly posteriors: Int16Array;
  readonly #channel: Int16Array;
  /** Entry `edge * lifting + i` is what bit i of that edge's column sent last. */
  readonly #messages: Uint8Array;
  /** The weighted answers to one block column, laid out as its messages. */
  readonly #answers: Int16Array;
  /** For each check, the sum of its inputs, and that of the next iteration. */
  readonly #sums: Uint8Array;
  readonly #nextSums: Uint8Array;
  readonly #graph: Protograph;
  readonly #timetable: Timetable;

  constructor(graph: Protograph, timetable: Timetable) {
    const { columns, columnStarts, edgeRows, lifting, rows } = graph;
    const degree = columnStarts.reduce((most, end, j) => Math.max(most, end - (j && columnStarts[j - 1])), 0);
    this.#graph = graph;
    this.#timetable = timetable;
    this.posteriors = new Int16Array(columns * lifting);
    this.#channel = new Int16Array(columns * lifting);
    this.#messages = new Uint8Array(edgeRows.length * lifting);
    this.#answers = new Int16Array(degree * lifting);
    this.#sums = new Uint8Array(rows * lifting);
    this.#nextSums = new Uint8Array(rows * lifting);
  }

  /**
   * Takes a frame and sends its first messages. However small an LLR is, it keeps its sign.
   * @returns How many bits are erased: 0 or NaN.
   */
  start(llrs: Float32Array): number {
    const channel = this.#channel;
    const gain = 2 ** this.#timetable.fractionBits;
    let erased = 0;
    for (let i = 0; i < channel.length; i++) {
      const size = Math.max(1, Math.min(CERTAIN, Math.abs(llrs[i]) * gain)) + ROUNDER - ROUNDER;
      channel[i] = size * (Number(llrs[i] > 0) - Number(llrs[i] < 0));
      if (channel[i] === 0) erased++;
    }
    this.#answers.fill(0);
    this.iterate(0);
    return erased;
  }

  /** Iterations count from 1. In number 0 the checks have nothing to say yet. */
  iterate(iteration: number): void {
    const { columns, columnStarts, edgeRows } = this.#graph;
    const round = (Math.min(iteration, this.#timetable.rounds) - 1) * edgeRows.length;
    this.posteriors.set(this.#channel);
    this.#nextSums.fill(0);
    for (let column = 0; column < columns; column++) {
      const first = columnStarts[column];
      const end = columnStarts[column + 1];
      for (let edge = first; edge < end && iteration > 0; edge++) this.#hear(column, edge, edge - first, round);
      for (let edge = first; edge < end; edge++) this.#tell(column, edge, edge - first);
    }
    this.#sums.set(this.#nextSums);
  }

  /** Adds the weighted answers on one edge to the posteriors. */
  #hear(column: number, edge: number, slot: number, round: number): void {
    const { edgeRows, lifting, rotations } = this.#graph;
    const posteriors = this.posteriors;
    const messages = this.#messages;
    const answers = this.#answers;
    const sums = this.#sums;
    const low = this.#timetable.weights[2 * (round + edge)];
    const extra = this.#timetable.weights[2 * (round + edge) + 1] - low;
    const row = edgeRows[edge] * lifting;
    for (let i = 0, check = rotations[edge]; i < lifting; i++, check = check + 1 < lifting ? check + 1 : 0) {
      const others = sums[row + check] - messages[edge * lifting + i];
      const negative = (others << 24) >> 31;
      const answer = ((low + (extra & (((others & 127) - 1) >> 31))) ^ negative) - negative;
      answers[slot * lifting + i] = answer;
      posteriors[column * lifting + i] += answer;
    }
  }

  /** Sends the messages of one edge, (11) to (13). */
  #tell(column: number, edge: number, slot: number): void {
    const { edgeRows, lifting, rotations } = this.#graph;
    const { negativeBelow, weakBelow } = this.#timetable;
    const posteriors = this.posteriors;
    const messages = this.#messages;
    const answers = this.#answers;
    const sums = this.#nextSums;
    const row = edgeRows[edge] * lifting;
    for (let i = 0, check = rotations[edge]; i < lifting; i++, check = check + 1 < lifting ? check + 1 : 0) {
      const sum = posteriors[column * lifting + i] - answers[slot * lifting + i];
      const message = (((sum - negativeBelow) >> 31) & 128) | (((sum - weakBelow) & (-sum - weakBelow)) >>> 31);
      messages[edge * lifting + i] = message;
      sums[row + check] += message;
    }
  }

  isSolved(): boolean {
    const { columnStarts, edgeRows, goalColumns, goalRows, lifting, rotations } = this.#graph;
    const posteriors = this.posteriors;
    const parities = this.#nextSums.fill(0);
    for (let column = 0; column < goalColumns; column++) {
      for (let edge = columnStarts[column]; edge < columnStarts[column + 1]; edge++) {
        const row = edgeRows[edge] * lifting;
        for (let i = 0, check = rotations[edge]; i < lifting; i++, check = check + 1 < lifting ? check + 1 : 0) {
          parities[row + check] ^= posteriors[column * lifting + i] >>> 31;
        }
      }
    }
    return (
      !parities.subarray(0, goalRows * lifting).includes(1) &&
      !posteriors.subarray(0, goalColumns * lifting).includes(0)
    );
  }
}

export const messagePassing = kernel(
  binary,
  "messagePassing",
  ["out", "out", "out", "out", "in", "table", "table", "table"],
  (
    frames,
    words: Uint8Array,
    soft: Float32Array,
    iterations: Int32Array,
    valid: Uint8Array,
    llrs: Float32Array,
    graph: Protograph,
    timetable: Timetable,
    settings: DecoderSettings,
  ) => {
    const decoder = new MessagePassing(graph, timetable);
    const { posteriors } = decoder;
    const n = posteriors.length;
    const step = 2 ** -timetable.fractionBits;
    for (let frame = 0; frame < frames; frame++) {
      // BMP and QMP break ties, and so would make a codeword of more erasures than the checks can settle.
      const isSoluble = decoder.start(blocksOf(llrs, n, frame)) <= settings.redundancy;
      const mayStop = isSoluble && settings.earlyStop;
      let done = 0;
      while (done < settings.iterations && !(mayStop && decoder.isSolved())) decoder.iterate(++done);
      iterations[frame] = done;
      valid[frame] = Number(done < settings.iterations || (isSoluble && decoder.isSolved()));
      for (let i = 0; i < n; i++) words[frame * n + i] = posteriors[i] >>> 31;
      if (settings.soft) for (let i = 0; i < n; i++) soft[frame * n + i] = posteriors[i] * step;
    }
  },
);
