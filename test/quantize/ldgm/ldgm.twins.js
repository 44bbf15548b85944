import fc from "fast-check";
import { randomCode } from "../../../src/quantize/ldgm/code.js";
import { CERTAIN, graphOf, SYMBOL_LANES } from "../../../src/quantize/ldgm/search/graph.js";
import { entropyTable, ldgmPropagate } from "../../../src/quantize/ldgm/search/propagate.js";

export default [
  {
    kernel: ldgmPropagate,
    shape: fc.record({
      n: fc.integer({ min: 1, max: 70 }),
      k: fc.integer({ min: 1, max: 30 }),
      q: fc.constantFrom(2, 4, 8, 16),
      bitDegree: fc.constantFrom(2, 5, 12, 64),
      degrees: fc.constantFrom(
        [[1, 1]],
        [
          [2, 0.5],
          [3, 0.5],
        ],
        [
          [1, 0.1],
          [4, 0.4],
          [120, 0.5],
        ],
      ),
      extremes: fc.constantFrom(0, 0.3, 1),
    }),
    argumentsOf({ degrees, extremes, ...shape }, random) {
      const graph = graphOf(randomCode(shape, degrees, random.below(1000)));
      const draw = (usual, extreme) => () => (random.uniform() < extremes ? extreme[random.below(2)] : usual());
      const message = draw(() => random.below(2 * CERTAIN + 1) - CERTAIN, [-CERTAIN, CERTAIN]);
      const prior = draw(() => 1 - random.uniform(), [2 ** -40, 1]);
      return [
        1,
        new Int16Array(graph.slotCount).map(message),
        new Float32Array(graph.bits),
        new Int32Array(graph.bits),
        new Float32Array(graph.groups * shape.q * SYMBOL_LANES).map(prior),
        new Int8Array(graph.bits).map(() => random.below(3) - 1),
        graph,
        entropyTable(),
      ];
    },
  },
];
