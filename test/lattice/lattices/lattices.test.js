import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import { integerLattice, latticeShapingGainDb, standardLattice } from "../../../src/lattice/index.js";
import { allWords, backends, expectRefusal, gaussians, range } from "../../support/data.js";

const distance = (a, b) => sum(range(a.length).map((i) => (a[i] - b[i]) ** 2));
const blocks = (values, n) => range(values.length / n).map((i) => [...values.slice(i * n, (i + 1) * n)]);
const searched = (lattice) => integerLattice({ basis: lattice.hermiteBasis.map((vector) => vector.map(Number)) });

describe("standardLattice", () => {
  const sameParity = (x) => x.every((value) => (value - x[0]) % 2 === 0);
  test.each([
    ["Z3", 1n, () => true],
    ["D3", 2n, (x) => sum(x) % 2 === 0],
    ["D5*", 16n, sameParity],
    ["E8", 256n, (x) => sameParity(x) && sum(x) % 4 === 0],
  ])("%s has the points of its definition", (name, volume, isPoint) => {
    const lattice = standardLattice(name);
    const general = searched(lattice);
    expect([lattice.volume, general.volume, general.hermiteBasis]).toEqual([volume, volume, lattice.hermiteBasis]);
    const points = allWords(lattice.n, 3).map((word) => word.map((digit) => digit - 1));
    expect(points.filter((x) => lattice.has(x) !== isPoint(x) || general.has(x) !== isPoint(x))).toEqual([]);
  });

  test("Leech is built on the cyclic Golay code", () => {
    const leech = standardLattice("Leech");
    const octad = (shift) => range(24).map((i) => 2 * (i === 23 || [0, 2, 4, 5, 6, 10, 11].includes((i + shift) % 23)));
    expect(range(23).every((shift) => leech.has(octad(shift)))).toBe(true);
    const odd = (first) => [first, ...range(23).fill(1)];
    expect([odd(-3), odd(1), odd(5), odd(0.5), [0]].map(leech.has)).toEqual([true, false, true, false, false]);
    expect([leech.volume, searched(leech).volume]).toEqual([2n ** 36n, 2n ** 36n]);
  });

  test.each(["Z1", "Z5", "D2", "D7", "D2*", "D9*", "E8", "Leech"])("%s is as close as a full search", (name) => {
    const general = searched(standardLattice(name));
    const { n } = general;
    const noise = gaussians(41 * n).map((z) => 5 * z);
    const samples = [...noise, ...noise.map(Math.round), ...noise.map((x) => x + 1e11)];
    const best = blocks(general.closest(samples), n);
    for (const backend of backends) {
      const points = blocks(standardLattice(name, { backend }).closest(samples), n);
      expect(points.every(general.has)).toBe(true);
      blocks(samples, n).forEach((y, i) => expect(distance(y, points[i])).toBeCloseTo(distance(y, best[i]), 9));
    }
  });

  test("refuses other names, and samples with no closest point", () => {
    for (const name of ["Z0", "D1", "Z4*", "E7", 8]) expectRefusal(() => standardLattice(name), "INVALID_SPEC");
    expectRefusal(() => standardLattice("D99999999"), "TOO_LARGE");
    expectRefusal(() => standardLattice("D2").closest([0, NaN]), "INVALID_INPUT", /samples\[1\]/);
    expectRefusal(() => standardLattice("D2").closest([0]), "BAD_LENGTH");
    expect(standardLattice("Leech").closest([]).length).toBe(0);
  });
});

describe("integerLattice", () => {
  test("finds what brute force finds, from a skewed basis", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 10; trial++) {
      const short = range(3).map((i) => range(3).map((j) => (i === j ? 5 : random.below(3) - 1)));
      const basis = short.map((vector) => [...vector]);
      for (let i = 0; i < 9; i++) basis[i % 3] = basis[i % 3].map((x, j) => x + 3 * basis[(i + 1) % 3][j]);
      const near = allWords(3, 7).map((z) => range(3).map((j) => sum(z.map((times, i) => (times - 3) * short[i][j]))));
      const y = range(3).map(() => 10 * random.uniform() - 5);
      const lattice = integerLattice({ basis });
      expect(lattice.hermiteBasis).toEqual(integerLattice({ basis: short }).hermiteBasis);
      expect(distance(y, lattice.closest(y))).toBe(Math.min(...near.map((x) => distance(y, x))));
    }
  });

  test("has an exact volume past the doubles", () => {
    const basis = range(5).map((i) => range(5).map((j) => (i === j ? -1000003 : j < i ? 17 * i + j : 0)));
    expect(integerLattice({ basis }).volume).toBe(1000003n ** 5n);
  });

  test("refuses what is no basis", () => {
    expectRefusal(
      () =>
        integerLattice({
          basis: [
            [1, 2],
            [2, 4],
          ],
        }),
      "OUT_OF_RANGE",
      /span 1/,
    );
    expectRefusal(() => integerLattice({ basis: [[1, 2]] }), "MISMATCH");
    expectRefusal(() => integerLattice({ basis: [[0.5]] }), "OUT_OF_RANGE");
  });
});

test.each([
  ["Z4", 0],
  ["D4", 0.366],
  ["D3*", 0.257],
  ["E8", 0.654],
  ["Leech", 1.028],
  [
    {
      basis: [
        [30, 0],
        [15, 26],
      ],
    },
    0.167,
  ],
])("%j gains %f dB", (lattice, gain) => {
  const samples = lattice === "Leech" ? 4000 : 60000;
  expect(Math.abs(latticeShapingGainDb({ lattice, samples, seed: 1 }) - gain)).toBeLessThan(0.025);
});
