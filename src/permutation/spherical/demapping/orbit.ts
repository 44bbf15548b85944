// For each position and amplitude, the best orbit with that amplitude frozen there (Rafie Borujeny et al., eqs. 4 and 5).
//
// A word's metric is a constant plus, for each step from one amplitude to the next, the gains of the positions that have
// taken it. Gains grow with the magnitude, so in the best word of a class those are the places from a border on. To
// freeze a position on the wrong side of a border is to trade it for the place next to that border: O(n p) a class.
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import type { ClassTable } from "../union.js";
import { Block, IMPOSSIBLE, type PointTable } from "./block.js";

const f = Math.fround;

/** Entry `border * p + a` of each array belongs to the step up to amplitude a. */
class Steps {
  /** The gain at the place before each border. There are rows of zeros at both ends. */
  readonly gains: Float32Array;
  /** What each border loses against the best one. */
  readonly scores: Float32Array;

  constructor({ n, p }: PointTable) {
    this.gains = new Float32Array((n + 2) * p);
    this.scores = new Float32Array((n + 1) * p);
  }

  fill(metrics: Float32Array, places: Uint16Array, first: number, { n, p }: PointTable): void {
    const { gains, scores } = this;
    for (let a = 1; a < p; a++) {
      for (let i = 0; i < n; i++) gains[(places[first + i] + 1) * p + a] = metrics[i * p + a] - metrics[i * p + a - 1];
      for (let at = a, missed = 0; at < scores.length; at += p) {
        scores[at] = missed = f(missed - Math.max(0, gains[at]));
      }
      for (let at = n * p + a, forced = 0; at > p; at -= p) {
        forced = f(forced + Math.min(0, gains[at]));
        scores[at - p] += forced;
      }
    }
  }
}

/** `places` are those of the samples by magnitude. All samples must be finite for the result to mean anything. */
export const demapByOrbit = kernel(
  binary,
  "demapByOrbit",
  ["out", "in", "in", "table", "table", "in"],
  (
    _,
    llrs: Float32Array,
    samples: Float32Array,
    sigmas: Float32Array,
    points: PointTable,
    { borders, n, p }: ClassTable,
    places: Uint16Array,
  ) => {
    const [block, steps] = [new Block(points), new Steps(points)];
    const [{ metrics, weights }, { gains, scores }] = [block, steps];
    const [below, above, lowered] = [0, 1, 2].map(() => new Float32Array(p));

    function weighClass(row: number): void {
      let best = 0;
      for (let a = 1; a < p; a++) {
        const at = borders[row + a] * p + a;
        best = f(best + scores[at]);
        below[a] = gains[at];
        above[a] = gains[at + p];
      }
      for (let at = 0; at < n * p; at += p) {
        lowered[p - 1] = best;
        for (let a = p - 1; a > 0; a--) {
          lowered[a - 1] = lowered[a] + Math.min(0, f(below[a] - f(metrics[at + a] - metrics[at + a - 1])));
        }
        for (let a = 0, raised = 0; a < p; a++) {
          if (a > 0) raised = f(raised + Math.min(0, f(f(metrics[at + a] - metrics[at + a - 1]) - above[a])));
          if (borders[row + a] < borders[row + a + 1]) weights[at + a] = Math.max(weights[at + a], lowered[a] + raised);
        }
      }
    }

    block.demap(llrs, samples, sigmas, (index) => {
      steps.fill(metrics, places, index * n, points);
      weights.fill(IMPOSSIBLE);
      for (let row = 0; row < borders.length; row += p + 1) weighClass(row);
    });
  },
);
