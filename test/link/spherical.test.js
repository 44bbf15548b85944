import { expect, test } from "vitest";
import { nrCode, standardCode } from "../../src/ldpc/index.js";
import { countBatch } from "../../src/link/batches.js";
import { measure, measureBlocks, pasLink, sphericalLink } from "../../src/link/index.js";
import { permutationModulation, shellCode } from "../../src/permutation/index.js";
import { findChannel } from "../../src/sim/channels/index.js";
import { expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const code = standardCode("wifi-1944-5/6");
const shell = { n: 50, energy: 530, amplitudes: 4 };
const shaper = shellCode({ ...shell, classes: 1, variant: 1 });

test.each([
  ["Wi-Fi", code, undefined, [600, 1212]],
  ["Wi-Fi with fewer blocks", code, 7, [350, 572]],
  ["the paper's 5G", nrCode({ k: 8448, n: 10860 }), 67, [3350, 67 * (78 + 14)]],
])("lays out %s, and every block has the energy of the shell", (_, code, blocks, sizes) => {
  const link = sphericalLink({ code, shaper, demapper: "orbit", blocks });
  expect([link.n, link.k]).toEqual(sizes);
  const bits = randomBits(link.k);
  const samples = link.transmit(bits);
  expect(range(link.blocks).map((i) => Math.round(Math.hypot(...samples.subarray(50 * i, 50 * i + 50)) ** 2))).toEqual(
    range(link.blocks).fill(530),
  );
  expectSame(link.receive(samples, { snrDb: 20 }).bits, bits);
});

test("orbits lose fewer blocks than symbols, and frames are counted as measure does", () => {
  const options = { snrDb: 13.2, frames: 96, seed: 1 };
  const [bySymbol, byOrbit] = ["symbol", "orbit"].map((demapper) => sphericalLink({ code, shaper, demapper }));
  const [worse, better] = [bySymbol, byOrbit].map((link) => measureBlocks({ link, ...options }));
  expect(better.blockErrors).toBeLessThan(worse.blockErrors);
  expect(worse).toMatchObject({ ...measure({ link: bySymbol, ...options }), blocks: 96 * 12 });
  expect(worse.blockErrors).toBeGreaterThan(worse.frameErrors);
  expect(worse.blockErrors).toBeLessThan(12 * worse.frameErrors);
  expect(measureBlocks({ link: byOrbit, snrDb: -5, frames: 2 }).blockErrorRate).toBe(1);
});

test("a Variant I code drops into pasLink", () => {
  const link = pasLink({ code, matcher: shellCode({ n: 54, energy: 574, amplitudes: 4, variant: 1 }), ask: 8 });
  expect(measure({ link, snrDb: 16, frames: 4 }).frameErrors).toBe(0);
});

test.each([1, 2])("a code of variant %i is simulated by itself, with the sorting decoder", (variant) => {
  const codec = permutationModulation({ composition: [20, 20], levels: [1, 9], variant });
  const [, carrier] = findChannel(codec, "snrDb");
  const errors = [5, 30].map((snrDb) => countBatch(carrier.at({ snrDb }).send, codec.k, [1, 0], 32).frameErrors);
  expect([errors[0] > 20, errors[1]]).toEqual([true, 0]);
});

test("refuses parts that do not fit", () => {
  const refused = (options, message) =>
    expectRefusal(() => sphericalLink({ code, shaper, demapper: "symbol", ...options }), "MISMATCH", message);
  refused({ shaper: shellCode(shell) }, /variant 1/);
  refused({ shaper: shellCode({ ...shell, amplitudes: 3, variant: 1 }) }, /amplitudes/);
  refused({ shaper: permutationModulation({ composition: [2, 2], levels: [1, 2], variant: 1 }) }, /levels/);
  refused({ blocks: 13 }, /at most 12/);
  refused({ blocks: 6 }, /parity/);
});
