// The receiver of Pikus, Sec. 4.3.1: the first symbol of a fading block is a pilot, from which the gain is estimated.
import * as v from "valibot";
import { allocate, asFloats, blocksOf, indices, isList, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { exp, log } from "../../core/math/portable.js";
import { integer, listOf, parseOptions, real } from "../../core/options.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import { normalize, pmfOption, uniformPmf } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { fadingDemap, fadingTable } from "./demap.js";
import { type Estimator, observe, pilotEstimator, pilotGains } from "./estimate.js";

/** A block is [sqrt(pilotPower), sqrt(dataPower) x, ...] times a gain of variance 1, in complex noise of variance 1. */
export interface PilotOptions {
  /** The points x, as re and im in turn. They are used as given, whatever their mean energy. */
  points: Numbers;
  /** The probability of each point. Default: uniform. */
  pmf?: Numbers;
  /** Linear, not in dB. */
  pilotPower: number;
  dataPower: number;
}

export interface PilotPosteriorsOptions extends PilotOptions {
  /** One received block, pilot first, as re and im in turn. */
  block: Numbers;
}

export interface PilotDemapperOptions extends PilotOptions, BackendOption {
  /** The complex symbols in a block, with its pilot. */
  blockLength: number;
}

export interface PilotDemapper extends OnBackend {
  /** For each data symbol of whole blocks, the LLRs of its label. A symbol or pilot that is not finite gives zeros. */
  demap(samples: Numbers, options?: Reuse<Float32Array>): Float32Array;
}

const MAX_POINTS = 4096;
/** About this many symbols go to the kernel at a time, and so stay in the cache. */
const SLICE = 2048;

export const pilotBlockOption = integer(2, 65536);

const pilotEntries = {
  points: listOf(real(-1e6, 1e6), 2 * MAX_POINTS, 2),
  pmf: v.optional(pmfOption()),
  pilotPower: real(0, 1e20),
  dataPower: real(0, 1e20),
};
const posteriorsOptions = v.strictObject({
  block: v.custom<Numbers>(isList, "a plain or typed array"),
  ...pilotEntries,
});
const demapperOptions = v.strictObject({ ...pilotEntries, blockLength: pilotBlockOption, backend: backendOption });

/** Of the gain that a point sees, which includes sqrt(dataPower). */
function dataEstimator({ pilotPower, dataPower }: PilotOptions): Estimator {
  const { weight, error } = pilotEstimator(Math.sqrt(pilotPower), 1);
  return { weight: weight * Math.sqrt(dataPower), error: error * dataPower };
}

function priorOf(owner: string, { points, pmf }: { points: number[]; pmf?: number[] }): number[] {
  if (points.length % 2 !== 0) {
    throw new ShapecodeError("BAD_LENGTH", `${owner}: points must be pairs of re and im, got ${points.length} values`);
  }
  if (pmf && 2 * pmf.length !== points.length) {
    const need = `an entry for each of the ${points.length / 2} points`;
    throw new ShapecodeError("MISMATCH", `${owner}: pmf must have ${need}, got ${pmf.length}`);
  }
  return pmf ? normalize(pmf) : uniformPmf(points.length / 2);
}

/**
 * The posterior of each data symbol of one fading block, in double precision (Pikus, eqs. 4.22 to 4.25): a row of
 * probabilities over the points for each, in one array. A symbol or pilot that is not finite leaves the prior.
 * @throws ShapecodeError if `block` or `points` is not whole pairs, or `pmf` does not match the points.
 * @example pilotPosteriors({ block: [1.5, -0.5, 0.8, 0.1], points: [1, 0, -1, 0], pilotPower: 3, dataPower: 2 });
 */
export function pilotPosteriors(options: PilotPosteriorsOptions): Float64Array {
  const { block, ...parsed } = parseOptions("pilotPosteriors", posteriorsOptions, options);
  const { points } = parsed;
  const pmf = priorOf("pilotPosteriors", parsed);
  // Only for its checks: the samples keep all their digits.
  asFloats("block", block);
  if (block.length === 0 || block.length % 2 !== 0) {
    const need = "a pilot and any data symbols, as pairs of re and im";
    throw new ShapecodeError("BAD_LENGTH", `pilotPosteriors: block must be ${need}, got ${block.length} values`);
  }
  const { weight, error } = dataEstimator(parsed);
  const [gainRe, gainIm] = [weight * block[0], weight * block[1]];
  const [meansRe, meansIm, heights, precisions] = [0, 1, 2, 3].map(() => new Float64Array(pmf.length));
  pmf.forEach((p, x) => {
    const [re, im] = [points[2 * x], points[2 * x + 1]];
    meansRe[x] = gainRe * re - gainIm * im;
    meansIm[x] = gainRe * im + gainIm * re;
    precisions[x] = 1 / (1 + error * (re * re + im * im));
    heights[x] = log(p) + log(precisions[x]);
  });

  const posteriors = allocate(Float64Array, (block.length / 2 - 1) * pmf.length);
  for (let i = 2, from = 0; i < block.length; i += 2, from += pmf.length) {
    let top = -Infinity;
    for (let x = 0; x < pmf.length; x++) {
      const offRe = block[i] - meansRe[x];
      const offIm = block[i + 1] - meansIm[x];
      top = Math.max(top, (posteriors[from + x] = heights[x] - precisions[x] * (offRe * offRe + offIm * offIm)));
    }
    let total = 0;
    for (let x = 0; x < pmf.length; x++) {
      total += posteriors[from + x] = top > -Infinity ? exp(posteriors[from + x] - top) : pmf[x];
    }
    for (let x = 0; x < pmf.length; x++) posteriors[from + x] /= total;
  }
  return posteriors;
}

/**
 * The bit LLRs, ln(P(0) / P(1)), of `pilotPosteriors` for any number of blocks. The label of a point is its place in
 * `points`, most significant bit first. LLRs saturate near 70.
 * @throws ShapecodeError if the number of points is not a power of two, or `pmf` does not match it.
 * @example pilotDemapper({ points: [1, 0, -1, 0], blockLength: 2, pilotPower: 3, dataPower: 2 }).demap([2, 0, 1, 0]);
 */
export function pilotDemapper(options: PilotDemapperOptions): PilotDemapper {
  const { blockLength, backend: choice, ...parsed } = parseOptions("pilotDemapper", demapperOptions, options);
  const pmf = priorOf("pilotDemapper", parsed);
  const labelBits = labelBitsOf(pmf.length);
  if (labelBits === 0 || pmf.length !== 2 ** labelBits) {
    const message = `pilotDemapper: points must be 2, 4, 8, ... or ${MAX_POINTS} pairs, got ${pmf.length}`;
    throw new ShapecodeError("OUT_OF_RANGE", message);
  }
  const backend = chooseBackend(fadingDemap.binary, choice);
  const { weight, error } = dataEstimator(parsed);
  const variances = Float32Array.of(1, error);
  const step = Math.ceil(SLICE / blockLength);
  const places = indices(step * blockLength).filter((place) => place % blockLength > 0);
  const table = fadingTable({ labelBits, positions: indices(places.length * labelBits) }, parsed.points, pmf);
  const sizes: [number, number] = [2 * blockLength, (blockLength - 1) * labelBits];

  function demapSlice(llrs: Float32Array, samples: Float32Array): void {
    const count = llrs.length / labelBits;
    const gains = pilotGains(samples, blockLength, weight);
    const observations = observe(samples, gains, blockLength, places.subarray(0, count), 1);
    fadingDemap[backend](1, llrs, new Float32Array(count), observations, variances, table, count);
  }

  return Object.freeze<PilotDemapper>({
    backend,
    demap(input, callOptions) {
      const samples = asFloats("samples", input);
      const [blocks, llrs] = blockCall("samples", samples, sizes, Float32Array, outOf("demap", callOptions));
      for (let from = 0; from < blocks; from += step) {
        demapSlice(blocksOf(llrs, sizes[1], from, from + step), blocksOf(samples, sizes[0], from, from + step));
      }
      return llrs;
    },
  });
}
