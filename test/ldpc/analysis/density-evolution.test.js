import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { gaussianTail } from "../../../src/core/math/gaussian.js";
import { Random } from "../../../src/core/random.js";
import { bitUncertainty, constellationOf, noiseAt } from "../../../src/info/bit-channels.js";
import { cdfAt, levelTables } from "../../../src/info/llr-distribution.js";
import { boxPlus, staircasesOf, toDensity, toTails } from "../../../src/ldpc/analysis/box-plus.js";
import { densityEvolution } from "../../../src/ldpc/analysis/density-evolution.js";
import { hartleyTransform, multiplySpectra } from "../../../src/ldpc/analysis/hartley.js";
import { coupledProtograph } from "../../../src/ldpc/protographs/coupled.js";
import { range } from "../../support/data.js";

const worstGap = (a, b) => Math.max(...a.map((x, i) => Math.abs(x - b[i])));
const randomPmf = (length, seed) => {
  const random = new Random(seed);
  const weights = Float64Array.from({ length }, () => random.uniform());
  return weights.map((weight) => weight / sum(weights));
};

/** Eq. 24 to 33 of Steiner et al. as printed, for BPSK, on every single edge. Messages are [-H, -L, +L, +H]. */
function printedWeights({ base, algorithm, snrDb, iterations }) {
  const [mean, T] = [2 * 10 ** (snrDb / 10), algorithm === "bmp" ? 0 : 1.3];
  const edges = base.flatMap((row, i) => row.flatMap((count, j) => range(count).map(() => ({ i, j }))));
  const send = (terms) => {
    const below = (x) => sum(terms.map(([z, mass]) => mass * gaussianTail((mean + z - x) / Math.sqrt(2 * mean))));
    const [a, b, c] = [-T, 0, T].map(below);
    return [a, b - a, c - b, 1 - c];
  };
  for (const edge of edges) edge.p = send([[0, 1]]);
  return range(iterations).map(() => {
    const weights = base.map((row) => row.map(() => [0, 0]));
    for (const edge of edges) {
      const others = edges.filter((other) => other !== edge && other.i === edge.i);
      const product = (factor) => others.reduce((total, { p }) => total * factor(p), 1);
      const a = product((p) => 1 - p[1] - p[2]);
      const b = product((p) => 1 - 2 * p[0] - p[1] - p[2]);
      const c = product((p) => 1 - 2 * p[0] - 2 * p[1]);
      const q = (edge.q = [(a - b) / 2, (1 - a - c + b) / 2, (1 - a + c - b) / 2, (a + b) / 2]);
      weights[edge.i][edge.j] = [algorithm === "qmp" ? Math.log(q[2] / q[1]) : 0, Math.log(q[3] / q[0])];
    }
    for (const edge of edges) {
      let terms = [[0, 1]];
      for (const { i, j, q } of edges.filter((other) => other !== edge && other.j === edge.j)) {
        const [low, high] = weights[i][j];
        terms = terms.flatMap(([z, mass]) => [-high, -low, low, high].map((w, m) => [z + w, mass * q[m]]));
      }
      edge.p = send(terms);
    }
    return weights;
  });
}

describe("one- and two-bit messages", () => {
  const irregular = [
    [1, 2, 2, 0, 1],
    [1, 1, 1, 1, 0],
    [0, 1, 1, 2, 3],
  ];

  test.each(["bmp", "tmp", "qmp"])("%s weights follow the printed equations", (algorithm) => {
    const options = { base: irregular, algorithm, snrDb: 1, iterations: 5 };
    const { weights } = densityEvolution({ ...options, ask: 2 });
    expect(weights).toHaveLength(5);
    expect(worstGap(weights.flat(3), printedWeights(options).flat(3))).toBeLessThan(1e-3);
  });

  test("pooling the terms of a high degree changes little", () => {
    const options = { base: [[7, 3, 2]], algorithm: "qmp", snrDb: 4, iterations: 3 };
    const { weights } = densityEvolution({ ...options, ask: 2 });
    expect(worstGap(weights.flat(3), printedWeights(options).flat(3))).toBeLessThan(2e-3);
    expect(densityEvolution({ base: [[30, 30]], algorithm: "qmp", ask: 2, snrDb: 9 }).converged).toBe(true);
  });

  test("the wave crosses a chain sooner at a higher SNR", () => {
    const base = coupledProtograph({ variableDegree: 4, checkDegree: 16, positions: 50 });
    const [stuck, slow, quick] = [9.5, 10.2, 10.3].map((snrDb) =>
      densityEvolution({ base, algorithm: "qmp", ask: 4, snrDb }),
    );
    expect([stuck.converged, stuck.weights.length]).toEqual([false, 1000]);
    expect([slow.converged, quick.converged]).toEqual([true, true]);
    expect(worstGap([slow.weights.length, quick.weights.length], [120, 80])).toBeLessThan(6);
    expect(slow.weights.at(-1)[0][0][1]).toBe(30);
  });

  test("weights can be rounded and kept for several iterations", () => {
    const options = { base: [[3, 3]], algorithm: "qmp", ask: 2, snrDb: 2.2, weightStep: 0.25, weightPeriod: 4 };
    const { converged, weights } = densityEvolution(options);
    expect(converged).toBe(true);
    expect(weights.flat(3).every((weight) => weight % 0.25 === 0)).toBe(true);
    weights.forEach((matrix, l) => expect(matrix).toEqual(weights[l - (l % 4)]));
    expect(weights[4]).not.toEqual(weights[0]);
  });

  test("a bit that is not sent silences its checks, but for what they tell it", () => {
    const options = { base: [[1, 1, 1]], algorithm: "tmp", ask: 2, snrDb: 3, levels: [-1, 0, 0], iterations: 1 };
    const [unsent, sent] = densityEvolution(options).weights[0][0];
    expect(unsent[1]).toBeGreaterThan(1);
    expect(sent).toEqual([0, 0]);
  });

  test.each([-200, 200])("weights are finite at %d dB", (snrDb) => {
    for (const surrogate of [false, true]) {
      const options = { base: irregular, algorithm: "qmp", ask: 8, pmf: [0.6, 0.4, 0, 0], snrDb, surrogate };
      const { converged, weights } = densityEvolution({ ...options, iterations: 5 });
      expect(converged).toBe(snrDb > 0);
      expect(weights.flat(3).every((weight) => weight >= 0 && weight <= 30)).toBe(true);
    }
  });

  test("options that do not fit are refused", () => {
    const run = (options) => () => densityEvolution({ base: [[3, 3]], algorithm: "qmp", ask: 4, snrDb: 9, ...options });
    expect(run({ levels: [0] })).toThrow(/each of the 2 columns/);
    expect(run({ levels: [0, 2] })).toThrow(/levels\[1\] must be below 2/);
    expect(run({ base: [[64], [64], [1]] })).toThrow(/column 0 .* at most 128/);
    const base = coupledProtograph({ variableDegree: 4, checkDegree: 8, positions: 50 });
    expect(run({ base, iterations: 1e5 })).toThrow(/iterations can be at most/);
  });
});

test("each level's table is that of a true LLR with the level's uncertainty", () => {
  const constellation = constellationOf("test", { ask: 8, pmf: [0.6, 0.3, 0.08, 0.02] });
  levelTables(constellation, 9, false).forEach((table, level) => {
    const mass = (llr, radius) => cdfAt(table, llr + radius) - cdfAt(table, llr - radius);
    const llrs = range(4096).map((i) => (i - 2047.5) / 32);
    const uncertainty = sum(llrs.map((llr) => mass(llr, 1 / 64) * Math.log2(1 + Math.exp(-llr))));
    expect(uncertainty).toBeCloseTo(bitUncertainty(constellation, level, noiseAt(constellation, 9)), 4);
    for (const llr of [1, 5, 10]) expect(Math.log(mass(llr, 1 / 32) / mass(-llr, 1 / 32))).toBeCloseTo(llr, 2);
  });
});

describe("sum-product nodes", () => {
  test.each([0.05, 0.125, 1])("the staircases equal the table of all pairs, at step %d", (step) => {
    const steps = 40;
    const [a, b] = [1, 2].map((seed) => randomPmf(2 * steps + 1, seed));
    const [expected, actual] = [0, 0].map(() => new Float64Array(2 * steps + 1));
    const softXor = (x, y) => Math.log((1 + Math.exp(x + y)) / (Math.exp(x) + Math.exp(y)));
    a.forEach((p, i) =>
      b.forEach((q, j) => {
        expected[steps + Math.round(softXor((i - steps) * step, (j - steps) * step) / step)] += p * q;
      }),
    );
    const [x, y, out] = [0, 0, 0].map(() => new Float64Array(2 * steps + 4));
    toTails(x, a);
    toTails(y, b);
    toDensity(actual, boxPlus(out, x, y, staircasesOf({ step, steps })));
    expect(worstGap(actual, expected)).toBeLessThan(1e-14);
  });

  test.each([4, 8, 64])("the Hartley transform of size %d convolves", (size) => {
    const [a, b] = [1, 2].map((seed) => randomPmf(size, seed));
    const expected = a.map((_, k) => size * sum(a.map((p, i) => p * b[(k - i + size) % size])));
    const transform = hartleyTransform(size);
    [a, b].forEach(transform);
    const product = multiplySpectra(new Float64Array(size), a, b);
    transform(product);
    expect(worstGap(product, expected)).toBeLessThan(1e-13);
  });
});
