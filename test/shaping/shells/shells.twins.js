import fc from "fast-check";
import { bitLength } from "../../../src/core/math/bigints.js";
import { sphereSizes } from "../../../src/core/math/shells.js";
import { findShells } from "../../../src/shaping/shells/algorithms.js";
import { Levels } from "../../../src/shaping/shells/counts.js";
import { halvingDecode, halvingEncode } from "../../../src/shaping/shells/halving-kernels.js";
import { buildHalving } from "../../../src/shaping/shells/halving.js";
import { matcherCases } from "../../support/matcher-twins.js";

const halvingShape = fc
  .record({
    n: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 41, max: 300 })),
    weights: fc.array(fc.nat(7), { minLength: 2, maxLength: 7 }),
    fill: fc.constantFrom(0.1, 0.6, 0.9, 1),
    shell: fc.oneof(fc.constant(0), fc.nat(30)),
  })
  .map(({ n, weights, fill, shell }) => () => {
    const levels = new Levels(n, weights);
    const sizes = [0n, ...sphereSizes(n, levels.weights)];
    const firstShell = shell < sizes.length && sizes.at(-1) - sizes[shell] > 1n ? shell : 0;
    const k = Math.ceil(fill * (bitLength(sizes.at(-1) - sizes[firstShell]) - 1));
    const { shape, sizeBits } = findShells("test", levels, k, "halving", firstShell);
    return buildHalving(shape, sizeBits);
  });

export default matcherCases(halvingEncode, halvingDecode, halvingShape, { runs: 60 });
