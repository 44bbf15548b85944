// Thresholds and degree design by density evolution (Wang and He, Secs. V-E, VI-E and VII-C).
import { sum } from "../../../core/arrays.js";
import { log } from "../../../core/math/portable.js";
import { bisect } from "../../../core/math/search.js";
import type { OnProgress } from "../../progress.js";
import { labelBitsOf, labelInformation, tOfRate } from "../noise.js";
import type { LdgmDegrees } from "../options.js";
import { type CurvePoint, evolvedCurves, interpolate } from "./curves.js";
import { meanSquare, symbolRule, unknown } from "./densities.js";
import {
  bestDegrees,
  type Correction,
  type Ensemble,
  erasureDesign,
  erasureThreshold,
  firstGoal,
  type LdgmDesign,
  loadAt,
  pacedSingles,
  remainderAt,
} from "./erasure.js";

const DESIGN_ROUNDS = 3;
const MAX_SWEEPS = 4;
/** A threshold that moves by less than this share of itself has settled. */
const SETTLED = 1e-3;
/** Differences below this are mostly rounding. */
const LEAST_CHANGE = 1e-12;

/** The factor by which I_c may grow before (65) or (105) fails at x. */
interface Margin {
  readonly x: number;
  readonly margin: number;
}

/** A sweep starts from a few certain messages, so it misses the limit of x = 0, where all are faint. That is known. */
function faintMargins({ q, bitDegree, iterations }: Ensemble, degrees: LdgmDegrees, t: number): Margin[] {
  const [[lowest, fraction]] = degrees;
  if (iterations !== undefined || lowest !== 2) return [];
  return [{ x: 0, margin: 1 / ((bitDegree - 1) * fraction * meanSquare(symbolRule(q, t)(unknown()))) }];
}

function margins(ensemble: Ensemble, points: readonly CurvePoint[]): Margin[] {
  const segments = points.slice(1).flatMap((to, i) => {
    const from = points[i];
    const [reply, rise] = [(from.reply + to.reply) / 2, to.reply - from.reply];
    if (rise < LEAST_CHANGE || to.g < LEAST_CHANGE || to.g >= from.g) return [];
    // g(y) / g'(y) is nearly proportional to y, so their ratio is what may be carried past the ends of the sweep.
    const ratio = rise / log(from.g / to.g) / (1 - reply);
    return [{ x: (from.x + to.x) / 2, reply, slope: rise / (to.x - from.x), ratio }];
  });
  if (segments.length === 0) return [{ x: 0, margin: 1 }];
  const ratioAt = interpolate(
    segments.map(({ reply }) => reply),
    segments.map(({ ratio }) => ratio),
  );
  return segments.map(({ x, reply, slope }) => {
    const need = remainderAt(ensemble, x) * slope;
    const margin = bisect(0, 1 / reply, (factor) => ratioAt(factor * reply) * (1 - factor * reply) < factor * need);
    return { x, margin };
  });
}

/** One sweep at t: the threshold (66) that it shows, and the correction (67) for codes like this one. */
function sweep(ensemble: Ensemble, degrees: LdgmDegrees, t: number): LdgmDesign & Correction {
  const information = labelInformation(ensemble.q, t);
  const points = evolvedCurves(ensemble, degrees, t);
  const found = [...faintMargins(ensemble, degrees, t), ...margins(ensemble, points)];
  // A sweep that starts with checks of degree 1 has not seen the smallest replies, but g(1) = 1.
  const replyFor = interpolate([0, ...points.map(({ g }) => 1 - g)], [0, ...points.map(({ reply }) => reply)]);
  const headStart = replyFor(firstGoal(ensemble));
  const singles = pacedSingles(ensemble, degrees) * information[0];
  const least = Math.min(singles > 0 ? headStart / singles : Infinity, ...found.map(({ margin }) => margin));
  const threshold = Math.min(least * sum(information), labelBitsOf(ensemble.q));
  const factors = found.map(({ x, margin }) => 1 / (margin * loadAt(ensemble, information, degrees, x)));
  const factorAt = interpolate(
    found.map(({ x }) => x),
    factors,
  );
  return { degrees, threshold, t: tOfRate(ensemble.q, threshold), factorAt, headStart };
}

/** Sweeps again with t moved to the threshold that the last sweep found. */
export function evolvedThreshold(
  ensemble: Ensemble,
  degrees: LdgmDegrees,
  onProgress?: OnProgress,
  { threshold, t }: Omit<LdgmDesign, "degrees"> = erasureThreshold(ensemble, degrees),
): LdgmDesign {
  for (let done = 1, last = Infinity; done <= MAX_SWEEPS && Math.abs(threshold - last) > SETTLED * threshold; done++) {
    last = threshold;
    ({ threshold, t } = sweep(ensemble, degrees, t));
    onProgress?.(done / MAX_SWEEPS);
  }
  return { degrees, threshold, t };
}

/** Starts from the erasure design, and makes each solution of (68) the base code of the next. */
export function evolvedDesign(owner: string, ensemble: Ensemble, rate: number, onProgress?: OnProgress): LdgmDesign {
  let design = erasureDesign(owner, ensemble, rate);
  for (let round = 1; round <= DESIGN_ROUNDS; round++) {
    const correction = sweep(ensemble, design.degrees, design.t);
    const { degrees, threshold } = bestDegrees(owner, ensemble, rate, design.t, correction);
    design = { degrees, threshold, t: tOfRate(ensemble.q, threshold) };
    onProgress?.(round / (DESIGN_ROUNDS + 1));
  }
  const report: OnProgress = (share) => onProgress?.((DESIGN_ROUNDS + share) / (DESIGN_ROUNDS + 1));
  return evolvedThreshold(ensemble, design.degrees, report, design);
}
