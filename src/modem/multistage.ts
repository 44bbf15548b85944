// Multistage demapping of ASK with natural labels, least significant bit first. Symbol i is the point 2i - ask + 1, and
// its residue is the value of the bits already decided. Metrics are log2 of a point's prior times its likelihood.
//
// The points that share a residue alternate between 0 and 1 at the next level. The nearest two of each kind make the
// LLR: wherever a level can carry data, the others are too far to matter.
import { exp2, ln } from "../core/math/float32.js";
import { log2 } from "../core/math/portable.js";
import { binary } from "../wasm/binaries/modem.js";
import { kernel } from "../wasm/kernel.js";

export interface PointTable {
  readonly ask: number;
  readonly n: number;
  /** log2 of each symbol's probability. */
  readonly priors: Float32Array;
}

/** A level, counted from the least significant, and the word that was XORed onto its code bits. */
export interface LevelTable {
  readonly level: number;
  readonly scrambler: Uint8Array;
}

const f = Math.fround;
const LN2 = f(Math.LN2);
const MAX_SAMPLE = 65536;
/** No prior, and no exponential, goes below this many octaves. */
const FLOOR = -100;
const LANES = 4;

export function pointTable(pmf: readonly number[], n: number): PointTable {
  return { ask: pmf.length, n, priors: Float32Array.from(pmf, (p) => Math.max(FLOOR, log2(p))) };
}

/** What a squared distance costs a metric, as the kernels take it. The limit keeps metrics finite. */
export function precisionOf(sigma: number): number {
  return f(Math.LOG2E / 2 / Math.max(1e-18, sigma * sigma));
}

/** The sample on the scale of the symbols, whose points are 1 apart. */
function positionOf(y: number, ask: number): number {
  return f(Math.max(-MAX_SAMPLE, Math.min(MAX_SAMPLE, y)) + (ask - 1)) / 2;
}

/** @param precision - On the scale of the symbols. */
function metricOf(priors: Float32Array, symbol: number, position: number, precision: number): number {
  const distance = f(position - symbol);
  return f(priors[symbol] - f(precision * f(distance * distance)));
}

/** What the lesser of two metrics adds to the greater, as a factor. */
function shareOf(a: number, b: number): number {
  return f(1 + exp2(Math.max(FLOOR, -Math.abs(f(a - b)))));
}

/** The LLRs of the code bits of any level but the top one. n is a multiple of 4. A sample that is not finite gives 0. */
export const demapLevel = kernel(
  binary,
  "demapLevel",
  ["out", "in", "in", "table", "table", "number"],
  (
    frames,
    llrs: Float32Array,
    samples: Float32Array,
    residues: Uint8Array,
    { ask, n, priors }: PointTable,
    { level, scrambler }: LevelTable,
    precision: number,
  ) => {
    const stride = 1 << level;
    const lastStart = (ask >> level) - 4;
    for (let from = 0; from < frames * n; from += n) {
      for (let i = 0, at = from; i < n; i++, at++) {
        if (!Number.isFinite(samples[at])) {
          llrs[at] = 0;
          continue;
        }
        const position = positionOf(samples[at], ask);
        const below = (Math.floor(position) - residues[at]) >> level;
        const start = Math.max(0, Math.min(lastStart, below - 1));
        const first = residues[at] + (start << level);
        const a = metricOf(priors, first, position, 4 * precision);
        const b = metricOf(priors, first + stride, position, 4 * precision);
        const c = metricOf(priors, first + 2 * stride, position, 4 * precision);
        const d = metricOf(priors, first + 3 * stride, position, 4 * precision);
        const llr = f(LN2 * f(Math.max(a, c) - Math.max(b, d))) + ln(f(shareOf(a, c) / shareOf(b, d)));
        llrs[at] = llr * (1 - 2 * ((start ^ scrambler[i]) & 1));
      }
    }
  },
);

/**
 * Completes each symbol with its likelier top bit, by the priors alone if the sample is not finite. For each frame it
 * counts those samples, and sums the squared distances of the others from their points.
 */
export const decideTopLevel = kernel(
  binary,
  "decideTopLevel",
  ["out", "out", "out", "in", "in", "table", "number"],
  (
    frames,
    symbols: Uint8Array,
    erasures: Int32Array,
    distances: Float32Array,
    samples: Float32Array,
    residues: Uint8Array,
    { ask, n, priors }: PointTable,
    precision: number,
  ) => {
    const half = ask >> 1;
    const sums = new Float32Array(LANES);
    for (let frame = 0; frame < frames; frame++) {
      sums.fill(0);
      erasures[frame] = 0;
      for (let at = frame * n; at < (frame + 1) * n; at++) {
        const isFinite = Number.isFinite(samples[at]);
        const position = positionOf(isFinite ? samples[at] : 0, ask);
        const weight = isFinite ? 4 * precision : 0;
        const lower = metricOf(priors, residues[at], position, weight);
        const upper = metricOf(priors, residues[at] + half, position, weight);
        symbols[at] = residues[at] + half * Number(upper > lower);
        const distance = f(position - symbols[at]);
        if (isFinite) sums[at & (LANES - 1)] += f(distance * distance);
        else erasures[frame]++;
      }
      distances[frame] = 4 * (f(sums[0] + sums[1]) + f(sums[2] + sums[3]));
    }
  },
);
