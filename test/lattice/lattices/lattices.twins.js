import fc from "fast-check";
import { closestCubic } from "../../../src/lattice/lattices/cubic.js";
import { sextet } from "../../../src/lattice/lattices/golay.js";
import { closestLeech } from "../../../src/lattice/lattices/leech.js";

/** A coarse grid makes ties, and a wide reach leaves few bits for the fraction. */
const spread = { blocks: fc.nat(9), grid: fc.constantFrom(0, 0.5, 1), reach: fc.constantFrom(1e-300, 2, 20, 2 ** 40) };

function arraysOf({ blocks, grid, reach }, n, random) {
  const samples = Float64Array.from({ length: blocks * n }, () => reach * (2 * random.uniform() - 1));
  return [blocks, new Float64Array(blocks * n), grid ? samples.map((x) => grid * Math.round(x / grid)) : samples];
}

export default [
  {
    kernel: closestCubic,
    shape: fc.record({
      ...spread,
      table: fc.record({ cosets: fc.constantFrom(1, 2), evenSum: fc.boolean(), n: fc.integer({ min: 1, max: 20 }) }),
    }),
    argumentsOf: (shape, random) => [...arraysOf(shape, shape.table.n, random), shape.table],
  },
  {
    kernel: closestLeech,
    shape: fc.record(spread),
    argumentsOf: (shape, random) => [...arraysOf(shape, 24, random), sextet()],
  },
];
