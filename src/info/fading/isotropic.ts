// Inputs that look alike in all directions, so that the density of a received block depends only on its energy r
// (Pikus, Sec. 4.2). Densities leave out their factor pi^-T, and information is in nats a block.
import { logGamma } from "../../core/math/gamma.js";
import { integrate } from "../../core/math/quadrature.js";

/** Blocks that are either silent or sent. */
export interface OnOff {
  /** T, in complex symbols. */
  readonly blockLength: number;
  readonly onProbability: number;
  /** The SNR of a block that is sent. */
  readonly power: number;
}

/** Integrands are cut off this many nats below their peak. */
const DEPTH = 36;

/** ln of the integral of e^f over [0, end], for a concave f that peaks at `mode` and bends within `width`. */
function logIntegral(f: (x: number) => number, end: number, mode: number, width: number): number {
  const peak = f(mode);
  let [from, to] = [mode, mode];
  while (from > 0 && f(from) > peak - DEPTH) from = Math.max(0, from - 2 * width);
  while (to < end && f(to) > peak - DEPTH) to = Math.min(end, to + 2 * width);
  return peak + Math.log(integrate((x) => Math.exp(f(x) - peak), from, to, 2 * width));
}

/** E[f(r)] for the energy r of blocks that have that density, and whose variance is at most `most` in any direction. */
function meanOverEnergy(
  length: number,
  most: number,
  logDensity: (energy: number) => number,
  f: (energy: number, logDensity: number) => number,
): number {
  const [root, offset] = [Math.sqrt(length), logGamma(length)];
  const from = Math.log(length) - DEPTH / length - 9 / root;
  const to = Math.log(most * (length + 9 * root + DEPTH));
  const integrand = (logEnergy: number): number => {
    const energy = Math.exp(logEnergy);
    const here = logDensity(energy);
    return Math.exp(here + length * logEnergy - offset) * f(energy, here);
  };
  return integrate(integrand, from, to, Math.min(1 / 4, 1 / root));
}

/** Given the gain, the symbols are independent with variance e^x = 1 + power |h|^2. */
function gaussianLogDensity({ blockLength, power }: OnOff, energy: number): number {
  const order = blockLength - 1;
  const variance = Math.max(1, (2 * energy) / (order + Math.sqrt(order * order + (4 * energy) / power)));
  const [rise, fall] = [energy / variance, variance / power];
  const width = 1 / Math.max(2, Math.abs(rise - fall - order) + Math.sqrt(rise + fall));
  const f = (x: number): number => -Math.expm1(x) / power - order * x - energy * Math.exp(-x);
  return logIntegral(f, Infinity, Math.log(variance), width) - Math.log(power);
}

/** The share x of the energy that lies off the sent direction has the density (T - 1) x^(T - 2). */
export function unitaryLogDensity({ blockLength, power }: OnOff, energy: number): number {
  const variance = 1 + blockLength * power;
  const along = -energy / variance - Math.log(variance);
  if (blockLength === 1) return along;
  const [order, decay] = [blockLength - 2, (energy * blockLength * power) / variance];
  const mode = Math.min(1, order / decay);
  const width = 1 / (order === 0 ? decay + 1 : Math.abs(order / mode - decay) + Math.sqrt(order) / mode);
  const f = (x: number): number => (order === 0 ? 0 : order * Math.log(x)) - decay * x;
  return along + Math.log(blockLength - 1) + logIntegral(f, 1, mode, width);
}

/** Eq. 4.12: the log-density of a block that may be silent, from the one that it has if it is sent. */
export function orSilent({ onProbability }: OnOff, energy: number, logDensity: number): number {
  const [on, off] = [Math.log(onProbability) + logDensity, Math.log1p(-onProbability) - energy];
  return Math.max(on, off) + Math.log1p(Math.exp(-Math.abs(on - off)));
}

/** h(Y) - h(N). */
function outputEntropy(input: OnOff, most: number, ifSent: (input: OnOff, energy: number) => number): number {
  const logDensity = (energy: number): number => orSilent(input, energy, ifSent(input, energy));
  return meanOverEnergy(input.blockLength, most, logDensity, (_, here) => -here - input.blockLength);
}

/** I(X; Y) for independent Gaussian symbols (eq. 4.16). */
export function gaussianInformation(input: OnOff): number {
  const { blockLength, onProbability, power } = input;
  const spread = meanOverEnergy(
    blockLength,
    1,
    (energy) => -energy,
    (energy) => Math.log1p(power * energy),
  );
  return outputEntropy(input, 1 + DEPTH * power, gaussianLogDensity) - onProbability * spread;
}

/** I(X; Y) for blocks that are uniform on a sphere (eqs. 4.9 and 4.18). */
export function unitaryInformation(input: OnOff): number {
  const signal = input.blockLength * input.power;
  return outputEntropy(input, 1 + signal, unitaryLogDensity) - input.onProbability * Math.log1p(signal);
}
