import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { Random } from "../../src/core/random.js";
import { fromSpec } from "../../src/sim/index.js";
import { backends, expectRefusal, expectSame, randomBits, sha256 } from "../support/data.js";
import { testBits } from "./codec.js";
import { specsOf } from "./specs.js";

const ERASED = 2;
const meanSquare = (values) => sum(values.map((value) => value * value)) / values.length;

/** The source that a quantizer is made for, and its errors on that. No source needs a function of `Math`. */
function sourceOf(quantizer) {
  const { spec, period } = quantizer;
  if (spec.type === "erasureQuantizer") {
    return {
      draw: (random) => (random.uniform() < spec.rate / 2 ? random.below(2) : ERASED),
      errors: (symbols, bits) => Array.from(quantizer.decode(bits), (bit, i) => Number(symbols[i] === 1 - bit)),
      // That of a word of zeros.
      power: spec.rate / 4,
    };
  }
  if (period) {
    return {
      draw: (random) => period * (random.uniform() - 0.5),
      errors: (samples, bits) =>
        quantizer.reconstruct(bits, quantizer.wraps(samples, bits)).map((point, i) => point - samples[i]),
      power: period ** 2 / 12,
    };
  }
  return {
    draw: (random) => 2 * (random.uniform() + random.uniform() + random.uniform()) - 3,
    errors: (samples, bits) => quantizer.decode(bits).map((point, i) => point - samples[i]),
    power: 1,
  };
}

describe.each(specsOf("quantizer"))("%s", (_, spec) => {
  const quantizer = fromSpec(spec);
  const { n, k } = quantizer;
  const { draw, errors, power } = sourceOf(quantizer);
  const blocks = Math.max(2, Math.ceil(1000 / n));
  const signal = (random = new Random(1)) => Float64Array.from({ length: blocks * n }, () => draw(random));
  const samples = signal();
  let encoded;
  const bits = () => (encoded ??= quantizer.encode(samples));

  test("gives the same bits and words on both backends and in every release", () => {
    const [wasm, js] = backends.map((backend) => fromSpec(spec, { backend }));
    expectSame(js.encode(samples), bits());
    expectSame(wasm.encode(samples), bits());
    const words = wasm.decode(testBits(k, 6));
    expectSame(js.decode(testBits(k, 6)), words);
    expect(words.every(Number.isFinite)).toBe(true);
    expect([n, k, ...[bits(), words].map((array) => sha256(array).slice(0, 16))].join(" ")).toMatchSnapshot();
  });

  test("is immutable, and comes back from its spec", () => {
    expect([quantizer, quantizer.spec].every(Object.isFrozen)).toBe(true);
    const again = fromSpec(JSON.parse(JSON.stringify(quantizer.spec)));
    expect(again.spec).toStrictEqual(quantizer.spec);
    expectSame(again.encode(samples.subarray(0, n)), bits().subarray(0, k));
    expectSame(again.decode(bits()), quantizer.decode(bits()));
  });

  test("takes any whole number of blocks, plain or typed, and leaves them alone", () => {
    const out = new Uint8Array(k + 1).fill(7).subarray(1);
    expect(quantizer.encode([...samples.subarray(-n)], { out })).toBe(out);
    expectSame(out, bits().subarray(-k));
    expectSame(samples, signal());
    const given = randomBits(3 * k).fill(1, 0, k);
    const words = quantizer.decode(given);
    expect([bits().length, words.length]).toEqual([blocks * k, 3 * n]);
    expectSame(given, randomBits(3 * k).fill(1, 0, k));
    expectSame(quantizer.decode([...given.subarray(2 * k)]), words.subarray(2 * n));
    expect([quantizer.encode([]).length, quantizer.decode([]).length]).toEqual([0, 0]);
  });

  test("has a distortion below the power of its source", () => {
    expect(meanSquare(errors(samples, bits()))).toBeLessThan(0.8 * power);
  });

  test.each([NaN, Infinity, -Infinity])("refuses %s with its position", (value) => {
    const position = new RegExp(`\\[${n + 1}\\].*${value}`);
    expectRefusal(() => quantizer.encode(samples.with(n + 1, value)), "INVALID_INPUT", position);
  });

  test("refuses misuse", () => {
    expectRefusal(() => quantizer.encode(new Float32Array(n + 1)), "BAD_LENGTH");
    expectRefusal(() => quantizer.encode("samples"), "INVALID_INPUT");
    expectRefusal(() => quantizer.encode(samples, { out: [] }), "INVALID_OPTION");
    expectRefusal(() => quantizer.encode(samples, { out: new Uint8Array(0) }), "BAD_LENGTH");
    expectRefusal(() => quantizer.decode(new Uint8Array(k).fill(200)), "INVALID_INPUT", /unpackBits/);
    expectRefusal(() => quantizer.decode(new Uint8Array(k + 1)), "BAD_LENGTH");
    expectRefusal(() => fromSpec({ ...spec, colour: 1 }), "INVALID_OPTION", /colour/);
  });
});
