import * as v from "valibot";
import type { Numbers } from "../../../core/arrays.js";
import type { Matcher } from "../../../core/kinds.js";
import { integer, oneOf, parseOptions } from "../../../core/options.js";
import { pmfOption } from "../../../info/pmf.js";
import { approximate, productEntries, type ProductApproximationOptions } from "../../../info/product/approximation.js";
import { quantizePmf } from "../../../info/quantize-pmf.js";
import { type BackendOption, backendOption } from "../../../wasm/backend.js";
import { ccdm } from "../../ccdm/ccdm.js";
import { normalizedDivergence } from "../../divergence.js";
import { enumerativeMatcher } from "../../rounded/enumerative.js";
import { type BitLevelMatcher, bitLevelMatcher } from "../bit-level.js";
import { uniformMatcher } from "../uniform.js";
import { bestMaxWeight } from "./max-weight.js";

export interface BestBitLevelMatcherOptions extends Omit<ProductApproximationOptions, "pmf" | "labels">, BackendOption {
  /** Symbols in a block. */
  n: number;
  /** The distribution to imitate, over 2, 4, ... or 256 symbols in any order. */
  target: Numbers;
  /** What shapes each level. `"enumerative"` loses less rate, and has a table that grows as n^2. Default: `"ccdm"`. */
  algorithm?: "ccdm" | "enumerative";
}

const schema = v.strictObject({
  n: integer(3, 2 ** 22),
  target: pmfOption(),
  algorithm: v.optional(oneOf(["ccdm", "enumerative"]), "ccdm"),
  ...v.omit(v.object(productEntries), ["labels"]).entries,
  backend: backendOption,
});

type Setting = Pick<v.InferOutput<typeof schema>, "n" | "algorithm" | "backend">;

function shapedLevel({ n, algorithm, backend }: Setting, target: number[]): Matcher {
  if (algorithm === "enumerative") {
    return enumerativeMatcher({ n, weights: [0, 1], maxWeight: bestMaxWeight(n, [0, 1], target), backend });
  }
  const ones = Math.max(1, Math.min(n - 1, quantizePmf(target, n)[1]));
  return ccdm({ composition: [n - ones, ones], backend });
}

/** A level that is nearly uniform gains less from shaping than a block of n loses in rate. */
function levelFor(setting: Setting, zero: number): Matcher {
  const target = [zero, 1 - zero];
  const plain = uniformMatcher({ n: setting.n, backend: setting.backend });
  if (zero === 0.5) return plain;
  const shaped = shapedLevel(setting, target);
  return normalizedDivergence({ matcher: plain, target }) < normalizedDivergence({ matcher: shaped, target })
    ? plain
    : shaped;
}

/**
 * The `bitLevelMatcher` for a target (Pikus, Sec. 3.4): `productApproximation` finds the labels and the probability of
 * each level, which then gets a matcher of length n. A level goes unshaped where that is closer, and leading levels
 * that would hold no 1 are left out, so the rarest symbols may never be sent.
 * @throws ShapecodeError if the length of `target` is not a power of two, or n is too large for the `algorithm`.
 * @example bestBitLevelMatcher({ n: 1000, target: maxwellBoltzmann({ amplitudes: 16, nu: 0.003 }) }).k; // 3639
 */
export function bestBitLevelMatcher(options: BestBitLevelMatcherOptions): BitLevelMatcher {
  const { n, target, algorithm, backend, ...choices } = parseOptions("bestBitLevelMatcher", schema, options);
  const { labels, zeroProbabilities } = approximate("bestBitLevelMatcher", "target", target, choices);
  const first = zeroProbabilities.findIndex((zero) => quantizePmf([zero, 1 - zero], n)[1] > 0);
  // If no level would hold a 1, the last has to.
  const matchers = zeroProbabilities.slice(first).map((zero) => levelFor({ n, algorithm, backend }, zero));
  return bitLevelMatcher({ matchers, labels, q: labels.length, backend });
}
