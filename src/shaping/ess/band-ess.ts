import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { bitLength } from "../../core/math/bigints.js";
import { integer, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { countAt, roundedMatcher, sizeOf } from "../rounded/matcher.js";
import type { BandShift } from "../rounded/shape.js";
import { weightsOf } from "../trellis/sphere.js";
import { type BandOptions, bandOptions, blockOptions, buildBand, finalWidthOf, levelsOf } from "./band.js";
import { counter, type Ess } from "./ess.js";

export interface BandEssOptions extends BandOptions, BackendOption {
  /** Amplitudes in a block. */
  n: number;
  /** The most that the squares of a block's amplitudes may sum to. */
  maxEnergy: number;
  /** The input length. By default, the most that the band holds. */
  k?: number;
  /** Rounds each count down to this many leading bits. Up to 32 take the fast path. By default counts are exact. */
  mantissaBits?: number;
  /** Stores only a few columns of the band, so that the table does not grow with n. See `designBandShift`. */
  shift?: BandShift;
}

export const bandEssOptions = v.strictObject({
  ...blockOptions.entries,
  ...bandOptions.entries,
  k: v.optional(integer(1)),
  mantissaBits: v.optional(integer(1)),
  shift: v.optional(v.strictObject({ stored: integer(0), period: integer(1, 2 ** 16), bits: integer(0, 2 ** 19) })),
  backend: backendOption,
});

/**
 * Sphere shaping on a band of the trellis (Gültekin et al., Band-ESS, Secs. II-C and III-B): the running energy of
 * every word keeps near a straight line. The table is built at once.
 * @throws ShapecodeError if the band misses the root, holds fewer than `k` bits or would pass 512 MiB, or if `shift`
 * would lose bits.
 * @example bandEss({ n: 128, amplitudes: 4, maxEnergy: 1152, initialHeight: 3, initialWidth: 3 }).k; // 164
 */
export function bandEss(options: BandEssOptions): Ess {
  const owner = "bandEss";
  const { backend, ...given } = parseOptions(owner, bandEssOptions, options);
  const { n, maxEnergy, mantissaBits = Infinity, shift } = given;
  const shape = { ...given, levels: levelsOf(owner, given), weights: weightsOf(given.amplitudes), mantissaBits };
  finalWidthOf(owner, shape);
  if (shift && shift.stored < shift.period - 1) {
    const need = `at least shift.period - 1 = ${shift.period - 1}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: shift.stored must be ${need}, got ${shift.stored}`);
  }

  const built = buildBand(owner, shape);
  const bits = bitLength(sizeOf(built)) - 1;
  if (bits < 1) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: the band must hold at least 2 words, got ${sizeOf(built)}`);
  }
  const { k = bits } = given;
  if (k > bits) throw new ShapecodeError("OUT_OF_RANGE", `${owner}: k must be at most ${bits} for this band, got ${k}`);
  const count = counter(n, maxEnergy, shape.levels, (row, budget) => countAt(built, row, budget));
  return roundedMatcher({ spec: makeSpec(owner, given), built, k, backend }, { maxEnergy, count });
}
