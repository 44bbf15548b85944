// The code polytope and the pseudo distances on it (Wadayama and Hagiwara, definitions 5 and 6).
import * as v from "valibot";
import { type Numbers, sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { ratio } from "../../../core/math/bigints.js";
import { listOf, parseOptions, real } from "../../../core/options.js";
import { type ConstrainedPermutationCode, partsOf } from "../code.js";
import { coefficientsOf, forAll, lineSums } from "../constraints.js";
import { leastOf } from "../families/gaps.js";
import { initialOption, MAX_LENGTH } from "../options.js";
import { extremeRays, type Vector } from "./double-description.js";

/** Each vertex is a matrix, as an array of rows. */
export interface PolytopeVertices {
  /** The words, in the order of their ranks. */
  integral: number[][][];
  fractional: number[][][];
}

export interface PseudoDistanceOptions {
  initial: Numbers;
  /** Doubly stochastic matrices, as arrays of rows. */
  from: readonly Numbers[];
  to: readonly Numbers[];
}

const MAX_POLYTOPE_LENGTH = 16;
const MAX_POLYTOPE_CONSTRAINTS = 512;
const SUM_TOLERANCE = 1e-5;

const matrixOption = listOf(listOf(real(-SUM_TOLERANCE, 1 + SUM_TOLERANCE), MAX_LENGTH), MAX_LENGTH);
const schema = v.strictObject({ initial: initialOption, from: matrixOption, to: matrixOption });

/** The variables are the cells, then their common denominator, then a slack for each inequality. */
function raysOf(code: ConstrainedPermutationCode): Vector[] {
  const { n } = code;
  const constraints = n > MAX_POLYTOPE_LENGTH ? undefined : [...code.constraints, ...lineSums(n)];
  if (!constraints || constraints.length > MAX_POLYTOPE_CONSTRAINTS) {
    const limit = `n up to ${MAX_POLYTOPE_LENGTH} and ${MAX_POLYTOPE_CONSTRAINTS} constraints, row and column sums included`;
    throw new ShapecodeError("TOO_LARGE", `vertices are listed for ${limit}`);
  }
  const variables = constraints.filter(({ relation }) => relation === "<=").length + n * n + 1;
  let slack = variables;
  const equations = constraints.map((constraint) => {
    const equation = new Array<bigint>(variables).fill(0n);
    for (const [cell, coefficient] of coefficientsOf(constraint, n)) equation[cell] = BigInt(coefficient);
    equation[n * n] = BigInt(-constraint.value);
    if (constraint.relation === "<=") equation[--slack] = 1n;
    return equation;
  });
  return extremeRays(variables, equations);
}

const found = /* @__PURE__ */ new WeakMap<object, Vector[]>();

function descending(a: number[], b: number[]): number {
  const i = a.findIndex((entry, at) => entry !== b[at]);
  return i < 0 ? 0 : b[i] - a[i];
}

/**
 * The vertices of the polytope over which `lpDecoder` searches, found in exact arithmetic.
 * @throws ShapecodeError if there are too many, as for most codes longer than 6.
 * @example polytopeVertices(constrainedPermutationCode({ n: 6, family: "pure-involution" })).fractional.length; // 10
 */
export function polytopeVertices(code: ConstrainedPermutationCode): PolytopeVertices {
  const { n } = partsOf(code).family;
  const rays = found.get(code) ?? raysOf(code);
  found.set(code, rays);
  const matrices = (isIntegral: boolean): number[][][] =>
    rays
      .filter((ray) => (ray[n * n] === 1n) === isIntegral)
      .map((ray) => ray.slice(0, n * n).map((entry) => (entry ? ratio(entry, ray[n * n]) : 0)))
      .sort(descending)
      .map((cells) => forAll(n, (row) => [cells.slice(row * n, (row + 1) * n)]));
  return { integral: matrices(true), fractional: matrices(false) };
}

export function signalOf(matrix: readonly number[][], initial: readonly number[]): number[] {
  return matrix.map((row) => sum(row.map((entry, j) => entry * initial[j])));
}

/** How far noise must carry the signal `sent` towards `other` before that has the larger correlation (eq. 22). */
export function signalDistance(sent: readonly number[], other: readonly number[]): number {
  // Both have one mean, which adds nothing but rounding errors.
  const mean = sum(sent) / sent.length;
  let [margin, energy, scale] = [0, 0, 0];
  for (let i = 0; i < sent.length; i++) {
    margin += (sent[i] - mean) * (sent[i] - other[i]);
    energy += (sent[i] - other[i]) ** 2;
    scale += sent[i] ** 2;
  }
  return energy > scale * 2 ** -100 ? margin / Math.sqrt(energy) : 0;
}

function requireStochastic(name: string, matrix: number[][], n: number): void {
  if (matrix.length !== n || matrix.some((row) => row.length !== n)) {
    throw new ShapecodeError("MISMATCH", `pseudoDistance: ${name} must be ${n} by ${n}, as initial has ${n} values`);
  }
  const sums = matrix.flatMap((row, i) => [sum(row), sum(matrix.map((other) => other[i]))]);
  const wrong = sums.find((total) => Math.abs(total - 1) > SUM_TOLERANCE);
  if (wrong === undefined) return;
  throw new ShapecodeError(
    "OUT_OF_RANGE",
    `pseudoDistance: the rows and columns of ${name} must sum to 1, got ${wrong}`,
  );
}

/**
 * The pseudo distance (eq. 22): if `from` is sent, the LP prefers `to` with probability Q(distance / sigma).
 * It is 0 if both give one signal.
 * @throws ShapecodeError unless both matrices are doubly stochastic and fit `initial`.
 * @example pseudoDistance({ initial: [0, 1], from: [[1, 0], [0, 1]], to: [[0, 1], [1, 0]] }); // 0.707
 */
export function pseudoDistance(options: PseudoDistanceOptions): number {
  const { initial, from, to } = parseOptions("pseudoDistance", schema, options);
  requireStochastic("from", from, initial.length);
  requireStochastic("to", to, initial.length);
  return signalDistance(signalOf(from, initial), signalOf(to, initial));
}

/**
 * The least pseudo distance from a word to any other vertex (eq. 23); Infinity if there is no such pair.
 * @throws ShapecodeError as `polytopeVertices` does.
 * @example minimumPseudoDistance(constrainedPermutationCode({ n: 5, family: "derangement" })); // 0.707
 */
export function minimumPseudoDistance(code: ConstrainedPermutationCode): number {
  const { integral, fractional } = polytopeVertices(code);
  const signals = [...integral, ...fractional].map((matrix) => signalOf(matrix, code.initial));
  return leastOf(integral.length, (sent) =>
    leastOf(signals.length, (other) => (other === sent ? Infinity : signalDistance(signals[sent], signals[other]))),
  );
}
