import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { entropy, noiselessCapacity } from "../../src/info/index.js";
import { planElimination } from "../../src/info/noiseless/elimination.js";
import { graphOf } from "../../src/info/noiseless/graph.js";
import { radiusTest } from "../../src/info/noiseless/power-iteration.js";
import { expectClose, expectRefusal, range } from "../support/data.js";

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const edge = (from, to, duration = 1) => ({ from, to, duration });
const ofGraph = (edges) => noiselessCapacity({ edges }).capacity;
const ofDurations = (durations) => noiselessCapacity({ durations }).capacity;

test("durations", () => {
  const { capacity, pmf } = noiselessCapacity({ durations: [1, 2] });
  expectClose([capacity, ...pmf], [Math.log2(GOLDEN), 1 / GOLDEN, 1 / GOLDEN ** 2], 1e-14);
  expect(ofDurations([3, 4, 5, 6, 7, 8])).toBeCloseTo(0.5174, 4);
  expect(ofDurations(range(10).map((i) => 11 + i))).toBeCloseTo(0.22334, 5);
  expect(noiselessCapacity({ durations: [3] })).toEqual({ capacity: 0, pmf: Float64Array.of(1) });
});

test("durations of any scale", () => {
  const s = ofDurations([1e-100, 1]) * Math.LN2;
  expect(Math.exp(-s) / (1e-100 * s)).toBeCloseTo(1, 10);
  expect(ofGraph([edge(0, 0, 1e-100), edge(0, 0)]) * Math.LN2).toBeCloseTo(s, 9);
  expect(ofGraph([edge(0, 0, 1e100), edge(0, 0, 1e100)]) * 1e100).toBeCloseTo(1, 12);
});

test("a budget", () => {
  const at = (maxCost) => noiselessCapacity({ costs: [1, 1, 5], maxCost }).capacity;
  expectClose([at(1), at(2), at(9)], [1, entropy([0.375, 0.375, 0.25]), Math.log2(3)], 1e-12);
  expectRefusal(() => at(0.5), "OUT_OF_RANGE", /cheapest/);
});

test("the periodic graph of figure 6.1, in its three forms", () => {
  const edges = [0, 1].flatMap((from) => [[from], [from, from]].map((word) => ({ from, to: 1 - from, word })));
  for (const options of [{ edges }, { durations: [2, 3, 3, 4] }, { runLengths: [1, 2], labels: 2 }]) {
    expect(noiselessCapacity(options).capacity).toBeCloseTo(Math.log2(GOLDEN), 12);
  }
});

test("the asynchronous channel equals its graph", () => {
  const runLengths = [0.5, Math.SQRT2, 3];
  const edges = range(4).flatMap((a) => [1, 2, 3].flatMap((b) => runLengths.map((w) => edge(a, (a + b) % 4, w))));
  expect(noiselessCapacity({ runLengths, labels: 4 }).capacity).toBeCloseTo(ofGraph(edges), 12);
  expect(noiselessCapacity({ runLengths, labels: 1 }).capacity).toBe(0);
});

test("a graph in parts has the capacity of the best, and none without a choice of cycles", () => {
  const parts = [edge(0, 0), edge(0, 0, 2), edge(0, 5), edge(5, 5), edge(5, 5), edge(5, 9), edge(9, 9), edge(9, 9, 3)];
  expectClose([ofGraph(parts), ofGraph(parts.toReversed())], [1, 1], 1e-13);
  expect(ofGraph([edge(0, 1), edge(0, 1), edge(1, 2)])).toBe(0);
  expect(ofGraph([edge(0, 1), edge(1, 0), edge(1, 2), edge(2, 2)])).toBe(0);
});

test("long graphs, on which power iteration would crawl or overflow", () => {
  const line = range(2000).flatMap((i) => [edge(i, i + 1), edge(i + 1, i)]);
  expect(ofGraph(line)).toBeCloseTo(Math.log2(2 * Math.cos(Math.PI / 2002)), 12);
  const ring = [...range(3000).flatMap((i) => [edge(i, i + 1), edge(i, i + 1)]), edge(3000, 0, 997000)];
  expect(ofGraph(ring)).toBeCloseTo(0.003, 14);
});

test("a graph too dense to eliminate", () => {
  const random = new Random(1);
  const durations = range(120).map((i) => (i % 2 ? 1e50 : 1 + random.uniform()));
  const edges = range(120).flatMap((from) => durations.map((duration, i) => edge(from, (from + i) % 120, duration)));
  expect(planElimination(graphOf(edges)).core.length).toBeGreaterThan(1000);
  expect(ofGraph(edges)).toBeCloseTo(ofDurations(durations), 9);
});

test("the test of the radius copes with periods, dead ends and weak links", () => {
  const isBelowOne = (rows, scale) => {
    const entries = rows.flatMap((row, from) => row.map((_, to) => ({ from, to, slot: from * row.length + to })));
    return radiusTest("test", entries)(Float64Array.from(rows.flat(), (weight) => Math.log(weight * scale)));
  };
  const periodic = [
    [0, 1e40],
    [1e-40, 0],
  ];
  const deadEnd = [
    [1, 1],
    [0, 0],
  ];
  const weak = [
    [1, 1e-9, 0],
    [1e-9, 0.9999, 1e-3],
    [0, 1e-6, 0.9999],
  ];
  for (const rows of [periodic, deadEnd, weak]) {
    expect([isBelowOne(rows, 1 - 1e-7), isBelowOne(rows, 1 + 1e-7)]).toEqual([true, false]);
  }
});

test("bad input", () => {
  expectRefusal(() => noiselessCapacity({}), "INVALID_OPTION", /exactly one/);
  expectRefusal(() => noiselessCapacity({ durations: [1], maxCost: 1 }), "INVALID_OPTION", /not both/);
  expectRefusal(() => noiselessCapacity({ runLengths: [1] }), "INVALID_OPTION", /labels is required/);
  expectRefusal(() => noiselessCapacity({ costs: [1] }), "INVALID_OPTION", /maxCost is required/);
  expectRefusal(() => ofGraph([{ from: 0, to: 0 }]), "INVALID_OPTION", /edges\[0\] needs/);
  expectRefusal(() => ofGraph([edge(0, 0, 0)]), "OUT_OF_RANGE", /edges\[0\]\.duration/);
  expectRefusal(() => ofGraph([{ ...edge(0, 0), weight: 2 }]), "INVALID_OPTION", /weight/);
});
