// The quantization error of a random code with period q, whose density is exp(-t z^2) scaled at each z modulo 1
// (Wang and He, "Design and analysis of LDGM-based codes for MSE quantization", (16)). All of it is portable.
import { sum } from "../../core/arrays.js";
import { exp, log, log2 } from "../../core/math/portable.js";
import { integrate } from "../../core/math/quadrature.js";
import { bisect } from "../../core/math/search.js";

/** The range of t. At its ends the rate is within about 1e-12 of 0 and of log2 q. */
export const [MIN_T, MAX_T] = [1e-12, 1e12];

/** The coded bits of a symbol, for a q that is a power of 2. */
export const labelBitsOf = (q: number): number => 31 - Math.clz32(q);

/** The Gray label of a level. The first coded bit is the lowest. */
export const labelOf = (level: number): number => level ^ (level >> 1);

/** The squared distance from y in [0, q] to a level, around the period. */
export function squaredError(y: number, level: number, q: number): number {
  const distance = Math.abs(y - level);
  const error = Math.min(distance, q - distance);
  return error * error;
}

/** How likely each level is for the sample y (110). */
export function posterior(q: number, t: number, y: number): number[] {
  const errors = Array.from({ length: q }, (_, level) => squaredError(y, level, q));
  const least = Math.min(...errors);
  const weights = errors.map((error) => exp(t * (least - error)));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

export function entropyOf(pmf: readonly number[]): number {
  return sum(pmf.map((p) => (p > 0 ? -p * log2(p) : 0)));
}

/** The mean over a unit interval of an even function, given on [0, 1/2]. For a large t it changes only near 1/2. */
function meanOverCell(t: number, f: (y: number) => number): number {
  const edge = Math.min(0.5, 20 / t);
  return 2 * (integrate(f, 0, 0.5 - edge, 1) + integrate(f, 0.5 - edge, 0.5, Math.max(edge / 10, 1 / t)));
}

/** H_t (14). */
export function noiseEntropy(q: number, t: number): number {
  return meanOverCell(t, (y) => entropyOf(posterior(q, t, y)));
}

/** P_t (15). */
export function noisePower(q: number, t: number): number {
  return meanOverCell(t, (y) => sum(posterior(q, t, y).map((p, level) => p * squaredError(y, level, q))));
}

/** The least t at which a test holds that stays true from there on. */
export function leastT(holds: (t: number) => boolean): number {
  return exp(bisect(log(MIN_T), log(MAX_T), (logT) => holds(exp(logT)), 1e-10));
}

/** t0(rate), at which H_t = log2 q - rate. */
export function tOfRate(q: number, rate: number): number {
  return leastT((t) => noiseEntropy(q, t) <= log2(q) - rate);
}

/** Entry j is I_{c,j} (119): what a sample tells about one of its coded bits when j of the others are known. */
export function labelInformation(q: number, t: number): number[] {
  const labelBits = labelBitsOf(q);
  // Entry j is the entropy of j coded bits given the sample, averaged over the choices of them.
  const joint = Array.from({ length: labelBits + 1 }, (_, size) => {
    const masks = Array.from({ length: q }, (_, mask) => mask).filter((mask) => onesIn(mask) === size);
    const total = meanOverCell(t, (y) => {
      const pmf = posterior(q, t, y);
      // Moving the sample by whole steps only turns the labels around the period.
      return sum(pmf.flatMap((_, turn) => masks.map((mask) => entropyOf(marginal(pmf, turn, mask)))));
    });
    return total / (q * masks.length);
  });
  return joint.slice(1).map((entropy, j) => 1 - entropy + joint[j]);
}

function onesIn(mask: number): number {
  return mask === 0 ? 0 : 1 + onesIn(mask & (mask - 1));
}

function marginal(pmf: readonly number[], turn: number, mask: number): number[] {
  const masses = pmf.map(() => 0);
  pmf.forEach((p, level) => (masses[labelOf((level + turn) % pmf.length) & mask] += p));
  return masses;
}
