import fc from "fast-check";
import { framingOf } from "../../../src/shaping/prefix-free/block-matcher.js";
import { symbolCode } from "../../../src/shaping/prefix-free/code.js";
import { framedDecode, framedEncode } from "../../../src/shaping/prefix-free/framing.js";
import { parseCodewords, writeCodewords } from "../../../src/shaping/prefix-free/parse.js";
import { markWordEnds, splitterOf } from "../../../src/shaping/prefix-free/split.js";
import { range } from "../../support/data.js";
import { evenBits, randomCodewords } from "./codes.js";

const shape = fc.record({
  sizes: fc.constantFrom([2, 1], [2, 7], [3, 1], [3, 4], [4, 1], [7, 2], [100, 1], [256, 1]),
  length: fc.integer({ min: 1, max: 400 }),
  frames: fc.nat(9),
});

function codeOf([q, blockLength], random) {
  const count = q ** blockLength;
  const codewords = randomCodewords(count, Math.max(2, count - random.below(2) * random.below(count)), random);
  return symbolCode("test", { codewords, blockLength });
}

function parseArguments({ sizes, length }, random) {
  const { bits, codewords, lookup, phrases } = codeOf(sizes, random);
  const [out, reach] = [new Uint8Array(1 + random.below(300)), length + random.below(2) * bits.longest];
  return [1, out, new Int32Array(2), evenBits(codewords, length, random), lookup, phrases, out.length, length, reach];
}

function writeArguments({ sizes, length }, random) {
  const { bits, blocks } = codeOf(sizes, random);
  const words = Uint16Array.from(range(length), () => random.below(blocks.radix));
  const out = new Uint8Array(1 + random.below(3000));
  return [1, out, new Int32Array(2), words, blocks, bits, out.length, length];
}

function frameArguments({ sizes, length: n, frames }, random) {
  const code = codeOf(sizes, random);
  const framing = framingOf(code, n, 1 + random.below(n * Math.floor(Math.log2(sizes[0]))));
  const length = frames * framing.k;
  const bits = random.below(2) ? evenBits(code.codewords, length, random) : random.fillBits(new Uint8Array(length));
  return [[frames, new Uint8Array(frames * n), bits, framing, code.lookup, code.phrases], code];
}

function unframeArguments(value, random) {
  const [encoding, code] = frameArguments(value, random);
  const [frames, symbols, bits, framing] = encoding;
  framedEncode.js(...encoding);
  for (let frame = 1; frame < frames; frame += 2) {
    symbols[frame * framing.n + random.below(framing.n)] = random.below(framing.radix);
  }
  return [frames, bits, new Uint8Array(frames), symbols, framing, code.bits];
}

function markArguments({ length, frames }, random) {
  const q = 2 + random.below(2);
  const words = range(2 + frames).map(() => range(1 + random.below(8)).map(() => random.below(q)));
  const symbols = Uint8Array.from(range(length).flatMap(() => words[random.below(words.length)]));
  symbols[random.below(2 * symbols.length)] = 0;
  const splitter = splitterOf("test", words, q);
  const ring = new Uint8Array(splitter.ringMask + 1).fill(1, 0, 1);
  return [symbols.length, new Uint16Array(symbols.length), symbols, new Int32Array(2), ring, splitter];
}

export default [
  { kernel: parseCodewords, shape, argumentsOf: parseArguments },
  { kernel: writeCodewords, shape, argumentsOf: writeArguments },
  { kernel: framedEncode, shape, argumentsOf: (value, random) => frameArguments(value, random)[0] },
  { kernel: framedDecode, shape, argumentsOf: unframeArguments },
  { kernel: markWordEnds, shape, argumentsOf: markArguments },
].map((item) => ({ ...item, runs: 60 }));
