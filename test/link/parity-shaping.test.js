import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { puncturedCode, standardCode } from "../../src/ldpc/index.js";
import { dirtyPaperLink, interferenceAsNoiseLink, llpsLink, measure } from "../../src/link/index.js";
import { BinaryDemapper } from "../../src/link/parity-shaping/demap.js";
import { awgnChannel } from "../../src/modem/index.js";
import { ccdm, ess } from "../../src/shaping/index.js";
import { backends, expectClose, expectRefusal, expectSame, gaussians, randomBits, range } from "../support/data.js";

const code = standardCode("wimax-1056-1/2", { backend: "wasm" });
const paper = { code, extraBits: 16, interferenceDb: -5, agreement: 0.6037, seed: 1, backend: "wasm" };
const reference = { code: standardCode("wimax-1152-1/2"), shorten: 66, interferenceDb: -5, backend: "wasm" };

const signsOf = (bits) => Float32Array.from(bits, (bit) => 2 * bit - 1);
const meanOf = (values) => sum(values) / values.length;
const errorsOf = (link, snrDb, frames, blind) => measure({ link, snrDb, frames, blind, seed: 1 }).frameErrors;

describe("the demapper", () => {
  test.each([
    [0, 0.5],
    [0.5623, 0.5],
    [0.5623, 0.6037],
    [2, 1],
  ])("gives the ratio of eq. 35 for an amplitude of %d and an agreement of %d", (amplitude, agreement) => {
    const density = (y, x) =>
      sum([-1, 1].map((z) => (z === x ? agreement : 1 - agreement) * Math.exp(-((y - x - amplitude * z) ** 2) / 0.8)));
    const samples = range(41).map((i) => i / 4 - 5);
    const llrs = Float32Array.from([...samples, NaN, -Infinity]);
    new BinaryDemapper({ amplitude, agreement }).demap(llrs, 0.4);
    expectClose(llrs, [...samples.map((y) => Math.log(density(y, -1) / density(y, 1))), 0, 0], 1e-5);
  });

  test.each([0.02, 0.2, 0.5, 1.2])("finds a sigma of %d under interference", (sigma) => {
    const [x, z] = [1, 2].map((seed) => signsOf(randomBits(20_000, seed)));
    const samples = Float32Array.from(gaussians(x.length, 3), (noise, i) => x[i] + 0.56 * z[i] + sigma * noise);
    const variance = new BinaryDemapper({ amplitude: 0.56, agreement: 0.5 }).estimateVariance(samples);
    expect(Math.sqrt(variance) / sigma).toBeCloseTo(1, 1);
  });
});

describe("dirty-paper coding", () => {
  const link = dirtyPaperLink(paper);
  const asNoise = interferenceAsNoiseLink(reference);

  test("has the paper's frame sizes", () => {
    expect([link.k, link.n, asNoise.k, asNoise.n]).toEqual([496, 1056, 510, 1086]);
  });

  test("sends codewords that agree with the interference as often as its matchers can", () => {
    const interference = signsOf(randomBits(200 * 1056, 2));
    const samples = link.transmit(randomBits(200 * 496), { interference });
    expect(code.isCodeword(samples.subarray(-1056).map((x) => (x + 1) / 2))).toBe(true);
    const agrees = samples.map((x, i) => x === interference[i]);
    const parts = [true, false].map((isOuter) => meanOf(agrees.filter((_, i) => i % 1056 < 512 === isOuter)));
    expectClose(parts, [0.595, 0.586], 0.003);
  });

  test("the reference sends the shortened word, bit 0 as -1, whatever the interference", () => {
    const bits = randomBits(510);
    const word = reference.code.encode([...range(66).fill(0), ...bits]);
    expectSame(asNoise.transmit(bits, { interference: signsOf(randomBits(1086, 2)) }), signsOf(word.subarray(66)));
  });

  test("the reference shortens message bits that are not sent anyway", () => {
    const link = interferenceAsNoiseLink({
      ...reference,
      code: puncturedCode({ code, positions: [0, 1] }),
      shorten: 5,
    });
    expect([link.k, link.n, errorsOf(link, 8, 4)]).toEqual([523, 1051, 0]);
  });

  test("does better at 2.5 dB than the reference at 3 dB, and nearly as well without the SNR", () => {
    const [told, blind] = [false, true].map((isBlind) => errorsOf(link, 2.5, 400, isBlind) / 400);
    expectClose([told, blind], [0.072, 0.072], 0.04);
    expectClose([errorsOf(asNoise, 3, 400) / 400], [0.16], 0.05);
  });

  test("a seed fixes the interference too, on both backends", () => {
    const [wasm, js] = backends.map((backend) =>
      measure({ link: dirtyPaperLink({ ...paper, backend }), snrDb: 2, frames: 6, seed: 3 }),
    );
    expect(js).toEqual(wasm);
    expect(wasm.bitErrors).toBeGreaterThan(0);
  });

  test("measure gives any link with an interferenceDb the interference that it then adds", () => {
    const seen = {};
    const own = {
      ...asNoise,
      meanEnergy: 4,
      interferenceDb: 20,
      transmit: (_, { interference }) => (seen.signs = interference).map(() => 0),
      receive: (samples) => asNoise.receive((seen.samples = samples)),
    };
    measure({ link: own, snrDb: 200, frames: 2 });
    const expected = seen.signs.map((sign) => 20 * sign);
    expectClose(seen.samples, expected, 1e-5);
    expect(Math.abs(meanOf(seen.signs))).toBeLessThan(0.06);
  });

  test.each([
    ["no extra bits", { extraBits: 0, agreement: 0.5 }],
    ["punctured message bits", { code: puncturedCode({ code, positions: [0, 100, 520] }) }],
    ["interference stronger than the sender", { interferenceDb: 12 }],
  ])("works with %s", (_, options) => {
    for (const blind of [false, true]) expect(errorsOf(dirtyPaperLink({ ...paper, ...options }), 8, 8, blind)).toBe(0);
  });

  test("refuses misuse", () => {
    const transmit = (interference) => () => link.transmit(randomBits(496), { interference });
    expectRefusal(transmit(range(1056).fill(0)), "INVALID_INPUT", /interference\[0\] must be -1 or 1, got 0/);
    expectRefusal(transmit([1, -1]), "BAD_LENGTH", /interference must hold 1056/);
    expectRefusal(() => dirtyPaperLink({ ...paper, extraBits: 264 }), "OUT_OF_RANGE", /at most 263/);
    expectRefusal(() => dirtyPaperLink({ ...paper, extraBits: 25 }), "TOO_LARGE", /^dirtyPaperLink/);
    expectRefusal(() => interferenceAsNoiseLink({ ...reference, shorten: 576 }), "OUT_OF_RANGE", /at most 575/);
  });
});

describe("on-off keying", () => {
  const linkOf = (composition, k) =>
    llpsLink({ code, matcher: ccdm({ composition, k }), extraBits: 528 - sum(composition), backend: "wasm" });

  test.each([
    [112, 0.41],
    [400, 0.59],
  ])("with %i ones in the message, the parity leans the same way", (ones, share) => {
    const link = linkOf([512 - ones, ones]);
    const samples = link.transmit(randomBits(50 * link.k));
    expect(code.isCodeword(samples.subarray(-1056))).toBe(true);
    expect(sum(samples.subarray(0, 512))).toBe(ones);
    expectClose([meanOf(samples.filter((_, i) => i % 1056 >= 512)), link.meanEnergy], [share, meanOf(samples)], 0.005);
  });

  test("shaping the parity beats time sharing at the same rate", () => {
    const [shaped, shared] = [
      [400, 112],
      [420, 108],
    ].map((composition) => errorsOf(linkOf(composition, 376), 1.75, 200));
    expect(shaped).toBeLessThan(shared / 2);
  });

  test("noise on a dark channel is no frame, though the matcher has a word of zeros", () => {
    const link = llpsLink({ code, matcher: ess({ n: 524, amplitudes: 2, k: 300 }), extraBits: 4 });
    const dark = awgnChannel({ sigma: 0.1, seed: 1 }).transmit(new Float32Array(1056));
    expect([...link.receive(dark).valid]).toEqual([0]);
    expect(errorsOf(link, 8, 4)).toBe(0);
  });

  test("refuses a matcher that does not fit", () => {
    const build = (composition) => () => llpsLink({ code, matcher: ccdm({ composition }), extraBits: 16 });
    expectRefusal(build([400, 128]), "MISMATCH", /matcher.n must be code.k - extraBits = 512, got 528/);
    expectRefusal(build([400, 100, 12]), "MISMATCH", /2 symbols/);
  });
});
