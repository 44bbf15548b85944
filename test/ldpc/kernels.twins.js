import fc from "fast-check";
import { liftedGraph } from "../../src/ldpc/codes/graph.js";
import { xorEncode, xorProgram } from "../../src/ldpc/codes/xor-program.js";
import { minSum } from "../../src/ldpc/decoding/min-sum.js";
import { sumProduct } from "../../src/ldpc/decoding/sum-product.js";
import { bpskLlrs, range } from "../support/data.js";
import { withExtremes } from "../support/twins.js";

const lifting = fc.oneof(fc.constantFrom(1, 1, 2, 15, 16, 17, 32, 33), fc.integer({ min: 1, max: 100 }));
const frames = fc.oneof(fc.nat(5), fc.constantFrom(16, 17, 35));

const decoding = fc.record({
  frames,
  lifting,
  columns: fc.integer({ min: 1, max: 24 }),
  layers: fc.nat(10),
  density: fc.constantFrom(0.1, 0.3, 0.4, 0.9),
  sigma: fc.constantFrom(0.3, 0.5, 0.7, 1.5),
  gain: fc.constantFrom(1, 1, 1, 1e-3, 50),
  extremes: fc.constantFrom(0, 0, 0.02, 0.9),
  settings: fc.record({
    earlyStop: fc.boolean(),
    flooding: fc.constantFrom(false, false, true),
    iterations: fc.nat(8),
    offset: fc.constantFrom(0, 2, 16),
    scale: fc.constantFrom(128, 128, 128, 96, 9),
    soft: fc.constantFrom(true, true, false),
  }),
});

/** Any matrix at all: empty rows and columns, and those with a single one, come up often. */
function decoderArguments({ frames, lifting, columns, layers, density, sigma, gain, extremes, settings }, random) {
  const layer = () =>
    range(columns)
      .filter(() => random.uniform() < density)
      .map((column) => ({ column, shift: random.below(lifting) }));
  const graph = liftedGraph(columns * lifting, range(layers).map(layer), lifting);
  const size = frames * graph.n;
  const llrs = withExtremes(
    bpskLlrs(new Uint8Array(size), sigma, random.below(1e9)).map((llr) => llr * gain),
    extremes,
    random,
  );
  const outputs = [
    new Uint8Array(size),
    new Float32Array(settings.soft ? size : 0),
    new Int32Array(frames),
    new Uint8Array(frames),
  ];
  return [frames, ...outputs, llrs, graph, { ...settings, redundancy: Math.min(graph.n, graph.rows) }];
}

function encoderArguments({ frames, lifting, inputs, parities, temporaries }, random) {
  const order = range(inputs + parities)
    .map((register) => [random.uniform(), register])
    .sort(([a], [b]) => a - b)
    .map(([, register]) => register);
  order.splice(inputs, 0, ...range(temporaries).map((i) => inputs + parities + i));
  const steps = order.slice(inputs).map((target, i) => ({
    target,
    terms: range(random.below(6)).map(() => ({
      column: order[random.below(inputs + i)],
      shift: random.below(lifting),
    })),
  }));
  const program = xorProgram((inputs + parities) * lifting, lifting, Int32Array.from(order.slice(0, inputs)), steps);
  return [frames, new Uint8Array(frames * program.n), random.fillBits(new Uint8Array(frames * program.k)), program];
}

export default [
  { kernel: minSum, shape: decoding, argumentsOf: decoderArguments, runs: 400 },
  { kernel: sumProduct, shape: decoding, argumentsOf: decoderArguments },
  {
    kernel: xorEncode,
    shape: fc.record({
      frames,
      lifting,
      inputs: fc.integer({ min: 1, max: 40 }),
      parities: fc.nat(40),
      temporaries: fc.nat(20),
    }),
    argumentsOf: encoderArguments,
  },
];
