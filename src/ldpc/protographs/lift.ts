import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, oneOf, parseOptions, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { createCode, type LdpcCode } from "../codes/code.js";
import { systematicStructure } from "../codes/systematic.js";
import { type BaseMatrix, baseOption, frozenBase, requireLiftable } from "./base.js";
import { searchLifting } from "./shifts.js";

export interface LiftingChoices extends BackendOption {
  /** The number of copies of each row and column of the base matrix. */
  lifting: number;
  /** Chooses among the liftings. The same options give the same code in every release. Default: 0. */
  seed?: number;
  /** The girth to aim for: 4, 6, 8, 10 or 12. The code's own `girth` says what was reached. Default: 8. */
  girth?: number;
}

export interface LiftProtographOptions extends LiftingChoices {
  /** For each type of check, its number of edges to each type of variable. */
  base: BaseMatrix;
}

/** A code whose row or column x has the type floor(x / lifting) of `base`. */
export interface ProtographCode extends LdpcCode {
  readonly base: BaseMatrix;
  readonly lifting: number;
  /** The length of the shortest cycle of the Tanner graph, or Infinity if it has none. */
  readonly girth: number;
}

export const liftingChoices = v.strictObject({
  lifting: integer(1),
  seed: v.optional(seed(), 0),
  girth: v.optional(oneOf([4, 6, 8, 10, 12])),
  backend: backendOption,
});

export const liftProtographOptions = v.strictObject({ base: baseOption(), ...liftingChoices.entries });

/**
 * A quasi-cyclic code from a protograph: each edge becomes a circulant, with shifts chosen to avoid short cycles.
 * k is n less the rank, as for `parityCheckCode`.
 * @throws ShapecodeError if `lifting` is below an entry of `base`, or only the zero word passes the checks.
 * @example liftProtograph({ base: [[1, 2, 1, 2], [2, 1, 2, 1]], lifting: 200, seed: 1 }).girth; // 8
 */
export function liftProtograph(options: LiftProtographOptions): ProtographCode {
  const { backend, ...parsed } = parseOptions("liftProtograph", liftProtographOptions, options);
  const { base, lifting } = parsed;
  requireLiftable("liftProtograph", base, lifting);
  const { graph, girth } = searchLifting(base, lifting, new Random(parsed.seed), parsed.girth);
  const structure = systematicStructure(graph);
  if (structure.information.length === 0) {
    const fault = `the checks have rank n = ${graph.n}, so they leave no message bits`;
    throw new ShapecodeError("OUT_OF_RANGE", `liftProtograph: ${fault}; base needs more columns than rows`);
  }
  return createCode(makeSpec("liftProtograph", parsed), structure, backend, { base: frozenBase(base), lifting, girth });
}
