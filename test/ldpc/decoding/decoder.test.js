import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/arrays.js";
import { ldpcDecoder, standardCode } from "../../../src/ldpc/index.js";
import { measure, uniformLink } from "../../../src/link/index.js";
import { backends, bpskLlrs, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const code = standardCode("wifi-648-1/2");
const bits = randomBits(code.k);
const word = code.encode(bits);

/** Belief propagation as in a textbook, in doubles. */
function textbook(llrs, iterations, schedule, rule) {
  const posteriors = [...llrs];
  const messages = code.checks.map((check) => check.map(() => 0));
  for (let done = 0; done < iterations; done++) {
    const seen = schedule === "flooding" ? [...posteriors] : posteriors;
    code.checks.forEach((check, row) => {
      const inputs = check.map((column, j) => seen[column] - messages[row][j]);
      check.forEach((column, j) => {
        const message = rule(inputs.toSpliced(j, 1));
        posteriors[column] += message - messages[row][j];
        messages[row][j] = message;
      });
    });
  }
  return posteriors;
}

const product = (values) => values.reduce((a, b) => a * b);
const minSum = (shape) => (others) => product(others.map(Math.sign)) * shape(Math.min(...others.map(Math.abs)));
const rules = {
  "sum-product": (others) => 2 * Math.atanh(product(others.map((llr) => Math.tanh(llr / 2)))),
  "min-sum": minSum((size) => size),
  "offset-min-sum": minSum((size) => Math.max(0, size - 0.5)),
  "normalized-min-sum": minSum((size) => Math.round(3 * size) / 4),
};
const choices = Object.keys(rules).flatMap((algorithm) =>
  ["layered", "flooding"].flatMap((schedule) => backends.map((backend) => ({ algorithm, schedule, backend }))),
);

describe.each(choices)("$algorithm, $schedule, on $backend", (choice) => {
  const decoder = ldpcDecoder({ code, ...choice });

  test("follows the textbook", () => {
    // On the grid of 8-bit min-sum, and too weak to saturate it.
    const llrs = bpskLlrs(word, 0.88).map((llr) => Math.round(4 * llr) / 4);
    const { llrs: soft } = ldpcDecoder({ code, ...choice, iterations: 2 }).decode(llrs, { soft: true });
    expectClose(soft, textbook(llrs, 2, choice.schedule, rules[choice.algorithm]), 1e-3);
  });

  test.each([
    [Infinity, 0],
    [3e38, NaN],
    [8, -0],
  ])("takes %f as certain and %f as erased", (certain, erased) => {
    const decoded = decoder.decode(
      Array.from(word, (bit, i) => (i % 7 ? certain * (1 - 2 * bit) : erased)),
      { soft: true },
    );
    expectSame(decoded.bits, bits);
    expect([decoded.valid[0], decoded.llrs.every(Number.isFinite)]).toEqual([1, true]);
  });

  test("finds nothing valid in erasures or in noise", () => {
    const frames = [...range(code.n).fill(0), ...range(code.n).fill(NaN), ...bpskLlrs(word, 3)];
    expect(decoder.decode(frames)).toMatchObject({ valid: new Uint8Array(3), iterations: Int32Array.of(50, 50, 50) });
  });

  test("stays right long after it has converged", () => {
    const decoded = ldpcDecoder({ code, ...choice, iterations: 200, earlyStop: false }).decode(bpskLlrs(word, 0.6));
    expect(decoded).toEqual({ bits, word, valid: Uint8Array.of(1), iterations: Int32Array.of(200) });
  });

  test("gives a frame the same result alone and in a batch", () => {
    const frames = range(19).map((seed) => bpskLlrs(word, 0.4 + seed / 30, seed));
    const batch = decoder.decode(
      frames.flatMap((frame) => [...frame]),
      { soft: true },
    );
    expect(new Set(batch.iterations).size).toBeGreaterThan(3);
    frames.forEach((frame, i) =>
      expectSame(decoder.decode(frame, { soft: true }).llrs, batch.llrs.subarray(i * code.n, (i + 1) * code.n)),
    );
  });
});

test.each([1e-4, 0.1, 10, 1e4])("min-sum scales LLRs that are %f times too large", (gain) => {
  const llrs = bpskLlrs(new Uint8Array(200 * code.n), 0.76).map((llr) => llr * gain);
  expect(sum(ldpcDecoder({ code }).decode(llrs).valid)).toBeGreaterThan(195);
});

test.each([
  ["wifi-1944-1/2", 2, 1.25],
  ["wifi-1944-3/4", 4, 10.4],
  ["wifi-1944-2/3", 8, 14],
  ["wifi-1944-5/6", 16, 22.7],
  ["wifi-648-1/2", 16, 15.6],
])("min-sum is within 0.2 dB of sum-product for %s on %i-ASK", (name, ask, snrDb) => {
  const errors = (algorithm, extraDb) => {
    const link = uniformLink({ code: standardCode(name), ask, decoder: { algorithm }, backend: "wasm" });
    return measure({ link, snrDb: snrDb + extraDb, frames: 1500, seed: 1 }).frameErrors;
  };
  const reference = errors("sum-product", 0);
  expect(reference).toBeGreaterThan(30);
  expect(errors("offset-min-sum", 0.2)).toBeLessThan(reference);
});

test("the default offset suits the small checks of a low rate", () => {
  const errors = (decoder) => {
    const link = uniformLink({ code: standardCode("dvbs2-16200-1/4"), ask: 2, decoder, backend: "wasm" });
    return measure({ link, ebN0Db: 0.5, frames: 16, seed: 1 }).frameErrors;
  };
  expect([errors({}), errors({ offset: 0.5 })]).toEqual([0, 16]);
});

test("refuses misuse", () => {
  expectRefusal(() => ldpcDecoder({ code: "wifi-648-1/2" }), "INVALID_OPTION", /standardCode/);
  expectRefusal(() => ldpcDecoder({ code, scale: 0.8 }), "INVALID_OPTION", /normalized-min-sum/);
  expectRefusal(() => ldpcDecoder({ code }).decode(new Float32Array(647)), "BAD_LENGTH", /648/);
  expectRefusal(() => ldpcDecoder({ code }).decode(range(648).map(String)), "INVALID_INPUT");
});
