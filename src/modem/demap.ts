// Bit LLRs of ASK samples in Gaussian noise. Metrics are log2 of a point's prior times its likelihood.
//
// Gray labels make every level cost half of the one before: the last bit of amplitude i is bit 1 of i + 1, and merging
// neighbours in pairs leaves the same pattern for the bit above.
import { exp2, ln } from "../core/math/float32.js";
import { log2 } from "../core/math/portable.js";
import { binary } from "../wasm/binaries/modem.js";
import { kernel } from "../wasm/kernel.js";
import type { LabelLayout } from "./labels.js";

export interface DemapTable extends LabelLayout {
  readonly exact: boolean;
  /** log2 of each amplitude's probability. */
  readonly priors: Float32Array;
}

const f = Math.fround;
const LN2 = f(Math.LN2);
const HALF_LOG2E = f(Math.LOG2E / 2);
/** With these three limits no metric overflows, and an impossible point stays behind every possible one. */
const MAX_SAMPLE = 65536;
const MIN_VARIANCE = f(1e-18);
const IMPOSSIBLE = -1e30;
/** Exponentials stop at this many octaves below the best point, short of underflow. */
const FLOOR = -120;
/** A class whose best point is farther behind than this counts as that point alone. */
const FAR = -100;

export function demapTable(layout: LabelLayout, pmf: readonly number[], exact: boolean): DemapTable {
  return { ...layout, exact, priors: Float32Array.from(pmf, (p) => Math.max(IMPOSSIBLE, log2(p))) };
}

function exactLlr(best0: number, sum0: number, best1: number, sum1: number): number {
  const logarithm = ln(f((best0 < FAR ? 1 : sum0) / (best1 < FAR ? 1 : sum1)));
  return logarithm + f(LN2 * f((best0 < FAR ? best0 : 0) - (best1 < FAR ? best1 : 0)));
}

class Demapper {
  /** The LLRs of the last sample. */
  readonly levels: Float32Array;
  readonly #table: DemapTable;
  readonly #metrics: Float32Array;
  /** For each group of amplitudes: its best metric, relative to the best of all, and its summed probability. */
  readonly #best: Float32Array;
  readonly #sums: Float32Array;

  constructor(table: DemapTable) {
    this.#table = table;
    this.levels = new Float32Array(table.labelBits);
    this.#metrics = new Float32Array(2 * table.priors.length);
    this.#best = new Float32Array(table.priors.length);
    this.#sums = new Float32Array(table.priors.length);
  }

  demap(y: number, precision: number): void {
    const { exact, labelBits, priors } = this.#table;
    const metrics = this.#metrics;
    const best = this.#best;
    const sums = this.#sums;
    let best0 = -Infinity;
    let best1 = -Infinity;
    let sum0 = 0;
    let sum1 = 0;
    for (let i = 0; i < priors.length; i++) {
      const below = f(y - (2 * i + 1));
      const above = f(y + (2 * i + 1));
      metrics[2 * i] = priors[i] - f(precision * f(below * below));
      metrics[2 * i + 1] = priors[i] - f(precision * f(above * above));
      best0 = Math.max(best0, metrics[2 * i]);
      best1 = Math.max(best1, metrics[2 * i + 1]);
    }
    const top = Math.max(best0, best1);
    for (let i = 0; i < priors.length; i++) {
      const positive = f(metrics[2 * i] - top);
      const negative = f(metrics[2 * i + 1] - top);
      best[i] = Math.max(positive, negative);
      if (!exact) continue;
      const share0 = exp2(Math.max(positive, FLOOR));
      const share1 = exp2(Math.max(negative, FLOOR));
      sums[i] = share0 + share1;
      sum0 = f(sum0 + share0);
      sum1 = f(sum1 + share1);
    }
    this.#setLevel(0, f(best0 - top), sum0, f(best1 - top), sum1);

    for (let level = labelBits - 1, groups = priors.length; level > 0; level--, groups /= 2) {
      best0 = best1 = -Infinity;
      sum0 = sum1 = 0;
      for (let pair = 0; 2 * pair < groups; pair++) {
        const zero = 2 * pair + (pair & 1);
        best0 = Math.max(best0, best[zero]);
        best1 = Math.max(best1, best[zero ^ 1]);
        sum0 = f(sum0 + sums[zero]);
        sum1 = f(sum1 + sums[zero ^ 1]);
        best[pair] = Math.max(best[zero], best[zero ^ 1]);
        sums[pair] = sums[zero] + sums[zero ^ 1];
      }
      this.#setLevel(level, best0, sum0, best1, sum1);
    }
  }

  #setLevel(level: number, best0: number, sum0: number, best1: number, sum1: number): void {
    this.levels[level] = this.#table.exact ? exactLlr(best0, sum0, best1, sum1) : LN2 * f(best0 - best1);
  }
}

/** A block is `length` samples with one sigma. A sample that is not finite gives LLRs of 0. */
export const askDemap = kernel(
  binary,
  "askDemap",
  ["out", "in", "in", "table", "number"],
  (blocks, llrs: Float32Array, samples: Float32Array, sigmas: Float32Array, table: DemapTable, length: number) => {
    const { labelBits, positions } = table;
    const demapper = new Demapper(table);
    for (let block = 0; block < blocks; block++) {
      const precision = f(HALF_LOG2E / Math.max(MIN_VARIANCE, f(sigmas[block] * sigmas[block])));
      const offset = block * length * labelBits;
      for (let i = 0, at = 0; i < length; i++) {
        const y = samples[block * length + i];
        if (Number.isFinite(y)) demapper.demap(Math.max(-MAX_SAMPLE, Math.min(MAX_SAMPLE, y)), precision);
        else demapper.levels.fill(0);
        for (let level = 0; level < labelBits; level++) llrs[offset + positions[at++]] = demapper.levels[level];
      }
    }
  },
);
