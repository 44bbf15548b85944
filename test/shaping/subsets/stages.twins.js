import fc from "fast-check";
import { insertSymbol, removeSymbol } from "../../../src/shaping/subsets/stages.js";
import { range } from "../../support/data.js";

const length = fc.integer({ min: 1, max: 50 });
const shape = fc.record({ count: fc.nat(19), weight: length, free: length, symbol: fc.nat(255) });

function insertArguments({ count, weight, free, symbol }, random) {
  const n = weight + free;
  const masks = range(count).flatMap(() => {
    let left = weight;
    return range(n).map((i) => (random.below(n - i) < left ? Number(left-- > 0) : 0));
  });
  const rests = Uint8Array.from(range(count * free), () => symbol + 1 + random.below(255));
  return [count, new Uint8Array(count * n), Uint8Array.from(masks), rests, n, symbol];
}

function removeArguments(value, random) {
  const [count, words, masks, rests, n, symbol] = insertArguments(value, random);
  insertSymbol.js(count, words, masks, rests, n, symbol);
  for (let block = 0; block < count; block += 3) {
    words.fill(symbol + random.below(2), block * n + random.below(n), (block + 1) * n);
  }
  return [count, masks, rests, words, n, symbol, value.weight];
}

export default [
  { kernel: insertSymbol, shape, argumentsOf: insertArguments },
  { kernel: removeSymbol, shape, argumentsOf: removeArguments },
];
