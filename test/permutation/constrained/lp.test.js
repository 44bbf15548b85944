import { expect, test, vi } from "vitest";
import {
  constrainedPermutationCode,
  involutionLpDecoder,
  lpDecoder,
  measurePermutationCode,
  permutationUnionBound,
  polytopeVertices,
} from "../../../src/permutation/index.js";
import { expectClose, expectRefusal, gaussians, range } from "../../support/data.js";
import { correlation, equation, total } from "./codes.js";

const blockOf = (values, n, block) => values.slice(block * n, (block + 1) * n);
const cornerCode = constrainedPermutationCode({
  n: 5,
  constraints: [
    equation(
      [
        [0, 0],
        [4, 4],
      ],
      1,
    ),
  ],
});

test("decodes example 1", async () => {
  const { word, objective, bits, valid } = (
    await lpDecoder({ code: constrainedPermutationCode({ n: 2, family: "all" }) })
  ).decode([0.9, 0.2, NaN, 1]);
  expect([...word.subarray(0, 2), objective[0], ...bits, ...valid]).toEqual([1, 0, 0.9, 1, 0, 1, 0]);
});

test("finds the best vertex, and fails where that is fractional", async () => {
  const samples = gaussians(5 * 40);
  const { integral, objective, valid } = (await lpDecoder({ code: cornerCode })).decode(samples);
  const vertices = polytopeVertices(cornerCode);
  for (const block of range(40)) {
    const gainOf = (matrix) => total(matrix.flatMap((row, i) => row.map((x, j) => x * j * samples[5 * block + i])));
    const [whole, fractional] = [vertices.integral, vertices.fractional].map((list) => Math.max(...list.map(gainOf)));
    expect(objective[block]).toBeCloseTo(Math.max(whole, fractional), 9);
    expect(integral[block]).toBe(Number(whole > fractional));
    expect(valid[block]).toBeLessThanOrEqual(integral[block]);
  }
  expect(new Set(integral).size).toBe(2);
});

test.each([
  { family: "all" },
  { family: "derangement" },
  { family: "cyclic" },
  { family: "transposition" },
  { family: "block", blockSize: 3 },
  { family: "repetition", parts: 2 },
  { family: "product", parts: 3, partFamily: "derangement" },
])("agrees with the decoder of %j, whose polytope is integral", async (options) => {
  const code = constrainedPermutationCode({ n: 12, initial: gaussians(12, 2), ...options });
  const samples = gaussians(12 * 4);
  expect((await lpDecoder({ code })).decode(samples)).toMatchObject(code.decode(samples));
});

test.each(["involution", "pure-involution"])("an assignment solves the LP of the family %s", async (family) => {
  const [n, blocks] = [14, 24];
  const code = constrainedPermutationCode({ n, family });
  const samples = gaussians(n * blocks);
  const [{ objective, ...lp }, quick] = [await lpDecoder({ code }), involutionLpDecoder({ code })].map((decoder) =>
    decoder.decode(samples),
  );
  expect(quick).toMatchObject(lp);
  expectClose(quick.objective, objective, 1e-9);
  const { word } = code.decode(samples);
  for (const block of range(blocks)) {
    const gap = objective[block] - correlation(blockOf(samples, n, block), code.initial, blockOf(word, n, block));
    expect(Math.abs(gap) < 1e-9).toBe(lp.integral[block] === 1);
  }
  if (family === "pure-involution") expect(new Set(lp.integral).size).toBe(2);
  expectRefusal(() => involutionLpDecoder({ code: cornerCode }), "MISMATCH");
});

test("decodes a code that is too large to count, and one that is empty", async () => {
  const n = 24;
  const long = constrainedPermutationCode({
    n,
    constraints: [
      equation(
        range(n).map((i) => [i, i]),
        0,
      ),
    ],
  });
  const samples = gaussians(n);
  const { word, bits, valid } = (await lpDecoder({ code: long })).decode(samples);
  expect(word).toEqual(constrainedPermutationCode({ n, family: "derangement" }).decode(samples).word);
  expect([bits.length, ...valid]).toEqual([0, 1]);
  const empty = await lpDecoder({ code: constrainedPermutationCode({ n: 2, constraints: [equation([[0, 0]], 2)] }) });
  expect(empty.decode([1, 2])).toMatchObject({ valid: Uint8Array.of(0), objective: Float64Array.of(-Infinity) });
});

test("fig. 2: the error rate lies under the union bound, and near it", async () => {
  const settings = { code: cornerCode, word: [0, 4, 3, 2, 1], sigma: 0.45 };
  const decoder = await lpDecoder({ code: cornerCode });
  const { frameErrorRate } = measurePermutationCode({ ...settings, decoder, frames: 300, seed: 1 });
  const share = frameErrorRate / permutationUnionBound({ ...settings, decoder: "lp" });
  expect(Math.abs(share - 0.8)).toBeLessThan(0.2);
});

test("fig. 5: at 8 dB pure involutions beat repetition, and matching never loses to the LP", () => {
  const initial = range(64).map((i) => i + 1);
  const codes = [{ family: "all" }, { family: "repetition", parts: 2 }, { family: "pure-involution" }].map((options) =>
    constrainedPermutationCode({ n: 64, initial, ...options }),
  );
  const run = (code, decoder) => measurePermutationCode({ code, decoder, sigma: 10 ** -0.4, frames: 2000, seed: 1 });
  const [uncoded, repeated, matched] = codes.map((code) => run(code).frameErrorRate);
  const relaxed = run(codes[2], involutionLpDecoder({ code: codes[2] })).frameErrorRate;
  expectClose([uncoded, repeated], [0.918, 0.172], 0.025);
  expectClose([relaxed], [0.0065], 0.005);
  expect(matched).toBeLessThanOrEqual(relaxed);
});

test("says what to install when highs is missing", async () => {
  vi.resetModules();
  vi.doMock("highs", () => Promise.reject(new Error("not installed")));
  const codes = await import("../../../src/permutation/constrained/code.js");
  const lp = await import("../../../src/permutation/constrained/lp/lp-decoder.js");
  const code = codes.constrainedPermutationCode({ n: 3, family: "all" });
  await expect(lp.lpDecoder({ code })).rejects.toMatchObject({
    code: "UNAVAILABLE",
    message: expect.stringContaining("npm install highs"),
  });
  vi.doUnmock("highs");
});
