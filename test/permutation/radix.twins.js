import fc from "fast-check";
import { bitsToDigits, digitsToBits, NO_DIGIT, radixTable } from "../../src/permutation/radix.js";

const shape = fc.record({
  blocks: fc.nat(9),
  radices: fc
    .array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 255 })), { maxLength: 60, size: "max" })
    .map((radices) => [3, ...radices]),
});

export default [
  {
    kernel: bitsToDigits,
    shape,
    argumentsOf({ blocks, radices }, random) {
      const table = radixTable(radices);
      return [
        blocks,
        new Uint8Array(blocks * radices.length),
        random.fillBits(new Uint8Array(blocks * table.k)),
        table,
      ];
    },
    runs: 50,
  },
  {
    kernel: digitsToBits,
    shape,
    argumentsOf({ blocks, radices }, random) {
      const table = radixTable(radices);
      const digits = Uint8Array.from({ length: blocks * radices.length }, (_, i) =>
        i % radices.length === 0 && random.below(5) === 0 ? NO_DIGIT : random.below(radices[i % radices.length]),
      );
      return [blocks, new Uint8Array(blocks * table.k), new Uint8Array(blocks), digits, table];
    },
    runs: 50,
  },
];
