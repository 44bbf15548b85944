import fc from "fast-check";
import { bigintFromBits, bitLength, bitsOf, multinomial } from "../../../src/core/math/bigints.js";
import { affineMap, mapIntegers } from "../../../src/shaping/ranking/affine.js";
import { multisetRank, multisetTable, multisetUnrank } from "../../../src/shaping/ranking/multiset.js";
import { binaryWords, buildPascal, pascalRank, pascalUnrank } from "../../../src/shaping/ranking/pascal.js";
import { ranksOnBoundaries } from "./boundaries.js";

const blocks = fc.integer({ min: 0, max: 9 });
/** How far k is from the bits that the last rank needs. */
const extra = fc.constantFrom(-70, -1, -1, 0, 1, 40);

function rankingCases(unrank, rank, tablesOf, compositions) {
  const shape = fc.record({ count: blocks, composition: compositions, backward: fc.boolean(), extra });
  function unrankArguments({ count, composition, backward, extra }, random) {
    const size = multinomial(composition);
    const k = Math.max(1, bitLength(size) + extra);
    const symbolOrder = [...composition.keys()];
    if (random.below(2)) symbolOrder.reverse();
    const table = multisetTable({ composition, symbolOrder, backward }, size, k);
    const bits = random.fillBits(new Uint8Array(count * k));
    const ordered = symbolOrder.map((symbol) => composition[symbol]);
    for (let block = 0; block < count; block += 2) {
      bits.set(bitsOf(BigInt.asUintN(k, ranksOnBoundaries(ordered, random)[random.below(2)]), k), block * k);
    }
    return [count, new Uint8Array(count * table.n), bits, ...tablesOf(table)];
  }
  function rankArguments(value, random) {
    const [count, words, bits, ...tables] = unrankArguments(value, random);
    const { n } = tables[0];
    unrank.js(count, words, bits, ...tables);
    for (let block = 0; block < count; block++) {
      const word = words.subarray(block * n, (block + 1) * n);
      if (block % 4 === 1) word.reverse();
      if (block % 4 === 3) word[random.below(n)] = random.below(value.composition.length);
    }
    return [count, bits, new Uint8Array(count), words, ...tables];
  }
  return [
    { kernel: unrank, shape, argumentsOf: unrankArguments },
    { kernel: rank, shape, argumentsOf: rankArguments },
  ];
}

const multisets = fc
  .array(fc.oneof(fc.nat(3), fc.nat(150)), { minLength: 1, maxLength: 11 })
  .filter((composition) => composition.some((count) => count > 0));

const count = fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 150 }));
const pairs = fc.tuple(count, fc.constant(0), count);

const length = fc.integer({ min: 1, max: 200 });

const affineCase = {
  kernel: mapIntegers,
  shape: fc.tuple(blocks, length, length, length, length, fc.nat(300)),
  argumentsOf([count, inputBits, outputBits, factorBits, addendBits, shift], random) {
    // All ones set off the longest carries.
    const draw = (bits) => (random.below(3) ? random.fillBits(new Uint8Array(bits)) : new Uint8Array(bits).fill(1));
    const [factor, addend] = [bigintFromBits(draw(factorBits)) | 1n, bigintFromBits(draw(addendBits))];
    const map = affineMap([inputBits, outputBits], { factor, addend, shift });
    return [count, new Uint8Array(count * outputBits), draw(count * inputBits), map];
  },
};

export default [
  ...rankingCases(multisetUnrank, multisetRank, (table) => [table], multisets),
  ...rankingCases(pascalUnrank, pascalRank, (table) => [buildPascal(table), binaryWords(table)], pairs),
  affineCase,
];
