// Estimates the noise on a block of ASK samples: a histogram of |y| is scored against a ladder of sigmas.
//
// Distances to the nearest points would not do, since where codes work many of those points are wrong. Even the
// likelihood of one frame says little about sigma on a dense constellation. But a decoder needs sigma to be right only
// near the SNR at which its code begins to work, so the ladder is built around that one, and favours it.
import { sum } from "../core/arrays.js";
import { exp, fromDecibels, log, log2 } from "../core/portable-math.js";
import { bisect } from "../core/search.js";
import { binary } from "../wasm/binaries/modem.js";
import { kernel } from "../wasm/kernel.js";
import { labelBitsOf } from "./labels.js";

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

const binsFor = (pmf: readonly number[], sigma: number): number =>
  Math.ceil(BINS_PER_UNIT * (2 * pmf.length + 5 * sigma));

/** The chance that amplitude `i` is sent with that sign and lands in `bin`, or as much on the other side. */
function chanceOf(pmf: readonly number[], i: number, sign: number, bin: number, sigma: number): number {
  const distance = ((bin + 0.5) / BINS_PER_UNIT - sign * (2 * i + 1)) / sigma;
  if (Math.abs(distance) > 7) return 0;
  return (pmf[i] * exp((-distance * distance) / 2)) / (sigma * Math.sqrt(2 * Math.PI) * BINS_PER_UNIT);
}

function binProbabilities(pmf: readonly number[], sigma: number, bins: number): number[] {
  const inside = Array.from({ length: bins - 1 }, (_, bin) =>
    sum(pmf.map((_, i) => chanceOf(pmf, i, 1, bin, sigma) + chanceOf(pmf, i, -1, bin, sigma))),
  );
  return [...inside, 1 - sum(inside)].map((p) => Math.max(LEAST_PROBABILITY, p));
}

/** The sum of H(B | Y) over the bits of a label, roughly. */
function equivocation(pmf: readonly number[], sigma: number): number {
  const labelBits = labelBitsOf(2 * pmf.length);
  let total = 0;
  for (let bin = 0; bin < binsFor(pmf, sigma); bin++) {
    const ones = new Float64Array(labelBits);
    let all = 0;
    for (let point = 0; point < 2 * pmf.length; point++) {
      const [i, negative] = [point >> 1, point & 1];
      const chance = chanceOf(pmf, i, 1 - 2 * negative, bin, sigma);
      const label = 2 * (i ^ (i >> 1)) + negative;
      all += chance;
      for (let place = 0; place < labelBits; place++) ones[place] += chance * ((label >> place) & 1);
    }
    for (const one of ones) {
      if (one > 0 && one < all) total += one * log2(all / one) + (all - one) * log2(all / (all - one));
    }
  }
  return total;
}

/** @param parityPerSample - The code's parity bits for each sample, which is the most equivocation that it can undo. */
export function noiseTable(pmf: readonly number[], parityPerSample: number): NoiseTable {
  const limit = bisect(0.25, 8 + pmf.length, (sigma) => equivocation(pmf, sigma) > parityPerSample, 0.005);
  const offsets = Float32Array.from({ length: RUNGS }, (_, rung) => rung - WORKING_RUNG);
  const sigmas = offsets.map((db) => limit * fromDecibels((db - WORKING_GAP_DB) / 2));
  const bins = binsFor(pmf, limit);
  const scores = new Float32Array(bins * RUNGS);
  sigmas.forEach((sigma, rung) => {
    binProbabilities(pmf, sigma, bins).forEach((p, bin) => (scores[bin * RUNGS + rung] = log(p)));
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
