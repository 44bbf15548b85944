import fc from "fast-check";
import { liftedGraph } from "../../../src/ldpc/codes/graph.js";
import { messagePassing } from "../../../src/ldpc/decoding/quantized/message-passing.js";
import { protographOf } from "../../../src/ldpc/decoding/quantized/protograph.js";
import { timetableOf } from "../../../src/ldpc/decoding/quantized/timetable.js";
import { bpskLlrs, range } from "../../support/data.js";
import { withExtremes } from "../../support/twins.js";

const shape = fc.record({
  frames: fc.oneof(fc.nat(3), fc.constant(17)),
  lifting: fc.oneof(fc.constantFrom(1, 2, 15, 16, 17, 32, 33), fc.integer({ min: 1, max: 100 })),
  columns: fc.integer({ min: 1, max: 16 }),
  layers: fc.nat(8),
  density: fc.constantFrom(0.1, 0.3, 0.5, 0.9),
  sigma: fc.constantFrom(0.3, 0.5, 0.7, 1.5),
  extremes: fc.constantFrom(0, 0, 0.02, 0.9),
  algorithm: fc.constantFrom("bmp", "tmp", "qmp"),
  threshold: fc.constantFrom(1.3, 1.3, 0, 1.968, 30),
  heaviest: fc.constantFrom(1, 3, 30, 1000),
  rounds: fc.integer({ min: 1, max: 4 }),
  settings: fc.record({ earlyStop: fc.boolean(), iterations: fc.nat(6), soft: fc.constantFrom(true, true, false) }),
});

/** Any protograph: empty rows and columns, and parallel edges, come up often. */
function argumentsOf({ frames, lifting, columns, layers, density, sigma, extremes, settings, ...rule }, random) {
  const circulants = (column) =>
    [...new Set(range(random.below(4) ? 1 : 3).map(() => random.below(lifting)))].map((shift) => ({ column, shift }));
  const layer = () =>
    range(columns)
      .filter(() => random.uniform() < density)
      .flatMap(circulants);
  const matrix = liftedGraph(columns * lifting, range(layers).map(layer), lifting);
  const part = { n: lifting * random.below(columns + 1), rows: lifting * random.below(layers + 1) };
  const graph = protographOf(matrix, lifting, random.below(3) ? matrix : part);
  const weights = range(rule.rounds).map(() =>
    Float64Array.from(range(2 * layers * columns), () => rule.heaviest * random.uniform()),
  );
  const timetable = timetableOf(graph, { ...rule, weights, edgeAt: (row, column) => row * columns + column }, 0);
  const size = frames * columns * lifting;
  const llrs = withExtremes(bpskLlrs(new Uint8Array(size), sigma, random.below(1e9)), extremes, random);
  const soft = new Float32Array(settings.soft ? size : 0);
  const outputs = [new Uint8Array(size), soft, new Int32Array(frames), new Uint8Array(frames)];
  const table = { ...settings, flooding: true, offset: 0, redundancy: matrix.rows, scale: 0 };
  return [frames, ...outputs, llrs, graph, timetable, table];
}

export default [{ kernel: messagePassing, shape, argumentsOf, runs: 200 }];
