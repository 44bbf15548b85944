import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { awgnChannel } from "../../src/modem/index.js";
import { addNoise } from "../../src/modem/noise.js";
import { backends, expectRefusal, expectSame, range, sha256 } from "../support/data.js";

const noise = (count, seed, backend = "wasm") =>
  awgnChannel({ sigma: 1, seed, backend }).transmit(new Float32Array(count));

test("the tails follow the normal law", () => {
  const twoSided = [1, 0.3173105, 0.04550026, 0.002699796, 6.334248e-5, 5.733031e-7];
  const channel = awgnChannel({ sigma: 1, seed: 1, backend: "wasm" });
  const [silence, out, beyond] = [new Float32Array(1e6), new Float32Array(1e6), new Float64Array(9)];
  for (let round = 0; round < 100; round++) {
    channel.transmit(silence, { out });
    for (let i = 0; i < out.length; i++) beyond[Math.abs(out[i]) | 0]++;
  }
  twoSided.forEach((p, sigmas) =>
    expect(Math.abs(sum(beyond.slice(sigmas)) - 1e8 * p)).toBeLessThan(4 * Math.sqrt(1e8 * p)),
  );
});

test("the radius is right out to 7 sigma, where counting cannot reach", () => {
  for (const word of [0, 2, 6, 64, 130, 4096]) {
    // With this state, the first output of generator 0 is `word`, and the second is known too.
    const last = (word >>> 7) | (word << 25);
    const state = new Int32Array(16).fill(1);
    [state[0], state[4], state[8], state[12]] = [0, 0, 0, last];
    const rotate = (x, places) => (x << places) | (x >>> (32 - places));
    const second = rotate((last + rotate(last, 11)) | 0, 7) + last;
    const out = new Float32Array(8);
    addNoise.wasm(1, out, new Float32Array(8), state, 1);
    const uniform = (word / 2 + ((second & 511) + 0.5) / 512) / 2 ** 31;
    expect(Math.hypot(out[0], out[4])).toBeCloseTo(Math.sqrt(-2 * Math.log(uniform)), 4);
  }
});

test("samples are centred, and uncorrelated in value and in power", () => {
  const z = noise(1e6, 2);
  const mean = (term) => sum(z.subarray(16).map((_, i) => term(i))) / (z.length - 16);
  expect(Math.abs(mean((i) => z[i]))).toBeLessThan(0.004);
  for (const lag of [1, 2, 3, 4, 5, 8, 16]) {
    expect(Math.abs(mean((i) => z[i] * z[i + lag]))).toBeLessThan(0.004);
    expect(Math.abs(mean((i) => (z[i] ** 2 - 1) * (z[i + lag] ** 2 - 1)))).toBeLessThan(0.008);
  }
});

test.each(backends)("a seed fixes the stream on %s, however it is cut", (backend) => {
  const whole = noise(210, 7, backend);
  const channel = awgnChannel({ sigma: 1, seed: 7, backend });
  expectSame(Float32Array.from(range(21).flatMap((length) => [...channel.transmit(new Float32Array(length))])), whole);
  expect(sha256(whole)).toMatchSnapshot();
  expect(sha256(noise(210, 8, backend))).not.toBe(sha256(whole));
});

test("noise is added to the signal, and the input is not overwritten", () => {
  const samples = Float32Array.of(1, -3, 5);
  expect(awgnChannel({ sigma: 2, seed: 7 }).transmit(samples)).toEqual(noise(3, 7).map((z, i) => samples[i] + 2 * z));
  expectRefusal(
    () => awgnChannel({ sigma: 1, seed: 1 }).transmit(samples, { out: samples }),
    "INVALID_OPTION",
    /overlap/,
  );
  expectRefusal(() => awgnChannel({ sigma: -1, seed: 1 }), "OUT_OF_RANGE");
});
