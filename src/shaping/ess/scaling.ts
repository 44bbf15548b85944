// Choosing how the stored columns of a band stand for all the others (Gültekin et al., Band-ESS, Sec. III).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { bitLength, ratio } from "../../core/math/bigints.js";
import { log2 } from "../../core/math/portable.js";
import { integer, parseOptions } from "../../core/options.js";
import { sizeOf } from "../rounded/matcher.js";
import { bandHeight, type BandShift } from "../rounded/shape.js";
import { Row } from "../rounded/trellis.js";
import { weightsOf } from "../trellis/sphere.js";
import {
  type BandOptions,
  bandOptions,
  blockOptions,
  buildBand,
  finalWidthOf,
  levelsOf,
  MAX_BAND_LENGTH,
} from "./band.js";
import { growthRate } from "./growth.js";

export interface BandScaleFactorOptions extends BandOptions {
  /** How many columns of the band are stored, besides its first. */
  stored: number;
}

export interface BandScaledInputLengthOptions extends BandScaleFactorOptions {
  n: number;
  maxEnergy: number;
}

export interface DesignBandShiftOptions extends BandOptions {
  /** As the matcher will have it. Rounding slows the growth, so it changes which shifts work. */
  mantissaBits?: number;
  /** The longest period to try; 8 by default. A longer one can lose less rate. */
  maxPeriod?: number;
  /** The most columns to store; 256 by default. */
  maxStored?: number;
}

type Band = Required<BandOptions>;

const factorOptions = v.strictObject({ ...bandOptions.entries, stored: integer(0, MAX_BAND_LENGTH) });
const lengthOptions = v.strictObject({ ...blockOptions.entries, ...factorOptions.entries });
const designOptions = v.strictObject({
  ...bandOptions.entries,
  mantissaBits: v.optional(integer(1)),
  maxPeriod: v.optional(integer(1, 1024), 8),
  maxStored: v.optional(integer(0, 4096), 256),
});

/** The counts of a band, by column from its first up to `last`, and by place in the column. They do not depend on n. */
function bandCounts(
  owner: string,
  band: Band,
  last: number,
  mantissaBits = Infinity,
): (column: number, place: number) => bigint {
  const n = band.initialWidth - 1 + last;
  const shape = {
    ...band,
    n,
    levels: band.initialHeight + band.slope * n,
    weights: weightsOf(band.amplitudes),
    mantissaBits,
  };
  const row = new Row(buildBand(owner, shape).trellis());
  return (column, place) => row.select(band.initialWidth - 1 + column).countOf(row.low + place);
}

function scaleFactor(owner: string, band: Band, stored: number): number {
  const countOf = bandCounts(owner, band, stored + 1);
  let factor = Infinity;
  for (let place = 0; place < bandHeight(band); place++) {
    const count = countOf(stored, place);
    if (count > 0n) factor = Math.min(factor, ratio(countOf(stored + 1, place), count));
  }
  return factor === Infinity ? 0 : factor;
}

/**
 * The largest factor by which each column of a band may exceed the next, after the `stored` ones, with no loss of
 * bits (eq. 13). It grows with `stored`, to at most `bandGrowthRate`.
 * @throws ShapecodeError if the stored columns would pass 512 MiB.
 * @example bandScaleFactor({ amplitudes: 4, initialHeight: 3, initialWidth: 3, stored: 7 }); // 2.4379
 */
export function bandScaleFactor(options: BandScaleFactorOptions): number {
  const { stored, ...band } = parseOptions("bandScaleFactor", factorOptions, options);
  return scaleFactor("bandScaleFactor", band, stored);
}

/**
 * The k of a band whose columns after the `stored` ones each grow by `bandScaleFactor` (Example 2); 0 if it has no words.
 * @throws ShapecodeError if the band misses the root, or the stored columns would pass 512 MiB.
 * @example bandScaledInputLength({ n: 128, amplitudes: 4, maxEnergy: 1152, initialHeight: 3, initialWidth: 3, stored: 7 }); // 164
 */
export function bandScaledInputLength(options: BandScaledInputLengthOptions): number {
  const owner = "bandScaledInputLength";
  const { n, maxEnergy, stored, ...band } = parseOptions(owner, lengthOptions, options);
  const levels = levelsOf(owner, { n, maxEnergy });
  const scaled = Math.max(0, n + 2 - finalWidthOf(owner, { ...band, n, levels }) - band.initialWidth - stored);
  // The counts are linear, so the scaled columns can be cut out and their factors put back at the root.
  const rest = { ...band, n: n - scaled, levels: levels - band.slope * scaled };
  const size = sizeOf(buildBand(owner, { ...rest, weights: weightsOf(band.amplitudes), mantissaBits: Infinity }));
  const factor = scaled > 0 ? scaleFactor(owner, band, stored) : 1;
  if (size === 0n || factor === 0) return 0;
  const wholeBits = bitLength(size) - 1;
  const leading = Number((size << 52n) >> BigInt(wholeBits)) / 2 ** 52;
  return Math.max(0, wholeBits + Math.floor(log2(leading) + scaled * log2(factor)));
}

/**
 * A `shift` for `bandEss` (Sec. III-B): the period and bits whose 2^bits comes closest below the growth over a period,
 * and the fewest stored columns with which no bit is lost. If `maxStored` are too few, the next closest is tried.
 * @throws ShapecodeError if no shift within the limits carries data.
 * @example designBandShift({ amplitudes: 4, initialHeight: 3, initialWidth: 3, mantissaBits: 10 }); // { stored: 11, period: 7, bits: 9 }
 */
export function designBandShift(options: DesignBandShiftOptions): BandShift {
  const owner = "designBandShift";
  const { mantissaBits, maxPeriod, maxStored, ...band } = parseOptions(owner, designOptions, options);
  const height = bandHeight(band);
  const rate = log2(growthRate(owner, band.amplitudes, height, band.slope));
  const countOf = bandCounts(owner, band, maxStored + 1, mantissaBits);

  /** Eq. 5 for the first shifted column, from which it follows for the others. */
  function isInvertible({ stored, period, bits }: BandShift): boolean {
    for (let place = 0; place < height; place++) {
      if (countOf(stored + 1 - period, place) << BigInt(bits) > countOf(stored + 1, place)) return false;
    }
    return true;
  }

  const candidates = Array.from({ length: maxPeriod }, (_, i) => i + 1)
    .flatMap((period) => [0, 1].map((less) => ({ period, bits: Math.floor(period * rate) - less })))
    .filter(({ bits }) => bits > 0)
    .sort((a, b) => b.bits * a.period - a.bits * b.period);
  for (const { period, bits } of candidates) {
    for (let stored = period - 1; stored <= maxStored; stored++) {
      if (isInvertible({ stored, period, bits })) return { stored, period, bits };
    }
  }
  const limits = `maxPeriod = ${maxPeriod} and maxStored = ${maxStored}`;
  throw new ShapecodeError(
    "OUT_OF_RANGE",
    `${owner}: no shift works within ${limits}; raise them or mantissaBits, or widen the band`,
  );
}
