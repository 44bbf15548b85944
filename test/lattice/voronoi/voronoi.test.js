import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { bigintFromBits } from "../../../src/core/math/bigints.js";
import { extendedBchCode, polarCode } from "../../../src/fec/index.js";
import {
  linearCode,
  multilevelRates,
  nestedLatticeCode,
  standardLattice,
  voronoiCode,
} from "../../../src/lattice/index.js";
import { precisionOf, wrappedLlrs } from "../../../src/lattice/voronoi/levels/wrapped.js";
import { nestedLdpcCodes } from "../../../src/ldpc/index.js";
import { countBatch } from "../../../src/link/batches.js";
import { latticeLink, measure } from "../../../src/link/index.js";
import { findChannel } from "../../../src/sim/channels/index.js";
import { allWords, expectClose, expectRefusal, expectSame, gaussians, randomBits, range } from "../../support/data.js";

const bch = (n, ...dimensions) => dimensions.map((k) => extendedBchCode({ n, k }));
const energyOf = (point) => point.reduce((total, x) => total + x * x, 0);
const noisy = (points, sigma) => gaussians(points.length).map((z, i) => points[i] + sigma * z);
const repetition = (n) => ({ generator: [range(n).fill(1)] });
const ternary = [
  { generator: [[1, 1, 1, 0]] },
  {
    generator: [
      [1, 1, 1, 0],
      [0, 1, 2, 1],
    ],
  },
];

describe("nestedLatticeCode", () => {
  test("Z8 over E8 has the known energies", () => {
    const counts = range(5).fill(0);
    for (const word of nestedLatticeCode({ coding: "Z8", shaping: "E8" })) counts[energyOf(word)]++;
    expect(counts).toEqual([1, 16, 56, 112, 71]);
  });

  test("holds one least point of each coset, for unequal periods", () => {
    const coding = standardLattice("D3");
    const code = nestedLatticeCode({
      coding,
      shaping: {
        basis: [
          [6, 4, 0],
          [0, 4, 2],
          [0, 0, 10],
        ],
      },
    });
    const grid = allWords(3, 13)
      .map((word) => word.map((x) => x - 6))
      .filter(coding.has);
    const least = new Map();
    const keyOf = ([x, y, z]) => {
      const first = Math.floor(x / 6);
      const second = Math.floor((y - 4 * first) / 4);
      return [x - 6 * first, y - 4 * first - 4 * second, (z - 2 * second + 100) % 10].join();
    };
    for (const point of grid) least.set(keyOf(point), Math.min(energyOf(point), least.get(keyOf(point)) ?? Infinity));
    expect(new Map([...code].map((word) => [keyOf(word), energyOf(word)]))).toEqual(least);
    expect([code.size, grid.filter(code.has).length]).toEqual([120n, 120]);
    const bits = randomBits(20 * code.k);
    expectSame(code.decode(noisy(code.encode(bits), 0.15)).bits, bits);
  });

  test("checks the chain, which a self-similar pair can fail", () => {
    const doubled = { basis: standardLattice("E8").hermiteBasis.map((vector) => vector.map((x) => 2 * Number(x))) };
    expectRefusal(() => nestedLatticeCode({ coding: "E8", shaping: doubled }), "MISMATCH", /gcd 2/);
    expectRefusal(() => nestedLatticeCode({ coding: "Z4", shaping: "E8" }), "MISMATCH", /dimension/);
  });
});

describe("voronoiCode", () => {
  test.each([
    [{ shaping: "E8" }, 4.637],
    [{ shaping: "E8", translation: [0.31, 0.17, 0.44, 0.05, 0.23, 0.38, 0.11, 0.29] }, 4.59],
    [{ shaping: "Z1", scale: 2 }, 5.5],
    [{ shaping: "Z1", scale: 2, translation: [0.5] }, 5.25],
  ])("the BCH pair with %j carries 326 bits at the energy %f", (options, energy) => {
    const code = voronoiCode({ codes: bch(128, 78, 120), ...options });
    expect([code.k, code.rate]).toEqual([326, 2.546875]);
    expectClose([code.meanEnergy], [energy], 0.03);
  });

  test.each([
    ["E8", 0.65, 2500],
    ["Leech", 1.03, 500],
  ])("%s gains %f dB over a cube of the same rate, through encode and decode", (shaping, gain, words) => {
    const codes = [{ generator: range(96).map((i) => range(96).map((j) => Number(i === j))) }];
    const code = voronoiCode({ codes, shaping, scale: 16 });
    const bits = randomBits(words * code.k);
    const points = code.encode(bits);
    const decoded = code.decode(points, { sigma: 0.1 });
    expectSame(decoded.bits, bits);
    expect(sum(decoded.valid)).toBe(words);
    const cube = (4 ** (code.k / code.n) - 1) / 12;
    expectClose([10 * Math.log10((cube * points.length) / energyOf(points))], [gain], 0.02);
  });

  test.each([false, true])("over q = 3, with carries %s, has exactly its words, and bits are ranks", (carries) => {
    const code = voronoiCode({ codes: ternary, q: 3, shaping: "D2", carries });
    const grid = allWords(2, 19).filter(([x, y]) => Math.abs(x - 9) + Math.abs(y - 9) <= 9);
    const words = [...code];
    expect([code.size, code.k, new Set(words.map(String)).size]).toEqual([108n, 6, 108]);
    const others = grid.map(([x, y]) => [x - 9, y - 9, ...words[5].subarray(2)]);
    expect(others.filter(code.has).map(String).sort()).toEqual(
      words
        .map(String)
        .filter((word) => others.some((other) => String(other) === word))
        .sort(),
    );
    const { bits, valid } = code.index(words.flatMap((word) => [...word]));
    expect([...valid]).toEqual(range(108).map((rank) => Number(rank < 64)));
    expect([bigintFromBits(bits.subarray(6 * 37, 6 * 38)), sum(bits.subarray(6 * 64))]).toEqual([37n, 0]);
  });

  test("is a lattice with carries, and for the BCH pair not without", () => {
    const closed = [false, true].map((carries) => {
      const code = voronoiCode({ codes: bch(128, 78, 120), shaping: "Z1", translation: [1.5], carries });
      const [a, b] = [1, 2].map((seed) => code.encode(randomBits(code.k, seed)));
      return code.has(a.map((x, i) => (x + b[i]) % 4));
    });
    expect(closed).toEqual([false, true]);
  });

  test.each([
    ["BCH", () => ({ codes: bch(128, 78, 120), shaping: "E8" }), 0.21],
    ["BCH with carries", () => ({ codes: bch(128, 78, 120), shaping: "E8", carries: true }), 0.21],
    ["LDPC", () => ({ codes: nestedLdpcCodes({ n: 1200, rates: [0.4, 0.9], seed: 1 }), shaping: "Leech" }), 0.25],
    ["polar", () => ({ codes: [polarCode({ n: 256, k: 100, designSnrDb: 2 })], shaping: "D4*", scale: 3 }), 0.2],
    [
      "quinary",
      () => ({ codes: [{ generator: [range(12).fill(1), range(12).map((i) => i % 5)] }], q: 5, shaping: "D4" }),
      0.4,
    ],
    ["ternary with carries", () => ({ codes: ternary, q: 3, shaping: "D4", carries: true }), 0.22],
  ])("%s levels correct noise that rounding does not", (_, optionsOf, sigma) => {
    const code = voronoiCode(optionsOf());
    const bits = randomBits(20 * code.k);
    const samples = noisy(code.encode(bits), sigma);
    expect(sum(code.index(samples.map(Math.round)).valid)).toBeLessThan(20);
    const decoded = code.decode(samples, { sigma });
    expectSame(decoded.bits, bits);
    expect(sum(decoded.valid)).toBe(20);
  });

  test("fills an erasure if every level is coded, and otherwise flags it", () => {
    const verdicts = ["Z1", "E8"].map((shaping) => {
      const code = voronoiCode({ codes: bch(32, 16, 26), shaping });
      const point = [...code.encode(randomBits(code.k))];
      return [
        ...code.decode(
          [NaN, 1e30, point[3] + 4000].flatMap((y) => point.with(3, y)),
          { sigma: 0.1 },
        ).valid,
      ];
    });
    expect(verdicts).toEqual([
      [1, 1, 0],
      [0, 0, 0],
    ]);
  });

  test("refuses parts that do not fit", () => {
    expectRefusal(() => voronoiCode({ codes: bch(32, 26, 16), shaping: "E8" }), "MISMATCH", /nested/);
    expectRefusal(() => voronoiCode({ codes: bch(32, 16), shaping: "Leech" }), "MISMATCH", /divide/);
    expectRefusal(() => voronoiCode({ codes: bch(32, 16), shaping: "E8", q: 3 }), "MISMATCH", /over q = 3/);
    expectRefusal(() => voronoiCode({ codes: [repetition(8)], shaping: "E8", q: 4 }), "OUT_OF_RANGE", /prime/);
    expectRefusal(() => voronoiCode({ codes: [repetition(8), repetition(16)], shaping: "E8" }), "MISMATCH", /length/);
    expectRefusal(() => voronoiCode({ codes: [repetition(8)], shaping: "E8", scale: 2 ** 19 }), "TOO_LARGE");
    expectRefusal(() => linearCode({ generator: [[0, 2]] }), "OUT_OF_RANGE", /below q/);
  });
});

describe("peakRadius", () => {
  const peakOf = (point) => Math.max(...range(point.length / 2).map((i) => energyOf(point.slice(2 * i, 2 * i + 2))));

  test("gives the least member inside the circle, as brute force does", () => {
    const options = { codes: bch(8, 7), shaping: "E8", scale: 4 };
    const [free, limited] = [voronoiCode(options), voronoiCode({ ...options, peakRadius: 12.1 })];
    const steps = allWords(2, 7)
      .map((pair) => pair.map((x) => x - 3))
      .filter(([x, y]) => (x - y) % 2 === 0);
    const { has } = standardLattice("E8");
    const seeds = range(1500).filter((seed) => peakOf(free.encode(randomBits(free.k, seed))) > 146);
    expect(seeds.length).toBeGreaterThan(5);
    for (const seed of seeds) {
      const [leader, word] = [free, limited].map((code) => code.encode(randomBits(code.k, seed)));
      const shifted = (shift, from = 0) => shift.map((x, i) => leader[from + i] + 8 * x);
      const choices = [0, 2, 4, 6].map((from) => steps.filter((step) => energyOf(shifted(step, from)) <= 146));
      const shifts = choices.reduce((heads, pairs) => heads.flatMap((head) => pairs.map((pair) => [...head, ...pair])));
      const inside = shifts.filter(has).map((shift) => shifted(shift));
      expect(inside.map(String)).toContain(String(word));
      expect(energyOf(word)).toBe(Math.min(...inside.map(energyOf)));
    }
  });

  test("keeps nearly all the gain of E8 at a peak-to-average ratio of 4", () => {
    const options = { codes: bch(128, 127), shaping: "E8", scale: 8 };
    const [free, limited] = [voronoiCode(options), voronoiCode({ ...options, peakRadius: 24.2 })];
    const bits = randomBits(200 * limited.k);
    const points = limited.encode(bits);
    expectSame(limited.index(points).bits, bits);
    expect(peakOf(points) / (2 * limited.meanEnergy)).toBeLessThan(4);
    expect(10 * Math.log10(limited.meanEnergy / free.meanEnergy)).toBeLessThan(0.03);
    expectRefusal(() => voronoiCode({ ...options, peakRadius: 18 }), "OUT_OF_RANGE", /peakRadius/);
  });
});

test("the LLRs of a level are those of the wrapped Gaussian", () => {
  const samples = Float32Array.from(range(40), (i) => 0.37 * i - 7);
  for (const sigma of [0.1, 0.3, 0.6]) {
    const llrs = new Float32Array(40);
    wrappedLlrs.js(1, llrs, samples, new Int32Array(40).fill(1), Float32Array.of(precisionOf(sigma, 2)), 40, 1);
    const density = (x) => sum(range(21).map((turn) => Math.exp(-((x + 2 * turn - 20) ** 2) / (2 * sigma ** 2))));
    expectClose(
      llrs,
      Array.from(samples, (y) => Math.log(density((y - 1) / 2) / density((y - 3) / 2))),
      1e-3,
    );
  }
});

test("multilevelRates falls short of capacity by the shaping gain that is missing", () => {
  for (const [q, levels] of [
    [2, 8],
    [3, 5],
  ]) {
    for (const shapingGainDb of [0, 1.03]) {
      const { rate, levelRates } = multilevelRates({ levels, q, snrDb: 30, shapingBits: 1.5, shapingGainDb });
      expectClose(
        [rate, levelRates[0]],
        [Math.log2(10 ** (3 + shapingGainDb / 10) / ((Math.PI * Math.E) / 6)) / 2, 0],
        1e-6,
      );
    }
  }
  expectClose(multilevelRates({ levels: 2, sigma: 0 }).levelRates, [1, 1], 1e-9);
});

describe("latticeLink", () => {
  const code = voronoiCode({ codes: bch(32, 16, 26), shaping: "E8", translation: [0.25] });

  test("refuses at once an order that a level cannot have", () => {
    const long = voronoiCode({ codes: bch(128, 78), shaping: "Z1" });
    expectRefusal(() => latticeLink({ code: long, order: 20 }), "TOO_LARGE", /order can be at most/);
  });

  test("does not send zeros as silence", () => {
    const link = latticeLink({ code: voronoiCode({ codes: bch(32, 16), shaping: "E8" }) });
    expect([...link.receive(link.transmit(new Uint8Array(link.k))).valid]).toEqual([1]);
  });

  test("sends the points less the translation, and flags a frame that an erasure leaves in doubt", () => {
    const link = latticeLink({ code });
    const bits = randomBits(2 * link.k);
    const samples = link.transmit(bits);
    expect([...code.index(samples.map((x) => x + 0.25)).valid]).toEqual([1, 1]);
    const received = link.receive(noisy(samples, 0.15).with(-1, NaN));
    expectSame(received.bits.subarray(0, link.k), bits.subarray(0, link.k));
    expect([...received.valid]).toEqual([1, 0]);
  });

  test("loses little by estimating the noise", () => {
    const [told, blind] = [false, true].map((blind) =>
      measure({ link: latticeLink({ code }), snrDb: 16, frames: 500, blind }),
    );
    expect(told.frameErrors).toBeGreaterThan(20);
    expect(blind.frameErrors).toBeLessThan(1.2 * told.frameErrors);
  });

  test("carries a code in a simulation", () => {
    const errorsAt = (snrDb) =>
      countBatch(findChannel(code, "snrDb")[1].at({ snrDb }).send, code.k, [1, 0], 32).frameErrors;
    expect([errorsAt(12) > 20, errorsAt(26)]).toEqual([true, 0]);
  });
});
