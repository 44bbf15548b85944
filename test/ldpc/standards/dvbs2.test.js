import { expect, test } from "vitest";
import { dvbs2Code, ldpcDecoder } from "../../../src/ldpc/index.js";
import { bpskLlrs, expectRefusal, expectSame, randomBits } from "../../support/data.js";

test("short frames have the message lengths of Table 5b, not those of their labels", () => {
  const rates = ["1/4", "1/3", "2/5", "1/2", "3/5", "2/3", "3/4", "4/5", "5/6", "8/9"];
  expect(rates.map((rate) => dvbs2Code({ n: 16200, rate }).k)).toEqual([
    3240, 5400, 6480, 7200, 9720, 10800, 11880, 12600, 13320, 14400,
  ]);
  expectRefusal(() => dvbs2Code({ n: 16200, rate: "9/10" }), "OUT_OF_RANGE", /at most "8\/9"/);
});

test.each([0, 1, 359])("message bit %i is accumulated at the addresses of clause 5.3.2", (m) => {
  const code = dvbs2Code({ n: 64800, rate: "2/3" });
  const parity = new Uint8Array(21600);
  for (const x of [0, 10491, 16043, 506, 12826, 8065, 8226, 2767, 240, 18673, 9279, 10579, 20928]) {
    parity[(x + 60 * m) % 21600] ^= 1;
  }
  for (let i = 1; i < parity.length; i++) parity[i] ^= parity[i - 1];
  expectSame(code.encode(new Uint8Array(code.k).fill(1, m, m + 1)).subarray(code.k), parity);
});

test.each([
  [0.55, 10],
  [0.86, 50],
])("the normal frame of rate 1/2 decodes at sigma %f within %i iterations", (sigma, iterations) => {
  const code = dvbs2Code({ n: 64800, rate: "1/2" });
  const bits = randomBits(2 * code.k);
  const decoded = ldpcDecoder({ code, iterations }).decode(bpskLlrs(code.encode(bits), sigma));
  expectSame(decoded.bits, bits);
  expect([...decoded.valid]).toEqual([1, 1]);
});
