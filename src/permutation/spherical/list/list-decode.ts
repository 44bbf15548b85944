import * as v from "valibot";
import { asDoubles, type Numbers } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { exp, log } from "../../../core/math/portable.js";
import { flag, integer, parseOptions, real } from "../../../core/options.js";
import { type SphericalCode, sphericalCodeOption, structureOf } from "../code.js";
import { withErasures } from "../nearest.js";
import {
  bestWords,
  entriesOf,
  type ListEntry,
  listLength,
  listTable,
  type Metric,
  scorer,
  unsorted,
} from "./search.js";
import { usedWords } from "./used.js";

export interface ListDecodeOptions {
  code: SphericalCode;
  /** One block. A sample that is not finite counts as 0. */
  samples: Numbers;
  /** How many words to list, if there are so many. */
  count: number;
  /** The standard deviation of the noise, which Variant II needs. */
  sigma?: number;
  /** List only the words that carry data. Default: false. */
  usedOnly?: boolean;
}

const schema = v.strictObject({
  code: sphericalCodeOption(),
  samples: v.unknown(),
  count: integer(1),
  sigma: v.optional(real(1e-15, 1e15)),
  usedOnly: v.optional(flag(), false),
});

/** Up to here, no score overflows. */
const MAX_SAMPLE = 1e200;

/** ln cosh t - |t|, which cannot overflow. */
export function logCoshExcess(t: number): number {
  return log((1 + exp(-2 * Math.abs(t))) / 2);
}

function metricOf(signed: boolean, sigma: number | undefined): Metric {
  if (!signed) return (level, sample) => level * sample;
  if (sigma === undefined) throw new ShapecodeError("INVALID_OPTION", "listDecode: sigma is required for variant 2");
  return (level, sample) => {
    const t = (level * sample) / (sigma * sigma);
    return Math.abs(t) + logCoshExcess(t);
  };
}

/**
 * The most likely words of amplitudes, best first (Rafie Borujeny et al., Sec. III and Appendix). The score is the sum of
 * x y in Variant I. In Variant II a word stands for all its choices of signs, and scores the sum of ln cosh(x y / sigma^2).
 * @throws ShapecodeError if `samples` is not one block, Variant II gets no `sigma`, or the list would pass 256 MiB.
 * @example listDecode({ code: permutationModulation({ composition: [2, 1], variant: 1 }), samples: [1, 3, 2], count: 2 });
 * // [{ word: [0, 1, 0], score: 12 }, { word: [0, 0, 1], score: 10 }]
 */
export function listDecode(options: ListDecodeOptions): ListEntry[] {
  const { code, sigma, usedOnly, ...given } = parseOptions("listDecode", schema, options);
  const structure = structureOf(code);
  const { n, classes, signed } = structure;
  const samples = asDoubles("samples", given.samples);
  if (samples.length !== n) {
    throw new ShapecodeError(
      "BAD_LENGTH",
      `listDecode: samples must be one block of ${n} values, got ${samples.length}`,
    );
  }
  const count = listLength("listDecode", structure, given.count);
  const bounded = withErasures(samples).map((sample) => Math.max(-MAX_SAMPLE, Math.min(MAX_SAMPLE, sample)));
  const scored = scorer(structure, metricOf(signed, sigma))(bounded);
  if (usedOnly) return usedWords(structure, scored, count);
  return entriesOf(unsorted(bestWords(structure, scored, listTable(classes, count)), scored.order), n);
}
