// What Log-CCDM costs in hardware, and the rate that this buys (Gültekin et al., Log-CCDM, Sec. IV).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { bitLength, multinomial } from "../../core/math/bigints.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { pmfOption } from "../../info/pmf.js";
import { quantizePmf } from "../../info/quantize-pmf.js";
import {
  buildTables,
  checkResolution,
  inputLengthOf,
  type LogCcdmResolution,
  type LogCcdmTablesOptions,
  resolutionEntries,
} from "./tables.js";

export interface LogCcdmCost {
  /** Of the three tables: S log2 M + 2 n (log2 S + log2 log2 n). */
  storageBits: number;
  /** Of the additions: log2 M + log2 n. */
  precisionBits: number;
}

const logCcdmCostOptions = v.strictObject({ n: integer(2), ...resolutionEntries });

/**
 * The storage and the arithmetic precision of a Log-CCDM in hardware, by the formulas of Sec. IV-B, not rounded.
 * @throws ShapecodeError if n is below 2, or `scale` is not a power of two above `steps`.
 * @example logCcdmCost({ n: 1024, steps: 512, scale: 1024 }).precisionBits; // 20
 */
export function logCcdmCost(options: LogCcdmTablesOptions): LogCcdmCost {
  const { n, steps, scale } = parseOptions("logCcdmCost", logCcdmCostOptions, options);
  checkResolution("logCcdmCost", { steps, scale });
  const { log2 } = Math;
  return {
    storageBits: steps * log2(scale) + 2 * n * (log2(steps) + log2(log2(n))),
    precisionBits: log2(scale) + log2(n),
  };
}

export interface LogCcdmComparisonOptions {
  /** Each length takes the composition closest to this. */
  pmf: Numbers;
  /** The values of n. */
  lengths: Numbers;
  resolutions: readonly LogCcdmResolution[];
}

export interface LogCcdmComparisonRow extends LogCcdmTablesOptions, LogCcdmCost {
  /** 0 if the composition carries no bits with these tables. */
  k: number;
  /** k / n. */
  rate: number;
  /** That of the exact CCDM. */
  exactRate: number;
}

const logCcdmComparisonOptions = v.strictObject({
  pmf: pmfOption(),
  lengths: listOf(integer(2, 2 ** 17), 256),
  resolutions: listOf(v.strictObject(resolutionEntries), 32),
});

/**
 * Rate, storage and precision against n (Fig. 4): a row for each resolution and length, ready for `console.table`.
 * @throws ShapecodeError if a `scale` is not a power of two above its `steps`, or a length is above 2^17.
 * @example logCcdmComparison({ pmf: [0.75, 0.25], lengths: [1024], resolutions: [{ steps: 256, scale: 512 }] })[0].k; // 812
 */
export function logCcdmComparison(options: LogCcdmComparisonOptions): LogCcdmComparisonRow[] {
  const { pmf, lengths, resolutions } = parseOptions("logCcdmComparison", logCcdmComparisonOptions, options);
  const compositions = lengths.map((n) => quantizePmf(pmf, n));
  const exactLengths = compositions.map((composition) => bitLength(multinomial(composition)) - 1);
  return resolutions.flatMap((resolution) => {
    const tables = buildTables("logCcdmComparison", Math.max(...lengths), resolution);
    return lengths.map((n, i) => {
      const k = inputLengthOf(compositions[i], tables);
      return { ...resolution, n, k, rate: k / n, exactRate: exactLengths[i] / n, ...logCcdmCost({ n, ...resolution }) };
    });
  });
}
