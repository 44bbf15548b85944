import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { bisect } from "../../core/math/search.js";
import { integer, parseOptions } from "../../core/options.js";
import { weightsOf } from "../trellis/sphere.js";
import { type BandOptions, bandOptions } from "./band.js";

export interface BandGrowthRateOptions extends Pick<BandOptions, "amplitudes" | "slope"> {
  /** The levels in a column of the band: `initialHeight` + `slope` (`initialWidth` - 1). */
  height: number;
}

/** Of one elimination; a growth rate takes about 50. */
const MAX_STEPS = 2 ** 25;

const schema = v.strictObject({ ...v.pick(bandOptions, ["amplitudes", "slope"]).entries, height: integer(1) });

/**
 * The spectral radius of the band matrix A. A number x lies above it exactly if all pivots of x I - A are positive,
 * as A has no negative entry. Bisecting on that takes time linear in the height, where powers of A take cubic time.
 */
export function growthRate(owner: string, amplitudes: number, height: number, slope: number): number {
  const jumps = weightsOf(amplitudes)
    .map((weight) => weight - slope)
    .filter((jump) => Math.abs(jump) < height);
  const [below, above] = [-Math.min(0, ...jumps), Math.max(0, ...jumps)];
  const most = Math.floor(MAX_STEPS / (below + 1) / (above + 1));
  if (height > most) {
    const need = `at most about ${most} for these amplitudes and this slope`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: the height of the band must be ${need}, got ${height}`);
  }
  // Only the diagonals from -below to above are kept: entry (i, j) is at i stride + j + below.
  const stride = below + above;
  const matrix = new Float64Array(height * (stride + 1));

  function isAbove(x: number): boolean {
    matrix.fill(0);
    for (let diagonal = below; diagonal < matrix.length; diagonal += stride + 1) {
      matrix[diagonal] = x;
      for (const jump of jumps) matrix[diagonal + jump]--;
    }
    for (let i = 0, pivot = below; i < height; i++, pivot += stride + 1) {
      if (matrix[pivot] <= 0) return false;
      for (let down = 1; down <= below && i + down < height; down++) {
        const entry = pivot + down * stride;
        const factor = matrix[entry] / matrix[pivot];
        for (let right = 1; right <= above; right++) matrix[entry + right] -= factor * matrix[pivot + right];
      }
    }
    return true;
  }

  // A band with any endless path has a rate of at least 1.
  return isAbove(0.5) ? 0 : bisect(0.5, amplitudes, isAbove);
}

/**
 * The factor by which the counts of a long band grow from column to column: the spectral radius of its matrix
 * (Gültekin et al., Band-ESS, Sec. III-A). Its log2 is the most bits that an amplitude can carry.
 * @throws ShapecodeError if the height is too large: millions of levels at 4 amplitudes.
 * @example bandGrowthRate({ amplitudes: 4, height: 5 }); // 2.4422
 */
export function bandGrowthRate(options: BandGrowthRateOptions): number {
  const { amplitudes, height, slope } = parseOptions("bandGrowthRate", schema, options);
  return growthRate("bandGrowthRate", amplitudes, height, slope);
}
