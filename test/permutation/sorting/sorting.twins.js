import fc from "fast-check";
import { sortLabels, sortTable } from "../../../src/permutation/sorting/kernel.js";
import { range } from "../../support/data.js";
import { draws, drawSamples } from "./samples.js";

const shape = fc.record({
  blocks: fc.nat(9),
  n: fc.oneof(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1020, max: 1030 })),
  Labels: fc.constantFrom(Uint8Array, Uint16Array, Int32Array),
  Samples: fc.constantFrom(Float32Array, Float64Array),
  draw: fc.constantFrom(...Object.keys(draws)),
  byMagnitude: fc.boolean(),
});

function argumentsOf({ blocks, n, Labels, Samples, draw, byMagnitude }, random) {
  const samples = drawSamples(Samples, blocks * n, draw, random);
  const table = sortTable(Labels.from(range(n)), byMagnitude);
  return [blocks, new Labels(blocks * n), new Uint8Array(blocks), samples, table, samples.BYTES_PER_ELEMENT];
}

export default [{ kernel: sortLabels, shape, argumentsOf, runs: 60 }];
