import { expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { standardCode } from "../../../src/ldpc/index.js";
import { isFaded, passFaded } from "../../../src/link/fading/fading-link.js";
import { fadingLink, pasLink, uniformLink } from "../../../src/link/index.js";
import { blockFadingChannel } from "../../../src/modem/index.js";
import { ess } from "../../../src/shaping/index.js";
import { fromSpec } from "../../../src/sim/index.js";
import { expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const code = standardCode("wifi-648-1/2");
const uniform = uniformLink({ code, ask: 4 });
const shaped = pasLink({ code, ask: 4, matcher: ess({ n: 108, amplitudes: 2, k: 81 }) });

test("leads each block with a pilot, and deals the symbols out to the blocks", () => {
  const link = fadingLink({ link: uniform, blockLength: 101, pilotBoostDb: 10 });
  const bits = randomBits(link.k);
  const [samples, data] = [link.transmit(bits), uniform.transmit(bits)];
  const expected = range(2).flatMap((block) => [
    10,
    0,
    ...range(100).flatMap((slot) => range(2).map((axis) => data[4 * slot + 2 * block + axis] ?? 0)),
  ]);
  expect([...samples]).toEqual(expected);
  expect(link.meanEnergy).toBeCloseTo((324 * 5 + 200) / 404, 12);
  expect([link, uniform].map(isFaded)).toEqual([true, false]);
});

test.each([
  ["uniform", uniform, 11],
  ["shaped", shaped, 9.5],
])("a %s link loses under 0.2 dB without the SNR, and gains by knowing the gain", (_, inner, snrDb) => {
  const bits = randomBits(200 * inner.k);
  const lost = (knownGain, blind, db = snrDb) =>
    200 - sum(passFaded(fadingLink({ link: inner, blockLength: 4, knownGain }), bits, db, [1], blind).valid);
  const [estimated, blind, known] = [lost(false, false), lost(false, true, snrDb + 0.2), lost(true, false)];
  expect(estimated).toBeGreaterThan(20);
  expect(blind).toBeLessThan(estimated);
  expect(known).toBeLessThan(estimated / 4);
  expect(lost(false, false, snrDb + 5)).toBe(0);
});

test("takes the gains of a channel, however many slices the frames make", () => {
  const link = fadingLink({ link: shaped, blockLength: 7 });
  const bits = randomBits(130 * link.k);
  const { samples, gains } = blockFadingChannel({ blockLength: 7, sigma: 0.1, seed: 1 }).fade(link.transmit(bits));
  for (let at = 0; at < samples.length; at += 14) samples[at] = NaN;
  expectSame(link.receive(samples, { snrDb: 20, gains }).bits, bits);
  expect(sum(link.receive(samples.subarray(0, link.n), { snrDb: 20 }).valid)).toBe(0);
  expectRefusal(() => link.receive(samples, { gains: gains.subarray(2) }), "BAD_LENGTH", /3510 blocks/);
});

test("finds nothing valid where only the priors speak", () => {
  const link = fadingLink({ link: shaped, blockLength: 7 });
  const samples = link.transmit(new Uint8Array(link.k));
  expect([...link.receive(samples, { snrDb: 10, gains: new Float32Array(54) }).valid]).toEqual([0]);
});

test("refuses links that it cannot carry", () => {
  const odd = fromSpec({
    type: "uniformLink",
    code: { type: "puncturedCode", code: code.spec, positions: [647] },
    ask: 2,
  });
  expectRefusal(() => fadingLink({ link: odd, blockLength: 4 }), "MISMATCH", /even/);
  expectRefusal(
    () => fadingLink({ link: { ...uniform }, blockLength: 4 }),
    "INVALID_OPTION",
    /pasLink or a uniformLink/,
  );
  expectRefusal(() => fadingLink({ link: uniform, blockLength: 1 }), "OUT_OF_RANGE", /blockLength/);
});
