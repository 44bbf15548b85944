import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { puncturedCode, standardCode } from "../../src/ldpc/index.js";
import { bootstrapLink, sparseDenseLink } from "../../src/link/index.js";
import { symmetricChannel } from "../../src/modem/symmetric.js";
import { ccdm, prefixFreeBlockMatcher } from "../../src/shaping/index.js";
import { d4 } from "../shaping/prefix-free/codes.js";
import { expectRefusal, expectSame, randomBits, range } from "../support/data.js";

const matcherOf = (n, k) => prefixFreeBlockMatcher({ pmf: d4, blockLength: 4, n, k });
const flipped = (samples, crossover) => symmetricChannel({ crossover, seed: 1 }).transmit(samples);

const code = standardCode("wifi-1944-5/6");
const matcher = matcherOf(1620, 1300);
const chain = { code, matcher, blocks: 3, lastCode: standardCode("wimax-2304-1/2"), lastMatcher: matcherOf(1152, 920) };

describe("sparseDenseLink", () => {
  test("sends the codeword of the matcher's word", () => {
    const bits = randomBits(1620);
    expectSame(sparseDenseLink({ code }).transmit(bits), Float32Array.from(code.encode(bits)));
    const data = bits.subarray(0, 1300);
    expectSame(sparseDenseLink({ code, matcher }).transmit(data), Float32Array.from(code.encode(matcher.encode(data))));
  });

  test("its prior decodes past the capacity of uniform bits", () => {
    const code = standardCode("wifi-1944-1/2");
    const links = [ccdm({ composition: [922, 50] }), undefined].map((matcher) => sparseDenseLink({ code, matcher }));
    const decoded = links.map((link) => {
      const samples = flipped(link.transmit(randomBits(4 * link.k)), 0.12);
      return sum(link.receive(samples, { crossover: 0.12 }).valid);
    });
    expect(decoded).toEqual([4, 0]);
  });

  test("takes a code whose message is partly punctured", () => {
    const link = sparseDenseLink({ code: puncturedCode({ code, positions: [0, 500] }), matcher });
    const bits = randomBits(link.k);
    expectSame(link.receive(flipped(link.transmit(bits), 0.005), { crossover: 0.005 }).bits, bits);
  });

  test("refuses a matcher that does not fit", () => {
    expectRefusal(() => sparseDenseLink({ code, matcher: chain.lastMatcher }), "MISMATCH", /code.k = 1620/);
    expectRefusal(() => sparseDenseLink({ code, matcher: ccdm({ composition: [1000, 600, 20] }) }), "MISMATCH");
  });
});

describe("bootstrapLink", () => {
  test.each([1, 2, 4])("sends Figure 7.2 with %i blocks", (blocks) => {
    const link = bootstrapLink({ ...chain, blocks });
    expect([link.k, link.n]).toEqual([976 * (blocks - 1) + 920, 1620 * (blocks - 1) + 2304]);
    const bits = randomBits(link.k);
    const data = [...bits];
    let [sent, checks] = [[], []];
    for (let block = 1; block < blocks; block++) {
      const message = matcher.encode([...checks, ...data.splice(0, 1300 - checks.length)]);
      [sent, checks] = [[...message, ...sent], code.encode(message).subarray(1620)];
    }
    const samples = Float32Array.of(...chain.lastCode.encode(chain.lastMatcher.encode([...checks, ...data])), ...sent);
    expectSame(link.transmit(bits), samples);
    expectSame(link.receive(flipped(samples, 0.015), { crossover: 0.015 }).bits, bits);
  });

  test("a failed block spoils its own frame, but for the blocks that came before it", () => {
    const link = bootstrapLink(chain);
    const bits = randomBits(2 * link.k);
    const samples = link.transmit(bits);
    samples.set(randomBits(800), 2304);
    const received = link.receive(samples, { crossover: 0.01 });
    expect([...received.valid, ...received.iterations]).toEqual([0, 1, 100, 0]);
    expectSame(received.bits.subarray(1300 + 976), bits.subarray(1300 + 976));
  });

  test("refuses parts that do not fit", () => {
    const refuses = (change, ...refusal) => expectRefusal(() => bootstrapLink({ ...chain, ...change }), ...refusal);
    refuses({ matcher: matcherOf(1620, 324) }, "MISMATCH", / matcher.k must be above the 324/);
    refuses({ lastMatcher: matcherOf(1152, 324) }, "MISMATCH", /lastMatcher.k/);
    refuses({ lastMatcher: matcher }, "MISMATCH", /lastCode.k = 1152/);
    refuses({ code: puncturedCode({ code, positions: [0] }) }, "MISMATCH", /punctured/);
    refuses({ blocks: 1e6 }, "TOO_LARGE", /at most 10355/);
  });
});

describe.each([
  ["sparseDenseLink", (options) => sparseDenseLink({ code, matcher, ...options })],
  ["bootstrapLink", (options) => bootstrapLink({ ...chain, ...options })],
])("%s", (_, build) => {
  const link = build({ durations: [1, 5] });
  const bits = randomBits(4 * link.k);

  test("corrects flipped levels, told the crossover or not, with either decoder", () => {
    const samples = flipped(link.transmit(bits), 0.006);
    for (const receiver of [link, build({ decoder: { algorithm: "offset-min-sum" } })]) {
      for (const crossover of [0.006, undefined]) {
        expect(receiver.receive(samples, { crossover })).toMatchObject({ valid: new Uint8Array(4).fill(1) });
        expectSame(receiver.receive(samples, { crossover }).bits, bits);
      }
    }
    expectSame(link.receive(link.transmit(bits), { crossover: 0 }).bits, bits);
  });

  test("tells the zero word from a frame with no information", () => {
    const zeros = link.transmit(new Uint8Array(link.k));
    const validity = (samples, options) => link.receive(samples, options).valid[0];
    expect([validity(zeros, { crossover: 0.01 }), validity(zeros, { snrDb: 10 })]).toEqual([1, 1]);
    expect([validity(zeros, { crossover: 0.5 }), validity(zeros, { snrDb: -40 })]).toEqual([0, 0]);
    expect([validity(zeros), validity(flipped(zeros, 0.002))]).toEqual([0, 0]);
    expect(validity(range(link.n).fill(NaN, 20).fill(0, 0, 20), { crossover: 0.01 })).toBe(0);
  });

  test("reports bits per duration", () => {
    const samples = link.transmit(randomBits(50 * link.k));
    const rates = link.effectiveRates(samples);
    expect(rates[0]).toBe(link.k / sum(samples.subarray(0, link.n).map((level) => (level ? 5 : 1))));
    expect(sum(rates) / 50 / link.bitsPerDuration).toBeCloseTo(1, 2);
    expect(build().bitsPerDuration).toBeCloseTo(link.k / link.n, 12);
  });

  test("refuses two channels at once", () => {
    expectRefusal(() => link.receive([], { crossover: 0.1, snrDb: 3 }), "INVALID_OPTION", /snrDb and crossover/);
  });
});
