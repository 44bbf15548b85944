import fc from "fast-check";
import { multinomial } from "../../../src/core/math/bigints.js";
import { sorter } from "../../../src/permutation/sorting/sorter.js";
import { pointTable } from "../../../src/permutation/spherical/demapping/block.js";
import { demapByWords } from "../../../src/permutation/spherical/demapping/exact.js";
import { demapByOrbit } from "../../../src/permutation/spherical/demapping/orbit.js";
import { demapBySymbol, priorTable } from "../../../src/permutation/spherical/demapping/symbol.js";
import { demapByTrellis, energyTrellis } from "../../../src/permutation/spherical/demapping/trellis.js";
import { listWords } from "../../../src/permutation/spherical/list/kernel.js";
import { listTable } from "../../../src/permutation/spherical/list/search.js";
import { bestClassWords } from "../../../src/permutation/spherical/nearest.js";
import { classTable, oddLevels } from "../../../src/permutation/spherical/union.js";
import { range } from "../../support/data.js";
import { withExtremes } from "../../support/twins.js";
import { draws, drawSamples } from "../sorting/samples.js";

const upTo = (max) => fc.integer({ min: 1, max });
const sizes = (longest) => ({ blocks: fc.nat(6), n: upTo(longest), p: upTo(5), classes: upTo(4) });

function compositionsOf({ n, p, classes }, random) {
  return range(classes).map(() => {
    const counts = range(p).fill(0);
    for (let i = 0; i < n; i++) counts[random.below(p)]++;
    return counts;
  });
}

const placesOf = (samples, n, byMagnitude) =>
  sorter(Uint16Array.from(range(n)), { byMagnitude, backend: "js" })(samples).words;

/** @param ownArguments - Those that only this method takes. */
function demapperCase(kernel, ownArguments) {
  function argumentsOf(value, random) {
    const { blocks, n, p } = value;
    const samples = withExtremes(drawSamples(Float32Array, blocks * n, "spread", random), 0.05, random);
    const sigmas = Float32Array.from(range(blocks), () => [0, 0.01, 0.5, 1, 3, 1e15][random.below(6)]);
    const points = pointTable(n, oddLevels(p));
    const llrs = new Float32Array(samples.length * points.labelBits);
    const compositions = compositionsOf(value, random);
    return [blocks, llrs, samples, sigmas, points, ...ownArguments({ ...value, compositions, samples }, random)];
  }
  return { kernel, shape: fc.record(sizes(12)), argumentsOf, runs: 30 };
}

function nearestArguments(value, random) {
  const { blocks, n, p, Samples, draw, signed } = value;
  const samples = drawSamples(Samples, blocks * n, draw, random);
  const tables = [classTable(compositionsOf(value, random)), { levels: Float64Array.from(oddLevels(p)), signed }];
  const places = placesOf(samples, n, signed);
  return [blocks, new Uint8Array(blocks * n), places, samples, ...tables, samples.BYTES_PER_ELEMENT];
}

function listArguments(value, random) {
  const { blocks, n, p, draw } = value;
  const classes = compositionsOf(value, random).map((composition) => ({ composition, size: multinomial(composition) }));
  const table = listTable(classes, value.count);
  const samples = range(blocks).flatMap(() => [...drawSamples(Float64Array, n, draw, random).sort().reverse()]);
  const metrics = Float64Array.from(samples.flatMap((sample) => oddLevels(p).map((level) => level * sample)));
  return [blocks, new Uint8Array(blocks * table.count * n), new Float64Array(blocks * table.count), metrics, table];
}

export default [
  demapperCase(demapBySymbol, ({ n, compositions }) => [priorTable(compositions[0].map((count) => count / n))]),
  demapperCase(demapByOrbit, ({ n, compositions, samples }) => [classTable(compositions), placesOf(samples, n, true)]),
  demapperCase(demapByTrellis, ({ p, compositions }) => [energyTrellis("twins", oddLevels(p), compositions[0])]),
  demapperCase(demapByWords, ({ n, p }, random) => {
    const count = 1 + random.below(20);
    return [{ count, words: Uint8Array.from(range(count * n), () => random.below(p)) }];
  }),
  {
    kernel: bestClassWords,
    shape: fc.record({
      ...sizes(40),
      Samples: fc.constantFrom(Float32Array, Float64Array),
      draw: fc.constantFrom(...Object.keys(draws)),
      signed: fc.boolean(),
    }),
    argumentsOf: nearestArguments,
    runs: 40,
  },
  {
    kernel: listWords,
    shape: fc.record({ ...sizes(80), count: upTo(300), draw: fc.constantFrom("spread", "equal", "close") }),
    argumentsOf: listArguments,
    runs: 40,
  },
];
