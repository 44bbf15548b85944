// Shell mapping against CCDM over the block length (Schulte and Steiner, Sec. V-A).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { bitLength, multinomial } from "../../core/math/bigints.js";
import { integer, listOf, parseOptions, real } from "../../core/options.js";
import { maxwellBoltzmann } from "../../info/maxwell-boltzmann.js";
import { normalize } from "../../info/pmf.js";
import { steepestComposition } from "../composition.js";
import { divergenceAtRate } from "../divergence.js";
import { MAX_ALPHABET } from "../matcher.js";
import { weightsOf } from "../trellis/sphere.js";
import { estimates } from "./best.js";
import { Levels, MAX_LENGTH } from "./counts.js";

export interface ShellMapperComparisonOptions {
  /** How many of the amplitudes 1, 3, 5, ... are used. */
  amplitudes: number;
  /** In bits an amplitude. The target is the Maxwell-Boltzmann pmf of this entropy. */
  rate: number;
  /** The values of n. */
  lengths: Numbers;
}

export interface ShellMapperComparisonRow {
  n: number;
  /** The input length of both: `rate` n, rounded. */
  k: number;
  shellDivergence: number;
  /** Infinity if no composition of n amplitudes carries k bits. */
  ccdmDivergence: number;
}

const OWNER = "shellMapperComparison";

const shellMapperComparisonOptions = v.strictObject({
  amplitudes: integer(2, MAX_ALPHABET),
  rate: real(0, 8),
  lengths: listOf(integer(1, MAX_LENGTH), 1024),
});

/** This divergence depends only on the mean weight, so the order inside the last shell, and a table, are not needed. */
function shellDivergence(n: number, k: number, target: number[]): number {
  for (const estimate of estimates(OWNER, new Levels(n, weightsOf(target.length)))) {
    if (estimate.k === k) return divergenceAtRate(estimate.pmf(), k / n, target);
  }
  const problem = `rate ${k}/${n} must carry at least one bit, and no more than the amplitudes hold`;
  throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: ${problem}`);
}

/** The CCDM takes the steepest Maxwell-Boltzmann composition that carries k bits, as those of Table I do. */
function ccdmDivergence(n: number, k: number, target: number[]): number {
  const composition = steepestComposition(target.length, n, (each) => bitLength(multinomial(each)) > k);
  return composition ? divergenceAtRate(normalize(composition), k / n, target) : Infinity;
}

/**
 * The normalized divergence of a shell mapper and of a CCDM of the same rate from one Maxwell-Boltzmann target (Fig. 1): a row for each
 * length, ready for `console.table`.
 * @throws ShapecodeError if `rate` is above log2(amplitudes), or rounds to no bits at one of the lengths.
 * @example shellMapperComparison({ amplitudes: 4, rate: 1.25, lengths: [32] })[0].k; // 40
 */
export function shellMapperComparison(options: ShellMapperComparisonOptions): ShellMapperComparisonRow[] {
  const { amplitudes, rate, lengths } = parseOptions(OWNER, shellMapperComparisonOptions, options);
  if (rate > Math.log2(amplitudes)) {
    throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: rate must be at most log2(${amplitudes}), got ${rate}`);
  }
  const target = maxwellBoltzmann({ amplitudes, entropy: rate });
  return lengths.map((n) => {
    const k = Math.round(rate * n);
    return { n, k, shellDivergence: shellDivergence(n, k, target), ccdmDivergence: ccdmDivergence(n, k, target) };
  });
}
