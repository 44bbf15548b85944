import fc from "fast-check";
import { decideTopLevel, demapLevel, precisionOf, pointTable } from "../../src/modem/multistage.js";
import { range } from "../support/data.js";
import { withExtremes } from "../support/twins.js";

const shape = fc.record({
  frames: fc.nat(5),
  n: fc.constantFrom(4, 8, 64),
  labelBits: fc.integer({ min: 2, max: 8 }),
  sigma: fc.constantFrom(0, 0.3, 2, 1e11),
  extremes: fc.constantFrom(0, 0.2),
});

/** Samples, their residues below `level`, and the table of points. */
function inputsOf({ frames, n, labelBits, extremes }, level, random) {
  const ask = 2 ** labelBits;
  const samples = range(frames * n).map(() => (2 * random.uniform() - 1) * (ask + 6));
  const pmf = range(ask).map(() => (random.below(4) === 0 ? 0 : random.uniform()));
  const residues = Uint8Array.from(samples, () => random.below(2 ** level));
  return [withExtremes(samples, extremes, random), residues, pointTable(pmf, n)];
}

export default [
  {
    kernel: demapLevel,
    shape,
    argumentsOf(shape, random) {
      const { frames, n, labelBits, sigma } = shape;
      const table = { level: random.below(labelBits - 1), scrambler: random.fillBits(new Uint8Array(n)) };
      return [frames, new Float32Array(frames * n), ...inputsOf(shape, table.level, random), table, precisionOf(sigma)];
    },
  },
  {
    kernel: decideTopLevel,
    shape,
    argumentsOf(shape, random) {
      const { frames, n, labelBits, sigma } = shape;
      const outputs = [new Uint8Array(frames * n), new Int32Array(frames), new Float32Array(frames)];
      return [frames, ...outputs, ...inputsOf(shape, labelBits - 1, random), precisionOf(sigma)];
    },
  },
];
