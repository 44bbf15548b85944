// Estimates the noise on a block of ASK samples: a histogram of |y| is scored against a ladder of sigmas.
//
// Distances to the nearest points would not do, since where codes work many of those points are wrong. Even the
// likelihood of one frame says little about sigma on a dense constellation. But a decoder needs sigma to be right only
// near the SNR at which its code begins to work, so the ladder is built around that one, and favours it.
import { indices, sum } from "../core/arrays.js";
import { fromDecibels, log } from "../core/math/portable.js";
import { bisect } from "../core/math/search.js";
import { bitDensities, bitUncertainty, type Constellation, labelBitsOf } from "../info/bit-channels.js";
import { binary } from "../wasm/binaries/modem.js";
import { kernel } from "../wasm/kernel.js";

export interface NoiseTable {
  /** The last one takes everything beyond the others. */
  readonly bins: number;
  /** The log-probability of each rung beforehand. */
  readonly priors: Float32Array;
  /** Entry `bin * RUNGS + rung`: the log-probability of that bin at that sigma. */
  readonly scores: Float32Array;
  readonly sigmas: Float32Array;
}

/** 1 dB apart. At less noise than the first rung's, every frame decodes. */
const RUNGS = 16;
const WORKING_RUNG = 12;
/** How far from the Shannon limit an LDPC code of ordinary length works. */
const WORKING_GAP_DB = 2;
const BINS_PER_UNIT = 8;
/** Caps what one wild sample can count for. */
const LEAST_PROBABILITY = 1e-9;

function binProbabilities(constellation: Constellation, sigma: number, bins: number): number[] {
  const inside = Array.from(
    { length: bins - 1 },
    (_, bin) => sum(bitDensities(constellation, 0, sigma, (bin + 0.5) / BINS_PER_UNIT)) / BINS_PER_UNIT,
  );
  return [...inside, 1 - sum(inside)].map((p) => Math.max(LEAST_PROBABILITY, p));
}

/** @param parityPerSample - The code's parity bits for each sample, which is the most equivocation that it can undo. */
export function noiseTable(pmf: readonly number[], parityPerSample: number): NoiseTable {
  const constellation = { pmf, labelBits: labelBitsOf(2 * pmf.length) };
  const equivocation = (sigma: number): number =>
    sum(Array.from(indices(constellation.labelBits), (level) => bitUncertainty(constellation, level, sigma)));
  const limit = bisect(0.25, 8 + pmf.length, (sigma) => equivocation(sigma) > parityPerSample, 0.005);
  const offsets = Float32Array.from({ length: RUNGS }, (_, rung) => rung - WORKING_RUNG);
  const sigmas = offsets.map((db) => limit * fromDecibels((db - WORKING_GAP_DB) / 2));
  const bins = Math.ceil(BINS_PER_UNIT * (2 * pmf.length + 5 * limit));
  const scores = new Float32Array(bins * RUNGS);
  sigmas.forEach((sigma, rung) => {
    binProbabilities(constellation, sigma, bins).forEach((p, bin) => (scores[bin * RUNGS + rung] = log(p)));
  });
  return { bins, priors: offsets.map((db) => -Math.min(8, 2 * db * db)), scores, sigmas };
}

/** One sigma for each block of `length` samples. Samples that are not finite are left out. */
export const estimateNoise = kernel(
  binary,
  "estimateNoise",
  ["out", "in", "table", "number"],
  (
    blocks,
    estimates: Float32Array,
    samples: Float32Array,
    { bins, priors, scores, sigmas }: NoiseTable,
    length: number,
  ) => {
    const counts = new Int32Array(bins);
    const totals = new Float32Array(RUNGS);
    for (let block = 0; block < blocks; block++) {
      counts.fill(0);
      totals.set(priors);
      for (let i = block * length; i < (block + 1) * length; i++) {
        if (Number.isFinite(samples[i])) counts[Math.min(bins - 1, Math.floor(Math.abs(samples[i]) * BINS_PER_UNIT))]++;
      }
      for (let bin = 0; bin < bins; bin++) {
        for (let rung = 0; rung < RUNGS; rung++) totals[rung] += Math.fround(counts[bin] * scores[bin * RUNGS + rung]);
      }
      let best = 0;
      for (let rung = 1; rung < RUNGS; rung++) if (totals[rung] > totals[best]) best = rung;
      estimates[block] = sigmas[best];
    }
  },
);
