// Which inputs of a polar transform carry data, by the Gaussian approximation: each LLR is taken to be normal, with a
// variance of twice its mean. The choice is part of a code's mapping, so all of this is portable and may never change.
//
// With phi(mean) = 1 - E[tanh(LLR / 2)], the worse of two combined channels has 1 - phi squared and the better one twice
// the mean. A channel's "quality" is ln(-ln phi), which neither underflows nor saturates however far it polarizes.
import { indices } from "../../core/arrays.js";
import { lazy } from "../../core/lazy.js";
import { GAUSSIAN_REACH, gaussianDensity } from "../../core/math/gaussian.js";
import { exp, log } from "../../core/math/portable.js";
import { integrate } from "../../core/math/quadrature.js";

/** Quality is close to a line of slope 1 in ln(mean), and beyond this it is one. */
const REACH = 12;
const STEPS_PER_UNIT = 8;

/** By the symmetry of an LLR, phi = exp(-mean / 4) E[sech(Z sqrt(mean / 2))] for a standard normal Z. */
function exactQuality(logMean: number): number {
  const mean = exp(logMean);
  const width = Math.min(1, Math.sqrt(2 / mean));
  const integrand = (z: number): number => {
    const growth = exp(z * Math.sqrt(mean / 2));
    return (4 * gaussianDensity(z)) / (growth + 1 / growth);
  };
  return log(mean / 4 - log(integrate(integrand, 0, Math.min(GAUSSIAN_REACH, 32 * width), width)));
}

const curve = /* @__PURE__ */ lazy(() => {
  const logMeans = Float64Array.from(indices(2 * REACH * STEPS_PER_UNIT + 1), (i) => i / STEPS_PER_UNIT - REACH);
  return { logMeans, qualities: logMeans.map(exactQuality) };
});

/** The rising line through the points (xs, ys), continued with slope 1. */
function interpolate(xs: Float64Array, ys: Float64Array, x: number): number {
  let low = 0;
  let high = xs.length - 1;
  if (x <= xs[low]) return ys[low] + (x - xs[low]);
  if (x >= xs[high]) return ys[high] + (x - xs[high]);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
}

function worse(quality: number): number {
  const q = exp(quality);
  // The general form would cancel.
  return q < 1e-4 ? 2 * quality - q : log(q - log(2 - exp(-q)));
}

/** The quality of each input, when the word goes as BPSK through noise of standard deviation `sigma`. */
function inputQualities(n: number, sigma: number): Float64Array {
  const { logMeans, qualities } = curve();
  const inputs = new Float64Array(n);
  inputs[0] = interpolate(logMeans, qualities, log(2 / (sigma * sigma)));
  for (let size = n; size > 1; size /= 2) {
    for (let at = 0; at < n; at += size) {
      inputs[at + size / 2] = interpolate(logMeans, qualities, interpolate(qualities, logMeans, inputs[at]) + Math.LN2);
      inputs[at] = worse(inputs[at]);
    }
  }
  return inputs;
}

/**
 * Ranks the inputs of several codes of length n together, the later one first in a tie, and takes the best k.
 * @param sigmas - For each code, the noise of BPSK that stands for its channel.
 * @returns For each code, its share of those inputs, rising.
 */
export function bestInputs(n: number, k: number, sigmas: readonly number[]): Int32Array[] {
  const qualities = new Float64Array(n * sigmas.length);
  sigmas.forEach((sigma, code) => qualities.set(inputQualities(n, sigma), code * n));
  const ranking = indices(qualities.length).sort((a, b) => qualities[b] - qualities[a] || b - a);
  const best = ranking.subarray(0, k).sort();
  return sigmas.map((_, code) => best.filter((input) => Math.floor(input / n) === code).map((input) => input % n));
}
