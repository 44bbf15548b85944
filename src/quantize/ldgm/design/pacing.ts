// Paces of decimation and their delta-area: the part of a code's strength that finitely many iterations leave unused
// (Wang and He, Sec. VI-D).
import * as v from "valibot";
import { isList, sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { listOf, oneOf, parseOptions, real, type Schema } from "../../../core/options.js";
import { type OnProgress, progressOption, type ProgressOption } from "../../progress.js";
import { iterationsOption, MAX_ITERATIONS } from "../options.js";
import { Course, type LdgmPace, paces } from "../pace.js";
import { type CurvePoint, interpolate } from "./curves.js";
import { curveOptions, curvesOf, type LdgmCurveOptions } from "./design.js";

type Pace = LdgmPace | "optimal" | "dynamic-program" | readonly number[];

export interface LdgmPacingOptions extends LdgmCurveOptions, ProgressOption {
  iterations: number;
  /**
   * A quantizer's pace; `"optimal"`, the default, which is the best for many iterations (95); `"dynamic-program"`, the
   * best for exactly this many (86), up to 2000; or a `schedule` of your own.
   */
  pace?: Pace;
}

export interface LdgmPacing {
  /** I_bc after each iteration, rising to 1. */
  schedule: number[];
  /**
   * A_i. The dynamic program gives that of its own staircase. Any other is (93), which holds for many iterations and a
   * code near its threshold.
   */
  deltaArea: number;
}

const MAX_PROGRAM_ITERATIONS = 2000;
/** The program's grid has at least this many points, and this many for each step of the optimal pace. */
const [LEAST_GRID, LEAST_RESOLUTION] = [1000, 8];
/** A step of the program spans at most this many of the optimal pace, unless it is the last. */
const REACH = 4;

const pacingOptions = v.strictObject({
  ...curveOptions.entries,
  iterations: iterationsOption(),
  pace: v.optional(
    v.lazy((pace): Schema<Pace> =>
      isList(pace) ? listOf(real(0, 1), MAX_ITERATIONS) : oneOf([...paces, "optimal", "dynamic-program"]),
    ),
    "optimal",
  ),
  onProgress: progressOption,
});

/** For each stretch of a curve, its delta-area if it were crossed in one iteration. In l, it is an l-th of that (93). */
function stretchCosts(points: readonly CurvePoint[]): number[] {
  return points.slice(1).map((to, i) => {
    const from = points[i];
    return to.h < from.h ? (2 * (to.x - from.x) * (from.h - to.h)) / (from.g + to.g) : 0;
  });
}

/** The share of the iterations that has passed at each point, if each stretch gets the root of its cost (95). */
function optimalShares(points: readonly CurvePoint[]): number[] {
  const roots = stretchCosts(points).map((cost) => Math.sqrt(cost + Number.MIN_VALUE));
  const total = sum(roots);
  let passed = 0;
  return [0, ...roots.map((root) => (passed += root) / total)];
}

function deltaAreaOf(points: readonly CurvePoint[], shares: readonly number[], iterations: number): number {
  return sum(stretchCosts(points).map((cost, i) => cost && cost / (iterations * (shares[i + 1] - shares[i]))));
}

const equalShares = (count: number): number[] => Array.from({ length: count }, (_, i) => (i + 1) / count);

function optimalSchedule(points: readonly CurvePoint[], iterations: number): number[] {
  return equalShares(iterations).map(
    interpolate(
      optimalShares(points),
      points.map(({ x }) => x),
    ),
  );
}

/** (85) to (87), on a grid that follows the optimal pace. That no bit is ever freed (83) is imposed greedily. */
function dynamicProgram(points: readonly CurvePoint[], iterations: number, onProgress?: OnProgress): LdgmPacing {
  const resolution = Math.max(LEAST_RESOLUTION, Math.ceil(LEAST_GRID / iterations));
  const last = resolution * iterations;
  const xs = Float64Array.from([0, ...optimalSchedule(points, last)]);
  const onGrid = (curve: "g" | "h"): Float64Array =>
    xs.map(
      interpolate(
        points.map(({ x }) => x),
        points.map((point) => point[curve] + Number.MIN_VALUE),
      ),
    );
  const [g, h] = [onGrid("g"), onGrid("h")];
  // For each x: the most area that the remaining iterations can add, and the share of open bits in the first of them.
  const areas = new Float64Array(last + 1);
  const opens = new Float64Array(last + 1);
  const moves = Array.from({ length: iterations }, () => new Uint16Array(last + 1).fill(last));
  for (let iteration = iterations - 2; iteration >= 0; iteration--) {
    // No move goes down, so from the bottom no entry is overwritten while it is needed.
    for (let from = 0; from < last; from++) {
      let best = 0;
      let bestOpen = 0;
      for (let to = from, end = Math.min(last, from + REACH * resolution); to < end; to++) {
        const open = Math.min(1, (1 - xs[to]) / g[from]);
        const area = open * (h[from] - h[to]) + areas[to];
        if (area > best && open >= opens[to]) {
          best = area;
          bestOpen = open;
          moves[iteration][from] = to;
        }
      }
      areas[from] = best;
      opens[from] = bestOpen;
    }
    onProgress?.(1 - (iteration + 1) / iterations);
  }
  // The constant term (87) is part of both areas.
  const underEbp = sum(g.subarray(1).map((next, i) => ((2 - xs[i] - xs[i + 1]) * (h[i] - h[i + 1])) / (g[i] + next)));
  let at = 0;
  return { schedule: moves.map((move) => xs[(at = move[at])]), deltaArea: underEbp - areas[0] };
}

function checkPace(pace: Pace, iterations: number): void {
  if (pace === "dynamic-program" && iterations > MAX_PROGRAM_ITERATIONS) {
    const need = `at most ${MAX_PROGRAM_ITERATIONS} for the dynamic program; beyond, "optimal" is as good`;
    throw new ShapecodeError("TOO_LARGE", `ldgmPacing: iterations must be ${need}, got ${iterations}`);
  }
  if (typeof pace === "string") return;
  if (pace.length !== iterations || pace.at(-1) !== 1 || pace.some((x, i) => x < (i > 0 ? pace[i - 1] : 0))) {
    const need = `${iterations} values, one for each iteration, that never fall and end at 1`;
    throw new ShapecodeError("OUT_OF_RANGE", `ldgmPacing: pace must have ${need}`);
  }
}

function pacingOf(
  points: CurvePoint[],
  { bitDegree, iterations, pace = "optimal", onProgress }: LdgmPacingOptions,
): LdgmPacing {
  const pacing = (schedule: number[], shares: number[]): LdgmPacing => ({
    schedule,
    deltaArea: deltaAreaOf(points, shares, iterations),
  });
  if (pace === "dynamic-program") return dynamicProgram(points, iterations, onProgress);
  if (pace === "optimal") return pacing(optimalSchedule(points, iterations), optimalShares(points));
  const steps = equalShares(iterations);
  if (typeof pace === "string") {
    const course = new Course(pace, bitDegree);
    return pacing(
      steps.map((share) => course.informationAt(share)),
      points.map(({ x }) => course.shareAt(x)),
    );
  }
  const shareAt = interpolate([0, ...pace], [0, ...steps]);
  return pacing(
    [...pace],
    points.map(({ x }) => shareAt(x)),
  );
}

/**
 * A pace of decimation for a code, and its delta-area, from which `ldgmLossEstimateDb` foresees the loss. For good
 * codes the delta-area is about 3.4 / iterations.
 * @throws ShapecodeError if a given schedule does not rise to 1 in `iterations` steps, or for the reasons of
 * `ldgmExitCurves`.
 * @example
 * const { degrees, threshold } = designLdgm({ q: 2, rate: 0.4461, bitDegree: 12 });
 * ldgmPacing({ q: 2, bitDegree: 12, degrees, information: threshold, iterations: 100 }).deltaArea; // 0.035
 */
export function ldgmPacing(options: LdgmPacingOptions): LdgmPacing {
  const given = parseOptions("ldgmPacing", pacingOptions, options);
  checkPace(given.pace, given.iterations);
  const pacing = pacingOf(curvesOf("ldgmPacing", given), given);
  given.onProgress?.(1);
  return pacing;
}
