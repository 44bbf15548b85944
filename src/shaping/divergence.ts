import * as v from "valibot";
import type { Numbers } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { codecOption, type Matcher } from "../core/kinds.js";
import { parseOptions } from "../core/options.js";
import { divergence, entropy, pmfOption } from "../info/pmf.js";

export interface NormalizedDivergenceOptions {
  matcher: Matcher;
  /** The distribution that the matcher is meant to imitate, with an entry for each of its symbols. */
  target: Numbers;
}

const normalizedDivergenceOptions = v.strictObject({ matcher: codecOption("matcher"), target: pmfOption() });

/** The divergence of equally likely words, from their letter distribution and their bits a symbol. */
export function divergenceAtRate(pmf: Numbers, rate: number, target: Numbers): number {
  return entropy(pmf) - rate + divergence(pmf, target);
}

/**
 * The divergence of a matcher's words from independent symbols of `target`, in bits a symbol (Schulte and Steiner,
 * eq. 12). It is Infinity if the matcher sends a symbol that `target` lacks.
 * @throws ShapecodeError if `target` is not a pmf over the matcher's alphabet.
 * @example normalizedDivergence({ matcher: ccdm({ composition: [2, 2], exact: true }), target: [0.5, 0.5] }); // 0.5
 */
export function normalizedDivergence(options: NormalizedDivergenceOptions): number {
  const { matcher, target } = parseOptions("normalizedDivergence", normalizedDivergenceOptions, options);
  const { n, k, pmf } = matcher;
  if (target.length !== pmf.length) {
    const need = `${pmf.length} entries, one for each symbol of the matcher`;
    throw new ShapecodeError("MISMATCH", `normalizedDivergence: target must have ${need}, got ${target.length}`);
  }
  return divergenceAtRate(pmf, k / n, target);
}
