import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { searchTrellisPolynomials, trellisQuantizer } from "../../src/quantize/index.js";
import { allWords, expectClose, expectRefusal, expectSame, gaussians } from "../support/data.js";
import { measuredLossDb, uniformSamples, wrappedMse } from "./periodic-source.js";

describe("trellisQuantizer", () => {
  test("has the words of Ungerboeck's parity check", () => {
    const [h0, h1] = [0o45, 0o10];
    const word = trellisQuantizer({ n: 200, states: 32 }).decode(uniformSamples(200, 2).map(Math.floor));
    word.forEach((_, i) => {
      const terms = [0, 1, 2, 3, 4, 5].map(
        (lag) => ((h0 >> lag) & word[i - lag] & 1) ^ ((h1 >> lag) & (word[i - lag] >> 1) & 1),
      );
      expect(sum(terms) % 2).toBe(0);
    });
  });

  test.each([[4], [8], [64], [16, [0o31, 0o16]], [4096]])(
    "finds the nearest word with %i states",
    (states, polynomials) => {
      const quantizer = trellisQuantizer({ n: 9, states, polynomials });
      const words = allWords(9, 2).map((bits) => quantizer.decode(bits));
      for (let seed = 0; seed < 10; seed++) {
        const samples = uniformSamples(9, 40, seed).map((y) => y - 20);
        const best = Math.min(...words.map((word) => wrappedMse(samples, word, 4)));
        expect(wrappedMse(samples, quantizer.decode(quantizer.encode(samples)), 4)).toBe(best);
      }
    },
  );

  test("has the losses of Wang and He's Table VI", () => {
    const losses = [4, 8, 16, 32, 64, 128, 256, 512, 2048].map((states) =>
      measuredLossDb(trellisQuantizer({ n: 50000, states })),
    );
    expectClose(losses, [0.5371, 0.4464, 0.3781, 0.3183, 0.2664, 0.2321, 0.1921, 0.1757, 0.1335], 0.03);
  });

  test("refuses what is no code, or too large", () => {
    expectRefusal(() => trellisQuantizer({ n: 8, states: 12 }), "INVALID_OPTION", /states/);
    for (const polynomials of [
      [0o12, 0o4],
      [0o13, 0o5],
      [0o23, 0o4],
      [0o11, 0o6],
    ]) {
      expectRefusal(() => trellisQuantizer({ n: 8, states: 8, polynomials }), "OUT_OF_RANGE", /polynomials/);
    }
    expectRefusal(() => trellisQuantizer({ n: 100000, states: 2 ** 17 }), "TOO_LARGE", /at most 32768/);
  });

  test("the random search does as well as the known code", () => {
    const shares = [];
    const { polynomials, lossDb } = searchTrellisPolynomials({
      states: 16,
      seed: 1,
      onProgress: (share) => shares.push(share),
    });
    expectClose(
      [lossDb, measuredLossDb(trellisQuantizer({ n: 100000, states: 16, polynomials }))],
      [0.3781, 0.3781],
      0.03,
    );
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    expectRefusal(() => searchTrellisPolynomials({ states: 2 ** 17, seed: 1, candidates: 4096 }), "TOO_LARGE");
  });
});

describe("a periodic quantizer", () => {
  const options = { n: 2000, states: 8 };
  const mseOf = (points, samples) => sum(points.map((point, i) => (point - samples[i]) ** 2)) / points.length;

  test.each([1e-30, 0.3, 1e30])("carries a signal at step %d, with its wraps", (step) => {
    const quantizer = trellisQuantizer({ ...options, step, dither: 1 });
    const samples = gaussians(4000).map((z) => 1000 * step * z);
    const bits = quantizer.encode(samples);
    const points = quantizer.reconstruct(bits, quantizer.wraps(samples, bits));
    expectSame(points, quantizer.nearest(samples));
    expect(mseOf(points, samples) / step ** 2).toBeCloseTo(0.26, 1);
  });

  test("needs its dither for a signal that sits between levels", () => {
    const samples = new Array(2000).fill(0.5);
    const errors = (dither) =>
      trellisQuantizer({ ...options, dither })
        .nearest(samples)
        .map((point) => point - 0.5);
    expect(Math.abs(sum(errors(undefined))) / 2000).toBeGreaterThan(0.4);
    expect(Math.abs(sum(errors(5))) / 2000).toBeLessThan(0.04);
  });

  test("takes any finite sample, and refuses the rest by position", () => {
    const quantizer = trellisQuantizer({ n: 2, states: 4, step: 1e-50 });
    expect([...quantizer.nearest([1e308, -1e308])]).toEqual([1e308, -1e308]);
    expectRefusal(() => quantizer.encode([0, 0, 0, NaN]), "INVALID_INPUT", /samples\[3\]/);
    expectRefusal(() => quantizer.wraps([0, 1], [0, 0]), "INVALID_INPUT", /samples\[1\].*raise step/);
    expectRefusal(() => quantizer.wraps([0], [0, 0]), "BAD_LENGTH");
    expectRefusal(() => quantizer.reconstruct([0, 0], [0, 0.5]), "INVALID_INPUT", /wraps\[1\]/);
  });
});
