// The options that the LDGM quantizers, their designs and their bounds share.
import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, oneOf, real, type Schema } from "../../core/options.js";
import { MAX_T, MIN_T } from "./noise.js";

/** Pairs of a check degree and the fraction of all edges that end in checks of that degree. */
export type LdgmDegrees = readonly (readonly [degree: number, edgeFraction: number])[];

export const MAX_ITERATIONS = 100_000;
const MAX_DEGREE = 1024;
/** Wide enough for fractions that were copied from a table. */
const SUM_TOLERANCE = 1e-3;

export const alphabetOption = (): Schema<number> => oneOf([2, 4, 8, 16]);
export const bitDegreeOption = (): Schema<number> => integer(2, 64);
export const iterationsOption = (): Schema<number> => integer(1, MAX_ITERATIONS);
export const tOption = (): Schema<number> => real(MIN_T / 2, 2 * MAX_T);
/** Its range depends on q, so `requireRate` checks that. */
export const rateOption = (): Schema<number> => v.number("a number");

export function degreesOption(): Schema<LdgmDegrees> {
  const pair = v.strictTuple([integer(1, MAX_DEGREE), real(0, 1 + SUM_TOLERANCE)], "a pair [degree, edgeFraction]");
  return v.pipe(
    listOf(pair, MAX_DEGREE),
    v.check(
      (degrees) => Math.abs(totalOf(degrees) - 1) <= SUM_TOLERANCE,
      ({ input }) => `pairs whose edge fractions sum to 1, not ${totalOf(input)}`,
    ),
    v.check((degrees) => new Map(degrees).size === degrees.length, "pairs of distinct degrees"),
  );
}

function totalOf(degrees: LdgmDegrees): number {
  return sum(degrees.map(([, fraction]) => fraction));
}

/** The degrees that occur, rising, with fractions that sum to 1. */
export function tidyDegrees(degrees: LdgmDegrees): LdgmDegrees {
  const total = totalOf(degrees);
  const used = degrees.filter(([, fraction]) => fraction > 0).sort(([a], [b]) => a - b);
  return used.map(([degree, fraction]) => [degree, fraction / total]);
}

/** Refuses a number of bits a sample that q levels cannot have. */
export function requireRate(owner: string, name: string, rate: number, q: number): void {
  if (rate > 0 && rate < Math.log2(q)) return;
  const need = `above 0 and below log2 q = ${Math.log2(q)}`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${name} must be ${need}, got ${rate}`);
}
