// What the four demappers share. A block's samples become a metric for each position and amplitude: the log-likelihood
// with the sign summed out (Rafie Borujeny et al., Theorem 1). A method turns these into log-posteriors, its weights,
// and those give the LLRs. Metrics come from distances and not from ln cosh, so that the likely ones stay near 0.
import { exp2, ln } from "../../../core/math/float32.js";

export interface PointTable {
  labelBits: number;
  levels: Float32Array;
  n: number;
  p: number;
}

const f = Math.fround;
const LOG2E = f(Math.LOG2E);
/** With these limits no sum of metrics overflows, or falls as low as what is impossible. */
const MAX_SAMPLE = 65536;
const MIN_VARIANCE = f(1e-12);
export const IMPOSSIBLE = f(-1e30);
/** Exponentials stop at this many octaves below 1, short of underflow. */
const FLOOR = -100;
/** Past this, 1 + e^-gap is 1 in float32. */
const SURE_GAP = 17;

export function pointTable(n: number, levels: readonly number[]): PointTable {
  const p = levels.length;
  return { labelBits: 33 - Math.clz32(p - 1), levels: Float32Array.from(levels), n, p };
}

/** e^x for x <= 0. */
export function decay(x: number): number {
  return exp2(Math.max(FLOOR, f(x * LOG2E)));
}

/** The logarithm of the sum of the exponentials of the first `count` terms. */
export function logSum(terms: Float32Array, count: number): number {
  let top = IMPOSSIBLE;
  for (let i = 0; i < count; i++) if (terms[i] > top) top = terms[i];
  let total = 0;
  for (let i = 0; i < count; i++) total = f(total + (terms[i] === top ? 1 : decay(f(terms[i] - top))));
  return f(top + (total === 1 ? 0 : ln(total)));
}

/** Entry `position * p + amplitude` of each array belongs to that amplitude in that position. */
export class Block {
  readonly metrics: Float32Array;
  readonly weights: Float32Array;
  readonly #points: PointTable;
  /** The LLR of the sample's own sign, and what the other sign adds to the metric. */
  readonly #gaps: Float32Array;
  readonly #surpluses: Float32Array;
  readonly #zeros: Float32Array;
  readonly #ones: Float32Array;

  constructor(points: PointTable) {
    const { n, p } = points;
    this.#points = points;
    [this.metrics, this.weights, this.#gaps, this.#surpluses] = [0, 1, 2, 3].map(() => new Float32Array(n * p));
    [this.#zeros, this.#ones] = [new Float32Array(p), new Float32Array(p)];
  }

  /** @param weigh - Fills the weights from the metrics. */
  demap(llrs: Float32Array, samples: Float32Array, sigmas: Float32Array, weigh: (block: number) => void): void {
    const { n, labelBits } = this.#points;
    sigmas.forEach((sigma, block) => {
      const precision = f(0.5 / Math.max(MIN_VARIANCE, f(sigma * sigma)));
      for (let i = 0; i < n; i++) this.#measure(i, samples[block * n + i], precision);
      weigh(block);
      for (let i = 0, at = block * n; i < n; i++, at++) {
        if (Number.isFinite(samples[at])) this.#label(llrs, at * labelBits, i, samples[at]);
        else llrs.fill(0, at * labelBits, (at + 1) * labelBits);
      }
    });
  }

  /** An erased sample favours no amplitude. */
  #measure(position: number, sample: number, blockPrecision: number): void {
    const { levels, p } = this.#points;
    const { metrics } = this;
    const magnitude = Number.isFinite(sample) ? Math.min(MAX_SAMPLE, Math.abs(sample)) : 0;
    const precision = Number.isFinite(sample) ? blockPrecision : 0;
    const slope = f(4 * magnitude * precision);
    let least = Infinity;
    for (let a = 0, at = position * p; a < p; a++, at++) {
      const distance = f(magnitude - levels[a]);
      metrics[at] = precision * f(distance * distance);
      least = Math.min(least, metrics[at]);
    }
    for (let a = 0, at = position * p; a < p; a++, at++) {
      const gap = (this.#gaps[at] = f(slope * levels[a]));
      const surplus = (this.#surpluses[at] = gap > SURE_GAP ? 0 : ln(f(1 + decay(-gap))));
      metrics[at] = f(least - metrics[at]) + surplus;
    }
  }

  #label(llrs: Float32Array, first: number, position: number, sample: number): void {
    const { labelBits, p } = this.#points;
    const { weights } = this;
    const zeros = this.#zeros;
    const ones = this.#ones;
    for (let a = 0, at = position * p; a < p; a++, at++) {
      zeros[a] = weights[at] - this.#surpluses[at];
      ones[a] = zeros[a] - this.#gaps[at];
    }
    const agreement = logSum(zeros, p) - logSum(ones, p);
    llrs[first] = sample < 0 ? -agreement : agreement;
    for (let level = 1; level < labelBits; level++) {
      let set = 0;
      for (let a = 0; a < p; a++) {
        if (((a ^ (a >> 1)) >> (labelBits - 1 - level)) & 1) ones[set++] = weights[position * p + a];
        else zeros[a - set] = weights[position * p + a];
      }
      llrs[first + level] = logSum(zeros, p - set) - logSum(ones, set);
    }
  }
}
