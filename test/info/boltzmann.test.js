import { expect, test } from "vitest";
import { boltzmannPmf, maxwellBoltzmann } from "../../src/info/index.js";
import { expectClose, expectRefusal } from "../support/data.js";

test("with energies as weights it is the Maxwell-Boltzmann pmf, in any order and scale", () => {
  const pmf = maxwellBoltzmann({ amplitudes: 4, nu: 0.07 });
  for (const scale of [1e-9, 1, 1e9]) {
    const weights = [49, 25, 9, 1].map((energy) => scale * energy);
    const meanWeight = weights.reduce((total, weight, a) => total + weight * pmf[3 - a], 0);
    expectClose(boltzmannPmf({ weights, meanWeight }), pmf.toReversed(), 1e-13);
  }
});

test("it ends in the lightest symbols on one side, and is uniform on the other", () => {
  expect(boltzmannPmf({ weights: [2, 5, 2], meanWeight: 2 })).toEqual([0.5, 0, 0.5]);
  expect(boltzmannPmf({ weights: [0, 1, 3, 6], meanWeight: 2.5 })).toEqual([0.25, 0.25, 0.25, 0.25]);
  expect(boltzmannPmf({ weights: [4, 4], meanWeight: 9 })).toEqual([0.5, 0.5]);
  expect(boltzmannPmf({ weights: [0, 1], meanWeight: 1e-200 })[1] / 1e-200).toBeCloseTo(1, 9);
  expectRefusal(() => boltzmannPmf({ weights: [2, 5], meanWeight: 1 }), "OUT_OF_RANGE", /at least 2/);
});
