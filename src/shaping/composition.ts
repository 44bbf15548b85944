import { bisect } from "../core/math/search.js";
import { maxwellBoltzmann } from "../info/maxwell-boltzmann.js";
import { quantizePmf } from "../info/quantize-pmf.js";

/** From here on, every length gives a composition of the first amplitude alone. */
const STEEPEST_NU = 2;

/** The steepest Maxwell-Boltzmann pmf that is `enough`, or undefined if not even the uniform one is. */
export function steepestPmf(amplitudes: number, isEnough: (pmf: number[]) => boolean): number[] | undefined {
  // By the root of nu, which spreads the gentle slopes of large alphabets.
  const pmfAt = (root: number): number[] => maxwellBoltzmann({ amplitudes, nu: root * root });
  if (!isEnough(pmfAt(0))) return undefined;
  return pmfAt(bisect(-Math.sqrt(STEEPEST_NU), 0, (root) => isEnough(pmfAt(root)), 1e-6));
}

/** As `steepestPmf`, for a composition of n. */
export function steepestComposition(
  amplitudes: number,
  n: number,
  isEnough: (composition: number[]) => boolean,
): number[] | undefined {
  const pmf = steepestPmf(amplitudes, (each) => isEnough(quantizePmf(each, n)));
  return pmf && quantizePmf(pmf, n);
}
