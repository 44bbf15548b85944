import fc from "fast-check";
import { fadingDemap, fadingTable } from "../../../src/modem/fading/demap.js";
import { gaussians, range } from "../../support/data.js";
import { withExtremes } from "../../support/twins.js";

export default [
  {
    kernel: fadingDemap,
    shape: fc.record({
      blocks: fc.nat(3),
      length: fc.integer({ min: 1, max: 21 }),
      labelBits: fc.integer({ min: 1, max: 8 }),
      scale: fc.constantFrom(0, 1e-6, 0.1, 1, 1e20),
    }),
    argumentsOf({ blocks, length, labelBits, scale }, random) {
      const count = blocks * length;
      const keys = range(length * labelBits).map(() => random.uniform());
      const positions = Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
      const pmf = range(2 ** labelBits).map(() => random.below(5) / 4);
      return [
        blocks,
        new Float32Array(count * labelBits),
        new Float32Array(count),
        withExtremes(gaussians(4 * count, random.below(1000)), 0.03, random),
        Float32Array.from({ length: 2 * blocks }, () => scale * random.uniform()),
        fadingTable({ labelBits, positions }, gaussians(2 * pmf.length, random.below(1000)), pmf),
        length,
      ];
    },
  },
];
