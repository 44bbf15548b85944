// The mutual information of points 2 apart in Gaussian noise. It shapes the design of codes, so it is portable.
import { indices, sum } from "../../core/arrays.js";
import { gaussianDensity } from "../../core/math/gaussian.js";
import { exp, log } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { bpskUncertainty, labelBitsOf } from "../bit-channels.js";
import { normalize } from "../pmf.js";

export interface Information {
  /** I(X; Y) in nats. */
  readonly nats: number;
  /** For each point, the divergence of its output from the mean output, in nats. */
  readonly divergences: Float64Array;
  /** The least mean square error of an estimate of X, over sigma^2. */
  readonly mmse: number;
}

/** In standard deviations. Noise goes further less often than a double can tell. */
const REACH = 9;
/** Below this, in half distances between points, the two neighbours of a point hardly matter. */
const CLEAR_SIGMA = 1 / 5;

/** All these integrals share one grid, on which the trapezoid rule is good to about 9 digits. */
export function informationOf(pmf: readonly number[], sigma: number): Information {
  // Lengths are in standard deviations, from the first point. Points further apart than twice the reach gain nothing.
  const gap = Math.min(2 * REACH, 2 / sigma);
  const step = Math.min(1 / 3, 1 / gap);
  const likelihoods = new Float64Array(pmf.length);
  const divergences = new Float64Array(pmf.length).fill(log(gaussianDensity(1)));
  let mmse = 0;
  for (let y = -REACH; y < (pmf.length - 1) * gap + REACH; y += step) {
    const from = Math.max(0, Math.ceil((y - REACH) / gap));
    const to = Math.min(pmf.length - 1, Math.floor((y + REACH) / gap));
    let density = Number.MIN_VALUE;
    let moment = 0;
    let square = 0;
    for (let i = from; i <= to; i++) {
      const noise = y - i * gap;
      likelihoods[i] = gaussianDensity(noise);
      const joint = pmf[i] * likelihoods[i];
      density += joint;
      moment += joint * noise;
      square += joint * noise * noise;
    }
    const surprise = -step * log(density);
    for (let i = from; i <= to; i++) divergences[i] += likelihoods[i] * surprise;
    mmse += step * (square - (moment * moment) / density);
  }
  return { nats: Math.max(0, sum(pmf.map((p, i) => p * divergences[i]))), divergences, mmse };
}

/** I(X; Y) in bits once the lowest `known` bits of the symbol, which are uniform, are known. */
function informationLeft(pmf: readonly number[], sigma: number, known: number): number {
  const cosets = 1 << known;
  const parts = Array.from(indices(cosets), (coset) => normalize(pmf.filter((_, i) => i % cosets === coset)));
  return (Math.LOG2E * sum(parts.map((part) => informationOf(part, sigma / cosets).nats))) / cosets;
}

/**
 * For each bit of a natural label but the top one, the noise at which BPSK carries as much as that bit does once those
 * below it are known.
 */
export function levelSigmas(pmf: readonly number[], sigma: number): number[] {
  const left = Array.from(indices(labelBitsOf(pmf.length)), (known) => informationLeft(pmf, sigma, known));
  return left.slice(1).map((above, level) => {
    if (sigma / (1 << level) < CLEAR_SIGMA) return sigma / (1 << level);
    const uncertainty = 1 - (left[level] - above);
    return exp(bisect(-2, 8, (logSigma) => bpskUncertainty(exp(logSigma)) >= uncertainty, 1e-5));
  });
}
