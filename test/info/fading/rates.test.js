import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { integrate } from "../../../src/core/math/quadrature.js";
import { Random } from "../../../src/core/random.js";
import { bestBlockFadingRate, blockFadingRate, rayleighCapacity } from "../../../src/info/index.js";
import { allWords, expectClose, expectRefusal, gaussians, range } from "../../support/data.js";

test("rayleighCapacity is the mean of log2(1 + snr |h|^2)", () => {
  expectClose(
    [0, 10].map((snrDb) => rayleighCapacity({ snrDb })),
    [0.860347, 2.906515],
    1e-6,
  );
  for (const snrDb of [-200, -20, -0.1, 0.1, 30, 200]) {
    const integrand = (t) => Math.exp(t - Math.exp(t)) * Math.log1p(10 ** (snrDb / 10) * Math.exp(t)) * Math.LOG2E;
    expect(rayleighCapacity({ snrDb }) / integrate(integrand, -40, 4, 0.25)).toBeCloseTo(1, 11);
  }
});

/** I(X; Y) of on-off QPSK by the sum over all blocks, eq. 4.11. */
function summedQpskRate(length, snr, on, samples) {
  const [power, random, normals] = [snr / on, new Random(5), gaussians(samples * (2 * length + 2), 6).values()];
  const draw = () => range(2).map(() => normals.next().value * Math.SQRT1_2);
  const turn = ([re, im], quarters) => (quarters === 0 ? [re, im] : turn([-im, re], quarters - 1));
  const variance = 1 + length * power;
  const words = allWords(length - 1, 4).map((word) => [0, ...word]);
  const densities = range(samples).map(() => {
    const [isOn, gain] = [random.uniform() < on, draw()];
    const block = range(length).map(() => draw().map((noise, axis) => noise + isOn * Math.sqrt(power) * gain[axis]));
    const ratios = words.map((word) => {
      const turned = block.map((symbol, i) => turn(symbol, word[i]));
      const [re, im] = [0, 1].map((axis) => sum(turned.map((symbol) => symbol[axis])));
      return Math.exp((power * (re * re + im * im)) / variance) / variance;
    });
    return Math.log2((isOn ? ratios[0] : 1) / (1 - on + (on * sum(ratios)) / words.length));
  });
  return sum(densities) / samples / length;
}

describe("blockFadingRate", () => {
  test("has the known rates for two symbols at 0 dB", () => {
    const rate = (input) => blockFadingRate({ input, blockLength: 2, snrDb: 0, samples: 4000 });
    expectClose(["gaussian", "ustm"].map(rate), [0.2467, 0.2012], 1e-4);
    expect(rate("qpsk")).toBeCloseTo(0.1858, 2);
  });

  test("agrees with the sum over all on-off QPSK blocks", () => {
    const rate = blockFadingRate({ input: "qpsk", blockLength: 3, snrDb: 5, onProbability: 0.6, samples: 3000 });
    expectClose([rate], [summedQpskRate(3, 10 ** 0.5, 0.6, 8000)], 0.02);
  });

  test("loses just the phase of one symbol at high SNR, and nears the known gain in long blocks", () => {
    expect(blockFadingRate({ input: "qpsk", blockLength: 50, snrDb: 200, samples: 20 })).toBeCloseTo(2 * (49 / 50), 4);
    expect(blockFadingRate({ input: "ustm", blockLength: 1, snrDb: 20 })).toBeCloseTo(0, 9);
    const [near, far] = [100, 130].map((snrDb) => blockFadingRate({ input: "ustm", blockLength: 4, snrDb }));
    expect(far - near).toBeCloseTo((3 / 4) * Math.log2(1000), 6);
    const long = ["gaussian", "ustm"].map((input) => blockFadingRate({ input, blockLength: 4096, snrDb: 10 }));
    expectClose(long, [2.9065, 2.9065], 0.003);
  });

  test("gives the pilot its best power", () => {
    const rates = range(999).map((step) => {
      const [pilot, data] = [(step + 1) / 20, (50 - (step + 1) / 20) / 4];
      return 0.8 * rayleighCapacity({ snrDb: 10 * Math.log10((pilot * data) / (1 + pilot + data)) });
    });
    expect(blockFadingRate({ input: "pilot", blockLength: 5, snrDb: 10 })).toBeCloseTo(Math.max(...rates), 5);
  });

  test("refuses what has no answer or would take minutes", () => {
    const setting = { input: "qpsk", blockLength: 50, snrDb: 0 };
    expectRefusal(() => blockFadingRate({ ...setting, input: "pilot", blockLength: 1 }), "OUT_OF_RANGE", /pilot/);
    expectRefusal(() => blockFadingRate({ ...setting, onProbability: 0 }), "OUT_OF_RANGE", /onProbability/);
    expectRefusal(() => blockFadingRate({ ...setting, blockLength: 257 }), "TOO_LARGE", /256/);
    expectRefusal(() => bestBlockFadingRate({ ...setting, samples: 1e6 }), "TOO_LARGE", /167772/);
  });
});

describe("bestBlockFadingRate", () => {
  const best = (input, snrDb) => bestBlockFadingRate({ input, blockLength: 2, snrDb, samples: 300 });

  test("beats its neighbours, and grows ever more peaky and efficient as the SNR falls", () => {
    const found = [0, -20, -60].map((snrDb) => best("ustm", snrDb));
    for (const factor of [0.95, 1.05]) {
      const onProbability = factor * found[0].onProbability;
      expect(blockFadingRate({ input: "ustm", blockLength: 2, snrDb: 0, onProbability })).toBeLessThan(found[0].rate);
    }
    for (const field of ["onProbability", "ebN0Db"]) {
      expect(found.map((each) => each[field])).toEqual(found.map((each) => each[field]).sort((a, b) => b - a));
    }
    expect(found[2].ebN0Db).toBeGreaterThan(-1.59);
    expect(best("pilot", 20).onProbability).toBe(1);
  });

  test("puts on-off QPSK between on-off Gaussian and USTM at low SNR", () => {
    const [gaussian, qpsk, ustm] = ["gaussian", "qpsk", "ustm"].map((input) => best(input, -25).rate);
    expect(qpsk).toBeGreaterThan(gaussian);
    expect(qpsk).toBeLessThanOrEqual(ustm);
  });
});
