// Monte Carlo rates of spherical codes in Gaussian noise, with words drawn uniformly from the whole code.
import * as v from "valibot";
import { blocksOf } from "../../core/arrays.js";
import { bigintFromBits, bigintToBits, log2Of } from "../../core/math/bigints.js";
import { decibels, integer, parseOptions, real, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { shannonLimitDb } from "../../info/shannon.js";
import { gaussianChannel, sigmaFor } from "../../modem/awgn.js";
import { type SphericalCode, sphericalCodeOption, structureOf } from "./code.js";
import { pointTable } from "./demapping/block.js";
import { demapOf, methodOption, type SphericalMethod } from "./demapping/demapper.js";
import { unionMapping } from "./indexing/classes.js";
import { logCoshExcess } from "./list/list-decode.js";
import { bestWords, emptyList, listLength, listTable, scorer } from "./list/search.js";
import { type Union } from "./union.js";

interface TrialOptions {
  code: SphericalCode;
  /** E[X^2] / sigma^2 in dB. */
  snrDb: number;
  /** How many words to draw. */
  blocks: number;
  /** Default: 0. */
  seed?: number;
}

export interface PermutationMutualInformationOptions extends TrialOptions {
  /** The words whose likelihoods stand for all. Too few make the estimate too high; a lower SNR needs more. */
  listSize: number;
}

export interface SphericalBmdRateOptions extends TrialOptions {
  method: SphericalMethod;
}

export interface RateNormalizedSnrOptions {
  snrDb: number;
  /** Data bits for each real sample. */
  rate: number;
}

const trialOptions = {
  code: sphericalCodeOption(),
  snrDb: decibels(),
  blocks: integer(1),
  seed: v.optional(seed(), 0),
};
const informationOptions = v.strictObject({ ...trialOptions, listSize: integer(1) });
const bmdOptions = v.strictObject({ ...trialOptions, method: methodOption });
const normalizedOptions = v.strictObject({ snrDb: decibels(), rate: real(1e-9, 256) });

const BATCH_SAMPLES = 2 ** 15;
/** A term this far below the largest adds nothing to a sum of doubles. */
const NEGLIGIBLE = 50;

interface Trials {
  amplitudes: Uint8Array;
  sent: Float32Array;
  received: Float32Array;
}

function* trialsOf(union: Union, sigma: number, blocks: number, seed: number): Generator<Trials> {
  const { n, size, levels, signed, backend } = union;
  const [random, channel] = [new Random(seed, 0), gaussianChannel(sigma, [seed, 1], backend)];
  const k = union.indexBits + 1;
  const mapping = unionMapping(union, k);
  // 64 spare bits leave the remainder as good as uniform.
  const drawn = new Uint8Array(k + 64);
  for (let left = blocks, batch = Math.ceil(BATCH_SAMPLES / n); left > 0; left -= batch) {
    const count = Math.min(left, batch);
    const [ranks, amplitudes] = [new Uint8Array(count * k), new Uint8Array(count * n)];
    for (let i = 0; i < count; i++) bigintToBits(bigintFromBits(random.fillBits(drawn)) % size, blocksOf(ranks, k, i));
    mapping.encode(count, amplitudes, ranks);
    const signs = new Uint8Array(count * n);
    if (signed) random.fillBits(signs);
    const sent = new Float32Array(amplitudes).map((amplitude, i) => (1 - 2 * signs[i]) * levels[amplitude]);
    yield { amplitudes, sent, received: channel.transmit(sent) };
  }
}

/** Of terms that descend. */
function logSum(terms: Float64Array): number {
  let total = 0;
  for (let i = 0; i < terms.length && terms[0] - terms[i] < NEGLIGIBLE; i++) total += Math.exp(terms[i] - terms[0]);
  return terms[0] + Math.log(total);
}

/**
 * The mutual information of a code, in bits for each real sample. The density of what is received is summed over its
 * most likely words only, or in Variant II their orbits (Rafie Borujeny et al., eq. 7).
 * @throws ShapecodeError if a list would pass 256 MiB.
 * @example permutationMutualInformation({ code, snrDb: 13, listSize: 15625, blocks: 1000, seed: 1 });
 */
export function permutationMutualInformation(options: PermutationMutualInformationOptions): number {
  const owner = "permutationMutualInformation";
  const { code, snrDb, listSize, blocks, seed } = parseOptions(owner, informationOptions, options);
  const union = structureOf(code);
  const { n, signed } = union;
  const table = listTable(union.classes, listLength(owner, union, listSize));
  // A code of nothing but zeros has no SNR, and says nothing under any noise.
  const sigma = sigmaFor(union.energy / n, snrDb) || 1;
  // Distances, since correlations would cancel at high SNR.
  const likelihood = (x: number, y: number): number => ((x - y) * (y - x)) / (2 * sigma * sigma);
  const score = scorer(union, (level, y) => {
    const x = Math.fround(level);
    return signed ? likelihood(x, Math.abs(y)) + logCoshExcess((x * y) / (sigma * sigma)) : likelihood(x, y);
  });
  const list = emptyList(table);
  let nats = 0;
  for (const { sent, received } of trialsOf(union, sigma, blocks, seed)) {
    sent.forEach((x, i) => (nats += likelihood(x, received[i])));
    for (let block = 0; block < sent.length / n; block++) {
      nats -= logSum(bestWords(union, score(blocksOf(received, n, block)), table, list).scores);
    }
  }
  return (log2Of(union.size) + (nats * Math.LOG2E) / blocks) / n;
}

/** The bits that an LLR leaves unknown about a 0. */
function surprise(llr: number): number {
  return (Math.max(0, -llr) + Math.log1p(Math.exp(-Math.abs(llr)))) * Math.LOG2E;
}

/**
 * The rate that a binary code can reach behind a demapper, in bits for each real sample (Rafie Borujeny et al.,
 * Sec. IV-E). Words of either variant get signs, and `"exact"` sums over all of them, as all are drawn.
 * @throws ShapecodeError as `sphericalDemapper` does.
 * @example sphericalBmdRate({ code, method: "orbit", snrDb: 13, blocks: 10000, seed: 1 });
 */
export function sphericalBmdRate(options: SphericalBmdRateOptions): number {
  const { code, method, snrDb, blocks, seed } = parseOptions("sphericalBmdRate", bmdOptions, options);
  const union = { ...structureOf(code), signed: true };
  const { n, size, levels } = union;
  const k = union.indexBits + 1;
  const demap = demapOf("sphericalBmdRate", union, method, { mapping: unionMapping(union, k), k, count: size });
  const [{ labelBits }, sigma] = [pointTable(n, levels), sigmaFor(union.energy / n, snrDb)];
  let unknown = 0;
  for (const { amplitudes, sent, received } of trialsOf(union, sigma, blocks, seed)) {
    const llrs = new Float32Array(sent.length * labelBits);
    demap(llrs, received, new Float32Array(sent.length / n).fill(sigma));
    amplitudes.forEach((amplitude, i) => {
      const label = (Number(sent[i] < 0) << (labelBits - 1)) | (amplitude ^ (amplitude >> 1));
      for (let level = 0; level < labelBits; level++) {
        unknown += surprise((1 - 2 * ((label >> (labelBits - 1 - level)) & 1)) * llrs[i * labelBits + level]);
      }
    });
  }
  return Math.max(0, 1 + (log2Of(size) - unknown / blocks) / n);
}

/**
 * How far an SNR is above Shannon's limit for a rate, in dB: SNR / (2^(2 rate) - 1) (Rafie Borujeny et al., Sec. V-B).
 * @throws ShapecodeError if the rate is not positive.
 * @example rateNormalizedSnrDb({ snrDb: 14, rate: 2 }); // 2.24
 */
export function rateNormalizedSnrDb(options: RateNormalizedSnrOptions): number {
  const { snrDb, rate } = parseOptions("rateNormalizedSnrDb", normalizedOptions, options);
  return snrDb - shannonLimitDb(rate);
}
