import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions } from "../../core/options.js";
import { bandHeight } from "../rounded/shape.js";
import { type BandOptions, bandOptions, finalWidthOf } from "./band.js";

export interface EssStorageBitsOptions extends Partial<Omit<BandOptions, "amplitudes">> {
  n: number;
  /** floor((maxEnergy - n) / 8) + 1. */
  levels: number;
  /** The bits of a mantissa and its exponent, or of an exact count. */
  bitsPerCount: number;
  /** For a shift-based band, how many of its columns are stored besides the first. */
  stored?: number;
}

const schema = v.strictObject({
  n: integer(1),
  levels: integer(1),
  bitsPerCount: integer(1),
  initialHeight: v.optional(bandOptions.entries.initialHeight),
  initialWidth: v.optional(bandOptions.entries.initialWidth),
  slope: bandOptions.entries.slope,
  stored: v.optional(integer(0)),
});

/**
 * The paper's model of the bits that a table takes in hardware (Gültekin et al., Band-ESS, Sec. III-C): for a sphere,
 * a band (give `initialHeight` and `initialWidth`) or a shift-based band (also `stored`). What a matcher of this
 * library takes is its `tableBytes`.
 * @throws ShapecodeError if the band is given in part, or misses the root.
 * @example essStorageBits({ n: 216, levels: 184, bitsPerCount: 19 }) / 8000; // 94.39 kB
 */
export function essStorageBits(options: EssStorageBitsOptions): number {
  const owner = "essStorageBits";
  const { n, levels, bitsPerCount, initialHeight, initialWidth, slope, stored } = parseOptions(owner, schema, options);
  if ((initialHeight ?? initialWidth ?? stored) === undefined) return n * levels * bitsPerCount;
  if (initialHeight === undefined || initialWidth === undefined) {
    throw new ShapecodeError("INVALID_OPTION", `${owner}: a band needs both initialHeight and initialWidth`);
  }
  const band = { n, levels, initialHeight, initialWidth, slope };
  const [finalWidth, height] = [finalWidthOf(owner, band), bandHeight(band)];
  // The model has no term for the corners of a band that is taller than its trellis.
  if (height > levels) return n * levels * bitsPerCount;
  const initial = (initialWidth * (initialHeight + height)) / 2;
  const rest =
    stored === undefined ? height * (n - finalWidth - initialWidth) + (finalWidth * (height + 1)) / 2 : stored * height;
  return (initial + rest) * bitsPerCount;
}
