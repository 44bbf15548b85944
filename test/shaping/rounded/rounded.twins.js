import fc from "fast-check";
import { bitLength } from "../../../src/core/math/bigints.js";
import { buildTrellis } from "../../../src/shaping/rounded/build.js";
import { roundedDecode, roundedEncode } from "../../../src/shaping/rounded/kernels.js";
import { rootOf, sizeOf } from "../../../src/shaping/rounded/matcher.js";
import { shapes } from "./shapes.js";

/** A trellis and a root, unless the shift loses bits or there is none to carry. */
function tablesOf([shape, spare]) {
  try {
    const trellis = buildTrellis("test", shape);
    const bits = bitLength(sizeOf({ shape, trellis: () => trellis })) - 1;
    return bits > 0 ? [trellis, rootOf(shape, Math.max(1, bits - spare))] : undefined;
  } catch (error) {
    if (error.code !== "OUT_OF_RANGE") throw error;
  }
}

const tables = fc.tuple(shapes(120), fc.constantFrom(0, 0, 0, 1, 70)).map(tablesOf);
const shape = fc.tuple(fc.nat(19), tables.filter(Boolean));

/** Every other block ends in a long run, which sits on boundaries and sets off long carries. */
function encodeArguments([count, [trellis, root]], random) {
  const { k, n } = root;
  const bits = random.fillBits(new Uint8Array(count * k));
  for (let block = 0; block < count; block += 2) {
    bits.fill(random.below(2), block * k + random.below(2) * random.below(k), (block + 1) * k);
  }
  return [count, new Uint8Array(count * n), bits, trellis, root];
}

function decodeArguments(value, random) {
  const [count, symbols, bits, trellis, root] = encodeArguments(value, random);
  roundedEncode.js(count, symbols, bits, trellis, root);
  for (let block = 0; block < count; block++) {
    const word = symbols.subarray(block * root.n, (block + 1) * root.n);
    const at = random.below(root.n);
    if (block % 4 === 1) word.subarray(at, at + 2 + random.below(9)).reverse();
    if (block % 4 === 2) word[at] = random.below(trellis.q);
    if (block % 8 === 7) word.fill(random.below(trellis.q), at);
  }
  return [count, bits, new Uint8Array(count), symbols, trellis, root];
}

export default [
  { kernel: roundedEncode, shape, argumentsOf: encodeArguments, runs: 200 },
  { kernel: roundedDecode, shape, argumentsOf: decodeArguments, runs: 200 },
];
