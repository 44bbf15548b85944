// The search for the noise at which a curve passes a frame error rate: widen until it is bracketed, halve the bracket
// until its ends lie close, and interpolate the log odds of an error, which fall nearly straight. Each step follows from the counts alone.
import { fromDecibels, log, toDecibels } from "../../core/math/portable.js";
import { type Crossing, isInDecibels, type Point } from "../results/curve.js";
import type { Interval } from "../results/intervals.js";

/** A point of the search stops once it is surely this far below the target: it is then only a bound. */
export const SEARCH_FLOOR = 1 / 4;
const CLOSE_RATIO = 10;
const CLOSE_DB = 0.004;
const [FIRST_STEP_DB, WIDEST_DB] = [0.5, 100];

/** Any parameter on a scale of dB that rises as the channel gets cleaner. */
export function cleanness(parameter: string, value: number): number {
  return isInDecibels(parameter) ? value : -toDecibels(value);
}

function valueAt(parameter: string, db: number): number {
  return isInDecibels(parameter) ? Number(db.toFixed(4)) : Number(fromDecibels(-db).toPrecision(5));
}

const odds = (rate: number): number => rate / Math.max(1e-6, 1 - rate);

export class TargetSearch {
  readonly #parameter: string;
  readonly #target: number;
  readonly #start: number;

  /** @param start - A value at which the channel is likely to be too noisy. */
  constructor(parameter: string, target: number, start = isInDecibels(parameter) ? 0 : 0.1) {
    this.#parameter = parameter;
    this.#target = target;
    this.#start = isInDecibels(parameter) ? Math.ceil(4 * start) / 4 : Number(start.toPrecision(2));
  }

  /** The value to measure next; undefined when done. */
  next(points: readonly Point[]): number | undefined {
    const { noisy, clean, span } = this.#bracket(points);
    const step = Math.max(FIRST_STEP_DB, span);
    if (noisy && clean) {
      const isClose =
        clean.stoppedBy !== "floor" && odds(noisy.frameErrorRate) <= CLOSE_RATIO * odds(clean.frameErrorRate);
      const [low, high] = [this.#db(noisy), this.#db(clean)];
      return isClose || high - low < CLOSE_DB ? undefined : valueAt(this.#parameter, (low + high) / 2);
    }
    if (span > WIDEST_DB) return undefined;
    if (noisy) return valueAt(this.#parameter, this.#db(noisy) + step);
    return clean ? valueAt(this.#parameter, this.#db(clean) - step) : this.#start;
  }

  crossing(points: readonly Point[]): Crossing {
    const frameErrorRate = this.#target;
    const { noisy, clean } = this.#bracket(points);
    // A point with no errors tells something only if it had frames enough to show some.
    if (!noisy || !clean || clean.frames * frameErrorRate < 3) return { frameErrorRate, value: null };
    const [low, high] = [this.#db(noisy), this.#db(clean)];
    const least = 0.5 / clean.frames;
    const passing = (above: number, below: number): number => {
      const fall = Math.max(1e-3, log(odds(above) / odds(Math.max(least, below))));
      return valueAt(this.#parameter, low + ((high - low) * log(odds(above) / odds(frameErrorRate))) / fall);
    };
    const ends = [0, 1].map((end) => passing(noisy.frameErrorInterval[end], clean.frameErrorInterval[end]));
    const value = passing(noisy.frameErrorRate, clean.frameErrorRate);
    return { frameErrorRate, value, interval: ends.sort((a, b) => a - b) as Interval };
  }

  #db({ value }: Point): number {
    return cleanness(this.#parameter, value);
  }

  /** The cleanest point that misses the target, the one after it, and the dB that all points span. */
  #bracket(points: readonly Point[]): { noisy?: Point; clean?: Point; span: number } {
    const sorted = points
      .filter((point) => point.stoppedBy !== "aborted" && Number.isFinite(this.#db(point)))
      .sort((a, b) => this.#db(a) - this.#db(b));
    const at = sorted.findLastIndex((point) => point.frameErrorRate >= this.#target);
    const span = sorted.length > 0 ? this.#db(sorted[sorted.length - 1]) - this.#db(sorted[0]) : 0;
    return { noisy: sorted[at], clean: sorted[at + 1], span };
  }
}
