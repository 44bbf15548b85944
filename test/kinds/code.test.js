import { describe, expect, test } from "vitest";
import { ldpcDecoder } from "../../src/ldpc/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { bpskLlrs, expectSame, randomBits } from "../support/data.js";
import { testCodec } from "./codec.js";
import { specsOf } from "./specs.js";

describe.each(specsOf("code"))("%s", (_, spec) => {
  testCodec(spec, "encode");
  const code = fromSpec(spec);
  const bits = randomBits(code.k);
  // An encoder that shapes the words of another code leaves their checks and their decoding to that one.
  const linear = code.code ?? code;

  test("encodes systematically into words that pass every check", () => {
    const word = code.encode(bits);
    expect(code.informationPositions.filter((position, i) => position >= 0 && word[position] !== bits[i])).toEqual([]);
    const sent = new Map(linear.columns.map((column, i) => [column, word[i]]));
    const whole = linear.checks.filter((check) => check.every((column) => sent.has(column)));
    expect(whole.filter((check) => check.reduce((parity, column) => parity ^ sent.get(column), 0))).toEqual([]);
    expect(code.isCodeword(word)).toBe(true);
    word[linear.columns.indexOf(whole.at(-1)?.at(-1) ?? linear.columns.at(-1))] ^= 1;
    expect(code.isCodeword(word)).toBe(false);
  });

  test("decodes through light noise", () => {
    const word = code.encode(bits);
    const decoded = ldpcDecoder({ code: linear }).decode(bpskLlrs(word, 0.3));
    expectSame(decoded.bits.subarray(0, code.k), bits);
    expectSame(decoded.word, word);
    expect([...decoded.valid]).toEqual([1]);
  });
});
