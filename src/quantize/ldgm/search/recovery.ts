// Recovery from bad guesses, for q = 2 (Wang and He, (72) to (77)). Had all guesses been right, the samples whose
// checks lean one way would have a known distribution. Each sample is moved a little, so that they do.
// By symmetry only its distance a from the level 0 matters, which lies in [0, 1].
import { exp } from "../../../core/math/portable.js";
import { CERTAIN, type Graph, SYMBOL_LANES } from "./graph.js";

/** Bins over a, which is 32 over a period. */
const BINS = 16;
/** The map (77) is tabulated at this many steps of the lean, P(1) - 1/2. */
const LEANS = 16;
/** G may be no steeper, or some F of (74) would fall. */
const MAX_SLOPE = 2;

/** G at the edges of the bins, from its slope in each. */
function accumulate(slopeIn: (bin: number) => number): number[] {
  const values = [0];
  for (let bin = 0; bin < BINS; bin++) values.push(values[bin] + slopeIn(bin) / BINS);
  return values;
}

export class Recovery {
  readonly #graph: Graph;
  readonly #t: number;
  /** G of (74). */
  readonly #ideal: number[];
  /** Each symbol's a, in bins. */
  readonly #places: Float64Array;
  readonly #leans: Float64Array;

  /** @param samples - In [0, 2], in the order of the symbols. */
  constructor(graph: Graph, t: number, samples: Float64Array) {
    this.#graph = graph;
    this.#t = t;
    this.#ideal = accumulate((bin) => 2 - 4 * this.#chanceOfZero((bin + 0.5) / BINS));
    this.#places = samples.map((y) => Math.min(BINS * Math.min(y, 2 - y), BINS - 1e-9));
    this.#leans = new Float64Array(samples.length);
  }

  /** Rewrites the priors for the present messages from bits to checks. */
  adjust(priors: Float32Array, messages: Int16Array): void {
    this.#findLeans(messages);
    const table = this.#tabulate(this.#estimate());
    const [places, leans, lanes] = [this.#places, this.#leans, SYMBOL_LANES];
    for (let symbol = 0; symbol < places.length; symbol++) {
      const row = (leans[symbol] + 0.5) * LEANS;
      const down = row - (row | 0);
      const across = places[symbol] - (places[symbol] | 0);
      const at = (row | 0) * (BINS + 1) + (places[symbol] | 0);
      const upper = table[at] + across * (table[at + 1] - table[at]);
      const lower = table[at + BINS + 1] + across * (table[at + BINS + 2] - table[at + BINS + 1]);
      const zero = upper + down * (lower - upper);
      const first = 2 * symbol - (symbol % lanes);
      priors[first] = zero;
      priors[first + lanes] = 1 - zero;
    }
  }

  #chanceOfZero(a: number): number {
    return 1 / (1 + exp(this.#t * (2 * a - 1)));
  }

  /** (72). */
  #findLeans(messages: Int16Array): void {
    const [{ degrees }, leans, lanes] = [this.#graph, this.#leans, SYMBOL_LANES];
    const unit = 1 / (CERTAIN + 1);
    for (let symbol = 0, first = 0; symbol < leans.length; symbol++) {
      const lane = symbol % lanes;
      const end = first + lanes * degrees[(symbol - lane) / lanes];
      let lean = -CERTAIN * unit;
      for (let slot = first + lane; slot < end; slot += lanes) lean *= messages[slot] * unit;
      leans[symbol] = lean / 2;
      if (lane === lanes - 1) first = end;
    }
  }

  /** (76), made symmetric about a = 1/2 so that it still ends at 0 when its slope is clipped. */
  #estimate(): number[] {
    const [places, leans] = [this.#places, this.#leans];
    const totals = new Float64Array(BINS);
    let energy = Number.MIN_VALUE;
    for (let symbol = 0; symbol < leans.length; symbol++) {
      totals[places[symbol] | 0] += leans[symbol];
      energy += leans[symbol] * leans[symbol];
    }
    const slopeIn = (bin: number): number => (BINS * (totals[bin] - totals[BINS - 1 - bin])) / (2 * energy);
    return accumulate((bin) => Math.max(-MAX_SLOPE, Math.min(MAX_SLOPE, slopeIn(bin))));
  }

  /** P(0) for the sample that (77) gives, by lean and then by edge of a bin. */
  #tabulate(actual: readonly number[]): Float64Array {
    const table = new Float64Array((LEANS + 1) * (BINS + 1));
    for (let row = 0; row <= LEANS; row++) {
      const lean = row / LEANS - 0.5;
      const wanted = this.#ideal.map((value, edge) => edge / BINS + lean * value);
      for (let edge = 0, bin = 0; edge <= BINS; edge++) {
        const share = edge / BINS + lean * actual[edge];
        while (bin < BINS - 1 && wanted[bin + 1] < share) bin++;
        const within = (share - wanted[bin]) / (wanted[bin + 1] - wanted[bin]) || 0;
        table[row * (BINS + 1) + edge] = this.#chanceOfZero((bin + Math.max(0, Math.min(1, within))) / BINS);
      }
    }
    return table;
  }
}
