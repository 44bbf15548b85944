import { expect, test } from "vitest";
import { maxwellBoltzmann, quantizePmf } from "../../src/info/index.js";
import { levelsOfTypes } from "../../src/ldpc/decoding/quantized/levels.js";
import { coupledCode, standardCode } from "../../src/ldpc/index.js";
import { measure, pasLink, uniformLink } from "../../src/link/index.js";
import { ccdm } from "../../src/shaping/index.js";
import { expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const chain = (checkDegree, positions, lifting) =>
  coupledCode({ variableDegree: 4, checkDegree, positions, lifting, girth: 6 });
const matcherOf = (entropy, n) => ccdm({ composition: quantizePmf(maxwellBoltzmann({ amplitudes: 4, entropy }), n) });

/** The word that `samples` carry, if `types` lists the columns of each label of a position, sign first. */
function wordOf(samples, { n, lifting, components }, types) {
  const word = new Uint8Array(n);
  samples.forEach((x, i) => {
    const [group, amplitude] = [Math.floor(i / lifting), (Math.abs(x) - 1) / 2];
    const first = Math.floor(group / types.length) * components[0][0].length;
    types[group % types.length].forEach((type, level, { length }) => {
      const bit = level === 0 ? Number(x < 0) : ((amplitude ^ (amplitude >> 1)) >> (length - 1 - level)) & 1;
      word[(first + type) * lifting + (i % lifting)] = bit;
    });
  });
  return word;
}

test("a uniform link gives the types of column the levels in turn (eq. 46 and 47)", () => {
  const code = chain(16, 5, 20);
  const bits = randomBits(code.k);
  expectSame(
    wordOf(uniformLink({ code, ask: 4 }).transmit(bits), code, [
      [0, 1],
      [2, 3],
    ]),
    code.encode(bits),
  );
});

test("a shaped link sends the last types of each position as signs (eq. 48 to 50)", () => {
  const [code, matcher] = [chain(24, 8, 20), matcherOf(1, 40)];
  const link = pasLink({ code, matcher, ask: 8 });
  const bits = randomBits(link.k);
  const samples = link.transmit(bits);
  expect(
    code.isCodeword(
      wordOf(samples, code, [
        [4, 0, 1],
        [5, 2, 3],
      ]),
    ),
  ).toBe(true);
  expectSame(
    Uint8Array.from(samples, (x) => Math.abs(x) >> 1),
    matcher.encode(bits.subarray(0, 8 * matcher.k)),
  );
});

test("samples that hold closing parity go unshaped, and are received as such", () => {
  // The matcher never sends the largest amplitude, so its prior would rule out one point in four.
  const [code, matcher] = [chain(12, 12, 20), ccdm({ composition: [12, 6, 2, 0] })];
  const link = pasLink({ code, matcher, ask: 8 });
  const bits = randomBits(link.k);
  const samples = link.transmit(bits);
  expect(code.isCodeword(wordOf(samples, code, [[2, 0, 1]]))).toBe(true);
  expect(samples.findIndex((x) => Math.abs(x) === 7)).toBeGreaterThanOrEqual(8 * 20);
  const received = link.receive(samples, { snrDb: 25 });
  expectSame(received.bits, bits);
  expect([...received.iterations]).toEqual([0]);
});

test.each([
  ["4U-0.50", 8, undefined, 6.26],
  ["4U-0.75", 16, undefined, 10],
  ["8PS-0.67", 12, 1.5, 9.5],
  ["8PS-0.83", 24, 1, 9.23],
])("QMP decodes mode %s a little above its threshold, and not below", (_, checkDegree, entropy, threshold) => {
  const code = chain(checkDegree, 20, 4800 / checkDegree);
  const matcher = entropy && matcherOf(entropy, 400);
  const linkWith = (decoder) =>
    matcher ? pasLink({ code, matcher, ask: 8, decoder }) : uniformLink({ code, ask: 4, decoder });
  // Unshaped samples add energy that the threshold does not count.
  const shaped = matcher ? matcher.pmf.reduce((total, p, i) => total + p * (2 * i + 1) ** 2, 0) : 5;
  const snrDb = threshold + 10 * Math.log10(linkWith().meanEnergy / shaped);
  const link = linkWith({ algorithm: "qmp", iterations: 200, channel: { snrDb: snrDb + 0.2 }, backend: "wasm" });
  const errors = [-0.4, 0.8].map((extra) => measure({ link, snrDb: snrDb + extra, frames: 3, seed: 1 }).frameErrors);
  expect(errors).toEqual([3, 0]);
});

test("types that hold several levels take turns at them", () => {
  const levels = levelsOfTypes(standardCode("wifi-648-1/2"), 3, (place) => place % 3);
  expect(range(3).map((level) => levels.filter((other) => other === level).length)).toEqual([8, 8, 8]);
});

test("refuses parts that do not fit", () => {
  const decoder = { algorithm: "qmp", channel: { ask: 2, snrDb: 9 } };
  expectRefusal(() => uniformLink({ code: chain(8, 6, 20), ask: 4, decoder }), "MISMATCH", /channel.ask/);
  expectRefusal(() => pasLink({ code: chain(8, 6, 21), matcher: matcherOf(1, 21), ask: 8 }), "MISMATCH", /2\/3/);
  expectRefusal(() => pasLink({ code: chain(12, 6, 20), matcher: matcherOf(1, 120), ask: 8 }), "MISMATCH", /at most/);
});
