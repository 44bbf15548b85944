import { expect, test } from "vitest";
import {
  chebyshevBall,
  chebyshevBallSize,
  chebyshevBounds,
  chebyshevDistance,
  chebyshevPermanent,
  chebyshevTransferGraph,
} from "../../../src/permutation/index.js";
import { expectRefusal, range } from "../../support/data.js";

const sorted = (n, frequency) => range(n).map((i) => Math.floor(i / frequency));
const factorial = (n) => range(n).reduce((product, i) => product * BigInt(i + 1), 1n);

/** The distinct arrangements of a sorted word, in lexicographic order. */
function arrangementsOf(word) {
  if (word.length === 0) return [[]];
  const after = (symbol) => arrangementsOf(word.toSpliced(word.indexOf(symbol), 1));
  return [...new Set(word)].flatMap((symbol) => after(symbol).map((rest) => [symbol, ...rest]));
}

test.each([
  [1, 1],
  [7, 1],
  [8, 2],
  [9, 3],
  [4, 4],
])("n = %i, frequency %i: all agree with brute force", (n, frequency) => {
  const center = sorted(n, frequency);
  const all = arrangementsOf(center);
  for (const radius of range(n / frequency + 1)) {
    const shape = { n, frequency, radius };
    const words = all.filter((word) => chebyshevDistance(word, center) <= radius).map(String);
    const [ball, size] = [chebyshevBall(shape), BigInt(words.length)];
    for (const method of radius > 3 ? ["iterate"] : ["power", "iterate"]) {
      expect(chebyshevBallSize({ ...shape, method })).toBe(size);
    }
    expect(chebyshevPermanent(shape)).toBe(size * factorial(frequency) ** BigInt(n / frequency));
    expect(Array.from(ball, String).join(" ")).toBe(words.join(" "));
    const some = range(words.length).filter((i) => i % 7 === 0);
    expect(some.map((i) => String(ball.unrank(i)))).toEqual(some.map((i) => words[i]));
    expect(some.map((i) => Number(ball.rank(ball.unrank(i))))).toEqual(some);
    expect(all.filter((word) => ball.has(word)).length).toBe(words.length);
  }
});

test.each([
  [2, 2, 40, 741681846818742097n],
  [2, 3, 26, 158192179607364n],
  [2, 4, 14, 88610850n],
  [2, 5, 20, 16420511188146n],
  [3, 2, 33, 4276273204804217n],
  [3, 3, 60, 9699923367172090411762252385134967844n],
  [4, 2, 40, 71729455730285511001n],
  [5, 2, 45, 79169699996993643966432n],
])("the table of Shieh and Tsai: frequency %i, radius %i, n = %i", (frequency, radius, n, size) => {
  expect(chebyshevBallSize({ n, frequency, radius })).toBe(size);
});

test("radius 1 gives the Fibonacci numbers, far out", () => {
  let [before, size] = [1n, 1n];
  for (let n = 1; n < 20001; n++) [before, size] = [size, before + size];
  expect(chebyshevBallSize({ n: 20001, radius: 1 })).toBe(size);
});

test.each([
  [2, 1, 6, 19],
  [1, 3, 20, 50],
  [2, 2, 70, 440],
  [3, 0, 1, 1],
])("H for frequency %i and radius %i has %i states and %i edges", (frequency, radius, ...counts) => {
  const { states, edges } = chebyshevTransferGraph({ frequency, radius });
  expect([states.length, edges.length, states[0]]).toEqual([...counts, range(radius * frequency).map((i) => i + 1)]);
  let walks = states.map((_, i) => BigInt(i === 0));
  for (let steps = 1; steps <= 9; steps++) {
    const next = states.map(() => 0n);
    for (const [from, to] of edges) next[to] += walks[from];
    walks = next;
    expect(walks[0]).toBe(chebyshevBallSize({ n: steps * frequency, frequency, radius }));
  }
});

test("a ball around another centre holds the words near it", () => {
  const center = [2, 0, 3, 1, 1, 0, 3, 2];
  const near = arrangementsOf(sorted(8, 2)).filter((word) => chebyshevDistance(word, center) <= 1);
  expect(Array.from(chebyshevBall({ n: 8, frequency: 2, radius: 1, center }), String).sort()).toEqual(near.map(String));
});

test("the last rank of a long ball is its last word, and a ball too large to count still iterates", () => {
  const ball = chebyshevBall({ n: 200, radius: 3 });
  expect([...ball.unrank(ball.size - 1n).subarray(0, 7)]).toEqual([3, 4, 5, 0, 1, 2, 9]);
  const huge = chebyshevBall({ n: 1000, radius: 100 });
  const [, second] = huge;
  expect([...second]).toEqual([...range(998), 999, 998]);
  expectRefusal(() => huge.size, "TOO_LARGE", /states/);
  expectRefusal(() => huge.rank(second), "TOO_LARGE", /bytes/);
});

test("the bounds", () => {
  expect(chebyshevBounds({ n: 12, frequency: 2, distance: 3 })).toEqual({
    gilbertVarshamov: 139n,
    spherePacking: 7692n,
  });
  expect(chebyshevBounds({ n: 5, distance: 1 })).toEqual({ gilbertVarshamov: 120n, spherePacking: 120n });
});

test("refuses misuse", () => {
  expectRefusal(() => chebyshevBallSize({ n: 7, frequency: 2, radius: 1 }), "OUT_OF_RANGE", /multiple/);
  expectRefusal(() => chebyshevBallSize({ n: 100, radius: 8, method: "power" }), "TOO_LARGE", /"iterate" fits/);
  expectRefusal(() => chebyshevTransferGraph({ frequency: 5, radius: 2 }), "TOO_LARGE");
  expectRefusal(() => chebyshevBall({ n: 3, radius: 1, center: [0, 1, 1] }), "MISMATCH");
  expectRefusal(() => chebyshevDistance([0], [0, 1]), "BAD_LENGTH");
  expectRefusal(() => chebyshevDistance([0], [NaN]), "INVALID_INPUT");
});
