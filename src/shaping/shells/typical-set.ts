import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { bitLength } from "../../core/math/bigints.js";
import { listOf, parseOptions, real } from "../../core/options.js";
import { normalize, pmfOption } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { trellisEncode } from "../trellis/kernels.js";
import { findShells, shellMapping } from "./algorithms.js";
import { countShells, Levels, type ShellCountsOptions, wordEntries } from "./counts.js";
import { algorithmOption, type ShellAlgorithmOption } from "./shell-mapper.js";
import { excessInformation, TIE } from "./weights.js";

export interface TypicalSetMatcherOptions extends ShellCountsOptions, ShellAlgorithmOption, BackendOption {
  /** The target, with no probability of 0. `weights` must rise in step with its self-informations. */
  pmf: Numbers;
  /** How far a word's self-information may be from the entropy, in bits a symbol; or `[below, above]`. */
  epsilon: number | Numbers;
}

export interface TypicalSetMatcher extends Matcher, OnBackend {
  /** The least weight that is typical. */
  readonly minWeight: number;
  /** The most. The 2^k words sent are the lightest typical ones, so they may stop short of it. */
  readonly maxWeight: number;
  /** The memory that its tables take, once they are built. */
  readonly tableBytes: number;
}

const OWNER = "typicalSetMatcher";
const MAX_EPSILON = 1e4;
/** Keeps a limit that is an integer but for rounding. */
const SLACK = 1e-12;

export const typicalSetMatcherOptions = v.strictObject({
  ...wordEntries,
  pmf: pmfOption(),
  epsilon: v.union(
    [real(0, MAX_EPSILON), listOf(real(0, MAX_EPSILON), 2, 2)],
    `a number from 0 to ${MAX_EPSILON}, or a pair of them`,
  ),
  algorithm: algorithmOption,
  backend: backendOption,
});

/** c of W = c self-information + b, from the ranges of the two, as Algorithm 1 scales them. */
function weightPerBit(pmf: readonly number[], weights: readonly number[]): number {
  if (pmf.length !== weights.length) {
    const need = `${weights.length} entries as weights does`;
    throw new ShapecodeError("MISMATCH", `${OWNER}: pmf must have ${need}, got ${pmf.length}`);
  }
  const excess = excessInformation(OWNER, pmf);
  const least = Math.min(...weights);
  const [bitRange, range] = [Math.max(...excess), Math.max(...weights) - least];
  const slope = bitRange > TIE ? range / bitRange : 0;
  // Room for the rounding of the weights, and for a pmf copied from a table.
  const stray = weights.findIndex((weight, a) => Math.abs(least + slope * excess[a] - weight) > 0.5 + range / 10);
  if (stray >= 0) {
    const need = `near ${Math.round(least + slope * excess[stray])} to follow pmf (see integerWeights)`;
    throw new ShapecodeError("MISMATCH", `${OWNER}: weights[${stray}] must be ${need}, got ${weights[stray]}`);
  }
  return slope;
}

function wordsBetween({ n, weights }: Levels, first: number, last: number): bigint {
  let [level, words] = [0, 0n];
  for (const shell of countShells(OWNER, n, weights)) {
    if (level > last) break;
    if (level++ >= first) words += shell;
  }
  return words;
}

/**
 * A shell mapper that sends only typical words: those whose self-information under `pmf` is within `epsilon` a symbol
 * of the entropy (Schulte and Steiner, Sec. IV-F). k is the most that they hold.
 * @throws ShapecodeError if `weights` do not follow `pmf`, fewer than two words are typical, or the table would pass
 * 512 MiB.
 * @example typicalSetMatcher({ n: 20, pmf: [0.5, 0.25, 0.25], weights: [0, 1, 1], epsilon: 0.1 }).minWeight; // 8
 */
export function typicalSetMatcher(options: TypicalSetMatcherOptions): TypicalSetMatcher {
  const { backend: choice, ...given } = parseOptions(OWNER, typicalSetMatcherOptions, options);
  const { n, pmf, weights, epsilon, algorithm } = given;
  const slope = weightPerBit(pmf, weights);
  const mean = sum(normalize(pmf).map((p, a) => p * weights[a]));
  const [below, above] = typeof epsilon === "number" ? [epsilon, epsilon] : epsilon;
  const minWeight = Math.max(n * Math.min(...weights), Math.ceil(n * (mean * (1 - SLACK) - slope * below)));
  const maxWeight = Math.min(n * Math.max(...weights), Math.floor(n * (mean * (1 + SLACK) + slope * above)));

  const levels = new Levels(n, weights);
  const firstShell = Math.ceil(levels.levelOf(minWeight));
  const k = bitLength(wordsBetween(levels, firstShell, levels.levelOf(maxWeight))) - 1;
  if (k < 1) {
    const problem = `fewer than two words have a weight from ${minWeight} to ${maxWeight}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: ${problem}; use a larger epsilon or n`);
  }
  const shells = findShells(OWNER, levels, k, algorithm, firstShell);
  const backend = chooseBackend(trellisEncode.binary, choice);
  return createMatcher(
    { spec: makeSpec(OWNER, given), n, k, q: weights.length, ...shellMapping(shells, backend) },
    { backend, minWeight, maxWeight, tableBytes: shells.tableBytes },
  );
}
