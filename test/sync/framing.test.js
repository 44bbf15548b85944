import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { crossBifixFreeCode, framer, frameScanner, overlapFreeCode } from "../../src/sync/index.js";
import { backends, expectRefusal, expectSame, randomBytes, range } from "../support/data.js";
import { node } from "../support/run.js";

const small = crossBifixFreeCode({ n: 16, zeros: 3 });
const summary = (frames) => frames.map(({ position, bytes }) => `${position}:${Buffer.from(bytes).toString("hex")}`);

/** What a scanner should report, by trying every window. */
function framesIn(code, stream) {
  const digits = 2 * (code.k >> 3);
  return range(stream.length).flatMap((position) => {
    const window = stream.slice(position, position + code.n);
    const hex = window[0] === 0 && code.has(window) && code.rank(window).toString(16).padStart(digits, "0");
    return hex.length === digits ? [`${position}:${hex}`] : [];
  });
}

const shapes = [
  { n: 16 },
  { n: 70, order: "gray" },
  { n: 90, zeros: 66 },
  { n: 12, q: 3, order: "gray" },
  { n: 31, q: 4 },
  { n: 5, q: 256 },
];

describe.each(backends.flatMap((backend) => shapes.map((shape) => ({ ...shape, backend }))))("%j", (options) => {
  const code = crossBifixFreeCode(options);
  const { bytesPerFrame, encode, decode } = framer({ code });

  test("gives back messages of every length, and those that look like padding", () => {
    const messages = range(2 * bytesPerFrame + 2).map((length) => randomBytes(length, length));
    for (const bytes of [...messages, Uint8Array.of(0x80, 0), new Uint8Array(30), new Uint8Array(30).fill(255)]) {
      const symbols = encode(bytes);
      expect(symbols.length).toBe(code.n * (Math.floor(bytes.length / bytesPerFrame) + 1));
      expect(decode(symbols)).toEqual({ bytes, skipped: 0 });
    }
  });

  test("finds exactly the windows that are frames, in chunks of any size", () => {
    const random = new Random(1);
    const stream = [...encode(randomBytes(Math.ceil(1500 / code.n) * bytesPerFrame))];
    const noise = [0, 0, 1, code.q - 1, code.q, 256, -1, 0.5, NaN];
    for (let i = 0; i < 12; i++) {
      const gained = range(random.below(3)).map(() => noise[random.below(noise.length)]);
      stream.splice(random.below(stream.length), random.below(3), ...gained);
    }
    const expected = framesIn(code, stream);
    expect(expected.length).toBeGreaterThan(4);
    expect(decode(stream).skipped).toBe(stream.length - code.n * expected.length);
    for (const longest of [1, code.n, 1200]) {
      const [scanner, left, found] = [frameScanner({ code }), [...stream], []];
      while (left.length > 0) found.push(...scanner.push(left.splice(0, random.below(longest + 1))));
      expect(summary(found)).toEqual(expected);
    }
  });
});

test("the stream of version 1 does not change", () => {
  expect(framer({ code: small }).encode([72, 105]).join("")).toBe("000100110010110100010011100100110001001111001111");
});

test("every slip inside a frame leaves all the other frames", () => {
  const sent = [...framer({ code: small }).encode([1, 2, 3])];
  for (const [at, lost] of range(16).flatMap((at) => range(17 - at).map((lost) => [16 + at, lost]))) {
    for (const gained of [[], [0], [1], [0, 0, 0], [0, 0, 0, 1]]) {
      const shift = gained.length - lost;
      const found = summary(frameScanner({ code: small }).push(sent.toSpliced(at, lost, ...gained)));
      expect(found).toEqual(expect.arrayContaining(["0:01", `${32 + shift}:03`, `${48 + shift}:80`]));
    }
  }
});

test("a word of too high a rank is no frame", () => {
  const stream = [255, 256, 511, 512].flatMap((rank) => [...small.unrank(rank)]);
  expect(framer({ code: small }).decode(stream)).toEqual({ bytes: Uint8Array.of(255), skipped: 48 });
});

test("without its last frame, a message keeps all its other bytes", () => {
  const { encode, decode } = framer({ code: crossBifixFreeCode({ n: 24 }) });
  expect(decode(encode([5, 0x80, 0, 0]).subarray(0, -1))).toEqual({ bytes: Uint8Array.of(5, 0x80, 0, 0), skipped: 23 });
  expect(decode([])).toEqual({ bytes: new Uint8Array(), skipped: 0 });
});

test("a long stream crosses the windows of the heap", () => {
  const { encode, decode } = framer({ code: crossBifixFreeCode({ n: 100, backend: "wasm" }) });
  const bytes = randomBytes(30_000);
  expectSame(decode(encode(bytes).subarray(1)).bytes, bytes.subarray(11));
});

test.each([framer, frameScanner])("%o refuses codes that cannot be framed", (create) => {
  const code = overlapFreeCode({ n: 64, maxOverlap: 4, construction: "doubling" });
  expectRefusal(() => create({ code }), "MISMATCH", /crossBifixFreeCode/);
  expectRefusal(() => create({ code: crossBifixFreeCode({ n: 13 }) }), "OUT_OF_RANGE", /k = 7/);
  expectRefusal(() => create({ code: {} }), "INVALID_OPTION");
});

test("the example regains sync, and hands over no wrong packet", () => {
  const { status, errors, text } = node(["dist/examples/resync.js"]);
  expect({ status, errors }).toEqual({ status: 0, errors: [] });
  const [fixed, scanned] = [...text.matchAll(/([\d.]+)% of the bytes/g)].map(([, share]) => Number(share));
  expect([fixed < 20, scanned > 90]).toEqual([true, true]);
  expect(text).toContain(" 0 wrong bytes");
});
