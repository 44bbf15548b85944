// The EXIT curves of a code, (57) to (59) of Wang and He, by the erasure approximation or by density evolution.
import { sum } from "../../../core/arrays.js";
import { labelInformation } from "../noise.js";
import type { LdgmDegrees } from "../options.js";
import {
  bitRule,
  certain,
  checkRule,
  type Density,
  empty,
  meanEntropy,
  mixInto,
  symbolRule,
  unknown,
} from "./densities.js";
import { checkCurve, type Ensemble } from "./erasure.js";

export interface CurvePoint {
  /** I_bc, the information from bits to checks. It rises along a curve from 0 to 1. */
  readonly x: number;
  /** I_cb, the information that comes back: I_c f(x). */
  readonly reply: number;
  /** The entropy of the next messages from a bit that is not fixed. */
  readonly g: number;
  /** The entropy of a bit's belief. */
  readonly h: number;
}

/** With this many steps, x rises by at most 1/600 in each. */
const STEPS = 900;

/** Slower near both ends, where the curves bend most. */
function goalAt(step: number): number {
  const share = step / STEPS;
  return share * share * (3 - 2 * share);
}

/** (60) to (62). */
export function erasureCurves({ q, bitDegree }: Ensemble, degrees: LdgmDegrees, t: number): CurvePoint[] {
  const information = labelInformation(q, t);
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const x = goalAt(step);
    const reply = sum(degrees.map(([degree, fraction]) => fraction * checkCurve(information, degree, x)));
    return { x, reply, g: (1 - reply) ** (bitDegree - 1), h: (1 - reply) ** bitDegree };
  });
}

/** From the density of the messages to the checks, that of their replies. */
function checkNodes(q: number, degrees: LdgmDegrees, t: number): (incoming: Density) => Density {
  const [checks, symbol] = [checkRule(), symbolRule(q, t)];
  return (incoming) => {
    const parityOf = checks.powersOf(incoming, certain());
    const total = empty();
    for (const [degree, fraction] of degrees) {
      const others = parityOf(degree - 1);
      mixInto(total, q === 2 ? others : checks.combine(others, symbol(parityOf(degree))), fraction);
    }
    // A binary symbol says the same to all degrees, so it can come in once.
    return q === 2 ? checks.combine(total, symbol(incoming)) : total;
  };
}

/** One sweep of density evolution, in which bits are fixed slowly enough to stay near the fixed points (Sec. V-D). */
export function evolvedCurves({ q, bitDegree }: Ensemble, degrees: LdgmDegrees, t: number): CurvePoint[] {
  const [bits, replyTo] = [bitRule(), checkNodes(q, degrees, t)];
  const points: CurvePoint[] = [];
  for (let step = 0, x = 0, toChecks = unknown(); ;) {
    const toBits = replyTo(toChecks);
    const sumOf = bits.powersOf(toBits, unknown());
    const free = sumOf(bitDegree - 1);
    const g = meanEntropy(free);
    points.push({ x, reply: 1 - meanEntropy(toBits), g, h: meanEntropy(sumOf(bitDegree)) });
    if (x === 1) return points;
    while (goalAt(step) <= x) step++;
    // Past the threshold, the messages may outrun the sweep with no bit fixed.
    x = Math.max(goalAt(step), 1 - g);
    const open = x === 1 ? 0 : (1 - x) / g;
    // Powers would blow up any rounding error in the total mass.
    toChecks = mixInto(mixInto(empty(), certain(), 1 - open), free, open / sum(free));
  }
}

/** The function through these points, which is level beyond its ends. `xs` must not fall. */
export function interpolate(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  return (x) => {
    let [low, high] = [0, xs.length - 1];
    if (x <= xs[low]) return ys[low];
    if (x >= xs[high]) return ys[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= x) low = middle;
      else high = middle;
    }
    return ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
  };
}
