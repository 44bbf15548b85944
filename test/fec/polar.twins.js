import fc from "fast-check";
import { indices } from "../../src/core/arrays.js";
import { polarEncode } from "../../src/fec/polar/encode.js";
import { successiveCancellation } from "../../src/fec/polar/successive-cancellation.js";
import { polarTree } from "../../src/fec/polar/tree.js";
import { range } from "../support/data.js";
import { withExtremes } from "../support/twins.js";

const shape = fc.record({
  frames: fc.nat(35),
  n: fc.constantFrom(2, 4, 8, 16, 32, 128),
  rate: fc.constantFrom(0, 0.1, 0.5, 0.9, 1),
  extremes: fc.constantFrom(0, 0.2),
});

const treeOf = ({ n, rate }, random) =>
  polarTree(
    n,
    indices(n).filter(() => random.uniform() < rate),
  );

export default [
  {
    kernel: polarEncode,
    shape,
    argumentsOf({ frames, ...code }, random) {
      const tree = treeOf(code, random);
      return [frames, new Uint8Array(frames * tree.n), random.fillBits(new Uint8Array(frames * tree.k)), tree];
    },
  },
  {
    kernel: successiveCancellation,
    shape,
    argumentsOf({ frames, extremes, ...code }, random) {
      const tree = treeOf(code, random);
      const llrs = range(frames * tree.n).map(() => 8 * random.uniform() - 4);
      const outputs = [tree.k, tree.n, 1].map((length) => new Uint8Array(frames * length));
      return [frames, ...outputs, withExtremes(llrs, extremes, random), tree];
    },
  },
];
