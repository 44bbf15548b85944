// 8-bit min-sum decoding (plain, normalized and offset) in both schedules, with one frame in each of four lanes.
import { blocksOf } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/ldpc.js";
import { kernel } from "../../wasm/kernel.js";
import { signsSatisfy, type TannerGraph } from "../codes/graph.js";
import { updateChecks } from "./check-rule.js";
import { quantizeFrame } from "./quantize.js";
import { type DecoderArguments, decoderRoles, type DecoderSettings } from "./settings.js";

const LANES = 4;

const clip = (value: number, most: number): number => Math.max(-most - 1, Math.min(most, value));

class MinSum {
  /** Entry `LANES * column + lane`. */
  readonly posteriors: Int8Array;
  readonly #messages: Int8Array;
  /** Holds the two above, with all lanes in one element. */
  readonly #state: Int32Array;
  /** Flooding only: sums are wide, so that no message's share depends on its turn. */
  readonly #channel: Int8Array;
  readonly #totals: Int16Array;
  readonly #graph: TannerGraph;
  readonly #settings: DecoderSettings;

  constructor(graph: TannerGraph, settings: DecoderSettings) {
    this.#graph = graph;
    this.#settings = settings;
    const { columns, n } = graph;
    this.#state = new Int32Array(n + 2 * columns.length);
    this.#state.set(columns, n + columns.length);
    this.posteriors = new Int8Array(this.#state.buffer, 0, LANES * n);
    this.#messages = new Int8Array(this.#state.buffer, LANES * n, LANES * columns.length);
    this.#channel = new Int8Array(settings.flooding ? LANES * graph.n : 0);
    this.#totals = new Int16Array(this.#channel.length);
  }

  /** Begins the frames whose channel values are in `posteriors`. */
  start(): void {
    this.#messages.fill(0);
    this.#channel.set(this.posteriors.subarray(0, this.#channel.length));
    this.#totals.set(this.#channel);
  }

  /** A bit with no leaning at all is undecided, even if taking it as 0 satisfies the checks. */
  isSolved(lane: number): boolean {
    const { posteriors } = this;
    if (!signsSatisfy(this.#graph, posteriors.subarray(lane), LANES)) return false;
    for (let at = lane; at < posteriors.length; at += LANES) if (posteriors[at] === 0) return false;
    return true;
  }

  iterate(): void {
    if (this.#settings.flooding) this.#readTotals();
    updateChecks(this.#graph, this.#settings, this.#state);
    if (this.#settings.flooding) this.#sumTotals();
  }

  #readTotals(): void {
    const { columns } = this.#graph;
    const messages = this.#messages;
    for (let at = 0; at < messages.length; at++) {
      messages[at] = clip(this.#totals[LANES * columns[at >> 2] + (at & 3)] - messages[at], 127);
    }
  }

  #sumTotals(): void {
    const { columns } = this.#graph;
    const totals = this.#totals;
    totals.set(this.#channel);
    for (let at = 0; at < this.#messages.length; at++) {
      const total = LANES * columns[at >> 2] + (at & 3);
      totals[total] = clip(totals[total] + this.#messages[at], 32767);
    }
    for (let at = 0; at < totals.length; at++) this.posteriors[at] = clip(totals[at], 127);
  }
}

export const minSum = kernel<DecoderArguments>(
  binary,
  "minSum",
  decoderRoles,
  (frames, words, soft, iterations, valid, llrs, graph, settings) => {
    const { n } = graph;
    const decoder = new MinSum(graph, settings);
    const { posteriors } = decoder;
    const quantized = new Int8Array(n);

    for (let first = 0; first < frames; first += LANES) {
      // The gain of each lane that has not stopped.
      const running = new Map<number, number>();
      for (let lane = 0; lane < Math.min(LANES, frames - first); lane++) {
        running.set(lane, quantizeFrame(quantized, blocksOf(llrs, n, first + lane), settings.redundancy));
        for (let i = 0; i < n; i++) posteriors[LANES * i + lane] = quantized[i];
      }
      decoder.start();
      for (let done = 0; running.size > 0; done++) {
        if (done > 0) decoder.iterate();
        const isLast = done === settings.iterations;
        for (const [lane, gain] of running) {
          const isSolved = (isLast || settings.earlyStop) && decoder.isSolved(lane);
          if (!isSolved && !isLast) continue;
          const frame = first + lane;
          iterations[frame] = done;
          valid[frame] = Number(isSolved);
          for (let i = 0; i < n; i++) words[frame * n + i] = posteriors[LANES * i + lane] >>> 31;
          if (settings.soft) for (let i = 0; i < n; i++) soft[frame * n + i] = posteriors[LANES * i + lane] / gain;
          running.delete(lane);
        }
      }
    }
  },
);
