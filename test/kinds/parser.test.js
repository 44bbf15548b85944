import { describe, expect, test } from "vitest";
import { fromSpec } from "../../src/sim/index.js";
import { backends, expectRefusal, expectSame, randomBits, sha256 } from "../support/data.js";
import { specsOf } from "./specs.js";

describe.each(specsOf("parser"))("%s", (_, spec) => {
  const parser = fromSpec(spec);
  const bits = randomBits(70_000).fill(0, 0, 300).fill(1, 300, 600);

  test("gives the same output on both backends and in every release", () => {
    const [wasm, js] = backends.map((backend) => fromSpec(spec, { backend }).encode(bits));
    expectSame(wasm, js);
    expect([wasm.length, sha256(wasm).slice(0, 16)].join(" ")).toMatchSnapshot();
  });

  test("is immutable, and comes back from its spec", () => {
    expect([parser, parser.spec].every(Object.isFrozen)).toBe(true);
    const again = fromSpec(JSON.parse(JSON.stringify(parser.spec)));
    expect(again.spec).toStrictEqual(parser.spec);
    expectSame(again.encode(bits), parser.encode(bits));
  });

  test.each(backends)("gives any bits back on %s, with the zeros that end their last codeword", (backend) => {
    const { encode, decode } = fromSpec(spec, { backend });
    for (const input of [bits, bits.subarray(0, 1), bits.subarray(299, 302), [...bits.subarray(300, 700)], []]) {
      const symbols = encode(input);
      const decoded = decode(symbols);
      const padded = new Uint8Array(decoded.bits.length);
      padded.set(input);
      expectSame(decoded.bits, padded);
      expectSame(decoded.valid, Uint8Array.of(1));
      expectSame(encode(padded), symbols);
    }
  });

  test("leaves its input alone, and gives results that no later call changes", () => {
    const input = bits.slice(500, 900);
    const symbols = parser.encode(input);
    const sent = symbols.slice();
    const decoded = parser.decode(symbols);
    parser.decode(parser.encode(bits.subarray(0, 2000)));
    expectSame(symbols, sent);
    for (const kept of [input, decoded.bits.subarray(0, input.length)]) expectSame(kept, bits.subarray(500, 900));
  });

  if (!spec.durations)
    test("has the rate that it states", () => {
      expect(50_000 / parser.encode(bits.subarray(-50_000)).length / parser.rate).toBeCloseTo(1, 1);
    });

  test("refuses misuse", () => {
    expectRefusal(() => parser.encode([0, 2]), "INVALID_INPUT", /unpackBits/);
    expectRefusal(() => parser.decode([256]), "INVALID_INPUT");
    expectRefusal(() => fromSpec({ ...spec, colour: 1 }), "INVALID_OPTION", /colour/);
  });
});
