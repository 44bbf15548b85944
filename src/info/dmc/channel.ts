// A discrete memoryless channel as one flat matrix. This folder works in nats, and turns to bits at its exports.
import * as v from "valibot";
import { isList, type Numbers, sum } from "../../core/arrays.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import { log } from "../../core/math/portable.js";
import { listOf, type Schema } from "../../core/options.js";
import { blockCount, costSum } from "../dyadic/blocks.js";
import { SUM_TOLERANCE } from "../pmf.js";
import { MAX_SYMBOLS, mean } from "../vectors.js";
import { combineRows, dot } from "./dense.js";

export interface DmcOptions {
  /** `channel[i][j]` is P(output j | input i). */
  channel: readonly Numbers[];
}

export interface TimedDmcOptions extends DmcOptions {
  /** How long each input lasts. Default: ones. */
  durations?: Numbers;
}

export interface Dmc {
  readonly inputs: number;
  readonly outputs: number;
  /** A row for each input. */
  readonly matrix: Float64Array;
  /** H(Y | X = i). */
  readonly noise: Float64Array;
}

const MAX_ENTRIES = 2 ** 24;
/** Smaller transitions count as 0. They change no sum, and their products would be subnormal, which is slow. */
const LEAST_TRANSITION = 1e-40;
/** Stands in for the probability of an output that never comes. */
const NEVER = 1e-300;

export function channelOption(): Schema<ArrayLike<unknown>[]> {
  return listOf(v.custom<ArrayLike<unknown>>(isList, "an array of probabilities"), MAX_SYMBOLS);
}

/** The entropy of `pmf`, in nats. */
export function entropyOf(pmf: Float64Array): number {
  return 0 - dot(pmf, 0, pmf.map(logOrNever), 0, pmf.length);
}

function logOrNever(p: number): number {
  return log(Math.max(p, NEVER));
}

function readRow(name: string, row: ArrayLike<unknown>, out: Float64Array): void {
  if (row.length !== out.length) {
    const need = `${out.length} entries as channel[0] does`;
    throw new ShapecodeError("MISMATCH", `${name} must have ${need}, got ${row.length}`);
  }
  let total = 0;
  for (let j = 0; j < out.length; j++) {
    const p = row[j];
    if (typeof p !== "number" || !(p >= 0)) {
      const code = typeof p === "number" && p < 0 ? "OUT_OF_RANGE" : "INVALID_OPTION";
      throw new ShapecodeError(code, `${name}[${j}] must be a probability, got ${describe(p)}`);
    }
    total += out[j] = p < LEAST_TRANSITION ? 0 : p;
  }
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    throw new ShapecodeError("OUT_OF_RANGE", `${name} must sum to 1, as each row is one input, got a sum of ${total}`);
  }
  for (let j = 0; j < out.length; j++) out[j] /= total;
}

/** Checks the rows, and scales each to sum to 1 exactly. */
export function dmcOf(owner: string, rows: readonly ArrayLike<unknown>[]): Dmc {
  const inputs = rows.length;
  const outputs = rows[0].length;
  if (inputs * outputs > MAX_ENTRIES) {
    const need = `at most ${MAX_ENTRIES} entries`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: channel must have ${need}, got ${inputs} by ${outputs}`);
  }
  const matrix = new Float64Array(inputs * outputs);
  const noise = Float64Array.from(rows, (row, i) => {
    const out = matrix.subarray(i * outputs, (i + 1) * outputs);
    readRow(`${owner}: channel[${i}]`, row, out);
    return entropyOf(out);
  });
  return { inputs, outputs, matrix, noise };
}

/** The channel with only some of its inputs. */
export function restrict({ outputs, matrix, noise }: Dmc, kept: readonly number[]): Dmc {
  const rows = new Float64Array(kept.length * outputs);
  kept.forEach((input, i) => rows.set(matrix.subarray(input * outputs, (input + 1) * outputs), i * outputs));
  return { inputs: kept.length, outputs, matrix: rows, noise: Float64Array.from(kept, (input) => noise[input]) };
}

/** D(row i || output) for each input i. Their mean is the mutual information, and they are its gradient. */
export function rowDivergences({ outputs, matrix, noise }: Dmc, output: Float64Array): Float64Array {
  const logs = output.map(logOrNever);
  return noise.map((entropy, i) => -entropy - dot(matrix, i * outputs, logs, 0, outputs));
}

/** 1 / P(output j), the weights of the Hessian. */
export function reciprocals(output: Float64Array): Float64Array {
  return output.map((p) => 1 / Math.max(p, NEVER));
}

/** H(Y) - H(Y | X), or 0 where rounding could account for it. */
function informationFrom(output: Float64Array, noise: number): number {
  const information = entropyOf(output) - noise;
  return information > 16 * Number.EPSILON * (1 + noise) ? information : 0;
}

/** I(X; Y). */
export function informationOf({ matrix, noise }: Dmc, pmf: Float64Array): number {
  return informationFrom(combineRows(matrix, pmf), mean(pmf, noise));
}

/** I(X; Y) of a whole block, for a pmf over blocks. The channel acts on one place at a time, to spare its power. */
export function blockInformation(owner: string, dmc: Dmc, pmf: Float64Array, blockLength: number): number {
  if (blockLength === 1) return informationOf(dmc, pmf);
  const { inputs, outputs, matrix, noise } = dmc;
  blockCount(owner, outputs, blockLength);
  let joint = pmf;
  // Each round turns the first digit of the index from input to output, and moves it to the end.
  for (let place = 0; place < blockLength; place++) {
    const tails = joint.length / inputs;
    const next = new Float64Array(tails * outputs);
    for (let i = 0; i < inputs; i++) {
      for (let tail = 0; tail < tails; tail++) {
        const p = joint[i * tails + tail];
        for (let j = 0; j < outputs; j++) next[tail * outputs + j] += p * matrix[i * outputs + j];
      }
    }
    joint = next;
  }
  return informationFrom(joint, mean(pmf, costSum(noise, blockLength)));
}

/** A checked pmf, with one entry for each input or block, scaled to sum to 1 exactly. */
export function inputPmf(owner: string, pmf: readonly number[], inputs: number, blockLength = 1): Float64Array {
  const count = blockCount(owner, inputs, blockLength);
  if (pmf.length !== count) {
    const need = `${count} entries, one for each ${blockLength === 1 ? "input" : "block"}`;
    throw new ShapecodeError("MISMATCH", `${owner}: pmf must have ${need}, got ${pmf.length}`);
  }
  const total = sum(pmf);
  return Float64Array.from(pmf, (p) => p / total);
}
