import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { structureOf } from "../../../src/ldpc/codes/code.js";
import { coupledCode, coupledProtograph, liftProtograph } from "../../../src/ldpc/index.js";
import { expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const ones = (rows, columns) => range(rows).map(() => new Array(columns).fill(1));
const matrixOf = (entry, rows, columns) =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });

/** The shortest cycle, by a plain search of the lifted graph from each of the given columns. */
function girthOf({ n, checks }, roots = range(n)) {
  const neighbours = [...range(n).map(() => []), ...checks];
  checks.forEach((check, row) => check.forEach((column) => neighbours[column].push(n + row)));
  let girth = Infinity;
  for (const root of roots) {
    const depths = new Map([[root, 0]]);
    for (const [node, depth] of depths) {
      if (2 * depth + 2 >= girth) break;
      for (const next of neighbours[node]) {
        if (!depths.has(next)) depths.set(next, depth + 1);
        else if (depths.get(next) > depth) girth = 2 * depth + 2;
      }
    }
  }
  return girth;
}

function expectLiftingOf(base, { checks, lifting }) {
  const typesOf = (check) => base[0].map((_, j) => check.filter((x) => Math.floor(x / lifting) === j).length);
  const turn = (x) => x - (x % lifting) + ((x + 1) % lifting);
  expect(checks.map((check) => typesOf([...new Set(check)]))).toEqual(
    base.flatMap((row) => range(lifting).map(() => row)),
  );
  expect(checks.map((check) => check.map(turn).sort((a, b) => a - b))).toEqual(checks.map((_, i) => checks[turn(i)]));
}

function expectEncodes(code) {
  const bits = randomBits(code.k);
  const word = code.encode(bits);
  expect(code.checks.filter((check) => check.reduce((parity, column) => parity ^ word[column], 0))).toEqual([]);
  expectSame(
    Uint8Array.from(code.informationPositions, (position) => word[position]),
    bits,
  );
}

describe("liftProtograph", () => {
  test("turns each edge of any base into a circulant, and reports the true girth", () => {
    const bases = fc.integer({ min: 1, max: 3 }).chain((rows) => matrixOf(fc.nat(3), rows, rows + 2));
    const property = fc.property(bases, fc.integer({ min: 3, max: 12 }), fc.nat(), (base, lifting, seed) => {
      const code = liftProtograph({ base, lifting, seed });
      expectLiftingOf(base, code);
      expect(code.girth).toBe(girthOf(code));
      expect(structureOf(code).graph.lifting).toBe(base.flat().some((edges) => edges > 1) ? 1 : lifting);
      expectEncodes(code);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  // With a lifting of 6, three rows cannot all have six distinct differences of shifts.
  test.each([
    [ones(3, 6), 6, undefined, 4],
    [ones(3, 6), 7, undefined, 6],
    [ones(3, 6), 22, undefined, 8],
    [ones(3, 6), 200, 10, 10],
    [ones(3, 6), 500, 12, 12],
    [
      [
        [1, 2, 1, 2],
        [2, 1, 2, 1],
      ],
      100,
      undefined,
      8,
    ],
    // Three parallel circulants always close a cycle of 6.
    [[[3, 3]], 40, undefined, 6],
    [[[1, 1]], 5, undefined, Infinity],
  ])("%j lifted by %i, aiming for %s, has girth %d", (base, lifting, girth, reached) => {
    const code = liftProtograph({ base, lifting, girth, seed: 1 });
    expect([
      code.girth,
      girthOf(
        code,
        base[0].map((_, j) => j * lifting),
      ),
    ]).toEqual([reached, reached]);
  });

  test("depends on the seed, and owns a frozen copy of the base", () => {
    const base = ones(2, 4);
    const [first, again, other] = [1, 1, 2].map((seed) => liftProtograph({ base, lifting: 30, seed }));
    expect(again.checks).toEqual(first.checks);
    expect(other.checks).not.toEqual(first.checks);
    base[0][0] = 0;
    expect(first.base).toEqual(ones(2, 4));
    expect([first.base, ...first.base].every(Object.isFrozen)).toBe(true);
  });

  test.each([
    [{ base: [[1, 1], [1]] }, "OUT_OF_RANGE", /base must be rows of one length/],
    [{ base: [[1, -1]] }, "OUT_OF_RANGE", /base\[0\]\[1\]/],
    [{ base: [[5, 1]] }, "OUT_OF_RANGE", /lifting must be at least 5/],
    [{ base: [[1]] }, "OUT_OF_RANGE", /no message bits/],
    [{ lifting: 1e9 }, "TOO_LARGE", /at most 262144/],
    [{ girth: 7 }, "INVALID_OPTION", /girth/],
  ])("refuses %j", (options, code, message) => {
    expectRefusal(() => liftProtograph({ base: ones(2, 4), lifting: 4, ...options }), code, message);
  });
});

describe("coupledProtograph", () => {
  test("gives the band of a regular ensemble", () => {
    const rows = coupledProtograph({ variableDegree: 3, checkDegree: 6, positions: 4 }).map((row) => row.join(""));
    expect(rows).toEqual(["11000000", "11110000", "11111100", "00111111", "00001111", "00000011"]);
  });

  test("stacks any components", () => {
    const components = [
      [
        [1, 2],
        [3, 4],
      ],
      [
        [5, 6],
        [7, 8],
      ],
    ];
    const rows = coupledProtograph({ components, positions: 2 }).map((row) => row.join(""));
    expect(rows).toEqual(["1200", "3400", "5612", "7834", "0056", "0078"]);
  });

  test.each([
    [{ variableDegree: 4, checkDegree: 10 }, "MISMATCH", /multiple of variableDegree = 4, got 10/],
    [{ variableDegree: 4 }, "INVALID_OPTION", /checkDegree/],
    [{ variableDegree: 2, checkDegree: 4, components: [[[1]]] }, "INVALID_OPTION", /exactly one/],
    [{ components: [[[1, 1]], [[1]]] }, "MISMATCH", /1 by 2 and 1 by 1/],
    [{ variableDegree: 3, checkDegree: 6, positions: 1e12 }, "TOO_LARGE", /at most 2047/],
  ])("refuses %j", (options, code, message) => {
    expectRefusal(() => coupledProtograph({ positions: 5, ...options }), code, message);
  });
});

describe("coupledCode", () => {
  // Steiner et al., Sec. V-B.
  test.each([
    [16, 300, 44100],
    [24, 200, 49400],
  ])("(4, %i) lifted by %i has the paper's size and girth", (checkDegree, lifting, k) => {
    const code = coupledCode({ variableDegree: 4, checkDegree, positions: 50, lifting, seed: 1 });
    expect(code).toMatchObject({ n: 60000, k, lifting, positions: 50, girth: 8 });
    expect(
      girthOf(
        code,
        code.base[0].map((_, j) => j * lifting),
      ),
    ).toBe(8);
    expectEncodes(code);
    // Parity keeps to the last two column types of a position, which a shaped link sends as signs.
    const width = checkDegree / 4;
    const early = code.informationPositions.filter((x) => Math.floor(x / lifting) % width < width - 2);
    expect(early.length).toBe(50 * (width - 2) * lifting);
  });

  test("encodes n - checks bits for any components, singular ones too", () => {
    const shapes = fc.tuple(fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 3 }));
    const chains = shapes.chain(([rows, extra]) =>
      fc.array(matrixOf(fc.nat(2), rows, 2 * rows + extra - 1), { minLength: 1, maxLength: 4 }),
    );
    const sizes = [fc.integer({ min: 4, max: 7 }), fc.integer({ min: 2, max: 12 })];
    const property = fc.property(chains, ...sizes, fc.nat(), (components, positions, lifting, seed) => {
      const code = coupledCode({ components, positions, lifting, seed, girth: 4 });
      expect(code.k).toBe(code.n - code.checks.length);
      expectLiftingOf(coupledProtograph({ components, positions }), code);
      expectEncodes(code);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("the encoder's work is linear in the positions", () => {
    const [short, long] = [20, 200].map((positions) => {
      const code = coupledCode({ variableDegree: 3, checkDegree: 6, positions, lifting: 32 });
      return structureOf(code).program().steps.length / code.n;
    });
    expect(long).toBeLessThan(short);
  });

  test.each([
    [{ positions: 3 }, "OUT_OF_RANGE", /6 checks for 6 variables/],
    [{ lifting: 3000 }, "TOO_LARGE", /9000 checks .* at most 8192/],
  ])("refuses %j", (options, code, message) => {
    const usual = { variableDegree: 4, checkDegree: 8, positions: 10, lifting: 10 };
    expectRefusal(() => coupledCode({ ...usual, ...options }), code, message);
  });
});

test("a column may have more edges than a call stack has frames", () => {
  const base = range(200).map(() => [64, 0]);
  expect(liftProtograph({ base, lifting: 64, girth: 4 }).k).toBe(127);
});
