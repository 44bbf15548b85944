// The distribution of a bit's LLR, with its sign turned so that positive is right: L (1 - 2B) of Steiner et al., eq. 16.
import { indices } from "../core/arrays.js";
import { gaussianTail } from "../core/math/gaussian.js";
import { log } from "../core/math/portable.js";
import { bitDensities, type Constellation, noiseAt, NOISELESS_SIGMA, reachOf } from "./bit-channels.js";
import { surrogatesOf } from "./bmd.js";

/** P(L <= llr). */
export type LlrCdf = (llr: number) => number;

/** An `LlrCdf` at even steps, for `cdfAt`. */
export type LlrTable = Float64Array;

/** A table spans ±REACH. A true LLR is below -REACH with a probability under 1e-27. */
const REACH = 64;
const STEPS_PER_UNIT = 64;
const STEPS = 2 * REACH * STEPS_PER_UNIT;
/** How finely the axis of the received sample is cut. */
const CELLS_PER_SIGMA = 256;

/** P(L <= llr), by linear interpolation. */
export function cdfAt(table: LlrTable, llr: number): number {
  const place = (llr + REACH) * STEPS_PER_UNIT;
  if (place <= 0) return 0;
  if (place >= STEPS) return 1;
  const step = place | 0;
  return table[step] + (place - step) * (table[step + 1] - table[step]);
}

export function tabulate(cdf: LlrCdf): LlrTable {
  return Float64Array.from(indices(STEPS + 1), (step) => cdf(step / STEPS_PER_UNIT - REACH));
}

/** BPSK in noise of standard deviation `sigma`: its LLR is Gaussian with mean 2 / sigma^2 and twice that variance. */
export function bpskCdf(sigma: number): LlrCdf {
  return (llr) => gaussianTail(1 / sigma - (llr * sigma) / 2);
}

/** Spreads `mass` evenly over the LLRs between `a` and `b`. Entry i of `masses` is for the step that ends at point i. */
function spread(masses: Float64Array, mass: number, a: number, b: number): void {
  const placeOf = (llr: number): number => (Math.max(-REACH, Math.min(REACH, llr)) + REACH) * STEPS_PER_UNIT;
  const from = placeOf(Math.min(a, b));
  const to = placeOf(Math.max(a, b));
  if (from === to) masses[Math.floor(from) + 1] += mass;
  else {
    for (let step = Math.floor(from); step < to; step++) {
      masses[step + 1] += (mass * (Math.min(to, step + 1) - Math.max(from, step))) / (to - from);
    }
  }
}

/** Walks along the received sample in cells so narrow that the LLR is linear in each. */
function levelTable(constellation: Constellation, level: number, sigma: number): LlrTable {
  const llrOf = ([zero, one]: number[]): number => (zero === one ? 0 : log(zero) - log(one));
  const width = sigma / CELLS_PER_SIGMA;
  const cells = reachOf(constellation, sigma) / width;
  const sums = new Float64Array(STEPS + 2);
  let left = bitDensities(constellation, level, sigma, 0);
  let leftLlr = llrOf(left);
  for (let cell = 1; cell < cells; cell++) {
    const right = bitDensities(constellation, level, sigma, cell * width);
    const rightLlr = llrOf(right);
    if (left[0] > 0) spread(sums, left[0] + right[0], leftLlr, rightLlr);
    if (left[1] > 0) spread(sums, left[1] + right[1], -leftLlr, -rightLlr);
    left = right;
    leftLlr = rightLlr;
  }
  for (let i = 1; i < sums.length; i++) sums[i] += sums[i - 1];
  return sums.subarray(0, STEPS + 1).map((below) => below / sums[STEPS + 1]);
}

/** One table for each level of the label: of its true LLR, or of the LLR of its surrogate (eq. 39 to 42). */
export function levelTables(constellation: Constellation, snrDb: number, surrogate: boolean): LlrTable[] {
  if (surrogate) return surrogatesOf(constellation, snrDb).map((sigma) => tabulate(bpskCdf(sigma)));
  const sigma = Math.max(NOISELESS_SIGMA, noiseAt(constellation, snrDb));
  return Array.from(indices(constellation.labelBits), (level) => levelTable(constellation, level, sigma));
}
