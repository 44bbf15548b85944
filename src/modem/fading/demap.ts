// Bit LLRs of complex symbols whose gain is known only roughly (Pikus, eq. 4.25). Given the point x, a symbol has the
// mean `gain` x and the variance `noise` + `error` |x|^2, which ties the two axes together, so every point is weighed.
import { exp2, ln } from "../../core/math/float32.js";
import { log2 } from "../../core/math/portable.js";
import { binary } from "../../wasm/binaries/modem.js";
import { kernel } from "../../wasm/kernel.js";
import type { LabelLayout } from "../labels.js";

export interface FadingTable extends LabelLayout {
  /** Re and im of the point of each label. */
  readonly points: Float32Array;
  /** log2 of its probability. */
  readonly priors: Float32Array;
}

/** The floats that describe one symbol: re and im of the symbol, then of its gain. */
export const OBSERVATION = 4;

const f = Math.fround;
const LOG2E = f(Math.LOG2E);
const LN2 = f(Math.LN2);
const MIN_VARIANCE = f(1e-18);
/** Takes the place of lower metrics and of NaN. All points of a symbol that is not finite tie here, which erases it. */
const LOWEST = f(-1e30);
/** No point counts as more octaves than this behind the best, so LLRs saturate near 70. */
const FLOOR = -100;

export function fadingTable(layout: LabelLayout, points: readonly number[], pmf: readonly number[]): FadingTable {
  return { ...layout, points: Float32Array.from(points), priors: Float32Array.from(pmf, log2) };
}

class Demapper {
  readonly #table: FadingTable;
  /** For each point: its metric at distance 0, and what a unit of squared distance takes from that. */
  readonly #heights: Float32Array;
  readonly #precisions: Float32Array;
  readonly #weights: Float32Array;

  constructor(table: FadingTable) {
    this.#table = table;
    this.#heights = new Float32Array(table.priors.length);
    this.#precisions = new Float32Array(table.priors.length);
    this.#weights = new Float32Array(table.priors.length);
  }

  setVariances(noise: number, error: number): void {
    const { points, priors } = this.#table;
    for (let x = 0; x < priors.length; x++) {
      const energy = f(f(points[2 * x] * points[2 * x]) + f(points[2 * x + 1] * points[2 * x + 1]));
      const variance = Math.max(MIN_VARIANCE, f(noise + f(error * energy)));
      this.#heights[x] = priors[x] - f(LOG2E * ln(variance));
      this.#precisions[x] = LOG2E / variance;
    }
  }

  /** Sets the weight of each point relative to the best, and gives log2 of the best one's own. */
  weigh(observations: Float32Array, at: number): number {
    const { points } = this.#table;
    const heights = this.#heights;
    const precisions = this.#precisions;
    const weights = this.#weights;
    const re = observations[at];
    const im = observations[at + 1];
    const gainRe = observations[at + 2];
    const gainIm = observations[at + 3];
    let top = LOWEST;
    for (let x = 0; x < weights.length; x++) {
      const pointRe = points[2 * x];
      const pointIm = points[2 * x + 1];
      const offRe = f(re - f(f(gainRe * pointRe) - f(gainIm * pointIm)));
      const offIm = f(im - f(f(gainRe * pointIm) + f(gainIm * pointRe)));
      const metric = f(heights[x] - f(precisions[x] * f(f(offRe * offRe) + f(offIm * offIm))));
      weights[x] = metric > LOWEST ? metric : LOWEST;
      if (metric > top) top = metric;
    }
    for (let x = 0; x < weights.length; x++) {
      const behind = f(weights[x] - top);
      weights[x] = exp2(behind > FLOOR ? behind : FLOOR);
    }
    return top;
  }

  /** Writes the LLRs, summing out one bit after another from the top, and gives the total weight. */
  marginalize(llrs: Float32Array, offset: number, at: number): number {
    const { positions } = this.#table;
    const weights = this.#weights;
    for (let half = weights.length >> 1; half > 0; half >>= 1) {
      let zero = 0;
      let one = 0;
      for (let x = 0; x < half; x++) {
        zero = f(zero + weights[x]);
        one = f(one + weights[x + half]);
        weights[x] += weights[x + half];
      }
      llrs[offset + positions[at++]] = ln(f(zero / one));
    }
    return weights[0];
  }
}

/**
 * A block is `length` symbols with one pair of `variances`, noise and error. `fits` gets ln(pi p(y)) of each symbol,
 * or less than -1e29 if it is erased.
 */
export const fadingDemap = kernel(
  binary,
  "fadingDemap",
  ["out", "out", "in", "in", "table", "number"],
  (
    blocks,
    llrs: Float32Array,
    fits: Float32Array,
    observations: Float32Array,
    variances: Float32Array,
    table: FadingTable,
    length: number,
  ) => {
    const { labelBits } = table;
    const demapper = new Demapper(table);
    for (let block = 0, symbol = 0; block < blocks; block++) {
      demapper.setVariances(variances[2 * block], variances[2 * block + 1]);
      for (let i = 0; i < length; i++, symbol++) {
        const top = demapper.weigh(observations, OBSERVATION * symbol);
        fits[symbol] = f(LN2 * top) + ln(demapper.marginalize(llrs, block * length * labelBits, i * labelBits));
      }
    }
  },
);
