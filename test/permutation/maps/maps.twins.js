import fc from "fast-check";
import { swapEstimate, swapMap } from "../../../src/permutation/maps/swap.js";
import { shiftVote } from "../../../src/permutation/maps/vote.js";

const sizes = { blocks: fc.nat(6), digits: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constantFrom(128, 255, 300)) };
const swapShape = fc.record({ ...sizes, width: fc.constantFrom(1, 1, 2, 3, 8) });

function withRubbish(values, n, random) {
  const rubbish = [-1, -1, n, 2 ** 31 - 1, -(2 ** 31)];
  return values.map((value) => (random.below(8) > 0 ? value : rubbish[random.below(rubbish.length)]));
}

function mapArguments({ blocks, digits, width }, random) {
  const input = Uint8Array.from({ length: blocks * digits }, () => random.below(2 ** width));
  return [blocks, new Int32Array(blocks * (digits * width + 1)), input, { digits, width }];
}

export default [
  { kernel: swapMap, shape: swapShape, argumentsOf: mapArguments, runs: 50 },
  {
    kernel: swapEstimate,
    shape: swapShape,
    runs: 50,
    argumentsOf(value, random) {
      const [blocks, words, input, shape] = mapArguments(value, random);
      swapMap.js(blocks, words, input, shape);
      return [blocks, new Int32Array(input.length), withRubbish(words, value.digits, random), shape];
    },
  },
  {
    kernel: shiftVote,
    shape: fc.record({
      ...sizes,
      q: fc.constantFrom(2, 3),
      votes: fc.constantFrom(1, 2, 5, 19, Infinity, Infinity),
      byReliability: fc.boolean(),
    }),
    argumentsOf({ blocks, digits, q, votes, byReliability }, random) {
      const n = (q - 1) * digits + 1;
      const received = Int32Array.from({ length: blocks * n }, () => random.below(n));
      const levels = [NaN, -Infinity, 0, 0.5, 1, 2, Infinity];
      const reliability = Float64Array.from(byReliability ? received : [], () => levels[random.below(levels.length)]);
      const election = { q, n, votes: Math.min(n, votes), byReliability };
      return [blocks, new Int32Array(blocks * digits), withRubbish(received, n, random), reliability, election];
    },
  },
];
