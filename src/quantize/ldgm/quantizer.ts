import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { flag, integer, oneOf, parseOptions, real, seed } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createPeriodicQuantizer, periodicEntries, type PeriodicOptions, type PeriodicQuantizer } from "../periodic.js";
import { ldgmWord, MAX_LENGTH, meanDegreeOf, randomCode, shapeOf } from "./code.js";
import { defaultDesign, type LdgmDesign } from "./design/erasure.js";
import { labelBitsOf, tOfRate } from "./noise.js";
import {
  alphabetOption,
  bitDegreeOption,
  degreesOption,
  iterationsOption,
  type LdgmDegrees,
  rateOption,
  requireRate,
  tidyDegrees,
  tOption,
} from "./options.js";
import { Course, type LdgmPace, paces } from "./pace.js";
import type { LdgmDecimator } from "./search/decimators.js";
import { graphOf } from "./search/graph.js";
import { ldgmPropagate } from "./search/propagate.js";
import { findBits } from "./search/search.js";

export interface LdgmQuantizerOptions extends PeriodicOptions, BackendOption {
  /** Samples in a block. The loss falls with it, up to about 100,000. */
  n: number;
  /** The levels in a period: 2, 4, 8 or 16. */
  q: number;
  /** Bits a sample. A block has round(n rate) of them. */
  rate: number;
  /** The checks that each bit takes part in. About 5.5 log2(q) / rate is good. */
  bitDegree: number;
  /** How many iterations the pace aims at. More lose less. */
  iterations: number;
  /** Chooses the code. */
  seed: number;
  /**
   * What `designLdgm` gives. Without `t`, that follows from `threshold`, or else from `rate`.
   * The default is the pacing-aware erasure design for these options.
   */
  design?: Pick<LdgmDesign, "degrees"> & Partial<LdgmDesign>;
  /** The default is `"greedy"`. */
  decimator?: LdgmDecimator;
  /** The default is `"tapered"`. */
  pace?: LdgmPace;
  /** Smooths the amount of decimation from one iteration to the next. It pays from about 1000 iterations on. */
  throttled?: boolean;
  /** Makes up for bad guesses by adjusting the priors in each iteration. Only for q = 2. */
  recovery?: boolean;
}

export interface LdgmQuantizer extends PeriodicQuantizer, OnBackend {}

export const ldgmQuantizerOptions = v.strictObject({
  n: integer(1, MAX_LENGTH),
  q: alphabetOption(),
  rate: rateOption(),
  bitDegree: bitDegreeOption(),
  iterations: iterationsOption(),
  seed: seed(),
  design: v.optional(
    v.strictObject({ degrees: degreesOption(), threshold: v.optional(real(0, 4)), t: v.optional(tOption()) }),
  ),
  decimator: v.optional(oneOf(["greedy", "typical"]), "greedy"),
  pace: v.optional(oneOf(paces), "tapered"),
  throttled: v.optional(flag(), false),
  recovery: v.optional(flag(), false),
  ...periodicEntries,
  backend: backendOption,
});

/** How far a design's edges may be from those that the bits offer. */
const EDGE_TOLERANCE = 0.02;

function designOf({ q, rate, bitDegree, iterations, design }: LdgmQuantizerOptions): {
  degrees: LdgmDegrees;
  t: number;
} {
  if (!design) return defaultDesign("ldgmQuantizer", { q, bitDegree, iterations }, rate);
  const degrees = tidyDegrees(design.degrees);
  const [got, needed] = [meanDegreeOf(degrees), (rate * bitDegree) / labelBitsOf(q)];
  if (Math.abs(got - needed) > EDGE_TOLERANCE * needed) {
    const need = `a mean check degree of rate bitDegree / log2 q = ${needed.toFixed(3)}`;
    throw new ShapecodeError("MISMATCH", `ldgmQuantizer: design.degrees must have ${need}, got ${got.toFixed(3)}`);
  }
  if (design.t !== undefined) return { degrees, t: design.t };
  const { threshold = rate } = design;
  requireRate("ldgmQuantizer", "design.threshold", threshold, q);
  return { degrees, t: tOfRate(q, threshold) };
}

/**
 * A quantizer for long blocks that comes within a tenth of a dB of the 1.53 dB granular gain (Wang and He). Its words
 * are those of a random low-density generator-matrix code, repeated with period q. Encoding is belief propagation with
 * decimation, in time that is linear in n and in `iterations`. Decoding is one sparse product.
 * @throws ShapecodeError unless 0 < rate < log2 q and the checks get a mean degree of 2, if `design` is for another
 * rate or bit degree, if `recovery` comes with q > 2, or if the code would have over 2^25 edges.
 * @example ldgmQuantizer({ n: 100000, q: 4, rate: 0.4898, bitDegree: 20, iterations: 100, seed: 1 }).k; // 48980
 */
export function ldgmQuantizer(options: LdgmQuantizerOptions): LdgmQuantizer {
  const { backend: choice, ...given } = parseOptions("ldgmQuantizer", ldgmQuantizerOptions, options);
  const { q, bitDegree, step, dither } = given;
  if (given.recovery && q !== 2) throw new ShapecodeError("MISMATCH", `ldgmQuantizer: recovery needs q = 2, got ${q}`);
  const shape = shapeOf("ldgmQuantizer", given);
  const backend = chooseBackend(ldgmPropagate.binary, choice);
  const { degrees, t } = designOf(given);
  const plan = { ...given, t, course: new Course(given.pace, bitDegree), backend };
  const code = lazy(() => randomCode(shape, degrees, given.seed));
  const graph = lazy(() => graphOf(code()));
  return createPeriodicQuantizer(
    {
      ...shape,
      spec: makeSpec("ldgmQuantizer", given),
      step,
      dither,
      batch: 1,
      search(_blocks, bits, folded, onProgress) {
        const { positions } = code();
        findBits(
          bits,
          folded.map((_, symbol) => folded[positions[symbol]]),
          graph(),
          plan,
          onProgress,
        );
      },
      expand: (word, bits) => ldgmWord(word, bits, code()),
    },
    { backend },
  );
}
