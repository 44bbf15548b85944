import fc from "fast-check";
import { seedState } from "../../src/core/random.js";
import { normalize } from "../../src/info/pmf.js";
import { askDemap, demapTable } from "../../src/modem/demap.js";
import { askModulate, fromGrayBits, toGrayBits } from "../../src/modem/labels.js";
import { estimateNoise, noiseTable } from "../../src/modem/noise-estimate.js";
import { addNoise, GROUP, STATE_WORDS } from "../../src/modem/noise.js";
import { range } from "../support/data.js";
import { withExtremes } from "../support/twins.js";

const block = fc.record({
  blocks: fc.nat(5),
  length: fc.integer({ min: 1, max: 70 }),
  labelBits: fc.integer({ min: 1, max: 6 }),
  extremes: fc.constantFrom(0, 0.2),
  exact: fc.boolean(),
});
const gray = fc.record({ count: fc.nat(200), width: fc.integer({ min: 1, max: 5 }) });

function layoutOf({ length, labelBits }, random) {
  const keys = range(length * labelBits).map(() => random.uniform());
  return { labelBits, positions: Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]) };
}

const pmfOf = ({ labelBits }, random) =>
  normalize(range(2 ** (labelBits - 1)).map((i) => (i && random.below(4) === 0 ? 0 : random.uniform())));

function samplesOf({ blocks, length, labelBits, extremes }, random) {
  return withExtremes(
    range(blocks * length).map(() => (2 * random.uniform() - 1) * (2 ** labelBits + 2)),
    extremes,
    random,
  );
}

export default [
  {
    kernel: askModulate,
    shape: block,
    argumentsOf(shape, random) {
      const { blocks, length, labelBits } = shape;
      const bits = random.fillBits(new Uint8Array(blocks * length * labelBits));
      return [blocks, new Float32Array(blocks * length), bits, layoutOf(shape, random), length];
    },
  },
  {
    kernel: askDemap,
    shape: block,
    runs: 300,
    argumentsOf(shape, random) {
      const { blocks, length, labelBits, exact } = shape;
      const sigmas = Float32Array.from(range(blocks), () => [0, 1e-12, 0.01, 0.2, 0.7, 3, 1e15][random.below(7)]);
      const table = demapTable(layoutOf(shape, random), pmfOf(shape, random), exact);
      return [blocks, new Float32Array(blocks * length * labelBits), samplesOf(shape, random), sigmas, table, length];
    },
  },
  {
    kernel: estimateNoise,
    shape: block,
    runs: 40,
    argumentsOf(shape, random) {
      const table = noiseTable(pmfOf(shape, random), shape.labelBits * random.uniform() * 0.5);
      return [shape.blocks, new Float32Array(shape.blocks), samplesOf(shape, random), table, shape.length];
    },
  },
  {
    kernel: addNoise,
    shape: fc.record({ groups: fc.oneof(fc.nat(9), fc.nat(9000)), sigma: fc.constantFrom(0, 0.1, 1, 1e15) }),
    argumentsOf({ groups, sigma }, random) {
      const samples = withExtremes(
        range(groups * GROUP).map(() => random.below(15) - 7),
        0.01,
        random,
      );
      return [groups, new Float32Array(samples.length), samples, seedState(STATE_WORDS, [random.below(1e9)]), sigma];
    },
  },
  {
    kernel: toGrayBits,
    shape: gray,
    argumentsOf: ({ count, width }, random) => [
      count,
      new Uint8Array(count * width),
      Uint8Array.from(range(count), () => random.below(2 ** width)),
      width,
    ],
  },
  {
    kernel: fromGrayBits,
    shape: gray,
    argumentsOf: ({ count, width }, random) => [
      count,
      new Uint8Array(count),
      random.fillBits(new Uint8Array(count * width)),
      width,
    ],
  },
];
