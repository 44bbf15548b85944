import { crc32 as zlibCrc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { asBits } from "../../src/core/arrays.js";
import { hammingDistance } from "../../src/core/bits.js";
import { crc32 } from "../../src/core/crc32.js";
import { packBits, unpackBits } from "../../src/index.js";
import { expectRefusal, randomBits, range } from "../support/data.js";

const bytes = fc.uint8Array({ maxLength: 40 });
const holds = (property) => fc.assert(property, { seed: 1 });

test("unpackBits gives the binary digits, and packBits undoes it", () => {
  holds(
    fc.property(bytes, (input) => {
      expect(unpackBits(input).join("")).toBe([...input].map((byte) => byte.toString(2).padStart(8, "0")).join(""));
      expect(packBits(unpackBits(input))).toEqual(input);
    }),
  );
  expect(packBits([1, 0, 1])).toEqual(Uint8Array.of(0xa0));
});

test("one bad bit is found at every place and alignment", () => {
  for (const offset of range(5)) {
    for (const at of range(45)) {
      const bits = new Uint8Array(50).subarray(offset, offset + 45).fill(2, at, at + 1);
      expectRefusal(() => asBits("bits", bits), "INVALID_INPUT", new RegExp(`bits\\[${at}\\].*got 2`));
    }
  }
});

test.each([[[0.5]], [[-1]], [[256]], [["1"]], [[true]], [[NaN]], [new Array(1)], ["01"], [null], [{ length: 1 }]])(
  "%j is not bits",
  (input) => {
    expectRefusal(() => packBits(input), "INVALID_INPUT");
  },
);

test("hammingDistance counts the differences", () => {
  for (const length of range(20)) {
    const [a, b] = [randomBits(length, 1), randomBits(length, 2)];
    expect(hammingDistance(a, b)).toBe(a.filter((bit, i) => bit !== b[i]).length);
  }
});

test("crc32 agrees with zlib", () => {
  holds(fc.property(bytes, (input) => crc32(input) === zlibCrc32(input)));
});
