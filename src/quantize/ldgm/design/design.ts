// Thresholds, designs and curves of LDGM codes. Equations are those of Wang and He.
import * as v from "valibot";
import { ShapecodeError } from "../../../core/errors.js";
import { oneOf, parseOptions } from "../../../core/options.js";
import { progressOption, type ProgressOption } from "../../progress.js";
import { labelBitsOf, tOfRate } from "../noise.js";
import {
  alphabetOption,
  bitDegreeOption,
  degreesOption,
  iterationsOption,
  type LdgmDegrees,
  rateOption,
  requireRate,
  tidyDegrees,
} from "../options.js";
import { type CurvePoint, erasureCurves, evolvedCurves } from "./curves.js";
import { erasureDesign, erasureThreshold, type LdgmDesign } from "./erasure.js";
import { evolvedDesign, evolvedThreshold } from "./evolution.js";

export interface LdgmAnalysisOptions {
  /** The levels in a period: 2, 4, 8 or 16. */
  q: number;
  /** The checks that each bit takes part in. */
  bitDegree: number;
  /** `"erasure"`, the default, is a quick approximation. `"density-evolution"` takes seconds, and q up to 4. */
  method?: "erasure" | "density-evolution";
}

export interface LdgmThresholdOptions extends LdgmAnalysisOptions, ProgressOption {
  degrees: LdgmDegrees;
  /** Gives the pacing-aware threshold for this many iterations. Only that one limits the checks of degree 1. */
  iterations?: number;
}

export interface DesignLdgmOptions extends LdgmAnalysisOptions, ProgressOption {
  /** Bits a sample. */
  rate: number;
  /** Makes the design pacing-aware. It may then have checks of degree 1, and a threshold above the rate. */
  iterations?: number;
}

export interface LdgmCurveOptions extends LdgmAnalysisOptions {
  degrees: LdgmDegrees;
  /** The information in a sample's prior, I_c log2 q. A quantizer runs with its design's threshold. */
  information: number;
}

/** One point of the EXIT curves (57) to (59), and of the EBP curve that they make. */
export interface LdgmCurvePoint {
  /** I_bc, the information in the messages from bits to checks. */
  x: number;
  /** f(x): the checks reply with I_c f(x). */
  f: number;
  /** 1 - I_c f(x). */
  y: number;
  /** g(y). */
  g: number;
  /** h(y). */
  h: number;
  /** I_b (36), the share of fixed bits that makes x a fixed point. Up to the threshold it rises with x. */
  prior: number;
  /** I_b,ext (37), what the checks then tell about a bit. */
  extrinsic: number;
}

const analysisEntries = {
  q: alphabetOption(),
  bitDegree: bitDegreeOption(),
  method: v.optional(oneOf(["erasure", "density-evolution"]), "erasure"),
};
const pacedEntries = { ...analysisEntries, iterations: v.optional(iterationsOption()), onProgress: progressOption };
const thresholdOptions = v.strictObject({ ...pacedEntries, degrees: degreesOption() });
const designOptions = v.strictObject({ ...pacedEntries, rate: rateOption() });
export const curveOptions = v.strictObject({ ...analysisEntries, degrees: degreesOption(), information: rateOption() });

function usesEvolution(owner: string, { q, method }: LdgmAnalysisOptions): boolean {
  if (method === "erasure") return false;
  if (q <= 4) return true;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: q must be 2 or 4 for density evolution, got ${q}`);
}

/**
 * The monotonicity threshold of a code in bits a sample, (43), (66) or (123). A good code's is just under its rate.
 * @throws ShapecodeError if the edge fractions do not sum to 1, or density evolution is asked for with q > 4.
 * @example ldgmThreshold({ q: 2, bitDegree: 5, degrees: [[3, 1]], method: "erasure" }); // 0.4375
 */
export function ldgmThreshold(options: LdgmThresholdOptions): number {
  const given = parseOptions("ldgmThreshold", thresholdOptions, options);
  const degrees = tidyDegrees(given.degrees);
  const { threshold } = usesEvolution("ldgmThreshold", given)
    ? evolvedThreshold(given, degrees, given.onProgress)
    : erasureThreshold(given, degrees);
  given.onProgress?.(1);
  return threshold;
}

/**
 * The check degrees with the highest threshold, by linear programming over degrees up to about 600, (44) and (68).
 * The result is the `design` option of `ldgmQuantizer`.
 * @throws ShapecodeError unless 0 < rate < log2 q and the checks get a mean degree of 2, or if density evolution is
 * asked for with q > 4.
 * @example designLdgm({ q: 2, rate: 0.4461, bitDegree: 8, method: "erasure" }).threshold; // 0.4377
 */
export function designLdgm(options: DesignLdgmOptions): LdgmDesign {
  const given = parseOptions("designLdgm", designOptions, options);
  requireRate("designLdgm", "rate", given.rate, given.q);
  const design = usesEvolution("designLdgm", given)
    ? evolvedDesign("designLdgm", given, given.rate, given.onProgress)
    : erasureDesign("designLdgm", given, given.rate);
  given.onProgress?.(1);
  return design;
}

export function curvesOf(owner: string, given: LdgmCurveOptions): CurvePoint[] {
  requireRate(owner, "information", given.information, given.q);
  const curves = usesEvolution(owner, given) ? evolvedCurves : erasureCurves;
  return curves(given, tidyDegrees(given.degrees), tOfRate(given.q, given.information));
}

/**
 * The EXIT and EBP curves of a code, at up to 901 values of x from 0 to 1.
 * @throws ShapecodeError unless 0 < information < log2 q, or for the reasons of `ldgmThreshold`.
 * @example ldgmExitCurves({ q: 2, bitDegree: 4, degrees: [[2, 1]], information: 0.5 })[450].prior; // -0.185
 */
export function ldgmExitCurves(options: LdgmCurveOptions): LdgmCurvePoint[] {
  const given = parseOptions("ldgmExitCurves", curveOptions, options);
  const perCheck = given.information / labelBitsOf(given.q);
  return curvesOf("ldgmExitCurves", given).map(({ x, reply, g, h }) => {
    return { x, f: reply / perCheck, y: 1 - reply, g, h, prior: x === 1 ? 1 : 1 - (1 - x) / g, extrinsic: 1 - h };
  });
}
