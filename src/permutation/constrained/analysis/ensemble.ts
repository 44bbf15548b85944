// Codes whose constraints each make two random cells equal (Wadayama and Hagiwara, section VI).
import * as v from "valibot";
import { sum } from "../../../core/arrays.js";
import { binomial } from "../../../core/math/bigints.js";
import { integer, parseOptions, seed } from "../../../core/options.js";
import { Random } from "../../../core/random.js";
import { type Cell, cellsEqual, MAX_CONSTRAINTS, MAX_MATRIX_SIDE, type PermutationConstraint } from "../constraints.js";
import { derangementCounts } from "../families/derangements.js";

export interface RandomConstraintAveragesOptions {
  n: number;
  /** How many constraints there are. */
  count: number;
}

export interface RandomPermutationConstraintsOptions extends RandomConstraintAveragesOptions {
  /** Default: 0. */
  seed?: number;
}

export interface RandomConstraintAverages {
  size: number;
  /** The words at each Hamming distance, 0 to n, from any fixed permutation. */
  weights: number[];
}

/** The last n whose factorial is a finite double. */
const MAX_AVERAGED_LENGTH = 170;

const count = integer(0, MAX_CONSTRAINTS);
const drawOptions = v.strictObject({ n: integer(2, MAX_MATRIX_SIDE), count, seed: v.optional(seed(), 0) });
const averageOptions = v.strictObject({ n: integer(2, MAX_AVERAGED_LENGTH), count });

/**
 * Draws independent constraints, each that two different cells of the matrix are equal.
 * @throws ShapecodeError unless n is from 2 to 256.
 * @example constrainedPermutationCode({ n: 10, constraints: randomPermutationConstraints({ n: 10, count: 40, seed: 1 }) });
 */
export function randomPermutationConstraints(options: RandomPermutationConstraintsOptions): PermutationConstraint[] {
  const { n, count, seed } = parseOptions("randomPermutationConstraints", drawOptions, options);
  const random = new Random(seed);
  const cellAt = (index: number): Cell => [Math.floor(index / n), index % n];
  return Array.from({ length: count }, () => {
    const [first, other] = [random.below(n * n), random.below(n * n - 1)];
    return cellsEqual(cellAt(first), cellAt(other < first ? other : other + 1));
  });
}

/**
 * The mean size (eq. 60) and weight distribution (eq. 68) of the codes of `randomPermutationConstraints`.
 * @throws ShapecodeError unless n is from 2 to 170.
 * @example randomConstraintAverages({ n: 10, count: 40 }).size; // 1185.1
 */
export function randomConstraintAverages(options: RandomConstraintAveragesOptions): RandomConstraintAverages {
  const { n, count } = parseOptions("randomConstraintAverages", averageOptions, options);
  // A permutation fails a constraint if it has just one of the two cells. In halves, so that nothing underflows early.
  const half = (1 - 2 / (n + 1)) ** (count / 2);
  const weights = derangementCounts(n).map((ways, weight) => Number(binomial(n, weight) * ways) * half * half);
  return { size: sum(weights), weights };
}
