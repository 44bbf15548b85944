import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import {
  directAddressedConstellation,
  multilevelShellConstellation,
  shellAddressedConstellation,
  shellEnergies,
  shellVoronoiConstellation,
} from "../../../src/lattice/index.js";
import { buildPlane } from "../../../src/lattice/shells/plane.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

test("each shell is closed under quarter turns, and its second half is the negative of its first", () => {
  const { coordinates } = buildPlane({ points: 256, shells: 8 });
  for (const shell of range(8)) {
    const points = range(32).map((i) => [...coordinates.subarray(64 * shell + 2 * i, 64 * shell + 2 * i + 2)]);
    expect(points.map(([x, y]) => `${-y},${x}`).sort()).toEqual(points.map(String).sort());
    expect(points.slice(16)).toEqual(points.slice(0, 16).map(([x, y]) => [-x, -y]));
  }
});

describe("shellAddressedConstellation", () => {
  test("is the example A_8(128, 4, 64)", () => {
    const a8 = shellAddressedConstellation({ dimensions: 8, points: 128, shells: 4, addressBits: 6, shape: "cross" });
    expectClose([a8.k, a8.cer, a8.averageEnergy, a8.shapingGainDb], [26, 1.414, 13.096, 0.614], 0.001);
  });

  describe.each([
    [4, 5],
    [8, 3],
  ])("with %i pairs of %i shells", (n, shells) => {
    const plane = { points: 4 * shells, shells };
    const energies = shellEnergies(plane);
    const { coordinates } = buildPlane(plane);
    const words = allWords(n, shells)
      .map((word) => ({ word, layer: sum(word), energy: sum(word.map((shell) => energies[shell])) }))
      .sort((a, b) => a.layer - b.layer || a.energy - b.energy);
    const samples = Float64Array.from(
      words.flatMap(({ word }) => word.flatMap((j) => [coordinates[8 * j], coordinates[8 * j + 1]])),
    );
    const meanEnergy = (used) => sum(used.map(({ energy }) => energy)) / used.length / n;

    test.each(["table", "prefix", "ranges"])(
      "%s takes the words of least sum, at every address length",
      (addressing) => {
        for (let addressBits = 1; 2 ** addressBits <= words.length; addressBits++) {
          const best = words.slice(0, 2 ** addressBits);
          for (const backend of backends) {
            const code = shellAddressedConstellation({ dimensions: 2 * n, ...plane, addressBits, addressing, backend });
            const { bits, valid } = code.decode(samples);
            const used = words.filter((_, i) => valid[i]);
            expect(used.map(({ layer }) => layer).join()).toBe(best.map(({ layer }) => layer).join());
            expect(code.averageEnergy).toBeCloseTo(meanEnergy(addressing === "table" ? best : used), 11);
            expect(code.encode(bits).every((x, i) => x === samples[i] || !valid[Math.floor(i / code.n)])).toBe(true);
          }
        }
      },
    );
  });

  test("gains 1.15 dB with 80 address bits, by either selector", () => {
    const options = { dimensions: 64, points: 256, shells: 8, addressBits: 80 };
    const [prefix, ranges] = ["prefix", "ranges"].map((addressing) =>
      shellAddressedConstellation({ ...options, addressing }),
    );
    expect(prefix.shapingGainDb).toBeCloseTo(1.15, 2);
    // Leading zeros reach the long codewords of the rare clusters.
    const bits = randomBits(200 * prefix.k).map((bit, i) => (i % prefix.k < (i / prefix.k) % 80 ? 0 : bit));
    expectSame(ranges.encode(bits), prefix.encode(bits));
    expectSame(prefix.decode(ranges.encode(bits)).bits, bits);
  });

  test.each([
    [{ points: 48 }, "OUT_OF_RANGE", /points \/ shells must be a power of two/],
    [{ addressBits: 9 }, "OUT_OF_RANGE", /at most 8/],
    [{ dimensions: 12, addressing: "ranges" }, "OUT_OF_RANGE", /power of two/],
    [{ dimensions: 64, addressBits: 56 }, "TOO_LARGE", /at most 23.*prefix/],
    [{ dimensions: 512, addressBits: 448, addressing: "prefix" }, "TOO_LARGE", /clusters/],
  ])("refuses %j", (change, code, message) => {
    const options = { dimensions: 8, points: 128, shells: 4, addressBits: 6, ...change };
    expectRefusal(() => shellAddressedConstellation(options), code, message);
  });
});

describe("directAddressedConstellation", () => {
  test.each([
    [[4, 4, 5, 8], 0.98],
    [[4, 4, 5, 6, 8], 0.94],
  ])("has the gain of Table III for %j", (shellBits, gain) => {
    expectClose([directAddressedConstellation({ points: 256, shellBits, redundancy: 8 }).shapingGainDb], [gain], 0.03);
  });

  test.each([
    [{ shellBits: [2, 5] }, /shellBits\[1\] must be at most 4/],
    [{ redundancy: 7 }, /redundancy must be at most 6/],
    [{ points: 8 }, /multiple of 16/],
  ])("refuses %j", (change, message) => {
    const options = { points: 64, shellBits: [2, 3], redundancy: 1, ...change };
    expectRefusal(() => directAddressedConstellation(options), "OUT_OF_RANGE", message);
  });
});

test.each([1, 3, 4])("shellVoronoiConstellation sends the Voronoi region of 4 D_%i*", (n) => {
  const plane = { points: 16, shells: 4 };
  const { coordinates } = buildPlane(plane);
  const symbols = allWords(n, 8);
  const samples = symbols.flat().flatMap((symbol) => [coordinates[4 * symbol], coordinates[4 * symbol + 1]]);
  const isInside = symbols.map((word) => {
    const own = sum(word.map((symbol) => ((symbol >> 1) + 0.5) ** 2));
    const other = sum(word.map((symbol) => ((symbol >> 1) + 0.5 - 4) ** 2));
    return own < other || (own === other && word[0] % 2 === 0);
  });
  expectSame(
    shellVoronoiConstellation({ dimensions: 2 * n, ...plane }).decode(samples).valid,
    Uint8Array.from(isInside),
  );
});

describe("multilevelShellConstellation", () => {
  const b16 = { dimensions: [8, 16], points: 32, shells: 4, partitions: ["Z"] };

  // Table IV prints 0.62 and 0.66 for the last two, from generators that it does not give.
  test.each([
    ["Z", 0.73],
    ["D", 0.7],
    ["D*", 0.641],
    ["RZ", 0.671],
  ])("has the gain of Table IV with %s", (name, gain) => {
    const { k, cer, shapingGainDb } = multilevelShellConstellation({ ...b16, partitions: [name] });
    expectClose([k, cer, shapingGainDb], [37, 1.3, gain], 0.006);
  });

  test("does at least as well with a table on top", () => {
    const options = { ...b16, partitions: ["D*"] };
    const [voronoi, table] = [options, { ...options, addressBits: 15 }].map(multilevelShellConstellation);
    expect(table.k).toBe(voronoi.k);
    expect(table.shapingGainDb).toBeGreaterThan(voronoi.shapingGainDb);
  });

  test.each([
    [{ partitions: [] }, "MISMATCH", /one lattice for each level/],
    [{ dimensions: [8, 12] }, "OUT_OF_RANGE", /multiple of 8/],
    [{ dimensions: [6, 12], partitions: ["RZ"] }, "OUT_OF_RANGE", /even number/],
    [{ points: 24, shells: 3 }, "OUT_OF_RANGE", /shells must be a power of two/],
    [{ addressBits: 23 }, "OUT_OF_RANGE", /at most 22/],
    [{ dimensions: [32, 64] }, "TOO_LARGE", /2\^47 points/],
  ])("refuses %j", (change, code, message) => {
    expectRefusal(() => multilevelShellConstellation({ ...b16, ...change }), code, message);
  });
});
