import fc from "fast-check";
import { euclideanCosts, hammingCosts, rowCosts } from "../../../src/permutation/multilevel/bit-costs.js";
import { cheapestRanks } from "../../../src/permutation/multilevel/components/component.js";
import { listedCosts, wordList } from "../../../src/permutation/multilevel/components/listed.js";
import { reedMullerCosts, reedMullerWords } from "../../../src/permutation/multilevel/components/reed-muller.js";
import { parityTrellis } from "../../../src/permutation/multilevel/levels/trellis.js";
import { bitReversal, mergePlane, splitRows, splitSamples } from "../../../src/permutation/multilevel/planes.js";
import { range } from "../../support/data.js";
import { withExtremes } from "../../support/twins.js";
import { shuffled } from "./reference.js";

const shape = fc
  .record({ blocks: fc.nat(5), levels: fc.integer({ min: 1, max: 6 }), a: fc.nat(), b: fc.nat(), ties: fc.boolean() })
  .map(({ blocks, levels, a, b, ties }) => ({
    blocks,
    n: 1 << levels,
    span: 2 << (a % levels),
    half: 1 << (b % levels),
    size: 1 + (a % 37),
    groups: 2 + (b % 7),
    ties,
  }));

const draw = (length, { n, ties }, random) =>
  Float32Array.from({ length }, () => (ties ? random.below(n + 2) - 1 : (1.5 * random.uniform() - 0.25) * n));

const planesOf = ({ blocks, span }, random) =>
  Uint8Array.from(range(blocks).flatMap(() => shuffled(span, random).map((i) => i & 1)));

const costsCase = (widthOf) => (s, random) => {
  const received = withExtremes(draw(s.blocks * s.n * widthOf(s), s, random), 0.1, random);
  return [s.blocks, new Float32Array(s.blocks * s.span), received, s.n, s.span, s.half];
};

const cases = [
  [hammingCosts, costsCase(() => 1)],
  [euclideanCosts, costsCase(() => 1)],
  [rowCosts, costsCase(({ half }) => 2 * half)],
  [
    mergePlane,
    (s, random) => {
      const lower = Uint16Array.from({ length: s.blocks * s.n }, () => random.below(2 ** 15));
      return [s.blocks, new Uint16Array(lower.length), lower, planesOf(s, random), s.n, s.span, s.half];
    },
  ],
  [
    splitSamples,
    (s, random) => {
      const samples = withExtremes(draw(s.blocks * s.n, s, random), 0.1, random);
      return [s.blocks, new Float32Array(samples.length), samples, planesOf(s, random), s.n, s.span, s.half];
    },
  ],
  [
    splitRows,
    (s, random) => {
      const rows = draw(s.blocks * s.n * 4 * s.half, s, random);
      return [s.blocks, new Float32Array(rows.length / 2), rows, planesOf(s, random), s.n, s.span, 2 * s.half];
    },
  ],
  [cheapestRanks, (s, random) => [s.blocks, new Int32Array(s.blocks), draw(s.blocks * s.size, s, random), s.size]],
  [
    listedCosts,
    (s, random) => {
      const list = wordList(random.fillBits(new Uint8Array(s.size * s.n)), s.n);
      return [s.blocks, new Float32Array(s.blocks * s.size), draw(s.blocks * s.n, s, random), list];
    },
  ],
  [
    reedMullerWords,
    ({ blocks, n }, random) => {
      const ranks = Int32Array.from({ length: blocks }, () => random.below(2 * n - 2));
      return [blocks, new Uint8Array(blocks * n), ranks, n];
    },
  ],
  [
    reedMullerCosts,
    (s, random) => {
      const order = { n: s.n, reversed: bitReversal(s.n) };
      return [s.blocks, new Float32Array(s.blocks * (2 * s.n - 2)), draw(s.blocks * s.n, s, random), order];
    },
  ],
  [
    parityTrellis,
    (s, random) => {
      const { blocks, groups, size } = s;
      return [blocks, new Int32Array(blocks * (groups - 1)), draw(blocks * groups * size, s, random), { groups, size }];
    },
  ],
];

export default cases.map(([kernel, argumentsOf]) => ({ kernel, shape, argumentsOf, runs: 30 }));
