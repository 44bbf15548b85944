import fc from "fast-check";
import { precisionOf, wrappedLlrs } from "../../../src/lattice/voronoi/levels/wrapped.js";
import { range } from "../../support/data.js";
import { withExtremes } from "../../support/twins.js";

export default [
  {
    kernel: wrappedLlrs,
    shape: fc.record({
      frames: fc.nat(5),
      n: fc.integer({ min: 1, max: 40 }),
      level: fc.nat(19),
      sigma: fc.constantFrom(0, 0.1, 0.5, 1e9),
      extremes: fc.constantFrom(0, 0.2),
    }),
    argumentsOf({ frames, n, level, sigma, extremes }, random) {
      const samples = range(frames * n).map(() => 2 ** level * (8 * random.uniform() - 4));
      const known = Int32Array.from(samples, () => random.below(2 ** level));
      const precisions = new Float32Array(frames).map(() => precisionOf(sigma * random.uniform(), 2));
      return [
        frames,
        new Float32Array(frames * n),
        withExtremes(samples, extremes, random),
        known,
        precisions,
        n,
        level,
      ];
    },
  },
];
