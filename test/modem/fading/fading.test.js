import { describe, expect, test } from "vitest";
import { concatenate, sum } from "../../../src/core/arrays.js";
import { blockFadingChannel, pilotDemapper, pilotPosteriors } from "../../../src/modem/index.js";
import { backends, expectClose, expectRefusal, expectSame, gaussians, range, sha256 } from "../../support/data.js";

const meanOf = (values) => sum(values) / values.length;

describe("blockFadingChannel", () => {
  const sent = Float32Array.from(gaussians(60_000));

  test("multiplies each block by a Rayleigh gain, and adds noise of variance 1", () => {
    const { samples, gains } = blockFadingChannel({ blockLength: 3, seed: 1 }).fade(sent);
    const noises = range(30_000).map((i) => {
      const [re, im] = gains.subarray(2 * Math.floor(i / 3));
      const [x, y] = [sent[2 * i], sent[2 * i + 1]];
      return (samples[2 * i] - (re * x - im * y)) ** 2 + (samples[2 * i + 1] - (re * y + im * x)) ** 2;
    });
    const powers = range(10_000).map((block) => gains[2 * block] ** 2 + gains[2 * block + 1] ** 2);
    const deep = powers.map((power) => Number(power < 0.5));
    expectClose([noises, powers, deep].map(meanOf), [1, 1, 1 - Math.exp(-0.5)], 0.02);
  });

  test.each(backends)("runs on from call to call, the same in every release, on %s", (backend) => {
    const open = () => blockFadingChannel({ blockLength: 5, sigma: 0.1, seed: 2, backend });
    const [whole, channel] = [open().transmit(sent.subarray(0, 400)), open()];
    const cuts = [0, 2, 2, 6, 10, 44, 50, 400];
    const pieces = cuts.slice(1).map((end, i) => channel.transmit(sent.subarray(cuts[i], end)));
    expectSame(concatenate(Float32Array, pieces), whole);
    expect(sha256(whole).slice(0, 16)).toBe("35a681a879200d4c");
    expectRefusal(() => channel.transmit([1, 2, 3]), "BAD_LENGTH");
  });
});

describe("the pilot receiver", () => {
  const qpsk = { points: [1, 0, 0, 1, -1, 0, 0, -1], pilotPower: 3, dataPower: 2 };
  const rings = { points: gaussians(16, 3), pmf: range(8).map((x) => x / 28), pilotPower: 5, dataPower: 1.5 };

  test("has the posteriors of eq. 4.25", () => {
    const posteriors = pilotPosteriors({ ...qpsk, block: [1.5, -0.5, 0.8, 0.1] });
    expectClose(posteriors, [0.4962394, 0.3040404, 0.0758772, 0.123843], 1e-7);
  });

  test("weighs each point by its own variance, as the joint law of pilot and symbol does", () => {
    const [p, q, y, z] = [1.2, -0.7, 0.3, 2.1];
    const joint = rings.pmf.map((prior, x) => {
      const [pilot, re, im] = [Math.sqrt(5), ...[0, 1].map((i) => Math.sqrt(1.5) * rings.points[2 * x + i])];
      const variance = 1 + pilot ** 2 + re ** 2 + im ** 2;
      const match = (pilot * p + re * y + im * z) ** 2 + (pilot * q + re * z - im * y) ** 2;
      return (prior * Math.exp(match / variance)) / variance;
    });
    expectClose(
      pilotPosteriors({ ...rings, block: [p, q, y, z] }),
      joint.map((each) => each / sum(joint)),
      1e-13,
    );
  });

  test.each(backends)("gives the LLRs of those posteriors on %s", (backend) => {
    const samples = Float32Array.from(gaussians(8 * 600, 4));
    const expected = range(600).flatMap((block) => {
      const rows = [...pilotPosteriors({ ...rings, block: samples.subarray(8 * block, 8 * block + 8) })];
      return range(9).map((i) => {
        const row = rows.slice(8 * Math.floor(i / 3)).slice(0, 8);
        const mass = (bit) => sum(row.filter((_, x) => ((x >> (2 - (i % 3))) & 1) === bit));
        return Math.log(mass(0) / mass(1));
      });
    });
    expectClose(pilotDemapper({ ...rings, blockLength: 4, backend }).demap(samples), expected, 1e-4);
  });

  test("takes what is not finite as an erasure, and stays finite at any power", () => {
    expectClose(pilotPosteriors({ ...rings, block: [1, 1, NaN, 0, 0, Infinity] }), [...rings.pmf, ...rings.pmf], 1e-15);
    const demapper = pilotDemapper({ ...rings, blockLength: 2 });
    expect([...demapper.demap([NaN, 0, 1, 1, 1, 1, Infinity, 0])]).toEqual(range(6).fill(0));
    expect(demapper.demap([]).length).toBe(0);
    const [loud, block] = [{ ...qpsk, pilotPower: 1e20, dataPower: 1e20 }, [1e10, 0, 0, 1e10]];
    expect([...pilotPosteriors({ ...loud, block })]).toEqual([0, 1, 0, 0]);
    expectClose(pilotDemapper({ ...loud, blockLength: 2 }).demap(block), [69, -69], 1);
  });

  test("refuses parts that do not fit", () => {
    expectRefusal(() => pilotPosteriors({ ...qpsk, block: [1, 2, 3] }), "BAD_LENGTH", /block/);
    expectRefusal(() => pilotPosteriors({ ...qpsk, block: [1, "2"] }), "INVALID_INPUT", /block\[1\]/);
    expectRefusal(() => pilotPosteriors({ ...qpsk, block: [1, 2], points: [1, 0, 1] }), "BAD_LENGTH", /points/);
    expectRefusal(() => pilotPosteriors({ ...qpsk, block: [1, 2], pmf: [0.5, 0.5] }), "MISMATCH", /4 points/);
    expectRefusal(() => pilotDemapper({ ...qpsk, blockLength: 2, points: range(6) }), "OUT_OF_RANGE", /got 3/);
  });
});
