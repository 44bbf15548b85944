import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { powerLineChannel } from "../../src/modem/power-line/channel.js";
import { fskDetect } from "../../src/modem/power-line/detect.js";
import { expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const cells = (text) => [...text.replaceAll(" ", "")].map(Number);
const send = (options, ...args) => [...powerLineChannel({ seed: 1, ...options }).transmit(...args)];
const identities = (tones, frames) => range(tones * frames).map((i) => i % tones);

test("the matrix is slot-major, and flips come before fades, and those before jammers and impulses", () => {
  expect(send({ tones: 3 }, [1, 2, 0])).toEqual(cells("010 001 100"));
  const noise = { background: 1, faded: [0, 1], narrowband: [1], impulses: [2] };
  expect(send({ tones: 3, ...noise }, [1, 2, 0, 0, 1, 2])).toEqual(cells("011 010 111  011 011 111"));
});

test("a frame may have other than `tones` slots, and an overlay", () => {
  expect(send({ tones: 3, slots: 2 }, [0, 1, 1, 0], { overlay: [2, 0] })).toEqual(cells("101 010  110 100"));
  expect(send({ tones: 3 }, [])).toEqual([]);
});

test("the noise runs on, however the frames are cut", () => {
  const options = { tones: 5, background: 0.1, impulseProbability: 0.1, fadeProbability: 0.2, seed: 3 };
  const [channel, symbols] = [powerLineChannel(options), identities(5, 9)];
  const pieces = [...channel.transmit(symbols.slice(0, 10)), ...channel.transmit(symbols.slice(10))];
  expect(pieces).toEqual(send(options, symbols));
});

test.each([
  ["background", 0.1 * (7 / 8) + 0.9 / 8],
  ["narrowbandProbability", 0.1 + 0.9 / 8],
  ["impulseProbability", 0.1 + 0.9 / 8],
  ["fadeProbability", 0.9 / 8],
])("%s acts at its rate", (name, share) => {
  const matrix = powerLineChannel({ tones: 8, [name]: 0.1, seed: 1 }).transmit(identities(8, 2000));
  expect(sum(matrix) / matrix.length / share).toBeCloseTo(1, 1);
});

test("each rule follows its definition", () => {
  const tones = 13;
  const thinning = [2, 3].map((seed) => randomBits(20 * tones * tones, seed));
  const matrix = randomBits(20 * tones * tones).map((bit, i) => bit & thinning[0][i] & thinning[1][i]);
  const rules = {
    single: (on) => (on.length === 1 ? on[0] : -1),
    swap: (on, slot) => (on.includes(slot + 1) ? slot + 1 : (on.find((tone) => tone <= slot) ?? -1)),
    overlay: (on, slot) => (slot < tones - 3 ? (on.find((tone) => tone >= slot + 2) ?? -1) : []),
  };
  for (const [rule, decide] of Object.entries(rules)) {
    const tonesOn = (row) => range(tones).filter((tone) => matrix[row * tones + tone]);
    const expected = range(20 * tones).flatMap((row) => decide(tonesOn(row), row % tones));
    expectSame(fskDetect({ matrix, tones, rule }), new Int32Array(expected), rule);
  }
});

test("with dropJammed, each jammer, impulse or fade costs at most one erasure", () => {
  const word = [3, 0, 4, 1, 2];
  for (const [a, b, c] of range(125).map((i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)])) {
    const matrix = send({ tones: 5, narrowband: [a], impulses: [b], faded: [c] }, word);
    const expected = word.map((tone, slot) => (tone === a || slot === b || tone === c ? -1 : tone));
    expect([...fskDetect({ matrix, tones: 5, rule: "single", dropJammed: true })]).toEqual(expected);
  }
});

test("misuse is refused", () => {
  expectRefusal(() => send({ tones: 3, narrowband: [3] }, []), "OUT_OF_RANGE", /narrowband/);
  expectRefusal(() => send({ tones: 3 }, [0, 1, 3]), "INVALID_INPUT", /symbols\[2\]/);
  expectRefusal(() => send({ tones: 3 }, [0, 1]), "BAD_LENGTH");
  expectRefusal(() => send({ tones: 2 }, [0, 1, 0, 1], { overlay: [1] }), "BAD_LENGTH", /overlay/);
  expectRefusal(() => fskDetect({ matrix: [0, 1, 0], tones: 2, rule: "swap" }), "BAD_LENGTH");
  expectRefusal(() => fskDetect({ matrix: [0, 1, 0, 2], tones: 2, rule: "swap" }), "INVALID_INPUT");
  expectRefusal(() => fskDetect({ matrix: [], tones: 3, rule: "overlay" }), "OUT_OF_RANGE");
});
