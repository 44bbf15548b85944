// Bits sent as -1 and +1, under Gaussian noise and BPSK interference (Böcherer et al., eq. 28).
import { exp2, ln } from "../../core/math/float32.js";
import { log2 } from "../../core/math/portable.js";

/** What a receiver knows of the interference. */
export interface Interference {
  readonly amplitude: number;
  /** How often the sender has its sign. */
  readonly agreement: number;
}

/** Exponentials stop at this many octaves below the best point, short of underflow. */
const FLOOR = -120;
/** In place of log2(0), so that metrics can be subtracted. */
const IMPOSSIBLE = -1e30;
/** An estimate counts a wild sample as if it were only this far beyond the outer points. */
const REACH = 6;
const MIN_VARIANCE = 1e-6;
/** Enough for the error rate of a receiver that is told the SNR. */
const ESTIMATE_STEPS = 2;

/** 2^x for x <= 0. */
const share = (x: number): number => exp2(Math.max(FLOOR, x));

/** A 1 arrives at the outer point if it agrees with the interference, and otherwise at the inner. A 0 is its mirror. */
export class BinaryDemapper {
  readonly #outer: number;
  readonly #inner: number;
  readonly #outerPrior: number;
  readonly #innerPrior: number;
  readonly #energy: number;

  constructor({ amplitude, agreement }: Interference) {
    this.#outer = 1 + amplitude;
    this.#inner = 1 - amplitude;
    this.#outerPrior = Math.max(IMPOSSIBLE, log2(agreement));
    this.#innerPrior = Math.max(IMPOSSIBLE, log2(1 - agreement));
    this.#energy = agreement * this.#outer * this.#outer + (1 - agreement) * this.#inner * this.#inner;
  }

  /** The log of eq. 35 for a 1, but for a term that a 0 has too. */
  #logDensity(y: number, precision: number): number {
    const outer = this.#outerPrior + precision * this.#outer * (2 * y - this.#outer);
    const inner = this.#innerPrior + precision * this.#inner * (2 * y - this.#inner);
    return Math.LN2 * Math.max(outer, inner) + ln(1 + share(-Math.abs(outer - inner)));
  }

  /** Turns samples into LLRs, in place. One that is not finite gives 0. */
  demap(values: Float32Array, variance: number): void {
    const precision = Math.LOG2E / 2 / variance;
    const isClear = this.#outer === this.#inner;
    for (let i = 0; i < values.length; i++) {
      const y = values[i];
      if (!Number.isFinite(y)) values[i] = 0;
      else if (isClear) values[i] = (-2 * y) / variance;
      else values[i] = this.#logDensity(-y, precision) - this.#logDensity(y, precision);
    }
  }

  /** The mean squared distance from the point that was sent, if the noise has that variance. */
  #meanSquare(sizes: readonly number[], variance: number): number {
    const precision = Math.LOG2E / 2 / variance;
    const squares = new Float64Array(4);
    const metrics = new Float64Array(4);
    let total = 0;
    for (const y of sizes) {
      let top = -Infinity;
      for (let point = 0; point < 4; point++) {
        const distance = y + (1 - (point & 2)) * (point & 1 ? this.#inner : this.#outer);
        squares[point] = distance * distance;
        metrics[point] = (point & 1 ? this.#innerPrior : this.#outerPrior) - precision * squares[point];
        top = Math.max(top, metrics[point]);
      }
      let mass = 0;
      let moment = 0;
      for (let point = 0; point < 4; point++) {
        const weight = share(metrics[point] - top);
        mass += weight;
        moment += weight * squares[point];
      }
      total += moment / mass;
    }
    return Math.max(MIN_VARIANCE, total / sizes.length);
  }

  /**
   * The variance of the noise on a frame, from the sizes of its samples, which do not depend on how many bits are 1.
   * Their excess energy is a good guess in strong noise, and expectation-maximization converges fast in weak noise.
   */
  estimateVariance(samples: Float32Array): number {
    const sizes: number[] = [];
    for (const y of samples) if (Number.isFinite(y)) sizes.push(Math.min(Math.abs(y), this.#outer + REACH));
    if (sizes.length === 0) return 1;
    const excess = sizes.reduce((total, y) => total + y * y, 0) / sizes.length - this.#energy;
    let variance = Math.max(MIN_VARIANCE, excess);
    for (let step = 0; step < ESTIMATE_STEPS; step++) variance = this.#meanSquare(sizes, variance);
    return variance;
  }
}
