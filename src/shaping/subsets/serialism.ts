import * as v from "valibot";
import { bitsFor } from "../../core/codebook.js";
import { binomial } from "../../core/math/bigints.js";
import { integer, isRecord, listOf, parseOptions } from "../../core/options.js";
import { MAX_ALPHABET } from "../matcher.js";
import { MAX_POSITIONS, requireWeight } from "./subsets.js";

/** One binary matcher, or several that run side by side. */
export type SerialismOptions =
  { n: number; weight: number } | { stages: readonly { readonly n: number; readonly weight: number }[] };

/** Steps that must follow one another, to map a block and to demap it. */
export interface Serialism {
  /** k + n, for arithmetic coding. */
  arithmetic: number;
  /** min(weight, n - weight) + 1, for subset ranking. */
  subset: number;
}

const stageEntries = { n: integer(0, MAX_POSITIONS), weight: integer(0) };
const oneSchema = v.strictObject(stageEntries);
const severalSchema = v.strictObject({ stages: listOf(v.object(stageEntries, "an object"), MAX_ALPHABET) });

/**
 * The degree of serialism of a binary matcher (Fehenberger et al., Table IV), or the worst of several `stages`.
 * @throws ShapecodeError if a weight is above its n.
 * @example serialism({ n: 100, weight: 64 }); // { arithmetic: 190, subset: 37 }
 */
export function serialism(options: SerialismOptions): Serialism {
  const stages =
    isRecord(options) && "stages" in options
      ? parseOptions("serialism", severalSchema, options).stages
      : [parseOptions("serialism", oneSchema, options)];
  for (const { n, weight } of stages) requireWeight("serialism", n, weight);
  return {
    arithmetic: Math.max(...stages.map(({ n, weight }) => bitsFor(binomial(n, weight)) + n)),
    subset: Math.max(...stages.map(({ n, weight }) => Math.min(weight, n - weight) + 1)),
  };
}
