import { log } from "./portable.js";

/** From here on, the five terms of Stirling's series below are good to the last digit. */
const SERIES_START = 16;

/** ln Gamma(x) for x > 0, the same on every engine. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < SERIES_START; x++) product *= x;
  const t = 1 / (x * x);
  const series = (1 / 12 - t * (1 / 360 - t * (1 / 1260 - t * (1 / 1680 - t / 1188)))) / x;
  return (x - 0.5) * log(x) - x + log(2 * Math.PI) / 2 + series - log(product);
}
