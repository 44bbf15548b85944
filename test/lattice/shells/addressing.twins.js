import fc from "fast-check";
import { indices } from "../../../src/core/arrays.js";
import { planClusters } from "../../../src/lattice/shells/addressing/clusters.js";
import { buildDescent } from "../../../src/lattice/shells/addressing/descent.js";
import { buildRegion, voronoiAddressing } from "../../../src/lattice/shells/addressing/reduction.js";
import { clusterAddressing } from "../../../src/lattice/shells/addressing/selectors.js";
import { buildTable, tableAddressing } from "../../../src/lattice/shells/addressing/table.js";
import { joinRuns } from "../../../src/lattice/shells/energies.js";
import { buildPlane } from "../../../src/lattice/shells/plane.js";
import { withExtremes } from "../../support/twins.js";

const between = (min, max) => fc.integer({ min, max });

const shape = fc.record({
  blocks: fc.nat(12),
  width: between(1, 3),
  innerBits: between(2, 7),
  steps: fc.array(fc.record({ fan: between(2, 3), extraBits: between(-1, 2) }), { maxLength: 2 }),
  size: between(1, 14),
  hasPrefixes: fc.boolean(),
});

/** From the first symbols: their number, the bits that choose them, and the table that does. */
const schemes = [
  [
    tableAddressing,
    ({ size, width }, symbols, random) => {
      const bits = random.below(Math.min(9, size * width) + 1);
      return [size, bits, buildTable(symbols, size, bits).top];
    },
  ],
  [voronoiAddressing, ({ size, width }, symbols) => [size, size * width - 1, buildRegion(symbols, size).top]],
  [
    clusterAddressing,
    ({ size, width, hasPrefixes }, symbols, random) => {
      const n = 2 << (size % (width < 3 ? 5 : 3));
      const bits = 1 + random.below(n * width);
      return [n, bits, planClusters("test", n, 1 << width, bits, hasPrefixes)(symbols).top];
    },
  ],
];

function tablesOf(shape, topOf, random) {
  const { width, innerBits } = shape;
  const plane = buildPlane({ points: 1 << (width + innerBits), shells: 1 << width });
  let [pairs, k, top] = topOf(shape, joinRuns(plane.energies, 1 << innerBits), random);
  const steps = shape.steps.map(({ fan, extraBits: wanted }) => {
    const extraBits = Math.min(wanted, (fan - 1) * width);
    // An odd factor permutes the words.
    const words = indices(1 << (width + extraBits)).map((index) => (37 * index + 1) % (1 << (fan * width)));
    k += pairs * extraBits;
    pairs *= fan;
    return { words, fan, width, extraBits };
  });
  return [top, buildDescent({ plane, innerBits, steps: steps.reverse(), k: k + pairs * innerBits, pairs })];
}

export default schemes.flatMap(([{ encode, decode }, topOf]) => {
  function encodeArguments({ blocks, ...shape }, random) {
    const [top, descent] = tablesOf(shape, topOf, random);
    const bits = random.fillBits(new Uint8Array(blocks * descent.k));
    return [blocks, new Float64Array(2 * blocks * descent.pairs), bits, top, descent];
  }

  function decodeArguments(shape, random) {
    const [blocks, sent, bits, top, descent] = encodeArguments(shape, random);
    encode.js(blocks, sent, bits, top, descent);
    const share = 0.5 / descent.pairs;
    const noisy = sent.map((x) => x + (random.uniform() < share ? (random.below(13) - 6) / 2 : 0));
    return [
      blocks,
      bits,
      new Uint8Array(blocks),
      new Float64Array(withExtremes(noisy, share / 4, random)),
      top,
      descent,
    ];
  }

  return [
    { kernel: encode, shape, argumentsOf: encodeArguments, runs: 50 },
    { kernel: decode, shape, argumentsOf: decodeArguments, runs: 50 },
  ];
});
