// Twin cases for the two kernels of a matcher, from an arbitrary that gives functions which build its table.
import fc from "fast-check";

const blocks = fc.integer({ min: 0, max: 19 });

/** How far k is below the most that fits. */
export const spare = fc.constantFrom(0, 0, 0, 1, 70);

/** Random blocks, and ones that end in long runs, which sit on boundaries and set off long carries. */
function inputs(count, k, random) {
  const bits = random.fillBits(new Uint8Array(count * k));
  for (let block = 0; block < count; block += 2) {
    bits.fill(random.below(2), block * k + random.below(2) * random.below(k), (block + 1) * k);
  }
  return bits;
}

/** @param spareSymbols - How many symbols from `table.q` on the decoder must also refuse. */
export function matcherCases(encode, decode, tableShape, { runs = 200, spareSymbols = 0 } = {}) {
  const shape = fc.tuple(blocks, tableShape);
  function encodeArguments([count, build], random) {
    const table = build();
    return [count, new Uint8Array(count * table.n), inputs(count, table.k, random), table];
  }
  function decodeArguments(value, random) {
    const [count, symbols, bits, table] = encodeArguments(value, random);
    encode.js(count, symbols, bits, table);
    for (let block = 0; block < count; block++) {
      const word = symbols.subarray(block * table.n, (block + 1) * table.n);
      const [i, j] = [random.below(table.n), table.n - 1 - random.below(Math.min(8, table.n))];
      const symbol = () => random.below(table.q + spareSymbols);
      if (block % 4 === 1) [word[i], word[j]] = [word[j], word[i]];
      if (block % 4 === 2) word[i] = symbol();
      if (block % 8 === 7) word.fill(symbol());
    }
    return [count, bits, new Uint8Array(count), symbols, table];
  }
  return [
    { kernel: encode, shape, argumentsOf: encodeArguments, runs },
    { kernel: decode, shape, argumentsOf: decodeArguments, runs },
  ];
}
