import fc from "fast-check";
import { bitLength } from "../../../src/core/math/bigints.js";
import { buildTrellis } from "../../../src/shaping/rounded/build.js";
import { roundedDecode, roundedEncode } from "../../../src/shaping/rounded/kernels.js";
import { rootOf, sizeOf } from "../../../src/shaping/rounded/matcher.js";
import { matcherCases, spare } from "../../support/matcher-twins.js";
import { shapes } from "./shapes.js";

/** A trellis and a root, unless the shift loses bits or there is none to carry. */
function tablesOf([shape, spare]) {
  try {
    const trellis = buildTrellis("test", shape);
    const bits = bitLength(sizeOf({ shape, trellis: () => trellis })) - 1;
    const root = rootOf(shape, Math.max(1, bits - spare));
    return bits > 0 && (() => ({ ...root, q: trellis.q, tables: [trellis, root] }));
  } catch (error) {
    if (error.code !== "OUT_OF_RANGE") throw error;
  }
}

const tables = fc.tuple(shapes(120), spare).map(tablesOf).filter(Boolean);

// These kernels take two tables where the others take one.
const spread = (args) => args.flatMap((argument) => argument.tables ?? [argument]);
const encode = { js: (...args) => roundedEncode.js(...spread(args)) };

export default matcherCases(encode, roundedDecode, tables, { runs: 150 }).map((item, i) => ({
  ...item,
  kernel: [roundedEncode, roundedDecode][i],
  argumentsOf: (...given) => spread(item.argumentsOf(...given)),
}));
