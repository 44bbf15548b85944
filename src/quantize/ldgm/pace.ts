// How fast decimation raises x, the information in the messages from bits to checks (Wang and He, Sec. VI-D).
import { exp, log } from "../../core/math/portable.js";

/** `"tapered"` slows down towards the end (101), and needs about 72% of the iterations of `"uniform"`. */
export type LdgmPace = "tapered" | "uniform";

export const paces = ["tapered", "uniform"] as const;

function power(base: number, exponent: number): number {
  return base > 0 ? exp(exponent * log(base)) : Number(exponent === 0);
}

/** The course x = 1 - (1 - share)^a, where `share` is the part of the iterations that has passed (102). */
export class Course {
  readonly #exponent: number;

  constructor(pace: LdgmPace, bitDegree: number) {
    this.#exponent = pace === "uniform" ? 1 : (2 * (bitDegree - 1)) / bitDegree;
  }

  informationAt(share: number): number {
    return 1 - power(1 - share, this.#exponent);
  }

  shareAt(x: number): number {
    return 1 - power(1 - x, 1 / this.#exponent);
  }

  /** The rise of x in an iteration, times their number (101). */
  speedAt(x: number): number {
    return this.#exponent * power(1 - x, 1 - 1 / this.#exponent);
  }

  /** q(x) of (106), which takes the place of 1 - x when the iterations are finite. */
  remainderAt(x: number, iterations: number): number {
    return Math.max(0, 1 - x - this.speedAt(x) / (this.#exponent * iterations));
  }
}
