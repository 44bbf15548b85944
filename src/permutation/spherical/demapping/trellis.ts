// Forward and backward through the energy trellis of the complete shell (Rafie Borujeny et al., Sec. V-B). A state is
// the energy spent above that of the lowest level, in units of which every level's is a multiple.
import { sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { Block, logSum, type PointTable } from "./block.js";

export interface EnergyTrellis {
  /** The state that every word ends in. */
  budget: number;
  /** For each of the n + 1 depths, the first and the last state that a word can pass. */
  firsts: Int32Array;
  lasts: Int32Array;
  /** What each amplitude spends. */
  steps: Int32Array;
}

const MAX_STATES = 2 ** 23;
/** Energies that differ by less than this share count as equal. */
const TOLERANCE = 1e-11;

/** The greatest common divisor of reals, by Euclid's algorithm. */
function unitOf(energies: readonly number[]): number {
  const noise = TOLERANCE * energies[energies.length - 1];
  return energies.reduce((unit, rest) => {
    while (rest > noise) [unit, rest] = [rest, unit % rest];
    return unit;
  });
}

/** @param composition - That of any word. */
export function energyTrellis(owner: string, levels: readonly number[], composition: readonly number[]): EnergyTrellis {
  const energies = levels.map((level) => level * level - levels[0] * levels[0]);
  const unit = unitOf(energies) || 1;
  const steps = energies.map((energy) => Math.round(energy / unit));
  const [n, budget] = [sum(composition), sum(steps.map((step, a) => step * composition[a]))];
  if ((n + 1) * (budget + 1) > MAX_STATES) {
    const problem = `the trellis would have ${n + 1} times ${budget + 1} states, and at most ${MAX_STATES} fit`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: ${problem}; use "orbit", shorter blocks or evenly spaced levels`);
  }
  const longest = steps[steps.length - 1];
  return {
    budget,
    firsts: Int32Array.from({ length: n + 1 }, (_, depth) => Math.max(0, budget - (n - depth) * longest)),
    lasts: Int32Array.from({ length: n + 1 }, (_, depth) => Math.min(budget, depth * longest)),
    steps: Int32Array.from(steps, (step) => Math.min(budget + 1, step)),
  };
}

export const demapByTrellis = kernel(
  binary,
  "demapByTrellis",
  ["out", "in", "in", "table", "table"],
  (_, llrs: Float32Array, samples: Float32Array, sigmas: Float32Array, points: PointTable, trellis: EnergyTrellis) => {
    const [{ n, p }, { budget, firsts, lasts, steps }] = [points, trellis];
    const block = new Block(points);
    const { metrics, weights } = block;
    const width = budget + 1;
    // A row holds the forward metrics of its depth until the backward pass replaces them.
    const [rows, terms] = [new Float32Array((n + 1) * width), new Float32Array(width + p)];

    /** Fills the row at `depth` from its neighbour, which lies against `direction`. */
    function advance(depth: number, direction: number): void {
      const source = depth - direction;
      const metric = Math.min(depth, source) * p;
      for (let state = firsts[depth]; state <= lasts[depth]; state++) {
        let count = 0;
        for (let a = 0; a < p; a++) {
          const from = state - direction * steps[a];
          if (firsts[source] <= from && from <= lasts[source]) {
            terms[count++] = rows[source * width + from] + metrics[metric + a];
          }
        }
        rows[depth * width + state] = logSum(terms, count);
      }
    }

    function weigh(depth: number): void {
      for (let a = 0; a < p; a++) {
        const step = steps[a];
        const last = depth * width + Math.min(lasts[depth], lasts[depth + 1] - step);
        let count = 0;
        for (let at = depth * width + Math.max(firsts[depth], firsts[depth + 1] - step); at <= last; at++) {
          terms[count++] = rows[at] + rows[at + width + step];
        }
        weights[depth * p + a] = metrics[depth * p + a] + logSum(terms, count);
      }
    }

    block.demap(llrs, samples, sigmas, () => {
      for (let depth = 1; depth < n; depth++) advance(depth, 1);
      for (let depth = n - 1; depth >= 0; depth--) {
        weigh(depth);
        if (depth > 0) advance(depth, -1);
      }
    });
  },
);
