// The decoders that need more than a sort. Samples and initial values come standardized, so all sums are finite.
// Costs are squared distances, not correlations: the optimum is the same, but zero prices are then a good start.
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { Assignment } from "./assignment.js";
import { Matching } from "./matching.js";

export interface Targets {
  /** For `matchPairs`: whether position i may keep value i. */
  fixedPoints: boolean;
  n: number;
  /** The coordinates of a point. */
  parts: number;
  /** The first coordinate of all n points, then the second, and so on. A block of samples has the same layout. */
  values: Float64Array;
}

const roles = ["out", "in", "table"] as const;

/** Gives each of n received points its own target. */
export const assignPoints = kernel(
  binary,
  "assignPoints",
  roles,
  (blocks, words: Uint16Array, samples: Float64Array, { n, parts, values }: Targets) => {
    const [solver, costs] = [new Assignment(n), new Float64Array(n * n)];
    for (let block = 0; block < blocks; block++) {
      costs.fill(0);
      for (let i = 0; i < n; i++) {
        for (let part = 0; part < parts; part++) {
          const sample = samples[(block * parts + part) * n + i];
          for (let j = 0; j < n; j++) {
            const error = sample - values[part * n + j];
            costs[i * n + j] += error * error;
          }
        }
      }
      solver.solve(words.subarray(block * n, (block + 1) * n), costs);
    }
  },
);

/** The best involution; or, if `relaxed` is 1, the best permutation for the same symmetric costs. */
export const matchPairs = kernel(
  binary,
  "matchPairs",
  [...roles, "number"],
  (blocks, words: Uint16Array, samples: Float64Array, { fixedPoints, n, values }: Targets, relaxed: number) => {
    const [solver, costs] = [relaxed ? new Assignment(n) : new Matching(n), new Float64Array(n * n)];
    for (let first = 0; first < blocks * n; first += n) {
      for (let i = 0; i < n; i++) {
        const sample = samples[first + i];
        const value = values[i];
        for (let j = 0; j <= i; j++) {
          const here = sample - values[j];
          const there = samples[first + j] - value;
          costs[i * n + j] = costs[j * n + i] = here * here + there * there;
        }
        if (!fixedPoints) costs[i * n + i] = Infinity;
      }
      solver.solve(words.subarray(first, first + n), costs);
    }
  },
);

/** The rotation with the largest correlation. `values` holds the initial vector twice over. */
export const bestRotation = kernel(
  binary,
  "bestRotation",
  roles,
  (blocks, words: Uint16Array, samples: Float64Array, { n, values }: Targets) => {
    for (let first = 0; first < blocks * n; first += n) {
      let best = 0;
      for (let shift = 0, most = -Infinity; shift < n; shift++) {
        let correlation = 0;
        for (let i = 0; i < n; i++) correlation += samples[first + i] * values[shift + i];
        if (correlation <= most) continue;
        most = correlation;
        best = shift;
      }
      for (let i = 0; i < n; i++) words[first + i] = best + i < n ? best + i : best + i - n;
    }
  },
);

/** The transposition that loses the least correlation, for n of at least 2. */
export const bestSwap = kernel(
  binary,
  "bestSwap",
  roles,
  (blocks, words: Uint16Array, samples: Float64Array, { n, values }: Targets) => {
    for (let first = 0; first < blocks * n; first += n) {
      let least = Infinity;
      let high = 0;
      let low = 0;
      for (let i = 0; i < n; i++) {
        const sample = samples[first + i];
        const value = values[i];
        words[first + i] = i;
        for (let j = 0; j < i; j++) {
          const loss = (sample - samples[first + j]) * (value - values[j]);
          if (loss >= least) continue;
          least = loss;
          high = i;
          low = j;
        }
      }
      words[first + high] = low;
      words[first + low] = high;
    }
  },
);
