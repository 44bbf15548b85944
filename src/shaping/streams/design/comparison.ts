// Rate, divergence, work and memory against the block length (Pikus, Figs. 2.3, 2.6, 2.9, 3.5 and 3.6).
import * as v from "valibot";
import { type Numbers, sum } from "../../../core/arrays.js";
import { ShapecodeError, unlessRefused } from "../../../core/errors.js";
import type { Matcher } from "../../../core/kinds.js";
import { integer, listOf, oneOf, parseOptions, seed } from "../../../core/options.js";
import { normalize, pmfOption } from "../../../info/pmf.js";
import { quantizePmf } from "../../../info/quantize-pmf.js";
import { iidMatcher } from "../../arithmetic/iid.js";
import { mcdm } from "../../arithmetic/mcdm.js";
import { ccdm } from "../../ccdm/ccdm.js";
import { normalizedDivergence } from "../../divergence.js";
import { MAX_ALPHABET } from "../../matcher.js";
import { enumerativeMatcher } from "../../rounded/enumerative.js";
import { weightOf } from "../../trellis/sphere.js";
import { splitMatcher } from "../split.js";
import { sharedTableBytes } from "../tables.js";
import { bestBitLevelMatcher } from "./best.js";
import { bestMaxWeight } from "./max-weight.js";

const names = [
  "ccdm",
  "iid",
  "mcdm",
  "truncatedMcdm",
  "enumerative",
  "bitLevelCcdm",
  "bitLevelEnumerative",
  "splitCcdm",
  "splitEnumerative",
] as const;

export type ComparedMatcher = (typeof names)[number];

export interface MatcherComparisonOptions {
  /** The distribution to imitate. */
  target: Numbers;
  /** The block lengths n. A split matcher rounds each down to whole streams. */
  lengths: Numbers;
  /** Default: all. */
  matchers?: readonly ComparedMatcher[];
  /** For MCDM and the enumerative matcher. Default: 0, 1, 3, 6, ..., which suit a Maxwell-Boltzmann target. */
  weights?: Numbers;
  /** Of the split matchers. Default: 4. */
  streams?: number;
  /** Of the truncated MCDM. Default: 100. */
  threshold?: number;
  /** Of the arithmetic matchers, but for those of bit levels. Default: each one's own. */
  precision?: number;
  /** Gives both MCDMs the Monte-Carlo input length from this many words, which is not proven, for the safe one. */
  samples?: number;
  /** Default: 0. */
  seed?: number;
}

export interface MatcherComparisonRow {
  matcher: ComparedMatcher;
  n: number;
  k: number;
  /** k / n. */
  rate: number;
  /** `normalizedDivergence` from the target. */
  divergence: number;
  /** The boundaries between symbols that a search from symbol 0 tests, in the busiest stream, for each symbol out. */
  operations: number;
  tableBytes: number;
}

const schema = v.strictObject({
  target: pmfOption(),
  lengths: listOf(integer(1, 32768), 256),
  matchers: v.optional(listOf(oneOf(names), names.length), names),
  weights: v.optional(listOf(integer(0, 2 ** 16), MAX_ALPHABET)),
  streams: v.optional(integer(1, 32768), 4),
  threshold: v.optional(integer(0), 100),
  precision: v.optional(integer(1, 60)),
  samples: v.optional(integer(1, 10 ** 6)),
  seed: v.optional(seed()),
});

type Setting = Omit<v.InferOutput<typeof schema>, "lengths" | "matchers"> & { weights: number[] };

function builders(setting: Setting): Record<ComparedMatcher, (n: number) => Matcher> {
  const { target, weights, streams, threshold, precision, samples, seed } = setting;
  const sphere = (n: number): { n: number; weights: number[]; maxWeight: number } => ({
    n,
    weights,
    maxWeight: bestMaxWeight(n, weights, target),
  });
  const constant = (n: number): Matcher => ccdm({ composition: quantizePmf(target, n), precision });
  const enumerative = (n: number): Matcher => enumerativeMatcher(sphere(n));
  return {
    ccdm: constant,
    iid: (n) => iidMatcher({ n, pmf: target, precision }),
    mcdm: (n) => mcdm({ ...sphere(n), precision, samples, seed }),
    truncatedMcdm: (n) => mcdm({ ...sphere(n), precision, samples, seed, threshold }),
    enumerative,
    bitLevelCcdm: (n) => bestBitLevelMatcher({ n, target }),
    bitLevelEnumerative: (n) => bestBitLevelMatcher({ n, target, algorithm: "enumerative" }),
    splitCcdm: (n) => splitMatcher({ matcher: constant(Math.floor(n / streams)), streams }),
    splitEnumerative: (n) => splitMatcher({ matcher: enumerative(Math.floor(n / streams)), streams }),
  };
}

function operationsOf(of: Matcher & { matchers?: Matcher[]; matcher?: Matcher }): number {
  const { n, pmf, matchers, matcher } = of;
  if (matchers) return Math.max(...matchers.map(operationsOf));
  if (matcher) return (operationsOf(matcher) * matcher.n) / n;
  return of.spec.type === "uniformMatcher" ? 0 : sum(pmf.map((p, a) => p * Math.min(a + 1, pmf.length - 1)));
}

/**
 * Builds matchers for one target at several lengths, and gives a plain row for each, for `console.table` or a plot.
 * Weight limits are those of least divergence. A matcher that does not exist has no row: it would carry no bits, pass
 * its limit on memory, or need an alphabet of 2^L symbols.
 * @throws ShapecodeError if `target` has under 2 or over 256 entries, or `weights` does not match it.
 * @example console.table(matcherComparison({ target: [0.538, 0.322, 0.115, 0.025], lengths: [30, 100, 300] }));
 */
export function matcherComparison(options: MatcherComparisonOptions): MatcherComparisonRow[] {
  const { lengths, matchers, ...given } = parseOptions("matcherComparison", schema, options);
  const target = normalize(given.target);
  if (target.length < 2 || target.length > MAX_ALPHABET) {
    const message = `matcherComparison: target must have 2 to ${MAX_ALPHABET} entries, got ${target.length}`;
    throw new ShapecodeError("OUT_OF_RANGE", message);
  }
  const { weights = target.map((_, a) => weightOf(a)) } = given;
  if (weights.length !== target.length) {
    const message = `matcherComparison: weights must have ${target.length} entries as target does, got ${weights.length}`;
    throw new ShapecodeError("MISMATCH", message);
  }
  const least = Math.min(...weights);
  const build = builders({ ...given, target, weights: weights.map((weight) => weight - least) });
  return lengths.flatMap((length) =>
    matchers.flatMap((name) => {
      const matcher = unlessRefused(() => build[name](length));
      if (!matcher) return [];
      const { n, k } = matcher;
      const divergence = normalizedDivergence({ matcher, target });
      return {
        matcher: name,
        n,
        k,
        rate: k / n,
        divergence,
        operations: operationsOf(matcher),
        tableBytes: sharedTableBytes([matcher]),
      };
    }),
  );
}
