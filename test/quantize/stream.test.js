import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { crc32 } from "../../src/core/crc32.js";
import {
  compressSamples,
  compressSamplesStream,
  decompressSamples,
  decompressSamplesStream,
  erasureQuantizer,
  ldgmQuantizer,
  permutationQuantizer,
  trellisQuantizer,
} from "../../src/quantize/index.js";
import { bytesOf, expectRefusal, expectSame, gaussians, range, sha256 } from "../support/data.js";

const quantizers = {
  "variant I": permutationQuantizer({ composition: [1, 4, 74, 242, 74, 4, 1] }),
  "variant II": permutationQuantizer({ composition: [5, 15, 20], variant: 2, levels: [2, 1, 0] }),
  trellis: trellisQuantizer({ n: 256, states: 8 }),
  "dithered trellis": trellisQuantizer({ n: 100, states: 4, dither: 1 }),
  LDGM: ldgmQuantizer({ n: 500, q: 2, rate: 0.45, bitDegree: 12, iterations: 10, seed: 1 }),
};
const { trellis, "variant I": permutation } = quantizers;
const noise = gaussians(70_000);
const signal = (count, scale = 1, offset = 0) => Float32Array.from(noise.slice(0, count), (x) => offset + scale * x);

/** Checks the report against what comes back. */
function roundTrip(options) {
  const { quantizer, samples } = options;
  const result = compressSamples(options);
  const back = decompressSamples({ quantizer, bytes: result.bytes });
  expect([back.length, result.count, result.byteLength]).toEqual([samples.length, samples.length, result.bytes.length]);
  const error = sum(Array.from(back, (value, i) => (value - samples[i]) ** 2));
  expect(back.every(Number.isFinite)).toBe(true);
  expect(Math.abs(result.distortion * samples.length - error)).toBeLessThanOrEqual(1e-12 * error);
  return result;
}

async function through(stream, input, size) {
  const pieces = range(Math.ceil(input.length / size)).map((i) => input.subarray(i * size, (i + 1) * size));
  const chunks = [];
  for await (const chunk of ReadableStream.from(pieces).pipeThrough(stream)) chunks.push(bytesOf(chunk));
  return Buffer.concat(chunks);
}

describe.each(Object.entries(quantizers))("%s", (_, quantizer) => {
  const { n } = quantizer;

  test("does as well at any scale and offset", () => {
    const [unit, ...others] = [
      [1, 0],
      [1e-30, 0],
      [1e37, 0],
      [0.5, -3e4],
    ].map(([scale, offset]) =>
      roundTrip({ quantizer, samples: signal(2010, scale, offset), segmentBlocks: Math.ceil(1000 / n) }),
    );
    expect(unit.variance).toBeCloseTo(1, 1);
    expect(unit.distortion).toBeLessThan(0.25);
    for (const { distortion, variance, rate } of others) {
      expect(distortion / variance / (unit.distortion / unit.variance)).toBeCloseTo(1, 0.5);
      expect(rate).toBeCloseTo(unit.rate, 1);
    }
  });

  test("takes any length, silence, and the ends of float32", () => {
    for (const count of [0, 1, 2, 7, n - 1, n, n + 1]) {
      const { distortion, variance } = roundTrip({ quantizer, samples: signal(count, 9, 100) });
      expect(distortion).toBeLessThanOrEqual(variance / 2);
    }
    expect(roundTrip({ quantizer, samples: signal(999, 0, 0.1) })).toMatchObject({ distortion: 0, byteLength: 64 });
    roundTrip({ quantizer, samples: signal(n).map((x) => Math.sign(x - 1) * 3.4e38) });
  });

  test("refuses the bytes of every other quantizer", () => {
    const { bytes } = compressSamples({ quantizer, samples: signal(10) });
    for (const other of Object.values(quantizers).filter((other) => other !== quantizer)) {
      expectRefusal(() => decompressSamples({ quantizer: other, bytes }), "MISMATCH", /another quantizer/);
    }
  });
});

test.each([undefined, 0.001])("with step %s, a trellis keeps its gain over entropy-coded rounding", (step) => {
  const { rate, distortion, variance } = roundTrip({ quantizer: trellis, samples: signal(65_536), step });
  expect(rate - Math.log2(variance / distortion) / 2).toBeLessThan(0.16);
  expect(distortion / (step ?? 0.25) ** 2).toBeCloseTo(0.275, 1.5);
});

test("the step of a spec is in the units of the signal", () => {
  const samples = signal(512, 100);
  const own = roundTrip({ quantizer: trellisQuantizer({ n: 256, states: 8, step: 2 }), samples });
  expect(own.distortion).toBe(roundTrip({ quantizer: trellis, samples, step: 2 }).distortion);
});

test("fresh levels follow a signal that changes", () => {
  const samples = signal(8000).map((x, i) => (i < 4000 ? x : 30 * x ** 3));
  const [once, twice] = [20, 10].map((segmentBlocks) => roundTrip({ quantizer: permutation, samples, segmentBlocks }));
  expect(twice.distortion).toBeLessThan(0.5 * once.distortion);
});

test("streams give the same however they are cut, and tell their progress", async () => {
  const [samples, shares, counts, reports] = [signal(1300), [], [], []];
  const options = { quantizer: trellis, segmentBlocks: 2 };
  const { bytes, ...report } = compressSamples({ ...options, samples, onProgress: (share) => shares.push(share) });
  const listeners = { onSamples: (count) => counts.push(count), onReport: (last) => reports.push(last) };
  expect(await through(compressSamplesStream({ ...options, ...listeners }), samples, 77)).toEqual(bytesOf(bytes));
  expect([reports, shares.at(-1), shares]).toEqual([[report], 1, counts.map((count) => count / 1300).sort()]);
  const back = await through(decompressSamplesStream({ quantizer: trellis }), bytes, 3);
  expect(back).toEqual(bytesOf(decompressSamples({ quantizer: trellis, bytes })));
  await expect(through(compressSamplesStream(options), samples.with(1234, NaN), 100)).rejects.toThrow("samples[1234]");
});

test("every damaged byte, cut, addition and lost segment is refused", () => {
  const quantizer = quantizers["dithered trellis"];
  const { bytes } = compressSamples({ quantizer, samples: signal(150), segmentBlocks: 1 });
  const refused = (damaged, code, message) =>
    expectRefusal(() => decompressSamples({ quantizer, bytes: damaged }), code, message);
  bytes.forEach((byte, at) => {
    refused(bytes.with(at, byte ^ (1 << (at % 8))), at < 4 ? "INVALID_FILE" : "DATA_LOST");
    refused(bytes.subarray(0, at), "DATA_LOST", /cut short/);
  });
  refused([...bytes, 0], "INVALID_FILE", /follow the end/);
  refused([...bytes.subarray(0, 16), ...bytes.subarray(28 + bytesOf(bytes).readUint32BE(20))], "DATA_LOST");
  const later = bytes.with(7, 2);
  bytesOf(later).writeUint32BE(crc32(later.subarray(0, 12)), 12);
  refused(later, "UNSUPPORTED_VERSION");
});

test.each([
  [{ quantizer: trellis, samples: [0, 1, -Infinity] }, "INVALID_INPUT", /samples\[2\] must be a finite/],
  [{ quantizer: trellis, samples: [0, 1e39] }, "INVALID_INPUT", /samples\[1\].*float32/],
  [{ quantizer: trellis, samples: [0, 1], step: 1e-12 }, "OUT_OF_RANGE", /raise step/],
  [{ quantizer: trellis, samples: [], segmentBlocks: 1e9 }, "TOO_LARGE", /at most 65536/],
  [{ quantizer: permutation, samples: [], step: 1 }, "MISMATCH", /periodic/],
  [{ quantizer: erasureQuantizer({ n: 100, rate: 0.5, bitDegree: 9, seed: 1 }), samples: [] }, "MISMATCH", /erasure/],
])("misuse %# is refused", (options, code, message) => expectRefusal(() => compressSamples(options), code, message));

test.each([
  ["trellis", trellis, "81e8e6cf77c5db2f"],
  ["permutation", permutation, "6cb11b600dc50325"],
])("the stored %s file of version 1 is still read and written", (name, quantizer, digest) => {
  const bytes = new Uint8Array(readFileSync(`test/stored/ramp-${name}-1.bin`));
  expect(sha256(decompressSamples({ quantizer, bytes })).slice(0, 16)).toBe(digest);
  const samples = range(1050).map((i) => ((i * i) % 101) + i / 8);
  expectSame(compressSamples({ quantizer, samples, segmentBlocks: 2 }).bytes, bytes);
});
