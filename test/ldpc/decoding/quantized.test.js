import { describe, expect, test } from "vitest";
import { blocksOf, sum } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import {
  coupledCode,
  densityEvolution,
  ldpcDecoder,
  liftProtograph,
  parityCheckCode,
  puncturedCode,
  shortenedCode,
  standardCode,
  windowDecoderStream,
} from "../../../src/ldpc/index.js";
import { backends, bpskLlrs, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";
import { textbook, windowTextbook } from "./quantized-textbook.js";

const algorithms = ["bmp", "tmp", "qmp"];
const choices = algorithms.flatMap((algorithm) => backends.map((backend) => ({ algorithm, backend })));

const chain = coupledCode({ variableDegree: 4, checkDegree: 8, positions: 9, lifting: 40, seed: 1 });
const bits = randomBits(chain.k);
const word = chain.encode(bits);
const channel = { ask: 2, snrDb: 3.6 };

/** Quarters add up exactly, and make ties with 0 and with the threshold common. */
const inQuarters = (llrs) => llrs.map((llr) => Math.round(4 * llr) / 4);

function randomWeights(rounds, rows, columns) {
  const random = new Random(1);
  const pair = () => [random.below(4) / 4, random.below(20) ? 1 + random.below(8) / 4 : 30];
  return range(rounds).map(() => range(rows).map(() => range(columns).map(pair)));
}

describe.each(choices)("$algorithm on $backend", (choice) => {
  const decoder = ldpcDecoder({ code: chain, channel, ...choice });
  const exactly = { ...choice, quantizerThreshold: 1.25, earlyStop: false };

  test.each([
    ["a chain", chain, 40],
    [
      "parallel edges",
      liftProtograph({
        base: [
          [2, 1, 3, 1],
          [1, 2, 0, 2],
        ],
        lifting: 37,
        girth: 4,
      }),
      37,
    ],
    ["a standard code", standardCode("wifi-648-3/4"), 27],
    [
      "no structure",
      parityCheckCode({
        n: 7,
        checks: [
          [0, 1, 2, 4],
          [1, 2, 3, 5],
          [0, 1, 3, 6],
        ],
      }),
      1,
    ],
  ])("follows the paper on %s, ties included", (_, code, lifting) => {
    const llrs = inQuarters(bpskLlrs(code.encode(randomBits(code.k)), 0.9));
    const weights = randomWeights(3, code.checks.length / lifting, code.n / lifting);
    for (const iterations of [0, 1, 5]) {
      const decoded = ldpcDecoder({ code, weights, iterations, ...exactly }).decode(llrs, { soft: true });
      const expected = textbook(llrs, { checks: code.checks, lifting, weights, iterations, ...exactly });
      expectClose(decoded.llrs, expected, 0);
      expectSame(
        decoded.word,
        Uint8Array.from(expected, (llr) => Number(llr < 0)),
      );
    }
  });

  test.each([4, 6, 20])("follows the paper in a window of %i", (window) => {
    const llrs = inQuarters(bpskLlrs(word, 0.9));
    const weights = randomWeights(2, Math.min(window, 12), Math.min(2 * window, 18));
    const options = { code: chain, window, weights, iterations: 3, ...exactly };
    expectClose(ldpcDecoder(options).decode(llrs, { soft: true }).llrs, windowTextbook(llrs, options), 0);
  });

  test.each([
    [Infinity, 0],
    [3e38, NaN],
  ])("takes %f as certain and %f as erased", (certain, erased) => {
    const llrs = Array.from(word, (bit, i) => (i % 37 ? certain * (1 - 2 * bit) : erased));
    const decoded = decoder.decode(llrs, { soft: true });
    expectSame(decoded.bits, bits);
    expect([decoded.valid[0], decoded.llrs.every(Number.isFinite)]).toEqual([1, true]);
  });

  test.each([undefined, 5])("finds nothing valid in erasures or in noise, with window %s", (window) => {
    const frames = [...range(chain.n).fill(0), ...range(chain.n).fill(NaN), ...bpskLlrs(word, 3)];
    expect([...ldpcDecoder({ code: chain, channel, window, ...choice }).decode(frames).valid]).toEqual([0, 0, 0]);
  });

  test("keeps the sign of the faintest LLR", () => {
    const decoded = decoder.decode(Array.from(word, (bit) => (bit ? -1e-40 : 1e-40)));
    expect(decoded).toEqual({ bits, word, valid: Uint8Array.of(1), iterations: Int32Array.of(0) });
  });

  test("gives a frame the same result alone and in a batch", () => {
    const frames = range(18).map((seed) => bpskLlrs(word, 0.3 + seed / 30, seed));
    const batch = decoder.decode(
      frames.flatMap((frame) => [...frame]),
      { soft: true },
    );
    expect(new Set(batch.iterations).size).toBeGreaterThan(3);
    frames.forEach((frame, i) =>
      expectSame(decoder.decode(frame, { soft: true }).llrs, blocksOf(batch.llrs, chain.n, i)),
    );
  });
});

test.each([
  ["bmp", 2.5, 0.74],
  ["tmp", 1.5, 0.81],
  ["qmp", 1.3, 0.83],
])("%s loses as many frames as it would in doubles", (algorithm, snrDb, sigma) => {
  const options = { algorithm, iterations: 8 };
  const { weights } = densityEvolution({ base: chain.base, ask: 2, snrDb, ...options });
  const decoder = ldpcDecoder({ code: chain, channel: { ask: 2, snrDb }, earlyStop: false, ...options });
  const frames = range(80).map((seed) => bpskLlrs(word, sigma, seed));
  const lost = (decode) => frames.filter((llrs) => decode(llrs).some((llr, i) => Number(llr < 0) !== word[i])).length;
  const reference = lost((llrs) => textbook(llrs, { ...chain, weights, ...options }));
  expect(reference).toBeGreaterThan(15);
  expect(reference).toBeLessThan(65);
  expect(Math.abs(lost((llrs) => decoder.decode(llrs, { soft: true }).llrs) - reference)).toBeLessThanOrEqual(4);
});

test("takes the same weights from a channel as from densityEvolution", () => {
  const design = { ask: 4, snrDb: 7, pmf: [0.6, 0.4], levels: range(18).map((j) => 1 - (j % 2)), weightStep: 0.25 };
  const options = { algorithm: "qmp", quantizerThreshold: 2.5, iterations: 20 };
  const { weights } = densityEvolution({ base: chain.base, ...design, ...options });
  const [given, designed] = [{ weights }, { channel: design }].map((source) =>
    ldpcDecoder({ code: chain, ...options, ...source }).decode(bpskLlrs(word, 0.9), { soft: true }),
  );
  expectSame(designed.llrs, given.llrs);
});

test("lets one pair of weights stand for every edge", () => {
  const [shared, spelt] = [[[[0.5, 1.5]]], range(12).map(() => range(18).map(() => Float32Array.of(0.5, 1.5)))].map(
    (matrix) =>
      ldpcDecoder({ code: chain, algorithm: "qmp", weights: [matrix] }).decode(bpskLlrs(word, 0.5), { soft: true }),
  );
  expectSame(shared.llrs, spelt.llrs);
  expectSame(shared.bits, bits);
});

test("designs for columns that are not sent", () => {
  const code = puncturedCode({ code: standardCode("wifi-648-1/2"), positions: range(27).map((i) => 27 + i) });
  const words = code.encode(randomBits(20 * code.k));
  const decoder = ldpcDecoder({ code, algorithm: "qmp", channel: { ask: 2, snrDb: 3.5 } });
  expectSame(decoder.decode(bpskLlrs(words, 0.55)).word, words);
});

describe.each([...algorithms, "offset-min-sum", "sum-product"])("a window of %s", (algorithm) => {
  const options = { code: chain, algorithm, window: 6, ...(algorithms.includes(algorithm) && { channel }) };
  const llrs = Float32Array.from([0.55, 2, 0.5].flatMap((sigma, i) => [...bpskLlrs(word, sigma, i)]));
  const decoded = ldpcDecoder(options).decode(llrs);

  test("corrects errors, and says when it cannot", () => {
    expect([...decoded.valid]).toEqual([1, 0, 1]);
    for (const frame of [0, 2]) expectSame(blocksOf(decoded.bits, chain.k, frame), bits);
    expect(decoded).toEqual(ldpcDecoder({ ...options, backend: "js" }).decode(llrs));
  });

  test("gives the same as a stream, each position as soon as its window is full", async () => {
    const { readable, writable } = windowDecoderStream(options);
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    void writer.write(llrs.subarray(0, 6 * 80));
    const positions = [(await reader.read()).value];
    for (let at = 6 * 80; at < llrs.length; at += 333) void writer.write(llrs.subarray(at, at + 333));
    void writer.close();
    reader.releaseLock();
    for await (const position of readable) positions.push(position);
    expect(positions.map(({ position }) => position)).toEqual(range(27).map((i) => i % 9));
    for (const field of ["bits", "word"])
      expectSame(Uint8Array.from(positions.flatMap((part) => [...part[field]])), decoded[field]);
    expect([8, 17, 26].map((i) => positions[i].valid)).toEqual([true, false, true]);
  });
});

test("slides along a chain of any components", () => {
  const components = [
    [
      [2, 1, 1, 0],
      [0, 1, 1, 1],
    ],
    [
      [1, 0, 1, 2],
      [1, 2, 1, 1],
    ],
  ];
  const code = coupledCode({ components, positions: 8, lifting: 30, girth: 6 });
  const words = code.encode(randomBits(4 * code.k));
  for (const choice of [{}, { algorithm: "qmp", channel }]) {
    const decoded = ldpcDecoder({ code, window: 4, ...choice }).decode(bpskLlrs(words, 0.55));
    expectSame(decoded.word, words);
    expect(sum(decoded.valid)).toBe(4);
  }
});

test("slides along a punctured and shortened chain, though not as a stream", () => {
  const shortened = shortenedCode({ code: chain, positions: chain.informationPositions.slice(50, 60) });
  const code = puncturedCode({ code: shortened, positions: range(20).map((i) => 35 * i) });
  const words = code.encode(randomBits(4 * code.k));
  for (const choice of [{}, { algorithm: "qmp", channel }]) {
    expectSame(ldpcDecoder({ code, window: 6, ...choice }).decode(bpskLlrs(words, 0.5)).word, words);
  }
  expectRefusal(() => windowDecoderStream({ code, window: 6 }), "MISMATCH", /puncturedCode/);
});

test("refuses a stream that ends inside a frame", async () => {
  const { readable, writable } = windowDecoderStream({ code: chain, window: 4 });
  const writer = writable.getWriter();
  const results = await Promise.allSettled([writer.write([1, 2, 3]), writer.close(), readable.getReader().read()]);
  expect(results[2].reason).toMatchObject({ code: "BAD_LENGTH", message: expect.stringMatching(/720.*3/) });
});

test.each([
  [{ algorithm: "qmp" }, "INVALID_OPTION", /weights and channel/],
  [{ algorithm: "qmp", channel, weights: [[[[1, 2]]]] }, "INVALID_OPTION", /exactly one/],
  [{ algorithm: "qmp", channel: { snrDb: 3 } }, "INVALID_OPTION", /channel.ask is required/],
  [{ algorithm: "qmp", channel: { ...channel, level: [] } }, "INVALID_OPTION", /levels/],
  [{ algorithm: "qmp", channel: { ...channel, levels: [0] } }, "MISMATCH", /18 columns/],
  [{ algorithm: "tmp", channel, schedule: "layered" }, "INVALID_OPTION", /layered/],
  [{ algorithm: "bmp", channel, offset: 1 }, "INVALID_OPTION", /offset-min-sum/],
  [{ algorithm: "qmp", weights: [[[[1, NaN]]]] }, "INVALID_OPTION", /weights\[0\]\[0\]\[0\]/],
  [{ algorithm: "qmp", weights: randomWeights(1, 12, 17) }, "MISMATCH", /12 by 18.*12 by 17/],
  [{ algorithm: "qmp", weights: randomWeights(1, 12, 18), window: 5 }, "MISMATCH", /5 by 10/],
  [
    { algorithm: "bmp", weights: range(1e5).fill([[[0, 1]]]), code: standardCode("nr-bg1-z384") },
    "TOO_LARGE",
    /at most/,
  ],
  [{ channel }, "INVALID_OPTION", /"qmp"/],
  [{ algorithm: "sum-product", quantizerThreshold: 2 }, "INVALID_OPTION", /quantizerThreshold/],
  [{ window: 3 }, "OUT_OF_RANGE", /at least 4/],
  [{ code: standardCode("wifi-648-1/2"), window: 8 }, "MISMATCH", /coupledCode/],
  [{ code: parityCheckCode({ n: 128, checks: [range(128)] }), algorithm: "tmp", channel }, "TOO_LARGE", /127/],
])("refuses misuse %#", (options, code, message) => {
  expectRefusal(() => ldpcDecoder({ code: chain, ...options }), code, message);
});
