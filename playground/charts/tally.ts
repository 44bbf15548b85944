import type { Burst } from "../worker/burst.js";

const BINS = 160;
/** The constellation keeps this many of the latest samples. */
const KEPT_SAMPLES = 32_768;

/** What the bursts at one SNR add up to. */
export class Tally {
  readonly snrDb: number;
  /** The values that the charts span. */
  readonly range: [low: number, high: number];
  readonly levels = new Map<number, number>();
  /** The received samples in equal parts of `range`. */
  readonly bins = new Float64Array(BINS);
  /** The latest received samples, in pairs. */
  recent: number[] = [];
  bursts = 0;
  samples = 0;
  frames = 0;
  frameErrors = 0;

  /** @param first - Sets the range, and is not yet added. */
  constructor(snrDb: number, { levels, noisy }: Burst) {
    this.snrDb = snrDb;
    const sent = Float32Array.from(levels.keys()).sort();
    const [low, high] = [sent[0], sent[sent.length - 1]];
    const spread = noisy.reduce((sum, sample) => sum + (sample - (low + high) / 2) ** 2, 0) / noisy.length;
    // It grows in steps, so that the axes do not tremble with the noise.
    const step = (high - low || 1) / 8;
    const margin = step * Math.max(1, Math.ceil((2.75 * Math.sqrt(spread) - (high - low) / 2) / step));
    this.range = [low - margin, high + margin];
  }

  add({ levels, noisy, frames, frameErrors }: Burst): void {
    const [low, high] = this.range;
    for (const [level, times] of levels) this.levels.set(level, (this.levels.get(level) ?? 0) + times);
    for (const sample of noisy) {
      if (sample >= low && sample < high) this.bins[Math.floor((BINS * (sample - low)) / (high - low))]++;
    }
    const pairs = noisy.subarray(0, Math.min(KEPT_SAMPLES, noisy.length & ~1));
    this.recent = this.recent.concat(Array.from(pairs)).slice(-KEPT_SAMPLES);
    this.bursts++;
    this.samples += noisy.length;
    this.frames += frames;
    this.frameErrors += frameErrors;
  }

  /** Each level that was sent, rising, with its share of the samples. */
  shares(): [level: number, share: number][] {
    return [...this.levels].sort(([a], [b]) => a - b).map(([level, times]) => [level, times / this.samples]);
  }
}
