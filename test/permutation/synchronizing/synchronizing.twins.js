import fc from "fast-check";
import { editChannel } from "../../../src/modem/edit.js";
import { STRAY } from "../../../src/permutation/received.js";
import { scoreScenarios, STEP_LENGTH } from "../../../src/permutation/synchronizing/scenarios.js";
import { digitsToSegments, radicesOf, segmentsToDigits } from "../../../src/permutation/synchronizing/segments.js";
import { cutRuns } from "../../../src/permutation/synchronizing/stream.js";

const size = fc.oneof(fc.integer({ min: 3, max: 20 }), fc.integer({ min: 3, max: 127 }));
const shapeOf = (segments) => fc.record({ blocks: fc.nat(12), segments, lookAhead: fc.nat(1) });
const pairs = shapeOf(fc.tuple(size, size));
const all = fc.oneof(pairs, shapeOf(fc.tuple(fc.integer({ min: 3, max: 255 }), fc.constant(0))));

function draw({ blocks, segments: [lows, highs] }, random) {
  const layout = { highResidue: random.below(highs), lowResidue: random.below(lows), lows, n: lows + highs };
  const radices = radicesOf(layout);
  const digits = Uint8Array.from({ length: blocks * layout.n }, (_, i) => random.below(radices[i % layout.n]));
  const words = new Uint8Array(digits.length);
  digitsToSegments.js(blocks, words, digits, layout);
  return { layout, digits, words };
}

const withStrays = (symbols, n, random) => symbols.map((symbol) => (random.below(4 * n) ? symbol : random.below(256)));

function drawStream(shape, random) {
  const { layout, words } = draw(shape, random);
  const { n } = layout;
  const channel = editChannel({ q: n, deletion: 1 / n, insertion: 0.1 / n, seed: random.below(1e6) });
  return { layout, symbols: withStrays(channel.transmit(words), n, random) };
}

export default [
  {
    kernel: digitsToSegments,
    shape: all,
    argumentsOf(shape, random) {
      const { layout, digits, words } = draw(shape, random);
      return [shape.blocks, words, digits, layout];
    },
    runs: 50,
  },
  {
    kernel: segmentsToDigits,
    shape: all,
    argumentsOf(shape, random) {
      const { layout, digits, words } = draw(shape, random);
      return [shape.blocks, digits, withStrays(words, layout.n, random), layout];
    },
    runs: 50,
  },
  {
    kernel: cutRuns,
    shape: pairs,
    argumentsOf(shape, random) {
      const { layout, symbols } = drawStream(shape, random);
      const room = shape.blocks + 2;
      return [1, new Uint8Array(room * layout.n), new Int32Array(2 * room), symbols, layout, symbols.length, room];
    },
    runs: 50,
  },
  {
    kernel: scoreScenarios,
    shape: pairs,
    argumentsOf(shape, random) {
      const { layout, symbols } = drawStream(shape, random);
      const [{ length }, room] = [symbols, 2 * shape.blocks + 2];
      const padded = Uint8Array.of(...symbols, ...Array(2 * layout.n).fill(STRAY));
      return [1, new Int16Array(room * STEP_LENGTH), padded, layout, length, length, shape.lookAhead, room];
    },
    runs: 50,
  },
];
