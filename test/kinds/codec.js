import { expect, test } from "vitest";
import { concatenate } from "../../src/core/arrays.js";
import { fromSpec } from "../../src/sim/index.js";
import { backends, expectRefusal, expectSame, randomBits, sha256 } from "../support/data.js";

/** Random blocks after the awkward ones: all zeros, all ones, and each with its first bit flipped. */
export function testBits(k, blocks) {
  const bits = randomBits(blocks * k)
    .fill(0, 0, 2 * k)
    .fill(1, 2 * k, 4 * k);
  bits[k] = 1;
  bits[3 * k] = 0;
  return bits;
}

/** What every kind promises of the method that takes its bits. */
export function testCodec(spec, method) {
  const codec = fromSpec(spec);
  const { n, k } = codec;
  const bits = testBits(k, 6);

  test("gives the same output on both backends and in every release", () => {
    const [wasm, js] = backends.map((backend) => fromSpec(spec, { backend })[method](bits));
    expectSame(wasm, js);
    expect([n, k, sha256(wasm).slice(0, 16)].join(" ")).toMatchSnapshot();
  });

  test("is immutable, and comes back from its spec", () => {
    expect([codec, codec.spec].every(Object.isFrozen)).toBe(true);
    const again = fromSpec(JSON.parse(JSON.stringify(codec.spec)));
    expect(again.spec).toStrictEqual(codec.spec);
    expectSame(again[method](bits), codec[method](bits));
  });

  test("takes any whole number of blocks, plain or typed, and leaves them alone", () => {
    const whole = codec[method](bits);
    expect(whole.length).toBe(6 * n);
    expectSame(codec[method]([...bits.subarray(5 * k)]), whole.subarray(5 * n));
    expect(codec[method]([]).length).toBe(0);
    expectSame(bits, testBits(k, 6));
    const out = new whole.constructor(6 * n + 1).fill(7).subarray(1);
    expect(codec[method](bits, { out })).toBe(out);
    expectSame(out, whole);
  });

  test("gives results that no later call changes", () => {
    const first = codec[method](bits.subarray(5 * k));
    const copy = first.slice();
    codec[method](bits);
    expectSame(first, copy);
  });

  test("refuses misuse", () => {
    expectRefusal(() => codec[method](new Uint8Array(k).fill(200)), "INVALID_INPUT", /unpackBits/);
    expectRefusal(() => codec[method](new Uint8Array(k + 1)), "BAD_LENGTH");
    expectRefusal(() => codec[method](bits, { out: [] }), "INVALID_OPTION");
    expectRefusal(() => codec[method](bits, { out: codec[method]([]) }), "BAD_LENGTH");
    expectRefusal(() => fromSpec({ ...spec, colour: 1 }), "INVALID_OPTION", /colour/);
  });
}

/**
 * What every kind promises of the way back: a block's result is its own, and so is the caller's array.
 * @param blocks - Typed arrays of one block each, sound and damaged.
 * @returns The result for all of them.
 */
export function expectIndependent(decode, blocks) {
  const join = (parts) => concatenate(parts[0].constructor, parts);
  const input = join(blocks);
  const together = decode(input);
  // Backwards, so that no block follows the same one twice.
  const alone = blocks.toReversed().map((block) => decode(block));
  for (const field of Object.keys(together).filter((name) => ArrayBuffer.isView(together[name]))) {
    expectSame(together[field], join(alone.toReversed().map((result) => result[field])), field);
    expect(together[field].includes(NaN), field).toBe(false);
  }
  expectSame(input, join(blocks), "input");
  expect(decode(input.subarray(0, 0)).valid.length).toBe(0);
  return together;
}
