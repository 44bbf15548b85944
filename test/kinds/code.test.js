import { describe, expect, test } from "vitest";
import { orderedStatisticsDecoder, polarDecoder } from "../../src/fec/index.js";
import { ldpcDecoder } from "../../src/ldpc/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { bpskLlrs, expectSame, randomBits, range } from "../support/data.js";
import { testCodec } from "./codec.js";
import { specsOf } from "./specs.js";

/** Checks that a code's words must pass, and its decoder. */
function familyOf(code) {
  if ("checks" in code) return { columns: code.columns, checks: code.checks, decoder: ldpcDecoder };
  const columns = range(code.n);
  if ("frozen" in code) {
    // Frozen input i of a polar code is the parity of the positions whose numbers have all the bits of i.
    const checks = code.frozen.slice(-64).map((i) => columns.filter((j) => (j & i) === i));
    return { columns, checks, decoder: polarDecoder };
  }
  // Of a dense code, only the overall parity is known here; its own tests have the rest.
  return { columns, checks: code.spec.type === "extendedBchCode" ? [columns] : [], decoder: orderedStatisticsDecoder };
}

describe.each(specsOf("code"))("%s", (_, spec) => {
  testCodec(spec, "encode");
  const code = fromSpec(spec);
  const bits = randomBits(code.k);
  // An encoder that shapes the words of another code leaves their checks and their decoding to that one.
  const linear = code.code ?? code;
  const { columns, checks, decoder } = familyOf(linear);

  test("encodes systematically into words that pass every check", () => {
    const word = code.encode(bits);
    expect(code.informationPositions.filter((position, i) => position >= 0 && word[position] !== bits[i])).toEqual([]);
    const sent = new Map(columns.map((column, i) => [column, word[i]]));
    const whole = checks.filter((check) => check.every((column) => sent.has(column)));
    expect(whole.filter((check) => check.reduce((parity, column) => parity ^ sent.get(column), 0))).toEqual([]);
    expect(code.isCodeword(word)).toBe(true);
    word[columns.indexOf(whole.at(-1)?.at(-1) ?? columns.at(-1))] ^= 1;
    expect(code.isCodeword(word)).toBe(false);
  });

  test("decodes through light noise", () => {
    const word = code.encode(bits);
    const decoded = decoder({ code: linear }).decode(bpskLlrs(word, 0.3));
    expectSame(decoded.bits.subarray(0, code.k), bits);
    expectSame(decoded.word, word);
    expect([...decoded.valid]).toEqual([1]);
  });
});
