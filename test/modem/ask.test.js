import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { maxwellBoltzmann } from "../../src/info/index.js";
import { askDemapper, askModulator } from "../../src/modem/index.js";
import { backends, expectClose, expectRefusal, range } from "../support/data.js";

function pointsOf(ask, pmf) {
  const labelOf = (i, sign) => [sign, ...(ask + (i ^ (i >> 1))).toString(2).slice(2)].map(Number);
  return range(ask / 2).flatMap((i) =>
    [0, 1].map((sign) => ({ x: (2 * i + 1) * (1 - 2 * sign), p: pmf?.[i], label: labelOf(i, sign) })),
  );
}

const logSums = {
  "max-log": (terms) => Math.max(...terms),
  exact: (terms) => Math.max(...terms) + Math.log(sum(terms.map((term) => Math.exp(term - Math.max(...terms))))),
};

describe.each(backends)("on %s", (backend) => {
  test.each([2, 4, 8, 16, 32, 64])("%i-ASK sends each label as its point", (ask) => {
    const points = range(301).map((i) => pointsOf(ask)[i % ask]);
    expect([...askModulator({ ask, backend }).modulate(points.flatMap(({ label }) => label))]).toEqual(
      points.map(({ x }) => x),
    );
  });

  test.each(
    [2, 4, 8, 16, 32, 64].flatMap((ask) => [
      [ask, "exact"],
      [ask, "max-log"],
    ]),
  )("%i-ASK, %s, follows the definition", (ask, method) => {
    const pmf = maxwellBoltzmann({ amplitudes: ask / 2, nu: 3 / ask ** 2 });
    const points = pointsOf(ask, pmf);
    const samples = Float32Array.from(range(301), (i) => ((i - 150) / 150) * (ask + 2));
    for (const sigma of [0.05, 0.4, 1, 5]) {
      const llrs = askDemapper({ ask, pmf, method, backend }).demap(samples, { sigma });
      llrs.forEach((llr, at) => {
        const [y, level] = [samples[Math.floor(at / Math.log2(ask))], at % Math.log2(ask)];
        const side = (bit) =>
          logSums[method](
            points
              .filter(({ label }) => label[level] === bit)
              .map(({ x, p }) => Math.log(p) - (y - x) ** 2 / (2 * sigma ** 2)),
          );
        const expected = side(0) - side(1);
        // Past 69, the exact method takes the far side's best point alone.
        const tolerance = Math.abs(expected) > 65 ? 0.7 + 1e-5 * Math.abs(expected) : 1e-3;
        if (!(Math.abs(llr - expected) < tolerance)) expect.fail(`y = ${y}, level ${level}: ${llr} for ${expected}`);
      });
    }
  });

  test("known values", () => {
    const exact = askDemapper({ ask: 8, pmf: [0.538, 0.322, 0.115, 0.025], backend }).demap([0.3, -2.2, 4.6], {
      sigma: 0.9,
    });
    expectClose(exact, [0.7477, 15.2485, 4.9978, -6.1176, 6.1792, 0.0197, 18.2141, -0.456, -5.25], 1e-3);
    expectClose(
      askDemapper({ ask: 4, method: "max-log", backend }).demap([0.3, -2.2], { sigma: 1 }),
      [0.6, 3.4, -4.8, -0.4],
      1e-5,
    );
  });

  test("nothing turns to NaN, and samples that are not finite are erasures", () => {
    const demapper = askDemapper({ ask: 8, pmf: [0.5, 0, 0.5, 0], backend });
    for (const sigma of [0, 1e-30, 1e-5, 1e15])
      expect(demapper.demap([0, 1, -7, 3e38, 1e-44], { sigma }).every(Number.isFinite)).toBe(true);
    expect([...demapper.demap([-5], { sigma: 0 })].map(Math.sign)).toEqual([-1, -1, -1]);
    expect(demapper.demap([NaN, Infinity, -Infinity], { sigma: 1 })).toEqual(new Float32Array(9));
  });
});

test("refuses misuse", () => {
  expectRefusal(() => askDemapper({ ask: 6 }), "INVALID_OPTION", /one of 2, 4, 8/);
  expectRefusal(() => askDemapper({ ask: 8, pmf: [0.5, 0.5] }), "MISMATCH", /4 amplitudes/);
  expectRefusal(() => askDemapper({ ask: 8 }).demap([1], {}), "INVALID_OPTION", /sigma is required/);
  expectRefusal(() => askModulator({ ask: 8 }).modulate([1, 0]), "BAD_LENGTH");
});
