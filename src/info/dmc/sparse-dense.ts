// Shaped information symbols followed by uniform check symbols (Böcherer, section 7.3).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { exp, log } from "../../core/math/portable.js";
import { parseOptions } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { blockCount, blockLengthOption, costSum } from "../dyadic/blocks.js";
import { normalizedGeometricHuffman } from "../dyadic/geometric-huffman.js";
import { pmfOption } from "../pmf.js";
import { mean, MIN_DURATION, ones, scaleToPmf } from "../vectors.js";
import { bestInput } from "./best-input.js";
import { bestPerDuration } from "./capacity.js";
import { inputPmf, type TimedDmcOptions } from "./channel.js";
import { crossEntropy, lossInBits, type DmcLoss } from "./loss.js";
import { sparseDense, type Source, sourceOf, type TimedDmc, timedDmcOf, timedEntries } from "./schemes.js";

export interface SparseDenseCapacity {
  /** In bits per duration. */
  capacity: number;
  /** The pmf of the information symbols that reaches it. */
  pmf: Float64Array;
  /** The rate of the ideal code for that pmf. */
  codeRate: number;
}

export interface SparseDenseDyadicPmfOptions extends TimedDmcOptions {
  /** The symbols in a block. Default: 1. */
  blockLength?: number;
}

export interface SparseDenseLossOptions extends TimedDmcOptions {
  /** The pmf of the information symbols. */
  pmf: Numbers;
}

const capacityOptions = v.strictObject(timedEntries());
const dyadicOptions = v.strictObject({ ...timedEntries(), blockLength: blockLengthOption() });
const lossOptions = v.strictObject({ ...timedEntries(), pmf: pmfOption() });

/** A climb stops when a step gains less than this share of the information: the first to rank starts, then the last. */
const ROUGH = 1e-6;
const FINE = 1e-14;
const MAX_STEPS = 2000;
/** Random starts number this over the entries of the channel, within the two bounds below. */
const START_WORK = 2 ** 15;
const FEWEST_STARTS = 2;
const MOST_STARTS = 30;

interface Summit {
  readonly pmf: Float64Array;
  readonly source: Source;
  readonly rate: number;
}

function summitAt(link: TimedDmc, pmf: Float64Array): Summit {
  const source = sourceOf(link, pmf);
  return { pmf, source, rate: sparseDense.idealRate(source, link) };
}

/**
 * Algorithm 7, with both of its loops in one. Each step replaces the entropy by its tangent, which leaves a capacity
 * with costs.
 * @param rival - A rate known to be reached. Pricing time by it leads away from summits that are no better.
 */
function climb(link: TimedDmc, start: Float64Array, rival: number, tolerance: number): Summit {
  const { dmc, durations, uniformRate } = link;
  let here = summitAt(link, start);
  for (let step = 0; step < MAX_STEPS; step++) {
    const { pmf, source, rate } = here;
    const weight = 1 - uniformRate / Math.max(rate, rival);
    const costs = durations.map((duration, i) => uniformRate * duration - (weight > 0 ? weight * log(pmf[i]) : 0));
    here = summitAt(link, bestInput(dmc, costs, pmf));
    const gain = here.source.information - source.information - (mean(here.pmf, costs) - mean(pmf, costs));
    if (gain <= tolerance * source.information) break;
  }
  return here;
}

/** The highest summit that several starts lead to. The search is seeded, so its result never varies. */
export function bestSparseDense(link: TimedDmc): Summit {
  const { dmc, durations, uniformRate } = link;
  const uniform = summitAt(link, scaleToPmf(ones(dmc.inputs)));
  if (uniformRate === 0) return uniform;

  const random = new Random(dmc.inputs);
  const count = Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, Math.floor(START_WORK / dmc.matrix.length)));
  // From mild to very uneven, as the summits differ in the inputs that they leave out.
  const uneven = (spread: number): Float64Array => scaleToPmf(durations.map(() => exp(spread * random.uniform())));
  const starts = Array.from({ length: count }, (_, i) => uneven(4 << (i % 4)));
  let best = uniform;
  for (const start of [uniform.pmf, bestPerDuration(dmc, durations).pmf, ...starts]) {
    const found = climb(link, start, Math.max(uniformRate, best.rate), ROUGH);
    if (found.rate > best.rate) best = found;
  }
  return climb(link, best.pmf, uniformRate, FINE);
}

/**
 * The most that a systematic code carries when only its information symbols are shaped (Böcherer, Proposition 7.1).
 * The problem is not concave: this is the best of the local maxima found from several starts.
 * @throws ShapecodeError if a row does not sum to 1, or there is not one duration for each input.
 * @example sparseDenseCapacity({ channel: [[0.972, 0.028], [0.028, 0.972]], durations: [1, 5] }).codeRate; // 0.8308
 */
export function sparseDenseCapacity(options: TimedDmcOptions): SparseDenseCapacity {
  const link = timedDmcOf("sparseDenseCapacity", parseOptions("sparseDenseCapacity", capacityOptions, options));
  const { pmf, source, rate } = bestSparseDense(link);
  return { capacity: rate * Math.LOG2E, pmf, codeRate: sparseDense.idealCodeRate(source, link) };
}

/**
 * The dyadic pmf over blocks that has the best lower bound on its sparse-dense rate (Böcherer, Proposition 7.4).
 * @throws ShapecodeError if there would be more than 2^22 blocks.
 * @example sparseDenseDyadicPmf({ channel: [[0.972, 0.028], [0.028, 0.972]], durations: [1, 5], blockLength: 2 });
 * // [0.5, 0.25, 0.125, 0.125]
 */
export function sparseDenseDyadicPmf(options: SparseDenseDyadicPmfOptions): Float64Array {
  const owner = "sparseDenseDyadicPmf";
  const { blockLength, ...parsed } = parseOptions(owner, dyadicOptions, options);
  const link = timedDmcOf(owner, parsed);
  blockCount(owner, link.dmc.inputs, blockLength);
  const { pmf } = bestSparseDense(link);
  // Inputs that go unused would last for ever. They are kept out by the target instead.
  const unused = costSum(
    pmf.map((p) => Number(p === 0)),
    blockLength,
  );
  const lengths = pmf.map((p) => (p > 0 ? Math.max(MIN_DURATION, -log(p)) : 1));
  return normalizedGeometricHuffman({
    target: unused.map((count) => Number(count === 0)),
    durations: costSum(lengths, blockLength),
  });
}

/**
 * How far `pmf` stays below `sparseDenseCapacity`. The lower bound is that of Böcherer, eq. 7.94; it is 0 if `pmf`
 * uses an input that the best pmf does not.
 * @throws ShapecodeError if a row or `pmf` does not sum to 1, or their sizes do not fit.
 * @example sparseDenseLoss({ channel: [[0.972, 0.028], [0.028, 0.972]], durations: [1, 5], pmf: [0.5, 0.5] }).loss;
 * // 0.0407
 */
export function sparseDenseLoss(options: SparseDenseLossOptions): DmcLoss {
  const owner = "sparseDenseLoss";
  const parsed = parseOptions(owner, lossOptions, options);
  const link = timedDmcOf(owner, parsed);
  const { pmf, source, rate } = summitAt(link, inputPmf(owner, parsed.pmf, link.dmc.inputs));
  const best = bestSparseDense(link);
  const share = source.entropy > 0 ? source.entropy / crossEntropy(pmf, best.pmf) : 0;
  return lossInBits(best.rate, rate, best.rate * share);
}
