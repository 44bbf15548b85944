// At sizes where blossoms nest and dissolve, against dynamic programming over subsets.
import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { Assignment } from "../../../src/permutation/constrained/decoding/assignment.js";
import { Matching } from "../../../src/permutation/constrained/decoding/matching.js";
import { constrainedPermutationCode } from "../../../src/permutation/index.js";
import { range } from "../../support/data.js";
import { correlation, total } from "./codes.js";

const ROUNDS = 300;

/** Distances between clustered points, which make odd rings. */
function costsOf(n, fixedPoints, random) {
  const spread = [4, 30, 1000][random.below(3)];
  const points = range(n).map(() => range(2).map(() => random.below(spread) + spread * 2 * random.below(3)));
  const between = (a, b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));
  const alone = () => (fixedPoints ? random.below(6 * spread) : Infinity);
  return Float64Array.from(points.flatMap((a) => points.map((b) => (a === b ? alone() : between(a, b)))));
}

function leastMatching(n, costs) {
  const least = new Map([[0, 0]]);
  return (function of(set) {
    if (least.has(set)) return least.get(set);
    const i = 31 - Math.clz32(set);
    let best = Infinity;
    for (let j = 0; j <= i; j++) {
      const cost = (i === j ? 1 : 2) * costs[i * n + j];
      if ((set >> j) & 1 && cost < best) best = Math.min(best, cost + of(set & ~(1 << i) & ~(1 << j)));
    }
    least.set(set, best);
    return best;
  })(2 ** n - 1);
}

function leastAssignment(n, costs) {
  const least = new Float64Array(2 ** n).fill(Infinity, 1);
  for (let set = 1; set < least.length; set++) {
    const columns = range(n).filter((j) => (set >> j) & 1);
    least[set] = Math.min(...columns.map((j) => least[set ^ (1 << j)] + costs[(columns.length - 1) * n + j]));
  }
  return least.at(-1);
}

const costOf = (word, costs) => total(Array.from(word, (j, i) => costs[i * word.length + j]));

test.each([
  [16, false],
  [13, true],
])("the matching of %i vertices has the least cost (fixed points: %s)", (n, fixedPoints) => {
  const [solver, word, random] = [new Matching(n), new Uint16Array(n), new Random(n)];
  for (let round = 0; round < ROUNDS; round++) {
    const costs = costsOf(n, fixedPoints, random);
    solver.solve(word, costs);
    expect([word.every((j, i) => word[j] === i), costOf(word, costs)]).toEqual([true, leastMatching(n, costs)]);
  }
});

test("the assignment has the least cost", () => {
  const n = 9;
  const [solver, word, random] = [new Assignment(n), new Uint16Array(n), new Random(n)];
  for (let round = 0; round < 60; round++) {
    const costs = costsOf(n, false, random).map((cost) => cost - random.below(50));
    solver.solve(word, costs);
    expect([new Set(word).size, costOf(word, costs)]).toEqual([n, leastAssignment(n, costs)]);
  }
});

test("the derangement decoder solves the assignment with the diagonal forbidden", () => {
  const random = new Random(1);
  for (let round = 0; round < ROUNDS; round++) {
    const n = 2 + random.below(24);
    const initial = range(n).map(() => random.below(9) ** 3 - 99);
    // Samples near the initial vector meet the diagonal most often.
    const samples = initial.map((value) => value + random.below(1 + (round % 4) ** 4));
    const costs = Float64Array.from(samples.flatMap((y, i) => initial.map((s, j) => (i === j ? Infinity : -y * s))));
    const best = new Uint16Array(n);
    new Assignment(n).solve(best, costs);
    const code = constrainedPermutationCode({ n, family: "derangement", initial });
    const { word } = code.decode(samples);
    expect([code.has(word), correlation(samples, initial, word)]).toEqual([true, correlation(samples, initial, best)]);
  }
});
