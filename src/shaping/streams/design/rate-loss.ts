import * as v from "valibot";
import { type Numbers, sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { codecOption, type Matcher } from "../../../core/kinds.js";
import { log2Of } from "../../../core/math/bigints.js";
import { logGamma } from "../../../core/math/gamma.js";
import { shellSizes } from "../../../core/math/shells.js";
import { parseOptions, real } from "../../../core/options.js";
import { entropy, pmfOption } from "../../../info/pmf.js";

export interface RateLossSplitOptions {
  matcher: Matcher;
  /** The distribution whose entropy is the rate to reach. Default: the matcher's own `pmf`. */
  target?: Numbers;
  /** The entropy of the model of a block, in bits, for a matcher whose model is not known here. */
  modelBits?: number;
}

/** In bits a symbol. */
export interface RateLossSplit {
  /** H(target) - k / n, the sum of the other two. */
  total: number;
  /** What the constraint on a block costs: H(target) less the entropy of the model. */
  model: number;
  /** What whole input bits and finite precision cost: the entropy of the model less k / n. */
  implementation: number;
}

/** The fields by which matchers tell their model. */
interface Modelled extends Omit<Matcher, "spec"> {
  spec?: { type: string; pmf?: number[]; weights?: number[]; maxWeight?: number };
  matchers?: Matcher[];
  matcher?: Matcher;
  composition?: number[];
  weight?: number;
  size?: bigint;
  minWeight?: number;
  maxWeight?: number;
}

const schema = v.strictObject({
  matcher: codecOption("matcher"),
  target: v.optional(pmfOption()),
  modelBits: v.optional(real(0, 2 ** 32)),
});

/** Keeps the counts of a sphere within a few hundred MiB. */
const MAX_COUNTED_BITS = 2 ** 32;

function compositionBits(composition: number[]): number {
  return Math.LOG2E * (logGamma(sum(composition) + 1) - sum(composition.map((count) => logGamma(count + 1))));
}

function shellBits(n: number, weights: number[], minWeight: number, maxWeight: number): number {
  if (n * Math.min(maxWeight, n * Math.max(...weights)) * weights.length > MAX_COUNTED_BITS) return NaN;
  let [weight, words] = [0, 0n];
  for (const shell of shellSizes(n, weights)) {
    if (weight >= minWeight) words += shell;
    if (++weight > maxWeight) break;
  }
  return log2Of(words);
}

/** H(P_C) of eq. 3.11, or NaN if the matcher does not tell. */
function modelBitsOf(matcher: Modelled): number {
  const { n, k, spec, matchers, composition, weight, size, minWeight = 0, maxWeight = spec?.maxWeight } = matcher;
  if (spec?.type === "uniformMatcher") return k;
  if (spec?.type === "iidMatcher") return n * entropy(spec.pmf ?? matcher.pmf);
  if (matchers) return sum(matchers.map(modelBitsOf));
  if (matcher.matcher) return (n / matcher.matcher.n) * modelBitsOf(matcher.matcher);
  if (composition) return compositionBits(composition);
  if (size !== undefined) return log2Of(size);
  if (weight !== undefined) return compositionBits([n - weight, weight]);
  return spec?.weights && maxWeight !== undefined ? shellBits(n, spec.weights, minWeight, maxWeight) : NaN;
}

/**
 * Splits a matcher's rate loss into that of its model and that of its implementation (Pikus, eq. 3.11). With the
 * default `target`, `normalizedDivergence` is the total plus D(pmf || target). The model is known for matchers of a
 * composition, a weight limit or a `size`, for `iidMatcher`, and for bit-level and split matchers of those.
 * @throws ShapecodeError if the model is not known and `modelBits` is not given, or `target` has another alphabet.
 * @example rateLossSplit({ matcher: ccdm({ composition: [2, 2], exact: true }) }).implementation; // (log2(6) - 2) / 4
 */
export function rateLossSplit(options: RateLossSplitOptions): RateLossSplit {
  const { matcher, ...given } = parseOptions("rateLossSplit", schema, options);
  const { n, k, pmf } = matcher;
  const { target = pmf, modelBits = modelBitsOf(matcher) } = given;
  if (target.length !== pmf.length) {
    const message = `rateLossSplit: target must have the matcher's ${pmf.length} symbols, got ${target.length}`;
    throw new ShapecodeError("MISMATCH", message);
  }
  if (Number.isNaN(modelBits)) {
    throw new ShapecodeError("INVALID_OPTION", "rateLossSplit: modelBits is required, as this model cannot be counted");
  }
  return {
    total: entropy(target) - k / n,
    model: entropy(target) - modelBits / n,
    implementation: (modelBits - k) / n,
  };
}
