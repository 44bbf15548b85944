import fc from "fast-check";
import { cheapestMember, walshTable } from "../../../src/ldpc/parity-shaping/walsh.js";

/** Small costs tie often, and large ones need doubles. The middle ones sum to either side of what 16 bits hold. */
function searchArguments({ blocks, n, dimension, largest }, random) {
  const columns = Int32Array.from({ length: n }, () => random.below(2 ** dimension));
  const cost = () => {
    if (largest === "middle") return (1 - 2 * random.below(2)) * Math.floor(2 ** 15 / n + random.uniform());
    return random.below(2 * largest + 1) - largest;
  };
  return [
    blocks,
    new Int32Array(blocks),
    Float64Array.from({ length: blocks * n }, cost),
    walshTable(columns, dimension),
  ];
}

export default [
  {
    kernel: cheapestMember,
    shape: fc.record({
      blocks: fc.nat(4),
      n: fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 600 })),
      dimension: fc.nat(14),
      largest: fc.constantFrom(0, 1, 1, 5, "middle", 2 ** 42),
    }),
    argumentsOf: searchArguments,
    runs: 200,
  },
];
