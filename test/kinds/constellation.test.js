import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { countBatch } from "../../src/link/batches.js";
import { findChannel } from "../../src/sim/channels/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, range } from "../support/data.js";
import { testBits, testCodec } from "./codec.js";
import { specsOf } from "./specs.js";

function pairEnergies(samples) {
  return new Float64Array(samples.length / 2).map((_, i) => samples[2 * i] ** 2 + samples[2 * i + 1] ** 2);
}

const largest = (values) => values.reduce((most, value) => Math.max(most, value));

/** All 2^k blocks of bits, in order. */
const allInputs = (k) => new Uint8Array(k << k).map((_, i) => ((i / k) >> (k - 1 - (i % k))) & 1);

describe.each(specsOf("constellation"))("%s", (_, spec) => {
  const { n, k, averageEnergy, par, shapingGainDb } = fromSpec(spec);
  testCodec(spec, "encode");

  test.each(backends)("gives its bits back from anywhere that rounds to their point on %s", (backend) => {
    const constellation = fromSpec(spec, { backend });
    const blocks = 5 + Math.ceil(40_000 / n);
    const bits = testBits(k, blocks);
    const samples = constellation.encode(bits);
    expect(samples.every((x) => Number.isInteger(x - 0.5))).toBe(true);
    const decoded = constellation.decode(samples.map((x, i) => x + 0.499 * ((i % 3) - 1)));
    expectSame(decoded.bits, bits);
    expectSame(decoded.valid, new Uint8Array(blocks).fill(1));

    const energies = pairEnergies(samples);
    expect(Math.abs(sum(energies) / energies.length / averageEnergy - 1)).toBeLessThan(0.02);
    expect(largest(energies) / averageEnergy).toBeLessThanOrEqual(par);
    expect(shapingGainDb).toBeCloseTo(10 * Math.log10(4 ** (k / n) / (6 * averageEnergy)), 10);
  });

  test.each(backends)("flags a sample that is far out or no number, and only its block, on %s", (backend) => {
    const constellation = fromSpec(spec, { backend });
    const bits = testBits(k, 5).subarray(3 * k);
    [NaN, Infinity, -Infinity, 2 ** 32 + 0.5, -1e300].forEach((value, i) => {
      const samples = constellation.encode(bits);
      samples[i % n] = value;
      const decoded = constellation.decode(samples);
      expect([...decoded.valid]).toEqual([0, 1]);
      expectSame(decoded.bits, bits.slice().fill(0, 0, k));
    });
    expectRefusal(() => constellation.decode(new Array(n + 1).fill(0.5)), "BAD_LENGTH");
    expectRefusal(() => constellation.decode(new Array(n).fill("0.5")), "INVALID_INPUT");
  });

  test("runs over Gaussian noise", () => {
    const constellation = fromSpec(spec);
    const errorsAt = (sigma) => {
      const snrDb = 10 * Math.log10(averageEnergy / 2 / sigma ** 2);
      const { send } = findChannel(constellation, "snrDb")[1].at({ snrDb });
      return countBatch(send, k, [1, 0], 32).frameErrors;
    };
    expect([errorsAt(0.05), errorsAt(1) > 16]).toEqual([0, true]);
  });

  if (k > 17) return;

  test("has the energy and the peak of all its points, which differ", () => {
    const constellation = fromSpec(spec);
    const samples = constellation.encode(allInputs(k));
    const energies = pairEnergies(samples);
    expectClose([sum(energies) / energies.length, largest(energies) / averageEnergy], [averageEnergy, par], 1e-11);
    expectSame(constellation.decode(samples).bits, allInputs(k));
  });

  const side = 2 * Math.ceil(Math.sqrt(par * averageEnergy));
  if (side ** n > 2e4) return;

  test.each(backends)("marks exactly the points that it sends as valid on %s", (backend) => {
    const constellation = fromSpec(spec, { backend });
    const sent = constellation.encode(allInputs(k));
    const points = new Set(range(2 ** k).map((i) => sent.subarray(i * n, (i + 1) * n).join()));
    const grid = allWords(n, side).map((word) => word.map((line) => line - (side - 1) / 2));
    const expected = Uint8Array.from(grid, (point) => points.has(point.join()));
    expectSame(constellation.decode(grid.flat()).valid, expected);
  });
});
