// Expected order statistics of Gaussian samples (Berger, Jelinek and Wolf, Appendix V), the same on every engine.
//
// The tail probability p of the j-th largest of n samples has a beta density. Over t = ln((1 - p) / p) that is
// p^j (1 - p)^(n + 1 - j): one smooth bump, on which the trapezoid rule converges exponentially. All j share its grid.
import { gaussianDensity, gaussianTail, logGaussianTail } from "../../core/math/gaussian.js";
import { exp, log } from "../../core/math/portable.js";

/** A bump is followed until its logarithm has fallen by this much. */
const DEPTH = 34;

/** The x >= 0 with ln Q(x) = `logTail`. As ln Q is concave, Newton's steps fall to it from the Chernoff bound. */
export function gaussianQuantile(logTail: number): number {
  let x = Math.sqrt(Math.max(0, -2 * (logTail + Math.LN2)));
  for (let step = Infinity; step > 1e-9; x -= step) {
    step = ((logTail - logGaussianTail(x)) * gaussianTail(x)) / gaussianDensity(x);
  }
  return x;
}

/** Largest first. Those of the magnitudes are Fraser's normal scores. */
export function normalScores(n: number, absolute: boolean): Float64Array {
  // No bump is narrower than 2 / sqrt(n + 1).
  const spacing = Math.min(0.25, 1 / Math.sqrt(n));
  const middle = Math.ceil((log(n) + DEPTH) / spacing);
  const last = 2 * middle;
  const logTails = new Float64Array(last + 1).map((_, i) => -log(1 + exp((i - middle) * spacing)));
  const values = logTails.map((logTail, i) => {
    if (absolute) return gaussianQuantile(logTail - Math.LN2);
    return i < middle ? -gaussianQuantile(logTails[last - i]) : gaussianQuantile(logTail);
  });

  function score(j: number): number {
    const logDensity = (i: number): number => j * logTails[i] + (n + 1 - j) * logTails[last - i];
    const peak = middle + Math.round(log((n + 1 - j) / j) / spacing);
    const top = logDensity(peak);
    let [mass, moment] = [1, values[peak]];
    for (const way of [-1, 1]) {
      for (let i = peak + way; i >= 0 && i <= last && logDensity(i) > top - DEPTH; i += way) {
        const weight = exp(logDensity(i) - top);
        mass += weight;
        moment += weight * values[i];
      }
    }
    return moment / mass;
  }

  const scores = new Float64Array(n);
  for (let i = 0; i < (absolute ? n : n >> 1); i++) {
    scores[i] = score(i + 1);
    if (!absolute) scores[n - 1 - i] = -scores[i];
  }
  return scores;
}
