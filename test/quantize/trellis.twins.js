import fc from "fast-check";
import { polynomialsFor } from "../../src/quantize/trellis/polynomials.js";
import { viterbi } from "../../src/quantize/trellis/viterbi.js";

export default [
  {
    kernel: viterbi,
    shape: fc.record({
      blocks: fc.nat(3),
      n: fc.integer({ min: 1, max: 60 }),
      states: fc.constantFrom(4, 8, 16, 32, 64, 128, 256, 512, 2048),
      ties: fc.boolean(),
    }),
    argumentsOf({ blocks, n, states, ties }, random) {
      const samples = new Float64Array(blocks * n).map(() => (ties ? random.below(9) / 2 : 4 * random.uniform()));
      return [blocks, new Uint8Array(blocks * n), samples, { n, states, ...polynomialsFor("test", states) }];
    },
  },
];
