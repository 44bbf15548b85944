import fc from "fast-check";
import { decodeChain, encodeChain } from "../../../src/permutation/concatenated/chain.js";
import { concatenatedPermutationCode } from "../../../src/permutation/concatenated/code.js";
import { repairSlips } from "../../../src/permutation/concatenated/slips.js";
import { cores, subsetRadix } from "../../../src/permutation/concatenated/subsets.js";
import { blocksOf } from "../../../src/core/arrays.js";
import { range } from "../../support/data.js";

const shapeOf = (q, correctDeletion) =>
  fc.record({
    blocks: fc.nat(20),
    q,
    dataWords: fc.integer({ min: 1, max: 6 }),
    extraBits: fc.boolean(),
    correctDeletion: fc.constant(correctDeletion),
  });
const second = shapeOf(fc.constant(4), true);
const shape = fc.oneof(second, ...[6, 40, 255].map((max) => shapeOf(fc.integer({ min: 4, max }), false)));

function draw({ blocks, ...options }, random) {
  const { n, k, q, encode } = concatenatedPermutationCode({ ...options, backend: "js" });
  const [checkBits, strands] = [options.extraBits ? 2 : 0, options.correctDeletion ? 2 : 1];
  const chain = { checkBits, dataWords: options.dataWords, k, n, q, strands };
  const bits = random.fillBits(new Uint8Array(blocks * k));
  const spoil = (symbol) => (random.below(n) ? symbol : random.below(random.below(4) ? q : 256));
  return { n, bits, symbols: encode(bits), spoil, tables: [chain, subsetRadix(q), cores()] };
}

export default [
  {
    kernel: encodeChain,
    shape,
    argumentsOf(shape, random) {
      const { bits, symbols, tables } = draw(shape, random);
      return [shape.blocks, symbols, bits, ...tables];
    },
    runs: 50,
  },
  {
    kernel: decodeChain,
    shape,
    argumentsOf(shape, random) {
      const { bits, symbols, spoil, tables } = draw(shape, random);
      return [shape.blocks, bits, new Uint8Array(shape.blocks), symbols.map(spoil), ...tables];
    },
    runs: 60,
  },
  {
    kernel: repairSlips,
    shape: second,
    argumentsOf(shape, random) {
      const { n, symbols, spoil } = draw(shape, random);
      const slip = random.below(2) ? 1 : -1;
      const received = range(shape.blocks).flatMap((block) => {
        const word = [...blocksOf(symbols, n, block)];
        return slip < 0 ? word.toSpliced(random.below(n), 1) : word.toSpliced(random.below(n + 1), 0, random.below(5));
      });
      return [shape.blocks, symbols, Uint8Array.from(received, spoil), cores(), n, slip];
    },
    runs: 50,
  },
];
