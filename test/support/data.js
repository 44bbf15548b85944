import { createHash } from "node:crypto";
import { expect } from "vitest";
import { Random } from "../../src/core/random.js";

export const backends = ["wasm", "js"];

export const range = (n) => Array.from({ length: n }, (_, i) => i);

export const randomBits = (count, seed = 1) => new Random(seed).fillBits(new Uint8Array(count));

export function randomBytes(count, seed = 1) {
  const random = new Random(seed);
  return Uint8Array.from({ length: count }, () => random.below(256));
}

/** Standard normal values that owe nothing to the library's noise. */
export function gaussians(count, seed = 1) {
  const random = new Random(seed);
  return range(count).map(
    () => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform()),
  );
}

/** The LLRs of a word sent as BPSK through Gaussian noise. */
export function bpskLlrs(word, sigma, seed = 1) {
  return Float32Array.from(gaussians(word.length, seed), (z, i) => (2 * (1 - 2 * word[i] + sigma * z)) / sigma ** 2);
}

/** Every word of n symbols below q, in lexicographic order. */
export function allWords(n, q) {
  return range(q ** n).map((index) => range(n).map((i) => Math.floor(index / q ** (n - 1 - i)) % q));
}

export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

export const sha256 = (array) => createHash("sha256").update(bytesOf(array)).digest("hex");

/** `toEqual` for long typed arrays, bit for bit, and far quicker. */
export function expectSame(got, expected, label = "") {
  expect([label, got.constructor.name, got.length]).toEqual([label, expected.constructor.name, expected.length]);
  if (bytesOf(got).equals(bytesOf(expected))) return;
  const at = got.findIndex((value, i) => !Object.is(value, expected[i]));
  expect.fail(`${label} differs at ${at}: got ${got[at]}, expected ${expected[at]}`);
}

export function expectClose(got, expected, tolerance) {
  expect(got.length).toBe(expected.length);
  expected.forEach((value, i) =>
    expect(Math.abs(got[i] - value), `at ${i}: ${got[i]} for ${value}`).toBeLessThanOrEqual(tolerance),
  );
}

export function expectRefusal(call, code, message = /./) {
  expect(call).toThrow(
    expect.objectContaining({ name: "ShapecodeError", code, message: expect.stringMatching(message) }),
  );
}
