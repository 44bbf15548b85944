import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { oneOf, parseOptions, real } from "../../core/options.js";
import { blockLengthOption } from "../dyadic/blocks.js";
import { pmfOption } from "../pmf.js";
import { bestPerDuration } from "./capacity.js";
import { inputPmf, type TimedDmcOptions } from "./channel.js";
import { blockSourceOf, matched, type Source, sourceOf, sparseDense, timedDmcOf, timedEntries } from "./schemes.js";
import { bestSparseDense } from "./sparse-dense.js";

export interface TransmissionGainsOptions extends TimedDmcOptions {
  /** What is shaped: nothing, the information symbols, or the check symbols too. */
  scheme: "uniform" | "sparse-dense" | "matched";
  /** What the matcher sends, over blocks in the order of `productPmf`. Default: the best pmf for the scheme. */
  pmf?: Numbers;
  /** The symbols in a block of `pmf`. Default: 1. */
  blockLength?: number;
  /** k / n of the systematic code. */
  codeRate: number;
}

export interface TransmissionGains {
  /** Data bits per duration. For "matched", it is negative if the check symbols need more room than a block has. */
  rate: number;
  /** The same with an ideal code. */
  idealRate: number;
  /** That code's k / n. */
  idealCodeRate: number;
  /** `idealRate` over the capacity, as a ratio. */
  shapingGain: number;
  /** `rate` over `idealRate`. Above 1, no code of this rate is reliable. */
  codingGain: number;
}

const schema = v.strictObject({
  scheme: oneOf(["uniform", "sparse-dense", "matched"]),
  ...timedEntries(),
  pmf: v.optional(pmfOption()),
  blockLength: blockLengthOption(),
  codeRate: real(1e-9, 1),
});

/**
 * Splits the share of capacity that a scheme reaches into a factor for its pmf and one for its code
 * (Böcherer, eq. 7.21 to 7.23).
 * @throws ShapecodeError if `pmf` carries no information over `channel`, or "uniform" is given another pmf.
 * @example
 * const channel = [[0.97175, 0.02825], [0.02825, 0.97175]];
 * transmissionGains({ scheme: "uniform", channel, durations: [1, 5], codeRate: 0.75 }).shapingGain; // 0.8378
 */
export function transmissionGains(options: TransmissionGainsOptions): TransmissionGains {
  const owner = "transmissionGains";
  const { scheme, pmf, blockLength, codeRate, ...parsed } = parseOptions(owner, schema, options);
  if (scheme === "uniform" && pmf?.some((p) => p !== pmf[0])) {
    throw new ShapecodeError("MISMATCH", `${owner}: the scheme "uniform" has no matcher, so leave pmf out`);
  }
  const link = timedDmcOf(owner, parsed);
  const given = pmf && blockSourceOf(owner, link, inputPmf(owner, pmf, link.dmc.inputs, blockLength), blockLength);
  const capacity = bestPerDuration(link.dmc, link.durations);
  const bestSource = (): Source => {
    if (scheme === "uniform") return link.uniform;
    return scheme === "matched" ? sourceOf(link, capacity.pmf) : bestSparseDense(link).source;
  };
  const source = given ?? bestSource();
  const formulas = scheme === "matched" ? matched : sparseDense;
  const rate = formulas.rate(source, link, codeRate);
  const idealRate = formulas.idealRate(source, link);
  if (idealRate === 0 || capacity.rate === 0) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: pmf carries no information over channel, so it has no gains`);
  }
  return {
    rate: rate * Math.LOG2E,
    idealRate: idealRate * Math.LOG2E,
    idealCodeRate: formulas.idealCodeRate(source, link),
    shapingGain: idealRate / capacity.rate,
    codingGain: rate / idealRate,
  };
}
