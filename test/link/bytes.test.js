import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { GOLDEN, mix } from "../../src/core/random.js";
import { unpackBits } from "../../src/index.js";
import { decodeBytes, decodeBytesStream, encodeBytes, encodeBytesStream } from "../../src/link/index.js";
import { awgnChannel } from "../../src/modem/index.js";
import { fromSpec, presets } from "../../src/sim/index.js";
import { expectRefusal, expectSame, randomBits, randomBytes, range, sha256 } from "../support/data.js";

const link = fromSpec("pas-ess");
const PAYLOAD = 150;
const bytes = randomBytes(1000);
const samples = encodeBytes({ link, bytes });

const frameOf = (stream, i) => [...stream.subarray(i * link.n, (i + 1) * link.n)];
const decodeFrames = (frames) =>
  decodeBytes({ link, samples: frames.flatMap((frame) => (Array.isArray(frame) ? frame : frameOf(samples, frame))) });
const atSnr = (on, sent, snrDb) =>
  awgnChannel({ sigma: Math.sqrt(on.meanEnergy / 10 ** (snrDb / 10)), seed: 1 }).transmit(sent);

function expectOnlyLost(result, lost, length = bytes.length) {
  expect(result.lost).toEqual(lost.map(([start, end]) => ({ start, end })));
  expectSame(
    result.bytes,
    lost.reduce((kept, [start, end]) => kept.fill(0, start, end), bytes.slice(0, length)),
  );
}

async function pipe(stream, values, sizes) {
  const chunks = [];
  for (let at = 0, i = 0; at < values.length;) chunks.push(values.subarray(at, (at += sizes[i++ % sizes.length])));
  const parts = [];
  for await (const part of ReadableStream.from(chunks).pipeThrough(stream)) parts.push(...part);
  return parts;
}

test.each(Object.keys(presets))("any length comes back through %s, and its samples never change", (name) => {
  const on = fromSpec(name);
  for (const length of [0, 1, 149, 150, 151, 299, 300, 301, 302, 450, 20_000]) {
    const sent = randomBytes(length);
    expect(decodeBytes({ link: on, samples: atSnr(on, encodeBytes({ link: on, bytes: sent }), 26) })).toEqual({
      bytes: sent,
      lost: [],
    });
  }
  expect(sha256(encodeBytes({ link: on, bytes }))).toMatchSnapshot();
});

test.each(["pas-ess", "uniform"])("a file of zeros has the energy of random data on %s", (name) => {
  const on = fromSpec(name);
  const sent = encodeBytes({ link: on, bytes: new Uint8Array(30_000) });
  expect(Math.abs(sum(sent.map((x) => x * x)) / sent.length / on.meanEnergy - 1)).toBeLessThan(0.01);
});

test.each(range(7))("losing frame %i costs only its own bytes", (gone) => {
  const lost = [[gone * PAYLOAD, Math.min(1000, (gone + 1) * PAYLOAD)]];
  const foreign = frameOf(encodeBytes({ link, bytes: randomBytes(1000, 2) }), gone);
  const badCrc = [...link.transmit(randomBits(link.k))];
  for (const stand of [[], range(link.n).fill(NaN), range(link.n).fill(1), badCrc, ...(gone > 0 ? [foreign] : [])]) {
    expectOnlyLost(decodeFrames(range(7).map((i) => (i === gone ? stand : i))), lost);
  }
});

test("truncation shows, at either end", () => {
  expectOnlyLost(decodeFrames([]), [[0, Infinity]], 0);
  expectOnlyLost(decodeFrames([0, 1, 2]), [[450, Infinity]], 450);
  expectOnlyLost(decodeBytes({ link, samples: samples.subarray(0, -1) }), [[900, 1000]]);
  expectOnlyLost(decodeFrames([3, 4, 5, 6]), [[0, 450]]);
});

test("repeats, swaps and what follows the end never give wrong bytes", () => {
  expectOnlyLost(decodeFrames([0, 1, 1, 0, 2, 3, 4, 5, 6, range(900).fill(0.5)]), []);
  expectOnlyLost(decodeFrames([0, 2, 1, 3, 4, 5, 6]), [[150, 300]]);
  expectOnlyLost(decodeFrames([...range(7), ...range(7)]), [[1000, Infinity]]);
});

test("in the waterfall, every byte is right or reported", () => {
  const sent = randomBytes(30_000);
  const { bytes: got, lost } = decodeBytes({ link, samples: atSnr(link, encodeBytes({ link, bytes: sent }), 12.9) });
  expect(lost.length).toBeGreaterThan(10);
  expectSame(got, lost.reduce((kept, { start, end }) => kept.fill(0, start, end), sent).subarray(0, got.length));
  expect(got.length === sent.length || lost.at(-1).end === Infinity).toBe(true);
});

/** A frame built from docs/formats.md alone. */
function documentedFrame(version, number, text) {
  const frame = Buffer.alloc(164);
  frame.writeUInt32BE(version * 2 ** 28 + number, 4);
  frame.writeUInt16BE(crc32(text) & 0xffff, 8);
  frame.writeUInt16BE(text.length, 10);
  frame.write(text, 12);
  const crc = crc32(frame.subarray(4, 162));
  frame.writeUInt32BE(crc);
  for (let word = 1; word < 41; word++)
    frame.writeInt32BE(frame.readInt32BE(4 * word) ^ mix(crc + Math.imul(word, GOLDEN)), 4 * word);
  return link.transmit(unpackBits(frame.subarray(0, 162)));
}

test("frames are as documented; a later version is named, and an absurd number is not believed", () => {
  expectSame(encodeBytes({ link, bytes: Buffer.from("hello") }), documentedFrame(1, 0, "hello"));
  expectRefusal(
    () => decodeBytes({ link, samples: documentedFrame(2, 0, "hello") }),
    "UNSUPPORTED_VERSION",
    /version 2/,
  );
  expectOnlyLost(decodeBytes({ link, samples: documentedFrame(1, 1e8, "hello") }), [[0, Infinity]], 0);
});

test("streams give the same as whole calls, however they are cut", async () => {
  const agree = fc.asyncProperty(
    fc.nat(1000),
    fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1 }),
    async (length, sizes) => {
      const sent = bytes.subarray(0, length);
      const whole = encodeBytes({ link, bytes: sent });
      expectSame(Float32Array.from(await pipe(encodeBytesStream({ link }), sent, sizes)), whole);
      expectSame(Uint8Array.from(await pipe(decodeBytesStream({ link }), whole, sizes)), sent);
    },
  );
  await fc.assert(agree, { seed: 1, numRuns: 40 });
});

test("a stream reports a loss to onLost, and fails without one", async () => {
  const damaged = samples.slice().fill(0, link.n, 2 * link.n);
  const lost = [];
  const got = await pipe(decodeBytesStream({ link, onLost: (range) => lost.push(range) }), damaged, [500]);
  expectOnlyLost({ bytes: Uint8Array.from(got), lost }, [[150, 300]]);
  await expect(pipe(decodeBytesStream({ link }), damaged, [500])).rejects.toMatchObject({ code: "DATA_LOST" });
});

test("refuses misuse", () => {
  expectRefusal(() => encodeBytes({ link, bytes: "hello" }), "INVALID_INPUT", /bytes/);
  expectRefusal(() => encodeBytes({ link: "pas-ess", bytes }), "INVALID_OPTION", /a link/);
  expectRefusal(() => encodeBytes({ link: { ...link, k: 103 }, bytes }), "MISMATCH", /at least 104/);
});
