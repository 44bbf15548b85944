import fc from "fast-check";
import { expect, test } from "vitest";
import { bigintFromBits, bitLength } from "../../../src/core/math/bigints.js";
import { Random } from "../../../src/core/random.js";
import { essDecoderStream, essEncoderStream } from "../../../src/shaping/index.js";
import { buildTrellis } from "../../../src/shaping/rounded/build.js";
import { countAt, roundedMatcher } from "../../../src/shaping/rounded/matcher.js";
import { tableBytesOf } from "../../../src/shaping/rounded/shape.js";
import { testBits } from "../../kinds/codec.js";
import { allWords, expectClose, expectRefusal, expectSame, range } from "../../support/data.js";
import { inPieces } from "./pieces.js";
import { shapes } from "./shapes.js";
import { textbookTrellis, textbookWord } from "./textbook.js";

const RUNS = { seed: 1, numRuns: 80 };

function builtOf(shape) {
  const trellis = buildTrellis("test", shape);
  return { shape, trellis: () => trellis };
}

/** Matchers of up to `mostBits` bits, with their trellis as the paper has it. */
function matchers(longest, mostBits = Infinity) {
  return shapes(longest)
    .map((shape) => ({ shape, columns: textbookTrellis(shape) }))
    .filter(({ columns }) => columns?.[0][0] > 1n)
    .map(({ shape, columns }) => {
      const k = Math.min(mostBits, bitLength(columns[0][0]) - 1);
      return { ...shape, columns, matcher: roundedMatcher({ spec: {}, built: builtOf(shape), k }, {}) };
    });
}

test("every count is the paper's, and a shift is refused exactly if it breaks eq. 5", () => {
  const agree = fc.property(shapes(40), (shape) => {
    const { n, levels } = shape;
    const columns = textbookTrellis(shape);
    if (!columns) return expectRefusal(() => builtOf(shape), "OUT_OF_RANGE", /bits would be lost/);
    const built = builtOf(shape);
    const ours = columns.map((column, j) => column.map((_, level) => countAt(built, n - j, levels - 1 - level)));
    expect(ours.join(";")).toBe(columns.join(";"));
    expect(tableBytesOf(shape)).toBe(built.trellis().counts.byteLength + built.trellis().rows.byteLength);
  });
  fc.assert(agree, RUNS);
});

test("the input is the index of the word", () => {
  const agree = fc.property(matchers(50), ({ matcher, columns, weights }) => {
    const bits = testBits(matcher.k, 6);
    const indices = range(6).map((block) => bigintFromBits(bits.subarray(block * matcher.k, (block + 1) * matcher.k)));
    const symbols = matcher.encode(bits);
    expectSame(symbols, Uint8Array.from(indices.flatMap((index) => textbookWord(columns, weights, index))));
    expectSame(matcher.decode(symbols).bits, bits);
  });
  fc.assert(agree, RUNS);
});

test("only the words sent are valid, and pmf counts them", () => {
  const agree = fc.property(matchers(5, 9), ({ matcher, weights, n }) => {
    fc.pre(weights.length ** n < 3000);
    const symbols = matcher.encode(allWords(matcher.k, 2).flat());
    const sent = new Set(range(2 ** matcher.k).map((i) => symbols.subarray(i * n, (i + 1) * n).join()));
    const words = allWords(n, weights.length);
    expectSame(
      matcher.decode(words.flat()).valid,
      Uint8Array.from(words, (word) => sent.has(word.join())),
    );
    expectClose(
      matcher.pmf,
      weights.map((_, a) => symbols.filter((symbol) => symbol === a).length / symbols.length),
      1e-12,
    );
  });
  fc.assert(agree, RUNS);
});

test("streams give what whole blocks give, however the input is cut or damaged", async () => {
  const agree = fc.asyncProperty(matchers(50), fc.nat(), async ({ matcher, weights }, seed) => {
    const { n, k } = matcher;
    const random = new Random(seed);
    const bits = testBits(k, 8);
    const symbols = matcher.encode(bits);
    const encoded = await inPieces(essEncoderStream({ matcher }), bits, () =>
      random.below(random.below(8) ? 12 : 3 * k),
    );
    expectSame(Uint8Array.from(encoded.flatMap((piece) => [...piece])), symbols);

    symbols.subarray(5 * n + random.below(n), 6 * n).reverse();
    symbols[6 * n + random.below(n)] = random.below(weights.length);
    const expected = matcher.decode(symbols);
    const decoded = await inPieces(essDecoderStream({ matcher }), symbols, () =>
      random.below(random.below(8) ? 12 : 3 * n),
    );
    const joined = (field) => Uint8Array.from(decoded.flatMap((piece) => [...piece[field]]));
    expectSame(joined("valid"), expected.valid);
    expectSame(
      joined("bits").map((bit, i) => bit & expected.valid[Math.floor(i / k)]),
      expected.bits,
    );
  });
  await fc.assert(agree, { ...RUNS, numRuns: 50 });
});
