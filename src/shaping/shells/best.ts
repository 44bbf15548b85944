// The input length of least divergence (Schulte and Steiner, Secs. II-D and IV-D).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { ratio } from "../../core/math/bigints.js";
import { log2 } from "../../core/math/portable.js";
import { parseOptions } from "../../core/options.js";
import { pmfOption } from "../../info/pmf.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { divergenceAtRate } from "../divergence.js";
import { findShells, pmfByLength } from "./algorithms.js";
import { Levels, type ShellCountsOptions, shellLetters, totalOf, wordEntries } from "./counts.js";
import { algorithmOption, type ShellAlgorithmOption, type ShellMapper, shellMapper } from "./shell-mapper.js";
import { TIE } from "./weights.js";

export interface BestShellMapperOptions extends ShellCountsOptions, ShellAlgorithmOption, BackendOption {
  /** The distribution to imitate, with an entry for each weight. */
  target: Numbers;
}

/** What the shell counts alone say of the 2^k lightest words. */
interface Estimate {
  k: number;
  /** Of the last shell. */
  level: number;
  /** As if the words taken from the last shell were a fair sample of it. Its mean weight is exact. */
  pmf: () => number[];
  /** The share of the words that this could be wrong about. */
  doubt: number;
}

/** For k = 1, 2, ... */
export function* estimates(owner: string, { n, weights }: Levels): Generator<Estimate> {
  let [k, words, level, lighter] = [1, 2n, 0, weights.map(() => 0n)];
  for (const letters of shellLetters(owner, n, weights)) {
    const [before, start, size] = [lighter, totalOf(lighter), totalOf(letters)];
    for (; words <= start + size; k++, words *= 2n) {
      const taken = words - start;
      const share = ratio(taken, start + taken);
      const pmf = (): number[] =>
        before.map((count, a) => ratio(count, start + taken) + share * ratio(letters[a], size));
      yield { k, level, pmf, doubt: ratio(2n * taken < size ? taken : size - taken, start + taken) };
    }
    lighter = before.map((count, a) => count + letters[a]);
    level++;
  }
}

/** The lengths that the estimates cannot rule out, in rising order. */
function candidates(levels: Levels, target: readonly number[]): number[] {
  const { n, weights } = levels;
  if (target.includes(0)) {
    // The divergence is infinite once a whole shell holds a symbol that the target lacks.
    const lastLevel = Math.min(...weights.filter((_, a) => target[a] === 0));
    const lengths: number[] = [];
    for (const { k, level } of estimates("bestShellMapper", levels)) {
      if (level > lastLevel) break;
      lengths.push(k);
    }
    return lengths;
  }
  // Words of one weight differ in self-information only as far as the weights miss a straight line.
  const information = target.map((p) => -log2(p));
  const range = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
  const slope = range(information) / Math.max(1, range(weights));
  const spread = range(information.map((bits, a) => bits - slope * weights[a]));
  const bounds = Array.from(estimates("bestShellMapper", levels), ({ k, pmf, doubt }) => {
    const guess = divergenceAtRate(pmf(), k / n, target);
    return { k, least: guess - doubt * spread, most: guess + doubt * spread };
  });
  const reached = bounds.reduce((best, { most }) => Math.min(best, most), Infinity);
  return bounds.filter(({ least }) => least <= reached + TIE).map(({ k }) => k);
}

const bestShellMapperOptions = v.strictObject({
  ...wordEntries,
  target: pmfOption(),
  algorithm: algorithmOption,
  backend: backendOption,
});

/**
 * The shell mapper whose k gives the least `normalizedDivergence` from `target`, of all k.
 * @throws ShapecodeError if `target` does not match `weights`, every k sends a symbol that it lacks, or the table would
 * pass 512 MiB.
 * @example bestShellMapper({ n: 32, weights: [0, 22, 53, 106], target: [0.4, 0.3, 0.2, 0.1] }).k; // 59
 */
export function bestShellMapper(options: BestShellMapperOptions): ShellMapper {
  const { n, weights, target, ...choices } = parseOptions("bestShellMapper", bestShellMapperOptions, options);
  const q = weights.length;
  if (target.length !== q) {
    const need = `${q} entries as weights does`;
    throw new ShapecodeError("MISMATCH", `bestShellMapper: target must have ${need}, got ${target.length}`);
  }
  const levels = new Levels(n, weights);
  const lengths = candidates(levels, target);
  let best = { k: 0, divergence: Infinity };
  if (lengths.length > 0) {
    const pmfAt = pmfByLength(findShells("bestShellMapper", levels, lengths[lengths.length - 1], choices.algorithm));
    for (const k of lengths) {
      const divergence = divergenceAtRate(pmfAt(k), k / n, target);
      if (divergence < best.divergence - TIE) best = { k, divergence };
    }
  }
  if (best.k === 0) {
    const need = "two symbols or more, and the lightest two words may hold none that target lacks";
    throw new ShapecodeError("OUT_OF_RANGE", `bestShellMapper: no k has a finite divergence; it needs ${need}`);
  }
  return shellMapper({ n, weights, k: best.k, ...choices });
}
