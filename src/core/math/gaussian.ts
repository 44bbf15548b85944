// The standard normal distribution, the same on every engine.
import { exp, log } from "./portable.js";
import { integrate } from "./quadrature.js";

const ROOT_TWO_PI = 2.5066282746310007;
/** Below this the tail comes from a series, which would cancel further out, and above it from a continued fraction. */
const SERIES_END = 2;
/** Less than 1e-32 of the mass lies further out than this. */
export const GAUSSIAN_REACH = 12;

export function gaussianDensity(x: number): number {
  return exp((-x * x) / 2) / ROOT_TWO_PI;
}

/** Tail over density, by Laplace's continued fraction. */
function millsRatio(x: number): number {
  let fraction = x;
  for (let k = Math.ceil(12 + 400 / (x * x)); k > 0; k--) fraction = x + k / fraction;
  return 1 / fraction;
}

/** Q(x) = P(Z > x), to 13 digits until it underflows near x = 37.5. */
export function gaussianTail(x: number): number {
  if (x < 0) return 1 - gaussianTail(-x);
  if (x >= SERIES_END) return gaussianDensity(x) * millsRatio(x);
  let series = 1;
  for (let odd = 51; odd > 1; odd -= 2) series = 1 + (series * x * x) / odd;
  return 0.5 - gaussianDensity(x) * x * series;
}

/** ln Q(x), which does not underflow. */
export function logGaussianTail(x: number): number {
  return x < SERIES_END ? log(gaussianTail(x)) : log(millsRatio(x) / ROOT_TWO_PI) - (x * x) / 2;
}

/**
 * E[f(Z)] for a smooth `f` that grows no faster than a polynomial.
 * @param scale - The width of the narrowest feature of `f`.
 */
export function gaussianMean(f: (z: number) => number, scale = 1): number {
  return integrate((z) => gaussianDensity(z) * f(z), -GAUSSIAN_REACH, GAUSSIAN_REACH, Math.min(1, scale));
}
