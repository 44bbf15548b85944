import fc from "fast-check";
import {
  assignPoints,
  bestRotation,
  bestSwap,
  matchPairs,
} from "../../../src/permutation/constrained/decoding/kernels.js";

const shape = fc.record({
  blocks: fc.nat(5),
  n: fc.integer({ min: 2, max: 41 }),
  parts: fc.integer({ min: 1, max: 3 }),
  fixedPoints: fc.boolean(),
  relaxed: fc.nat(1),
  // Few levels make ties.
  levels: fc.constantFrom(1, 3, 10, 2 ** 30),
});

function argumentsOf({ blocks, n, parts, fixedPoints, levels }, random, copies = 1) {
  const draw = (length) => Float64Array.from({ length }, () => random.below(levels) / levels - 0.5);
  const targets = { fixedPoints, n, parts, values: draw(copies * n * parts) };
  return [blocks, new Uint16Array(blocks * n), draw(blocks * n * parts), targets];
}

function pairArguments(value, random) {
  const fixedPoints = value.fixedPoints || value.n % 2 === 1;
  return [...argumentsOf({ ...value, fixedPoints, parts: 1 }, random), value.relaxed];
}

export default [
  { kernel: assignPoints, shape, argumentsOf, runs: 50 },
  { kernel: matchPairs, shape, argumentsOf: pairArguments },
  {
    kernel: bestRotation,
    shape,
    argumentsOf: (value, random) => argumentsOf({ ...value, parts: 1 }, random, 2),
    runs: 30,
  },
  { kernel: bestSwap, shape, argumentsOf: (value, random) => argumentsOf({ ...value, parts: 1 }, random), runs: 30 },
];
