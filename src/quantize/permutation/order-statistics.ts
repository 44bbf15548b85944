import * as v from "valibot";
import { blocksOf, type Numbers } from "../../core/arrays.js";
import { RecentTables } from "../../core/lazy.js";
import { logGamma } from "../../core/math/gamma.js";
import { exp } from "../../core/math/portable.js";
import { flag, oneOf, parseOptions } from "../../core/options.js";
import { normalScores } from "./normal-scores.js";
import {
  asTraining,
  compositionOption,
  lengthOf,
  lengthOption,
  levelsOption,
  type PermutationVariant,
  requireDescending,
  variantOption,
} from "./options.js";

interface OrderOptions {
  /** Samples in a block. */
  n: number;
  /** Orders the magnitudes, as Variant II does. */
  absolute?: boolean;
}

export interface ExpectedOrderStatisticsOptions extends OrderOptions {
  /** Each has mean 0 and variance 1. The default is `"gaussian"`. */
  source?: "gaussian" | "laplace" | "uniform";
}

export interface SampleOrderStatisticsOptions extends OrderOptions {
  /** One or more whole blocks. */
  samples: Numbers;
}

export interface FitPermutationLevelsOptions {
  composition: Numbers;
  variant?: PermutationVariant;
  /** One or more whole blocks. */
  samples: Numbers;
}

export interface ConvexityOptions {
  /** Largest first; of the magnitudes in Variant II. */
  orderStatistics: Numbers;
  variant?: PermutationVariant;
}

const orderEntries = { n: lengthOption, absolute: v.optional(flag(), false) };
const expectedOptions = v.strictObject({
  ...orderEntries,
  source: v.optional(oneOf(["gaussian", "laplace", "uniform"]), "gaussian"),
});
const sampleOptions = v.strictObject({ ...orderEntries, samples: v.unknown() });
const fitOptions = v.strictObject({ composition: compositionOption, variant: variantOption, samples: v.unknown() });
const convexityOptions = v.strictObject({ orderStatistics: levelsOption, variant: variantOption });

/** Among exponential samples, the gap below the j-th largest has mean 1 / j. A binomial number of them are positive. */
function laplaceScores(n: number, absolute: boolean): Float64Array {
  const positive = new Float64Array(n);
  for (let j = n, atLeast = 0, total = 0; j > 0; j--) {
    atLeast += exp(logGamma(n + 1) - logGamma(j + 1) - logGamma(n - j + 1) - n * Math.LN2);
    positive[j - 1] = total += (Math.SQRT1_2 * (absolute ? 1 : atLeast)) / j;
  }
  return absolute ? positive : positive.map((part, i) => part - positive[n - 1 - i]);
}

function uniformScores(n: number, absolute: boolean): Float64Array {
  return new Float64Array(n).map((_, i) => (Math.sqrt(3) * (absolute ? n - i : n - 1 - 2 * i)) / (n + 1));
}

const scoresOf = { gaussian: normalScores, laplace: laplaceScores, uniform: uniformScores };
const tables = /* @__PURE__ */ new RecentTables<Float64Array>(2 ** 22);

/**
 * The expected value of the largest of n independent samples, of the next, and so on, to nine decimals.
 * @throws ShapecodeError unless n is from 1 to 65,536.
 * @example expectedOrderStatistics({ n: 100, absolute: true })[0]; // 2.746957688
 */
export function expectedOrderStatistics(options: ExpectedOrderStatisticsOptions): Float64Array {
  const { n, absolute, source } = parseOptions("expectedOrderStatistics", expectedOptions, options);
  return tables.get([source, n, absolute].join(), () => scoresOf[source](n, absolute)).slice();
}

function averageOrder(owner: string, input: unknown, n: number, absolute: boolean): Float64Array {
  const samples = asTraining(owner, input, n);
  const blocks = samples.length / n;
  const [means, sorted] = [new Float64Array(n), new Float64Array(n)];
  for (let block = 0; block < blocks; block++) {
    sorted.set(blocksOf(samples, n, block));
    if (absolute) for (let i = 0; i < n; i++) sorted[i] = Math.abs(sorted[i]);
    sorted.sort();
    for (let i = 0; i < n; i++) means[i] += sorted[n - 1 - i] / blocks;
  }
  return means;
}

/**
 * The largest sample of a block, the next, and so on, averaged over the blocks of a signal.
 * @throws ShapecodeError unless `samples` are finite and fill one or more whole blocks.
 * @example sampleOrderStatistics({ n: 2, samples: [1, 4, 2, -3] }); // Float64Array [3, -1]
 */
export function sampleOrderStatistics(options: SampleOrderStatisticsOptions): Float64Array {
  const { n, absolute, samples } = parseOptions("sampleOrderStatistics", sampleOptions, options);
  return averageOrder("sampleOrderStatistics", samples, n, absolute);
}

/** Eq. 12: the mean of each group. It is summed from both ends, so that a symmetric code gets symmetric levels. */
export function bestLevels(composition: readonly number[], statistics: Numbers): number[] {
  let end = 0;
  return composition.map((count) => {
    let [low, high, total] = [end, (end += count) - 1, 0];
    while (low < high) total += statistics[low++] + statistics[high--];
    return (low === high ? total + statistics[low] : total) / count;
  });
}

/**
 * The levels that give a composition the least squared error on these samples (Berger, Jelinek and Wolf, Sec. VI).
 * Samples with very few distinct values can give equal levels, whose groups should then be joined.
 * @throws ShapecodeError unless `samples` are finite and fill one or more whole blocks.
 * @example fitPermutationLevels({ composition: [1, 2], samples: [1, 7, 3] }); // Float64Array [7, 2]
 */
export function fitPermutationLevels(options: FitPermutationLevelsOptions): Float64Array {
  const owner = "fitPermutationLevels";
  const { composition, variant, samples } = parseOptions(owner, fitOptions, options);
  const statistics = averageOrder(owner, samples, lengthOf(owner, composition), variant === 2);
  return Float64Array.from(bestLevels(composition, statistics));
}

/** Bends that are smaller than this share of the largest statistic are rounding. */
const FLAT = 1e-11;

/**
 * Whether order statistics meet the condition under which the design can find the best code: convex in Variant II,
 * and convex and then concave in Variant I (Berger, Jelinek and Wolf, Theorems 2 and 3). Those of any symmetric
 * unimodal source do (Theorems 4 and 5).
 * @throws ShapecodeError unless the largest comes first, or if one is negative in Variant II.
 * @example hasConvexOrder({ orderStatistics: [4, 2, 1], variant: 2 }); // true
 */
export function hasConvexOrder(options: ConvexityOptions): boolean {
  const { orderStatistics: values, variant } = parseOptions("hasConvexOrder", convexityOptions, options);
  requireDescending("hasConvexOrder: orderStatistics", values, { variant, isStrict: false });
  const n = values.length;
  const turn = variant === 2 ? n : n >> 1;
  const slack = FLAT * Math.max(values[0], -values[n - 1]);
  return values.slice(2).every((third, i) => {
    const bend = values[i] - 2 * values[i + 1] + third;
    return i + 2 < turn ? bend >= -slack : i < turn || bend <= slack;
  });
}
