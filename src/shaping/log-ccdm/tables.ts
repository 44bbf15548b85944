// The exponential and logarithm tables of Log-CCDM (Gültekin et al., Log-CCDM, eqs. 4, 7 and 8).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { exp, powerOfTwo } from "../../core/math/portable.js";
import { integer, parseOptions } from "../../core/options.js";

/** The size of the tables. */
export interface LogCcdmResolution {
  /** S, the steps into which a halving of the width is cut. It must be below `scale`. */
  steps: number;
  /** M, a power of two: the entries of the exponential table have log2 M bits. */
  scale: number;
}

export interface LogCcdmTablesOptions extends LogCcdmResolution {
  /** Symbols in a block. */
  n: number;
}

export interface LogCcdmTables {
  /** `exp[s - 1]` is F(s) = ceil(M 2^(-s / S)). */
  exp: number[];
  /** `logUp[m - 1]` is Lg+(m), the fewest steps back that multiply every F(s) by m or more. */
  logUp: number[];
  /** `logDown[m - 1]` is Lg-(m), the most steps on that divide no F(s) by more than m. */
  logDown: number[];
}

export const MAX_LENGTH = 2 ** 22;
/** Keeps the register, and every comparison below, exact in a double. */
const MAX_REGISTER_BITS = 50;

export const resolutionEntries = { steps: integer(1, 2 ** 16), scale: integer(2, 2 ** 30) };

export function checkResolution(owner: string, { steps, scale }: LogCcdmResolution): void {
  if ((scale & (scale - 1)) !== 0) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: scale must be a power of two, got ${scale}`);
  }
  if (steps >= scale) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: steps must be below scale = ${scale}, got ${steps}`);
  }
}

function expEntry(s: number, { steps, scale }: LogCcdmResolution): number {
  const estimate = scale * exp((-s / steps) * Math.LN2);
  const nearest = Math.round(estimate);
  if (Math.abs(estimate - nearest) > 1e-14 * scale) return Math.ceil(estimate);
  // Too close to call: f >= M 2^(-s / S) exactly if f^S 2^s >= M^S.
  return nearest + Number((BigInt(nearest) ** BigInt(steps)) << BigInt(s) < BigInt(scale) ** BigInt(steps));
}

/**
 * Gives the least and the most of F(s) / F(s + distance) over all s. Rounding cannot carry a quotient of these sizes
 * onto or past an integer, so it compares with m as the integers F(s) and m F(s + distance) do.
 */
function ratiosOf(table: readonly number[]): (distance: number) => { least: number; most: number } {
  const steps = table.length;
  const twoOctaves = Float64Array.from([...table, ...table.map((value) => value / 2)]);
  // Whole octaves only scale the ratios, so S distances serve for all.
  const [leasts, mosts] = [new Float64Array(steps), new Float64Array(steps)];
  return (distance) => {
    const step = distance % steps;
    if (mosts[step] === 0) {
      let [least, most] = [Infinity, 0];
      for (let s = 0; s < steps; s++) {
        const ratio = twoOctaves[s] / twoOctaves[s + step];
        if (ratio < least) least = ratio;
        if (ratio > most) most = ratio;
      }
      [leasts[step], mosts[step]] = [least, most];
    }
    const octaves = powerOfTwo((distance - step) / steps);
    return { least: leasts[step] * octaves, most: mosts[step] * octaves };
  };
}

/** @param owner - The function that messages name. */
export function buildTables(owner: string, n: number, resolution: LogCcdmResolution): LogCcdmTables {
  const { steps, scale } = resolution;
  checkResolution(owner, resolution);
  if (n * scale > 2 ** MAX_REGISTER_BITS) {
    const need = `at most 2^${MAX_REGISTER_BITS - 32 + Math.clz32(n - 1)} for n = ${n}`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: scale must be ${need}, got ${scale}`);
  }
  const table = Array.from({ length: steps }, (_, i) => expEntry(i + 1, resolution));
  const ratiosAt = ratiosOf(table);
  const tables: LogCcdmTables = { exp: table, logUp: [], logDown: [] };
  for (let m = 1; m <= n; m++) {
    // S log2 m lies between the two, so the error of Math.log2 cannot start a search past its answer.
    const middle = steps * Math.log2(m);
    let up = Math.floor(middle);
    let down = Math.ceil(middle);
    while (ratiosAt(up).least < m) up++;
    while (ratiosAt(down).most > m) down--;
    tables.logUp.push(up);
    tables.logDown.push(down);
  }
  return tables;
}

/**
 * floor(gamma / S) of eqs. 17 and 18, or 0. Every word ends with the width F(gamma), which then holds at most one
 * input point, and Lemma 1 leaves no point without a word.
 */
export function inputLengthOf(composition: readonly number[], { exp, logUp, logDown }: LogCcdmTables): number {
  let [gamma, length] = [0, 0];
  for (const count of composition) for (let m = 0; m < count; m++) gamma += logDown[length++] - logUp[m];
  return Math.max(0, Math.floor(gamma / exp.length));
}

const logCcdmTablesOptions = v.strictObject({ n: integer(1, MAX_LENGTH), ...resolutionEntries });

/**
 * The three look-up tables that a Log-CCDM of n symbols needs, as exact integers.
 * @throws ShapecodeError if `scale` is not a power of two above `steps`, or n `scale` passes 2^50.
 * @example logCcdmTables({ n: 3, steps: 16, scale: 32 }).logUp; // [0, 16, 26]
 */
export function logCcdmTables(options: LogCcdmTablesOptions): LogCcdmTables {
  const { n, ...resolution } = parseOptions("logCcdmTables", logCcdmTablesOptions, options);
  return buildTables("logCcdmTables", n, resolution);
}
