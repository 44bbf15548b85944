import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { bitLength, multinomial } from "../../src/core/math/bigints.js";
import { ccdm, ccdmPrecisionLoss } from "../../src/shaping/index.js";
import { allWords, expectClose, expectRefusal, expectSame, randomBits } from "../support/data.js";

const TABLE_2_1 = [
  [6, 3, 1, 0],
  [16, 10, 3, 1],
  [54, 32, 12, 2],
  [161, 97, 35, 7],
  [538, 322, 115, 25],
  [1614, 966, 345, 75],
];
const losses = (precision) => TABLE_2_1.map((composition) => ccdmPrecisionLoss({ composition, precision }));

test("the losses of Pikus, Table 2.1", () => {
  expectClose(losses(6), [0.64, 3.1, 13.3, 46.7, 168.9, 522.1], 0.05);
  expectClose(
    losses(30).map((loss, i) => loss * [1e8, 1e7, 1e7, 1e6, 1e5, 1e5][i]),
    [4, 2.1, 9.8, 4, 1.7, 6.2],
    0.05,
  );
});

test("Pikus, Example 2.3", () => {
  expect([15, 14].map((precision) => ccdm({ composition: [1600, 1600], precision }).k)).toEqual([3193, 3192]);
  expect([2220, 2221].map((half) => ccdmPrecisionLoss({ composition: [half, half], precision: 15 }) < 1)).toEqual([
    true,
    false,
  ]);
});

test("k is that of eq. 2.53, and no input is lost even at the least precision", () => {
  const compositions = fc
    .array(fc.nat(6), { minLength: 2, maxLength: 4 })
    .filter((counts) => sum(counts) <= 14 && multinomial(counts) > 30n);
  const isSafe = fc.property(compositions, fc.nat(3), (composition, extra) => {
    const precision = Math.ceil(Math.log2(sum(composition))) + extra;
    const matcher = ccdm({ composition, precision });
    expect(matcher.k).toBe(
      Math.floor(Math.log2(Number(multinomial(composition))) - ccdmPrecisionLoss({ composition, precision })),
    );
    const bits = Uint8Array.from(allWords(matcher.k, 2).flat());
    expectSame(matcher.decode(matcher.encode(bits)).bits, bits);
  });
  fc.assert(isSafe, { seed: 1, numRuns: 40 });
});

test.each([[[538, 322, 115, 25]], [[11621, 6955, 2484, 540]], [[53800, 32200, 11500, 2500]]])(
  "%j loses at most one bit, and keeps its composition",
  (composition) => {
    const matcher = ccdm({ composition });
    expect(bitLength(multinomial(composition)) - 1 - matcher.k).toBeOneOf([0, 1]);
    const word = matcher.encode(randomBits(matcher.k));
    expect(composition.map((_, a) => word.filter((symbol) => symbol === a).length)).toEqual(composition);
  },
);

test("the exact mapping of Gültekin et al., Fig. 2", () => {
  const matcher = ccdm({ composition: [3, 2], exact: true });
  const words = allWords(3, 2).map((bits) => matcher.encode(bits).join(""));
  expect(words).toEqual(["00011", "00101", "00110", "01001", "01100", "10001", "10010", "10100"]);
  expect([...matcher.decode([..."010101001011000"].map(Number)).valid]).toEqual([0, 1, 0]);
  expect(ccdm({ composition: [768, 256], exact: true }).k).toBe(825);
});

test("the exact matcher works at the length of a DVB-S2 frame", () => {
  const matcher = ccdm({ composition: [11621, 6955, 2484, 540], exact: true });
  const bits = randomBits(matcher.k);
  expectSame(matcher.decode(matcher.encode(bits)).bits, bits);
});

test.each([
  [{ composition: [54, 32, 12, 2], precision: 6 }, "OUT_OF_RANGE", /at least 7 for n = 100/],
  [{ composition: [538, 322, 115, 25], k: 1487 }, "OUT_OF_RANGE", /at most 1486/],
  [{ composition: [7, 0] }, "OUT_OF_RANGE", /no bits/],
  [{ composition: [0, 0] }, "OUT_OF_RANGE", /no bits/],
  [{ composition: [3, 2], exact: true, precision: 30 }, "INVALID_OPTION", /exact/],
  [{ composition: [1e12, 1e12] }, "TOO_LARGE", /at most 4194304/],
])("refuses %j", (options, code, message) => expectRefusal(() => ccdm(options), code, message));
