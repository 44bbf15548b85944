// Searches for a base matrix by differential evolution (Storn and Price), as in Zahr, Matuz and Liva, Sec. IV.
import * as v from "valibot";
import type { Numbers } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { integer, parseOptions, seed } from "../../../core/options.js";
import { Random } from "../../../core/random.js";
import { entriesToCut } from "../../protographs/rate-adaptive/cuts.js";
import { operatingPoint, pexitTests, ratesOption, worstLoss } from "./loss.js";

export interface DesignMacKayNealOptions {
  rows: number;
  /** The columns that are not sent; the matrix has `rows` more. The highest rate is punctured / rows. */
  punctured: number;
  /** The overall rates to serve. */
  rates: Numbers;
  /** The largest entry. Default: 3. */
  maxEdges?: number;
  /** Rounds over a population of 100. Default: 500. */
  generations?: number;
  /** Default: 0. */
  seed?: number;
}

export interface MacKayNealDesign {
  base: number[][];
  /** Its `worstCaseLoss`, in dB. */
  loss: number;
}

const schema = v.strictObject({
  rows: integer(1, 16),
  punctured: integer(1, 16),
  rates: ratesOption(),
  maxEdges: v.optional(integer(1, 16), 3),
  generations: v.optional(integer(1, 1_000_000), 500),
  seed: v.optional(seed(), 0),
});

const POPULATION = 100;
/** The chance that an entry of a child comes from the mutant. */
const CROSSOVER = 0.8;
/** Runs close to a threshold are the slow ones, so the search looks no closer than this. */
const RESOLUTION_DB = 1 / 64;

/** Crosses `parent` with a mutant: one member, moved by a share of the difference between two others. */
function childOf(parent: number[][], members: MacKayNealDesign[], maxEdges: number, random: Random): number[][] {
  const [start, to, from] = [0, 1, 2].map(() => members[random.below(members.length)].base);
  const share = random.uniform();
  return parent.map((row, i) =>
    row.map((entry, j) => {
      if (random.uniform() >= CROSSOVER) return entry;
      // Rounding at random keeps small differences alive.
      const moved = Math.floor(start[i][j] + share * (to[i][j] - from[i][j]) + random.uniform());
      return Math.max(0, Math.min(maxEdges, moved));
    }),
  );
}

/**
 * Searches for the MacKay-Neal base matrix with the least `worstCaseLoss`. PEXIT flatters low rates and knows nothing
 * of error floors, so confirm the result with density evolution and `macKayNealSpectrum`.
 * @throws ShapecodeError if a rate is above punctured / rows, or no matrix is found that decodes.
 * @example designMacKayNeal({ rows: 4, punctured: 2, rates: [0.1, 0.3, 0.5], seed: 1 }).loss;
 */
export function designMacKayNeal(options: DesignMacKayNealOptions): MacKayNealDesign {
  const { rows, punctured, rates, maxEdges, generations, seed } = parseOptions("designMacKayNeal", schema, options);
  const points = rates.map((rate) => operatingPoint("designMacKayNeal", rate, punctured, rows));
  const random = new Random(seed);

  /** Most children are no better than their parent, which one run of PEXIT shows. */
  function better(parent: MacKayNealDesign, base: number[][]): MacKayNealDesign {
    const tests = pexitTests(base, points);
    if (parent.loss < Infinity && !tests.every((decodes) => decodes(parent.loss - RESOLUTION_DB))) return parent;
    return entriesToCut(base) ? { base, loss: worstLoss(tests, RESOLUTION_DB) } : parent;
  }

  // Only sparse matrices decode at all: about three edges for each column.
  const entry = (): number => (random.below(rows + 1) < 2 ? 1 + random.below(maxEdges) : 0);
  const fresh = (): number[][] => Array.from({ length: rows }, () => Array.from({ length: punctured + rows }, entry));
  const members = Array.from({ length: POPULATION }, () => ({ base: fresh(), loss: Infinity }));
  for (let generation = 0; generation < generations; generation++) {
    members.forEach((parent, i) => {
      members[i] = better(parent, childOf(parent.base, members, maxEdges, random));
    });
  }
  const best = members
    .map(({ base, loss }) => ({ base, loss: loss < Infinity ? worstLoss(pexitTests(base, points)) : loss }))
    .reduce((a, b) => (b.loss < a.loss ? b : a));
  if (best.loss === Infinity) {
    const advice = "try more rows, edges or generations";
    throw new ShapecodeError("OUT_OF_RANGE", `designMacKayNeal: no matrix was found that decodes; ${advice}`);
  }
  return best;
}
