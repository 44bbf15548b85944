// Figures, examples and tables are those of Gültekin, Willems and Alvarado, Band-ESS.
import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { standardCode } from "../../src/ldpc/index.js";
import { measure, pasLink } from "../../src/link/index.js";
import {
  bandEss,
  bandGrowthRate,
  bandScaledInputLength,
  bandScaleFactor,
  designBandShift,
  energyStatistics,
  ess,
  essDecoderStream,
  essEncoderStream,
  essStorageBits,
} from "../../src/shaping/index.js";
import { expectClose, expectRefusal, expectSame, randomBits, range } from "../support/data.js";
import { inPieces } from "./rounded/pieces.js";

const narrow = { amplitudes: 4, initialHeight: 3, initialWidth: 3 };
const wide = { amplitudes: 4, initialHeight: 16, initialWidth: 40 };
const example = { ...narrow, n: 128, maxEnergy: 1152 };
const shifted = { ...wide, mantissaBits: 13, shift: { stored: 4, period: 5, bits: 8 } };
const shiftBased = (n) => bandEss({ ...shifted, n, maxEnergy: 9 * n - 216 });

test("the band of Fig. 3 and eq. 8", () => {
  const matcher = bandEss({ ...narrow, n: 7, maxEnergy: 63 });
  expect(matcher.size).toBe(374n);
  expect([5, 4, 3, 2, 1, 0].map((i) => [2, 3, 4, 5].map((j) => Number(matcher.count(j, j - 2 + i))))).toEqual([
    [0, 0, 0, 0],
    [28, 11, 4, 1],
    [43, 17, 7, 3],
    [64, 26, 10, 4],
    [62, 27, 12, 5],
    [44, 18, 8, 4],
  ]);
});

test("the whole band is the exact sphere, and so is one with a long mantissa", () => {
  const options = { n: 100, amplitudes: 5, maxEnergy: 900 };
  const sphere = ess(options);
  const bits = randomBits(9 * sphere.k);
  for (const other of [
    bandEss({ ...options, initialHeight: 101, initialWidth: 101 }),
    ess({ ...options, mantissaBits: 200 }),
  ]) {
    expect(other.size).toBe(sphere.size);
    expectSame(other.encode(bits), sphere.encode(bits));
    expectClose(other.pmf, sphere.pmf, other.spec.mantissaBits ? 1e-6 : 1e-12);
  }
});

test("the input lengths of Table I", () => {
  const table = [
    [216, 1680, 10, 40, 1728],
    [432, 3312, 11, 84, 3488],
    [648, 4944, 12, 124, 5272],
  ];
  const lengths = table.map(([n, maxEnergy, mantissaBits, initialWidth, shiftEnergy]) => [
    ess({ n, amplitudes: 4, maxEnergy, mantissaBits }).k,
    bandEss({ ...wide, n, maxEnergy, initialWidth, mantissaBits: 14 }).k,
    bandEss({ ...shifted, n, maxEnergy: shiftEnergy }).k,
  ]);
  expect(lengths).toEqual([
    [324, 324, 324],
    [648, 648, 649],
    [972, 972, 975],
  ]);
});

test("the storage of Table I", () => {
  const rows = [
    { n: 216, levels: 184, bitsPerCount: 19 },
    { n: 432, levels: 361, bitsPerCount: 24, initialHeight: 16, initialWidth: 84 },
    { n: 648, levels: 579, bitsPerCount: 22, initialHeight: 16, initialWidth: 40, stored: 4 },
  ];
  expectClose(
    rows.map((row) => essStorageBits(row) / 8000),
    [94.39, 104.91, 4.51],
    0.005,
  );
});

test("the growth rates of Example 1 and Table I", () => {
  expectClose(
    [5, 55].map((height) => bandGrowthRate({ amplitudes: 4, height })),
    [2.4422, 3.0662],
    1e-4,
  );
  expect(bandGrowthRate({ amplitudes: 2, height: 9, slope: 2 })).toBe(0);
  // Steps of -2 and +1 on four levels make two cycles of length 3, so the ratios of columns never settle.
  expect(bandGrowthRate({ amplitudes: 8, height: 4, slope: 5 })).toBeCloseTo(Math.cbrt(2), 12);
});

test.each([
  [6, 2, 4],
  [3, 2, 2],
])("with %i amplitudes and slope %i, the scale factor tends to the growth rate", (amplitudes, slope, initialWidth) => {
  const rate = bandGrowthRate({ amplitudes, slope, height: 4 + slope * (initialWidth - 1) });
  expect(bandScaleFactor({ amplitudes, slope, initialHeight: 4, initialWidth, stored: 300 })).toBeCloseTo(rate, 6);
});

test("the scale factors and input lengths of Example 2", () => {
  expectClose(
    [4, 7, 9].map((stored) => bandScaleFactor({ ...narrow, stored })),
    [2.42592593, 2.43790547, 2.44151921],
    1e-8,
  );
  const longer = { ...narrow, n: 256, maxEnergy: 2304 };
  expect([bandEss(example).k, bandEss(longer).k]).toEqual([164, 329]);
  expect([6, 7, 500].map((stored) => bandScaledInputLength({ ...example, stored }))).toEqual([163, 164, 164]);
  expect([7, 8].map((stored) => bandScaledInputLength({ ...longer, stored }))).toEqual([328, 329]);
});

test("the design finds the shifts of Example 3 and Table I, with the fewest columns", () => {
  const shift = designBandShift({ ...narrow, mantissaBits: 10 });
  expect(shift).toEqual({ stored: 11, period: 7, bits: 9 });
  expect(bandEss({ ...example, mantissaBits: 10, shift }).k).toBe(164);
  expectRefusal(
    () => bandEss({ ...example, mantissaBits: 10, shift: { ...shift, stored: 10 } }),
    "OUT_OF_RANGE",
    /lost/,
  );
  expect(designBandShift({ ...wide, mantissaBits: 13 })).toEqual(shifted.shift);
});

test("a shift-based table does not grow with n, and its pmf is that of its words", () => {
  const matcher = shiftBased(200_000);
  expect(matcher.tableBytes).toBe(shiftBased(216).tableBytes);
  const symbols = matcher.encode(randomBits(4 * matcher.k));
  expectClose(
    matcher.pmf,
    range(4).map((a) => symbols.filter((symbol) => symbol === a).length / symbols.length),
    0.002,
  );
});

test("streams answer inside a long block", async () => {
  const matcher = shiftBased(5000);
  const bits = randomBits(matcher.k);
  const pieces = await inPieces(essEncoderStream({ matcher }), bits, () => 160);
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(130);
  const symbols = Uint8Array.from(pieces.flatMap((piece) => [...piece]));
  expectSame(symbols, matcher.encode(bits));
  const decoded = await inPieces(essDecoderStream({ matcher }), symbols, () => 100);
  expect(Math.max(...decoded.map((piece) => piece.bits.length))).toBeLessThan(200);
  expectSame(Uint8Array.from(decoded.flatMap((piece) => [...piece.bits])), bits);
});

test("streams refuse part of a block, bad values and other matchers", async () => {
  const matcher = bandEss(example);
  const run = (create, input) => inPieces(create({ matcher }), input, () => 50);
  await expect(run(essEncoderStream, new Uint8Array(170))).rejects.toThrow(/blocks of 164 values, and the last has 6/);
  await expect(run(essDecoderStream, new Uint8Array(1))).rejects.toThrow(/blocks of 128 values, and the last has 1/);
  await expect(run(essDecoderStream, Uint8Array.of(4))).rejects.toThrow(/from 0 to 3/);
  expectRefusal(() => essEncoderStream({ matcher: ess({ n: 8, amplitudes: 4, k: 8 }) }), "MISMATCH");
});

test("a band trades mean energy for less variance", () => {
  const { meanEnergy, energyVariance } = energyStatistics({ symbols: [3, 1, 0, 0, 0, 0, 0] });
  expectClose([meanEnergy, energyVariance], [9, 274.3], 0.05);
  const band = energyStatistics({ matcher: bandEss(example) });
  const sphere = energyStatistics({ matcher: ess({ n: 128, amplitudes: 4, maxEnergy: 1152 }) });
  expect(band.energyVariance).toBeLessThan(sphere.energyVariance);
  expect(band.meanEnergy).toBeGreaterThan(
    energyStatistics({ matcher: ess({ n: 128, amplitudes: 4, k: 164 }) }).meanEnergy,
  );
  const symbols = bandEss(example).encode(randomBits(164 * 500));
  expect(sum(symbols.map((a) => (2 * a + 1) ** 2)) / symbols.length).toBeCloseTo(band.meanEnergy, 1);
});

test("the shift-based link of Fig. 5 carries its frames", () => {
  const link = pasLink({ code: standardCode("wifi-648-5/6"), matcher: shiftBased(216), ask: 8 });
  expect(link.k).toBe(432);
  expect(measure({ link, snrDb: 15.5, frames: 100, seed: 1 }).frameErrorRate).toBe(0);
});

test.each(
  [
    [bandEss, { ...example, maxEnergy: 127 }, "OUT_OF_RANGE", /maxEnergy/],
    [bandEss, { ...example, maxEnergy: 2000 }, "OUT_OF_RANGE", /initialHeight/],
    [bandEss, { ...example, slope: 4 }, "OUT_OF_RANGE", /multiple of slope/],
    [bandEss, { ...example, initialWidth: 130 }, "OUT_OF_RANGE", /initialWidth/],
    [bandEss, { ...example, k: 165 }, "OUT_OF_RANGE", /at most 164/],
    [bandEss, { ...example, initialHeight: 1, initialWidth: 1 }, "OUT_OF_RANGE", /at least 2 words, got 1/],
    [bandEss, { ...example, shift: { stored: 5, period: 7, bits: 9 } }, "OUT_OF_RANGE", /shift.stored/],
    [bandEss, { ...wide, n: 1e6, maxEnergy: 9e6 }, "TOO_LARGE", /512 MiB/],
    [ess, { n: 20000, amplitudes: 4, k: 30000, mantissaBits: 16 }, "TOO_LARGE", /fits up to maxEnergy/],
    [ess, { n: 8, amplitudes: 4, k: 8, mantissaBits: 0 }, "OUT_OF_RANGE", /mantissaBits/],
    [bandGrowthRate, { amplitudes: 4, height: 1e9 }, "TOO_LARGE", /height/],
    [designBandShift, { ...narrow, initialHeight: 1, initialWidth: 1 }, "OUT_OF_RANGE", /no shift/],
    [essStorageBits, { n: 8, levels: 8, bitsPerCount: 8, stored: 1 }, "INVALID_OPTION", /both/],
    [energyStatistics, {}, "INVALID_OPTION", /exactly one/],
    [energyStatistics, { symbols: [] }, "BAD_LENGTH", /symbols/],
  ].map(([call, ...rest]) => [call.name, ...rest, call]),
)("%s refuses %j", (_, options, code, message, call) => expectRefusal(() => call(options), code, message));
