import * as v from "valibot";
import { ShapecodeError } from "../../../core/errors.js";
import { oneOf, parseOptions } from "../../../core/options.js";
import { fromDecibels } from "../../../core/math/portable.js";
import { bpskCdf, type LlrCdf } from "../../../info/llr-distribution.js";
import type { BaseMatrix } from "../../protographs/base.js";
import { familyOption, priorLlr, puncturedColumns, rateOption } from "../../protographs/rate-adaptive/family.js";
import { ensembleOf } from "../ensemble.js";
import { evolve } from "../evolve.js";
import { sumProductRule } from "../sum-product-rule.js";
import { type Decodes, leastLoss, type OperatingPoint, operatingPoint, pexitTests } from "./loss.js";

export interface MacKayNealThresholdOptions {
  base: BaseMatrix;
  /** The overall rate, at most (columns - rows) / rows. */
  rate: number;
  /** PEXIT takes milliseconds and flatters low rates; density evolution takes seconds. Default: `"pexit"`. */
  method?: "pexit" | "density-evolution";
}

const schema = v.strictObject({
  base: familyOption(),
  rate: rateOption(),
  method: v.optional(oneOf(["pexit", "density-evolution"]), "pexit"),
});

const MAX_STEP = 0.1;
/** A weaker prior tells about 1e-4 bits at most. It rounds to 0 rather than force so fine a grid. */
const NEGLIGIBLE_PRIOR = MAX_STEP / 4;
const REACH = 17;
const GOAL = { iterations: 1000, error: 1e-6 };
const TOLERANCE_DB = 0.005;

function evolutionTest(base: BaseMatrix, { omega, limitDb }: OperatingPoint): Decodes {
  const channels = base[0].map((_, column) => Number(column >= puncturedColumns(base)));
  const ensemble = ensembleOf("macKayNealThreshold", base, channels);
  const prior = priorLlr(1, omega);
  const step = prior < NEGLIGIBLE_PRIOR ? MAX_STEP : prior / Math.ceil(prior / MAX_STEP);
  const grid = { step, steps: Math.ceil(REACH / step) };
  const punctured: LlrCdf = (llr) => (llr < -prior ? 0 : llr < prior ? omega : 1);
  return (lossDb) => {
    const sent = bpskCdf(1 / Math.sqrt(2 * fromDecibels(limitDb + lossDb)));
    return evolve(ensemble, sumProductRule(ensemble, [punctured, sent], grid), GOAL);
  };
}

/**
 * The least Es/N0 in dB at which sum-product decodes a very long MacKay-Neal code (Zahr, Matuz and Liva, Sec. IV).
 * A link's `snrDb` is 3.0103 more.
 * @throws ShapecodeError if the rate is too high for `base`, or decoding fails at any SNR.
 * @example macKayNealThreshold({ base: macKayNealBases["1/2"], rate: 0.3, method: "pexit" }); // -5.07
 */
export function macKayNealThreshold(options: MacKayNealThresholdOptions): number {
  const { base, rate, method } = parseOptions("macKayNealThreshold", schema, options);
  const point = operatingPoint("macKayNealThreshold", rate, puncturedColumns(base), base.length);
  const loss =
    method === "pexit" ? leastLoss(pexitTests(base, [point])[0]) : leastLoss(evolutionTest(base, point), TOLERANCE_DB);
  if (loss === Infinity) {
    const problem = `there is no threshold, since decoding at rate ${rate} fails at any SNR`;
    throw new ShapecodeError("OUT_OF_RANGE", `macKayNealThreshold: ${problem}`);
  }
  return point.limitDb + loss;
}
