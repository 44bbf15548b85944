// The error floor of a MacKay-Neal code under the mismatched rule (Zahr, Matuz and Liva, Sec. V). The paper prints the
// prior's share of the metric as delta1 - 2 E Delta; it is (delta1 - 2 E) Delta.
import * as v from "valibot";
import { type Numbers, sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { gaussianTail } from "../../../core/math/gaussian.js";
import { decibels, integer, listOf, parseOptions, real } from "../../../core/options.js";
import { fromDecibels } from "../../../core/math/portable.js";
import { MAX_BITS, priorLlr, requireWeight } from "../../protographs/rate-adaptive/family.js";

interface BoundOptions {
  /** The number of punctured bits. */
  h: number;
  /** The ones that the matcher puts among them. */
  weight: number;
  /** Es/N0 in dB, which is `snrDb` less 3.0103. */
  esN0Db: number;
}

export interface MacKayNealPairwiseErrorOptions extends BoundOptions {
  /** In how many punctured bits the two words differ. */
  inputWeight: number;
  /** In how many of the bits sent. */
  outputWeight: number;
}

export interface MacKayNealUnionBoundOptions extends BoundOptions {
  /** Rows of `[inputWeight, outputWeight, count]`, as from `macKayNealSpectrum`. */
  spectrum: readonly Numbers[];
}

const boundEntries = { h: integer(2, 8 * MAX_BITS), weight: integer(1), esN0Db: decibels() };
const pairOptions = v.strictObject({ ...boundEntries, inputWeight: integer(0), outputWeight: integer(0) });
const spectrumRow = v.pipe(
  listOf(real(0, Number.MAX_VALUE), 3, 3),
  v.check((row) => row.slice(0, 2).every(Number.isSafeInteger), "two whole weights and a count"),
);
const unionOptions = v.strictObject({ ...boundEntries, spectrum: listOf(spectrumRow, 2 ** 20, 0) });

/** ln C(n, k). */
function logBinomial(n: number, k: number): number {
  let total = 0;
  for (let i = Math.min(k, n - k); i > 0; i--) total += Math.log((n + 1 - i) / i);
  return total;
}

function pairwiseError(owner: string, { h, weight, esN0Db }: BoundOptions, input: number, output: number): number {
  if (input > h) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: an input weight must be at most h = ${h}, got ${input}`);
  }
  const prior = priorLlr(h, weight);
  // Of the channel's LLRs, summed over the places that differ. Their mean is half of it.
  const variance = 8 * output * fromDecibels(esN0Db);
  // The matcher's ones among the punctured places that differ are hypergeometric.
  const fewest = Math.max(0, input + weight - h);
  let logChance = logBinomial(weight, fewest) + logBinomial(h - weight, input - fewest) - logBinomial(h, input);
  let total = 0;
  for (let ones = fewest; ones <= Math.min(input, weight); ones++) {
    const margin = variance / 2 + (input - 2 * ones) * prior;
    total += Math.exp(logChance) * (output > 0 ? gaussianTail(margin / Math.sqrt(variance)) : Number(margin <= 0));
    logChance += Math.log(((weight - ones) * (input - ones)) / ((ones + 1) * (h - weight - input + ones + 1)));
  }
  return Math.min(1, total);
}

/**
 * The chance that the mismatched rule likes a given other word at least as well as the one sent (eq. 10).
 * @throws ShapecodeError if `weight` or `inputWeight` does not fit in `h`.
 * @example macKayNealPairwiseError({ h: 600, weight: 88, inputWeight: 4, outputWeight: 10, esN0Db: -3 }); // 1.7e-4
 */
export function macKayNealPairwiseError(options: MacKayNealPairwiseErrorOptions): number {
  const owner = "macKayNealPairwiseError";
  const { inputWeight, outputWeight, ...bound } = parseOptions(owner, pairOptions, options);
  requireWeight(owner, bound.h, bound.weight);
  return pairwiseError(owner, bound, inputWeight, outputWeight);
}

/**
 * The union bound on the frame error rate of the mismatched rule (eq. 11). It can pass 1. With the light words alone
 * it is no bound, but an estimate of the error floor.
 * @throws ShapecodeError if `weight` or an input weight does not fit in `h`.
 * @example macKayNealUnionBound({ h: 600, weight: 88, spectrum: [[4, 10, 300]], esN0Db: -3 }); // 0.051
 */
export function macKayNealUnionBound(options: MacKayNealUnionBoundOptions): number {
  const owner = "macKayNealUnionBound";
  const { spectrum, ...bound } = parseOptions(owner, unionOptions, options);
  requireWeight(owner, bound.h, bound.weight);
  // A whole enumerator lists the word sent too, which is no error.
  const others = spectrum.filter(([input, output]) => input + output > 0);
  return sum(others.map(([input, output, count]) => count * pairwiseError(owner, bound, input, output)));
}
