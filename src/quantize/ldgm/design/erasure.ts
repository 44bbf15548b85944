// Thresholds and degree design as if every message were either certain or unknown (Wang and He, Secs. IV-C, VI-E and
// VII-B). It chooses the default code of a quantizer, so all of it is portable.
import { sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { RecentTables } from "../../../core/lazy.js";
import { maximize } from "../../../core/math/linear-program.js";
import { exp, log } from "../../../core/math/portable.js";
import { labelBitsOf, labelInformation, leastT, tOfRate } from "../noise.js";
import { type LdgmDegrees, tidyDegrees } from "../options.js";
import { Course } from "../pace.js";

export interface Ensemble {
  readonly q: number;
  readonly bitDegree: number;
  /** Makes thresholds and designs pacing-aware. */
  readonly iterations?: number;
}

export interface LdgmDesign {
  degrees: LdgmDegrees;
  /** The most information a sample, in bits, for which the search keeps up. It is to be compared with the rate. */
  threshold: number;
  /** t0(threshold), the weight of the squared error in the search. */
  t: number;
}

/** What density evolution changes in the linear program. */
export interface Correction {
  /** r(x) of (67). */
  readonly factorAt: (x: number) => number;
  /** The most I_cb that the first iteration may give, (104). */
  readonly headStart: number;
}

const POINTS = 1000;
const MAX_DEGREE = 620;
const MAX_ROUNDS = 12;
/** A threshold that moves by less than this share of itself has settled. */
const SETTLED = 1e-4;

const grid = (): number[] => Array.from({ length: POINTS }, (_, i) => i / (POINTS - 1));

/** The sequence (45). */
function candidateDegrees(lowest: number): number[] {
  const degrees = [];
  for (let degree = lowest; degree <= MAX_DEGREE; degree = Math.ceil((11 * degree) / 10)) degrees.push(degree);
  return degrees;
}

function integerPower(base: number, exponent: number): number {
  let result = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) if (exponent & 1) result *= base;
  return result;
}

/** The polynomial that has these Bernstein coefficients, by de Casteljau's rule. */
function bernstein(coefficients: readonly number[], p: number, from = 0, to = coefficients.length - 1): number {
  if (from >= to) return coefficients[to];
  return (1 - p) * bernstein(coefficients, p, from, to - 1) + p * bernstein(coefficients, p, from + 1, to);
}

/** What checks of one degree send to the bits, given the `information` of `labelInformation`, (120) and (121). */
export function checkCurve(information: readonly number[], degree: number, x: number): number {
  return integerPower(x, degree - 1) * bernstein(information, integerPower(x, degree));
}

function checkSlope(information: readonly number[], degree: number, x: number): number {
  const known = integerPower(x, degree);
  const others = information.length - 1;
  const gain = others * (bernstein(information, known, 1) - bernstein(information, known, 0, Math.max(0, others - 1)));
  const own = (degree - 1) * integerPower(x, degree - 2) * bernstein(information, known);
  return own + degree * integerPower(x, 2 * degree - 2) * gain;
}

/** 1 - x, or q(x) for a pacing-aware ensemble. */
export function remainderAt({ bitDegree, iterations = Infinity }: Ensemble, x: number): number {
  return new Course("tapered", bitDegree).remainderAt(x, iterations);
}

/** Each degree's term of s(x), (42), (106) and (124), times I_c. The search keeps up while the mean is at most 1. */
function loads(ensemble: Ensemble, information: readonly number[], degrees: readonly number[], x: number): number[] {
  const weight = (ensemble.bitDegree - 1) * remainderAt(ensemble, x);
  return degrees.map((degree) => checkCurve(information, degree, x) + weight * checkSlope(information, degree, x));
}

/** I_c s(x). */
export function loadAt(ensemble: Ensemble, information: readonly number[], degrees: LdgmDegrees, x: number): number {
  const each = loads(
    ensemble,
    information,
    degrees.map(([degree]) => degree),
    x,
  );
  return sum(each.map((load, i) => load * degrees[i][1]));
}

/** x after the first iteration. */
export function firstGoal({ bitDegree, iterations = Infinity }: Ensemble): number {
  return new Course("tapered", bitDegree).informationAt(1 / iterations);
}

/** The bracket of (107). */
function headStartOf(ensemble: Ensemble): number {
  return 1 - exp(log(1 - firstGoal(ensemble)) / (ensemble.bitDegree - 1));
}

/** The fraction of edges that end in checks of degree 1, as far as a pace limits it. */
export function pacedSingles({ iterations }: Ensemble, degrees: LdgmDegrees): number {
  return iterations === undefined ? 0 : sum(degrees.map(([degree, fraction]) => (degree === 1 ? fraction : 0)));
}

/** The largest t that meets (123), and its threshold. */
export function erasureThreshold(ensemble: Ensemble, degrees: LdgmDegrees): LdgmDesign {
  const { q } = ensemble;
  const labelBits = labelBitsOf(q);
  const units = Array.from({ length: labelBits }, (_, j) => Array.from({ length: labelBits }, (_, i) => +(i === j)));
  const rows = grid().map((x) => units.map((unit) => loadAt(ensemble, unit, degrees, x)));
  const singles = pacedSingles(ensemble, degrees);
  const t = leastT((t) => {
    const information = labelInformation(q, t);
    if (singles > 0 && singles * information[0] > headStartOf(ensemble)) return true;
    return rows.some((row) => row.reduce((total, load, j) => total + load * information[j], 0) > 1);
  });
  return { degrees, threshold: sum(labelInformation(q, t)), t };
}

/** The linear program (44), (68) or (125) with the gammas of t. Its variables are the edge fractions times I_c. */
export function bestDegrees(
  owner: string,
  ensemble: Ensemble,
  rate: number,
  t: number,
  { factorAt, headStart }: Correction = { factorAt: () => 1, headStart: headStartOf(ensemble) },
): Omit<LdgmDesign, "t"> {
  const labelBits = labelBitsOf(ensemble.q);
  const information = labelInformation(ensemble.q, t);
  const gammas = information.map((part) => (labelBits * part) / sum(information));
  const candidates = candidateDegrees(ensemble.iterations === undefined ? 2 : 1);
  const meanDegree = (rate * ensemble.bitDegree) / labelBits;
  const balance = candidates.map((degree) => meanDegree / degree - 1);
  const curve = grid().map((x) => loads(ensemble, gammas, candidates, x));
  const weights = maximize({
    objective: candidates.map(() => 1),
    rows: [
      balance,
      balance.map((entry) => -entry),
      candidates.map((degree) => (degree === 1 ? gammas[0] : 0)),
      ...curve,
    ],
    limits: [0, 0, headStart, ...grid().map((x) => 1 / factorAt(x))],
    upper: 2,
  });
  if (!weights || meanDegree < 2) {
    const need = `at least ${Math.ceil((2 * labelBits) / rate)} at rate ${rate}, for checks of mean degree 2`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: bitDegree must be ${need}, got ${ensemble.bitDegree}`);
  }
  return {
    degrees: tidyDegrees(candidates.map((degree, i) => [degree, weights[i]])),
    threshold: labelBits * sum(weights),
  };
}

/** Solves the program again until its gammas belong to the threshold's own t. With q = 2 they never change. */
export function erasureDesign(owner: string, ensemble: Ensemble, rate: number): LdgmDesign {
  for (let round = 1, guess = rate; ; round++) {
    const { degrees, threshold } = bestDegrees(owner, ensemble, rate, tOfRate(ensemble.q, guess));
    const isSettled = ensemble.q === 2 || Math.abs(threshold - guess) <= SETTLED * guess;
    if (isSettled || round === MAX_ROUNDS) return erasureThreshold(ensemble, degrees);
    guess = threshold;
  }
}

const designs = /* @__PURE__ */ new RecentTables<LdgmDesign>(2 ** 23);

/** The erasure design, shared between quantizers. It must not reach a caller, who could change it. */
export function defaultDesign(owner: string, ensemble: Ensemble, rate: number): LdgmDesign {
  return designs.get(JSON.stringify([ensemble, rate]), () => erasureDesign(owner, ensemble, rate));
}
