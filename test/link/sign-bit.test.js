import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { measure, signBitLink } from "../../src/link/index.js";
import { awgnChannel } from "../../src/modem/index.js";
import { backends, expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const SHAPED = { ask: 32, n: 1024, probabilities: [0.04, 0.24], k: 3072, designSnrDb: 20 };
const UNSHAPED = { ...SHAPED, probabilities: [], designSnrDb: 21 };

test.each([
  ["shaped", SHAPED, 19.8],
  ["unshaped", UNSHAPED, 20.9],
])("the %s link of Sec. IV-B loses 1 frame in 100 within 0.3 dB of its mark", (_, options, mark) => {
  const link = signBitLink(options);
  const rateAt = (snrDb, blind) => measure({ link, snrDb, frames: 320, seed: 1, blind }).frameErrorRate;
  expect(rateAt(mark - 0.3, false)).toBeGreaterThan(0.01);
  expect(rateAt(mark + 0.3, true)).toBeLessThan(0.01);
});

test.each([SHAPED, UNSHAPED])("no frame is valid in noise beyond the code", (options) => {
  const result = measure({ link: signBitLink(options), snrDb: 17, frames: 32 });
  expect(result).toMatchObject({ frameErrors: 32, undetectedErrors: 0 });
});

describe.each(backends)("on %s", (backend) => {
  test.each([
    { ask: 4, n: 4, probabilities: [0], k: 1, designSnrDb: -200 },
    { ask: 8, n: 16, probabilities: [], k: 48, designSnrDb: 0 },
    { ask: 16, n: 32, probabilities: [], k: 32, designSnrDb: 200 },
    { ask: 16, n: 64, probabilities: [0, 1], k: 100, designSnrDb: 15 },
    { ask: 64, n: 64, probabilities: [0.02], k: 150, designSnrDb: 0 },
    { ask: 256, n: 128, probabilities: [0.05, 0.3], k: 600, designSnrDb: 35 },
  ])("%j gives its bits back", (options) => {
    const link = signBitLink({ ...options, backend });
    const bits = randomBits(9 * link.k).fill(0, 0, link.k);
    const samples = awgnChannel({ sigma: 0.1, seed: 1 }).transmit(link.transmit(bits));
    expect(sum(link.levelBits)).toBe(link.k);
    for (const snrDb of [undefined, 200]) {
      expect(link.receive(samples, { snrDb })).toMatchObject({ bits, valid: new Uint8Array(9).fill(1) });
    }
  });
});

test("the weights restore erased top bits where they can, and the frame is not valid where they cannot", () => {
  const options = { ask: 8, n: 256, probabilities: [0.04, 0.24], k: 320, designSnrDb: 10 };
  const link = signBitLink(options);
  const bits = randomBits(link.k);
  const sent = link.transmit(bits);
  const receive = (...places) => link.receive(sent.map((x, i) => (places.includes(i) ? NaN : x)));
  // The first source chooses between the amplitudes 1 and 7, and the second between 3 and 5.
  const [inner, middle, outer] = [1, 5, 7].map((amplitude) => sent.findIndex((x) => Math.abs(x) === amplitude));
  for (const places of [[outer], [outer, middle], [inner, middle]]) {
    expect(receive(...places)).toMatchObject({ bits, valid: Uint8Array.of(1) });
  }
  expect([...receive(inner, outer).valid]).toEqual([0]);

  const plain = signBitLink({ ...options, probabilities: [] });
  const received = plain.receive(plain.transmit(bits).fill(NaN, 0, 1));
  expectSame(received.bits.subarray(0, 64), bits.subarray(0, 64));
  expect([...received.valid]).toEqual([0]);
});

test("every level is near uniform, even for data of all zeros", () => {
  const samples = signBitLink(SHAPED).transmit(new Uint8Array(SHAPED.k));
  const shares = range(4).map((level) => sum(samples.map((x) => (((x + 31) / 2) >> level) & 1)) / SHAPED.n);
  expect(shares.filter((share) => Math.abs(share - 0.5) > 0.05)).toEqual([]);
});

test("misuse is refused", () => {
  for (const k of [519, 4617]) expectRefusal(() => signBitLink({ ...SHAPED, k }), "OUT_OF_RANGE", /from 520.* to 4616/);
  expectRefusal(() => signBitLink({ ...SHAPED, n: 1000 }), "INVALID_OPTION", /n must be one of/);
  expectRefusal(() => signBitLink({ ...SHAPED, ask: 4 }), "MISMATCH");
});
