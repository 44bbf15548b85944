import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { parseOptions } from "../../core/options.js";
import { normalize, pmfOption } from "../../info/pmf.js";
import { MAX_ALPHABET } from "../matcher.js";
import {
  type ArithmeticMatcher,
  checkedPrecision,
  modelEntries,
  type ModelOptions,
  tableMatcher,
} from "./model-matcher.js";
import { machineModel } from "./models/machine.js";

export interface IidMatcherOptions extends ModelOptions {
  /** The probability of each symbol, at every position. Zeros are fine. */
  pmf: Numbers;
}

export const iidMatcherOptions = v.strictObject({ ...modelEntries, pmf: pmfOption() });

/**
 * The arithmetic matcher with the same probabilities at every position (Pikus, Example 2.2). Its symbols follow `pmf`
 * closely, but its safe k is only about -n log2(max pmf), so it is a baseline and not a good matcher.
 * @throws ShapecodeError if n symbols of `pmf` carry no bits.
 * @example iidMatcher({ n: 3, pmf: [0.6, 0.4] }).k; // 2
 */
export function iidMatcher(options: IidMatcherOptions): ArithmeticMatcher {
  const { pmf, ...given } = parseOptions("iidMatcher", iidMatcherOptions, options);
  if (pmf.length < 2 || pmf.length > MAX_ALPHABET) {
    const need = `2 to ${MAX_ALPHABET} entries`;
    throw new ShapecodeError("OUT_OF_RANGE", `iidMatcher: pmf must have ${need}, got ${pmf.length}`);
  }
  const precision = checkedPrecision("iidMatcher", pmf.length, given.precision);
  const model = machineModel({ probabilities: [pmf], next: [pmf.map(() => 0)] }, given.n, precision);
  return tableMatcher("iidMatcher", given, { ...model, pmf: () => normalize(pmf) }, { pmf });
}
