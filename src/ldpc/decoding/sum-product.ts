// Sum-product decoding in float32, on likelihood ratios r = P(1) / P(0) = exp(-LLR).
// Adding LLRs is then a product, and a check combines two inputs as (a + b) / (1 + a b). Neither needs exp or log,
// and unlike the tanh rule this keeps its precision at large LLRs.
import { exp2, ln } from "../../core/math/float32.js";
import { binary } from "../../wasm/binaries/ldpc.js";
import { kernel } from "../../wasm/kernel.js";
import { signsSatisfy, type TannerGraph } from "../codes/graph.js";
import { type DecoderArguments, decoderRoles } from "./settings.js";

const f = Math.fround;
const LOG2E = f(Math.LOG2E);

/** LLRs reach ±62 in a posterior and ±25 in a message, so that a product of the two is still a normal float. */
const POSTERIOR_OCTAVES = 90;
const MAX_POSTERIOR = 2 ** POSTERIOR_OCTAVES;
const MAX_MESSAGE = 2 ** 36;

const clamp = (ratio: number, most: number): number => (ratio > most ? most : ratio < 1 / most ? 1 / most : ratio);
const combine = (a: number, b: number): number => f(f(a + b) / f(1 + f(a * b)));

function ratioOf(llr: number): number {
  if (Number.isNaN(llr)) return 1;
  return exp2(-Math.max(-POSTERIOR_OCTAVES, Math.min(POSTERIOR_OCTAVES, f(llr * LOG2E))));
}

class SumProduct {
  readonly channel: Float32Array;
  readonly posteriors: Float32Array;
  /** -1, 0 or 1 as each LLR's sign, as of the last `isSolved`. */
  readonly signs: Int8Array;
  readonly #messages: Float32Array;
  readonly #incoming: Float32Array;
  readonly #graph: TannerGraph;

  constructor(graph: TannerGraph) {
    this.#graph = graph;
    this.channel = new Float32Array(graph.n);
    this.posteriors = new Float32Array(graph.n);
    this.signs = new Int8Array(graph.n);
    this.#messages = new Float32Array(graph.columns.length);
    this.#incoming = new Float32Array(graph.maxDegree);
  }

  start(): void {
    this.posteriors.set(this.channel);
    this.#messages.fill(1);
  }

  isSolved(): boolean {
    const { posteriors, signs } = this;
    for (let i = 0; i < signs.length; i++) signs[i] = Number(posteriors[i] < 1) - Number(posteriors[i] > 1);
    return signsSatisfy(this.#graph, signs) && !signs.includes(0);
  }

  iterate(flooding: boolean): void {
    const { columns, rows, rowStarts } = this.#graph;
    const posteriors = this.posteriors;
    const incoming = this.#incoming;
    const messages = this.#messages;
    for (let row = 0; row < rows; row++) {
      const first = rowStarts[row];
      const end = rowStarts[row + 1];
      // A ratio of 0, a certain 0, changes nothing that it is combined with.
      for (let edge = first, before = 0; edge < end; edge++) {
        incoming[edge - first] = clamp(f(posteriors[columns[edge]] / messages[edge]), MAX_POSTERIOR);
        messages[edge] = before;
        before = combine(before, clamp(incoming[edge - first], MAX_MESSAGE));
      }
      for (let edge = end - 1, after = 0; edge >= first; edge--) {
        const ratio = incoming[edge - first];
        messages[edge] = clamp(combine(messages[edge], after), MAX_MESSAGE);
        after = combine(after, clamp(ratio, MAX_MESSAGE));
        if (flooding) continue;
        const posterior = clamp(f(ratio * messages[edge]), MAX_POSTERIOR);
        posteriors[columns[edge]] = posterior;
        // As in min-sum, only what got past the clamp may be taken back next time.
        messages[edge] = posterior / ratio;
      }
    }
    if (!flooding) return;
    posteriors.set(this.channel);
    for (let edge = 0; edge < columns.length; edge++) {
      posteriors[columns[edge]] = clamp(f(posteriors[columns[edge]] * messages[edge]), MAX_POSTERIOR);
    }
  }
}

export const sumProduct = kernel<DecoderArguments>(
  binary,
  "sumProduct",
  decoderRoles,
  (frames, words, soft, iterations, valid, llrs, graph, settings) => {
    const { n } = graph;
    const decoder = new SumProduct(graph);
    for (let frame = 0; frame < frames; frame++) {
      for (let i = 0; i < n; i++) decoder.channel[i] = ratioOf(llrs[frame * n + i]);
      decoder.start();
      let done = 0;
      for (; done < settings.iterations && !(settings.earlyStop && decoder.isSolved()); done++)
        decoder.iterate(settings.flooding);
      iterations[frame] = done;
      valid[frame] = Number(decoder.isSolved());
      for (let i = 0; i < n; i++) words[frame * n + i] = decoder.signs[i] >>> 31;
      if (settings.soft) for (let i = 0; i < n; i++) soft[frame * n + i] = 0 - ln(decoder.posteriors[i]);
    }
  },
);
