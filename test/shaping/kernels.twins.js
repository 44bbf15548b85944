import fc from "fast-check";
import { sum } from "../../src/core/arrays.js";
import { bitLength } from "../../src/core/math/bigints.js";
import { safeInputLength } from "../../src/shaping/ccdm/input-length.js";
import { ccdmDecode, ccdmEncode, ccdmTable } from "../../src/shaping/ccdm/kernels.js";
import { trellisDecode, trellisEncode } from "../../src/shaping/trellis/kernels.js";
import { sphereSizes, weightOf } from "../../src/shaping/trellis/sphere.js";
import { buildTrellis } from "../../src/shaping/trellis/trellis.js";

const blocks = fc.integer({ min: 0, max: 19 });
/** How far k is below the most that fits. */
const spare = fc.constantFrom(0, 0, 0, 1, 70);

const ccdmShape = fc
  .record({
    composition: fc.array(fc.oneof(fc.nat(3), fc.nat(300)), { minLength: 2, maxLength: 9 }),
    precision: fc.integer({ min: 1, max: 47 }),
    spare,
  })
  .filter(
    ({ composition, precision }) => 2 ** precision >= sum(composition) && safeInputLength(composition, precision) > 0,
  )
  .map(({ composition, precision, spare }) => () => {
    return ccdmTable(composition, precision, Math.max(1, safeInputLength(composition, precision) - spare));
  });

const essShape = fc
  .record({
    n: fc.integer({ min: 1, max: 200 }),
    most: fc.integer({ min: 2, max: 9 }),
    budget: fc.integer({ min: 1, max: 300 }),
    spare,
  })
  .map(({ n, most, budget, spare }) => () => {
    const levels = Math.min(budget, n * weightOf(most - 1)) + 1;
    let amplitudes = most;
    while (weightOf(amplitudes - 1) >= levels) amplitudes--;
    const sizes = sphereSizes(n, amplitudes);
    for (let level = 1; level < levels; level++) sizes.next();
    const size = sizes.next().value ?? BigInt(amplitudes) ** BigInt(n);
    return buildTrellis({ amplitudes, k: Math.max(1, bitLength(size) - 1 - spare), levels, n }, bitLength(size));
  });

/** Random blocks, and ones that end in long runs, which sit on boundaries and set off long carries. */
function inputs(count, k, random) {
  const bits = random.fillBits(new Uint8Array(count * k));
  for (let block = 0; block < count; block += 2) {
    bits.fill(random.below(2), block * k + random.below(2) * random.below(k), (block + 1) * k);
  }
  return bits;
}

function matcherCases(encode, decode, tableShape) {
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
      const symbol = () => random.below(table.q ?? table.amplitudes + 1);
      if (block % 4 === 1) [word[i], word[j]] = [word[j], word[i]];
      if (block % 4 === 2) word[i] = symbol();
      if (block % 8 === 7) word.fill(symbol());
    }
    return [count, bits, new Uint8Array(count), symbols, table];
  }
  return [
    { kernel: encode, shape, argumentsOf: encodeArguments, runs: 200 },
    { kernel: decode, shape, argumentsOf: decodeArguments, runs: 200 },
  ];
}

export default [
  ...matcherCases(ccdmEncode, ccdmDecode, ccdmShape),
  ...matcherCases(trellisEncode, trellisDecode, essShape),
];
