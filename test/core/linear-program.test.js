import { expect, test } from "vitest";
import { maximize } from "../../src/core/math/linear-program.js";
import { Random } from "../../src/core/random.js";
import { expectClose, range } from "../support/data.js";

const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** The best of the points where two constraints meet. */
function bestCorner({ objective, rows, limits, upper }) {
  const sides = [...rows.map((row, i) => [...row, limits[i]]), [-1, 0, 0], [0, -1, 0], [1, 0, upper], [0, 1, upper]];
  const corners = sides.flatMap(([a, b, c]) =>
    sides.map(([d, e, f]) => [(c * e - b * f) / (a * e - b * d), (a * f - c * d) / (a * e - b * d)]),
  );
  const feasible = corners.filter((x) => sides.every((side) => dot(side, x) <= side[2] + 1e-9));
  return Math.max(...feasible.map((x) => dot(objective, x)));
}

test("finds the best corner, or that there is none", () => {
  const random = new Random(1);
  const draw = (count, shift = 0) => range(count).map(() => 2 * random.uniform() - 1 + shift);
  let infeasible = 0;
  for (let run = 0; run < 300; run++) {
    const program = { objective: draw(2), rows: range(5).map(() => draw(2)), limits: draw(5, 0.6), upper: 3 };
    const [x, best] = [maximize(program), bestCorner(program)];
    if (best === -Infinity) infeasible++;
    expect(x ? dot(program.objective, x) : -Infinity).toBeCloseTo(best, 8);
  }
  expect(infeasible).toBeGreaterThan(10);
});

test("takes a finely sampled curve", () => {
  const rows = range(1001).map((i) => [Math.cos((Math.PI * i) / 2000), Math.sin((Math.PI * i) / 2000)]);
  expectClose(maximize({ objective: [3, 4], rows, limits: rows.map(() => 1), upper: 2 }), [0.6, 0.8], 1e-3);
});
