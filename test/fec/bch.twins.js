import fc from "fast-check";
import { bchDecode } from "../../src/fec/bch/decode.js";
import { bchEncode, divisorOf } from "../../src/fec/bch/encode.js";
import { bchField, bchGenerator } from "../../src/fec/bch/generator.js";

const lengths = { 2: [1, 7, 15, 23, 51, 255, 511], 3: [2, 8, 11, 26, 80], 4: [3, 5, 15, 17, 63, 341] };
const codes = Object.entries(lengths).flatMap(([q, list]) => list.map((n) => [Number(q), n]));
const shape = fc.record({ blocks: fc.nat(35), code: fc.constantFrom(...codes), most: fc.integer({ min: 1, max: 20 }) });
const ERASURES = [-1, -1, 4, 256, 65536, 2 ** 31 - 1, -(2 ** 31)];

function encoderArguments({ blocks, code: [q, n], most }, random) {
  const divisor = divisorOf(q, n, bchGenerator(q, n, Math.min(n, most)));
  const messages = Uint8Array.from({ length: blocks * divisor.dimension }, () => random.below(q));
  return [blocks, new Uint8Array(blocks * n), messages, divisor];
}

export default [
  { kernel: bchEncode, shape, argumentsOf: encoderArguments, runs: 50 },
  {
    kernel: bchDecode,
    shape,
    argumentsOf(value, random) {
      const [blocks, words, messages, divisor] = encoderArguments(value, random);
      bchEncode.js(blocks, words, messages, divisor);
      const { q, n } = divisor;
      const distance = Math.min(n, value.most);
      const received = new Int32Array(words);
      for (let block = 0; block < blocks; block++) {
        for (let left = random.below(distance + 2); left > 0; left--) {
          const erasure = ERASURES[random.below(ERASURES.length)];
          received[block * n + random.below(n)] = random.below(3) > 0 ? random.below(q) : erasure;
        }
      }
      return [blocks, messages, new Uint8Array(blocks), received, divisor, bchField(q, n)[1], distance];
    },
  },
];
