import { expect, test } from "vitest";
import { gaussianDensity, gaussianMean, gaussianTail, logGaussianTail } from "../../src/core/math/gaussian.js";
import { integrate } from "../../src/core/math/quadrature.js";

test("one panel integrates degree 15 exactly, and many follow a narrow feature", () => {
  expect(integrate((x) => 16 * x ** 15, 0, 1, 1)).toBeCloseTo(1, 14);
  expect(integrate((x) => Math.sin(101 * x), 0, Math.PI, 0.02)).toBeCloseTo(2 / 101, 13);
  expect(integrate(Math.exp, 3, 3, 1)).toBe(0);
});

test("Gaussian means match the closed forms", () => {
  expect(gaussianMean((z) => z ** 6)).toBeCloseTo(15, 10);
  expect(gaussianMean(Math.cos)).toBeCloseTo(Math.exp(-0.5), 12);
});

test.each([-6, -1, 0, 0.3, 1.999, 2, 3, 8, 20, 36])("Q(%d) is the integral of the density", (x) => {
  expect(gaussianTail(x) / integrate(gaussianDensity, x, x + 20, 0.02)).toBeCloseTo(1, 12);
  expect(logGaussianTail(x)).toBeCloseTo(Math.log(gaussianTail(x)), 11);
});

test("ln Q follows its asymptote past the underflow of Q", () => {
  expect(logGaussianTail(1000)).toBeCloseTo(-5e5 - Math.log(1000 * Math.sqrt(2 * Math.PI)) - 1e-6, 8);
  expect([gaussianTail(Infinity), gaussianTail(-Infinity), logGaussianTail(Infinity)]).toEqual([0, 1, -Infinity]);
});
