// Gain against expansion in the continuous approximation, where a pair is uniform on rings of the unit disc and its
// energy is uniform on [0, 1] (Khandani and Kabal, Sec. II-A, step I).
import * as v from "valibot";
import { log2Of, ratio } from "../../core/math/bigints.js";
import { toDecibels } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { integer, parseOptions, real, requireOneOf } from "../../core/options.js";
import { addressedLayers, blockWidths, layersUpTo, requireAddress, requireCountable, totalOf } from "./layers.js";
import { dimensionsOption, requireBits } from "./options.js";

export interface ShapingTradeoff {
  /** The constellation expansion ratio. */
  cer: number;
  /** The peak-to-average ratio of the energy of a pair. */
  par: number;
  shapingGainDb: number;
}

export interface AddressingBlocksOptions {
  /** Real values in a block: twice its pairs. */
  dimensions: number;
  shells: number;
  /** The 2^addressBits words of shells of least sum are used. */
  addressBits: number;
}

export interface ShellTradeoffOptions extends Omit<AddressingBlocksOptions, "addressBits"> {
  /** All words of shells up to this sum are used. */
  maxSum?: number;
  /** In place of `maxSum`: the 2^addressBits words of least sum are used. */
  addressBits?: number;
}

export interface OptimumShapingOptions {
  /** Real values in a block: twice its pairs. */
  dimensions: number;
  /** The constellation expansion ratio, from 1 to 1024. */
  cer: number;
}

const cubeEntries = { dimensions: dimensionsOption(), shells: integer(1) };
const blocksOptions = v.strictObject({ ...cubeEntries, addressBits: integer(1) });
const optimumOptions = v.strictObject({ dimensions: dimensionsOption(), cer: real(1, 1024) });
const tradeoffOptions = v.strictObject({
  ...cubeEntries,
  maxSum: v.optional(integer(0)),
  addressBits: v.optional(integer(1)),
});

/** @param energy - The mean for a pair in the unit disc. */
export function tradeoffAt(cer: number, energy: number): ShapingTradeoff {
  return { cer, par: 1 / energy, shapingGainDb: toDecibels(Math.PI / (6 * cer * energy)) };
}

/**
 * The best that so many equal shells can do (eq. 3). `tableBits` is the size of a single lookup table for it (Fig. 2).
 * @throws ShapecodeError unless exactly one of `maxSum` and `addressBits` is given, or if the cube has too few words.
 * @example shellTradeoff({ dimensions: 16, shells: 4, addressBits: 13 }).shapingGainDb; // 0.77
 */
export function shellTradeoff(options: ShellTradeoffOptions): ShapingTradeoff & { tableBits: bigint } {
  const { dimensions, shells, maxSum, addressBits } = parseOptions("shellTradeoff", tradeoffOptions, options);
  const n = dimensions / 2;
  requireOneOf("shellTradeoff", { maxSum, addressBits });
  requireCountable("shellTradeoff", n, shells);
  requireAddress("shellTradeoff", n, shells, addressBits ?? 0);
  const layers = addressBits ? addressedLayers(n, shells, addressBits) : layersUpTo(n, shells, Number(maxSum));
  const size = totalOf(layers);
  const meanSum = ratio(totalOf(layers.map((words, sum) => words * BigInt(sum))), size);
  return {
    ...tradeoffAt(shells / 2 ** (log2Of(size) / n), (meanSum / n + 0.5) / shells),
    tableBits: size * BigInt(n * Math.ceil(Math.log2(shells))),
  };
}

/**
 * ln F_n(bound - j) for each whole j below `bound`, where F_n is the Irwin-Hall distribution function. Its alternating
 * sum cancels badly, whereas n F_n(x) = x F_(n-1)(x) + (n - x) F_(n-1)(x - 1) adds only positive terms.
 */
function logVolumes(n: number, bound: number): Float64Array {
  const logs = new Float64Array(Math.ceil(bound));
  for (let m = 1; m <= n; m++) {
    for (let j = Math.max(0, Math.ceil(bound - m)); j < logs.length; j++) {
      const fall = j + 1 < logs.length ? Math.exp(logs[j + 1] - logs[j]) : 0;
      logs[j] += Math.log((bound - j + (m - bound + j) * fall) / m);
    }
  }
  return logs;
}

/**
 * The most gain that any constellation has at this expansion: the limit of `shellTradeoff` for many shells, where the
 * energies of the pairs fill the unit cube up to a bound on their sum.
 * @throws ShapecodeError if `dimensions` is odd or `cer` is below 1.
 * @example optimumShaping({ dimensions: 8, cer: Math.SQRT2 }).shapingGainDb; // 0.698
 */
export function optimumShaping(options: OptimumShapingOptions): ShapingTradeoff {
  const { dimensions, cer } = parseOptions("optimumShaping", optimumOptions, options);
  const n = dimensions / 2;
  const bound = bisect(0, n, (sum) => logVolumes(n, sum)[0] >= -n * Math.log(cer), 1e-12);
  const [logVolume] = logVolumes(n, bound);
  // The mean lies below the bound by the integral of F_n, which is the sum of F_(n+1)(bound - j).
  const slack = logVolumes(n + 1, bound).reduce((total, log) => total + Math.exp(log - logVolume), 0);
  return tradeoffAt(cer, (bound - slack) / n);
}

/**
 * The blocks that prefix-coded addressing cuts its layers into, at full length and over all lengths (footnotes 3
 * and 4). The last layer is counted whole.
 * @throws ShapecodeError if `dimensions` is not a power of two, or the cube has too few words.
 * @example addressingBlocks({ dimensions: 16, shells: 4, addressBits: 14 }); // { firstStep: 46, total: 82 }
 */
export function addressingBlocks(options: AddressingBlocksOptions): { firstStep: number; total: number } {
  const { dimensions, shells, addressBits } = parseOptions("addressingBlocks", blocksOptions, options);
  const n = dimensions / 2;
  requireBits("addressingBlocks", "dimensions", dimensions);
  requireCountable("addressingBlocks", n, shells);
  requireAddress("addressingBlocks", n, shells, addressBits);
  const maxSum = addressedLayers(n, shells, addressBits).length - 1;
  const blocksAt = (length: number): number =>
    layersUpTo(length, shells, maxSum).reduce((blocks, size) => blocks + blockWidths(size).length, 0);
  const firstStep = blocksAt(n);
  let total = firstStep;
  for (let length = 2; length < n; length *= 2) total += blocksAt(length);
  return { firstStep, total };
}
