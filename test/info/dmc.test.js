import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { Random } from "../../src/core/random.js";
import {
  bicmCapacity,
  capacityCostBound,
  costSum,
  divergence,
  dmcCapacity,
  dmcInformation,
  dmcLoss,
  entropy,
  normalizedGeometricHuffman,
  productPmf,
  sparseDenseCapacity,
  sparseDenseDyadicPmf,
  sparseDenseLoss,
  transmissionGains,
} from "../../src/info/index.js";
import { normalize } from "../../src/info/pmf.js";
import { allWords, expectClose, expectRefusal, range } from "../support/data.js";

const bsc = (e) => [
  [1 - e, e],
  [e, 1 - e],
];
const h2 = (p) => entropy([p, 1 - p]);
const dot = (p, w) => sum(p.map((mass, i) => mass * w[i]));
const identity = (n) => range(n).map((i) => range(n).map((j) => Number(i === j)));
const D4 = [2, 3, 3, 5, 3, 5, 5, 7, 3, 5, 5, 6, 5, 6, 6, 7].map((length) => 2 ** -length);

function randomChannel(inputs, outputs, seed) {
  const random = new Random(seed);
  const entry = () => (random.below(4) === 0 ? 0 : random.uniform() ** (1 + (seed % 5)));
  return range(inputs).map((i) => normalize(range(outputs).map((j) => entry() + (j === i % outputs ? 0.01 : 0))));
}

const grid = (count, peak) => range(count).map((i) => peak * ((2 * i) / (count - 1) - 1));
const gaussianChannel = (levels, outputs) =>
  levels.map((x) => normalize(grid(outputs, levels.at(-1) + 6).map((y) => Math.exp(-((x - y) ** 2) / 2))));

/** D(row || output) for each row: their mean is the information, and their largest bounds the capacity. */
function divergences(channel, pmf) {
  const output = channel[0].map((_, j) => sum(channel.map((row, i) => pmf[i] * row[j])));
  return channel.map((row) => sum(row.map((p, j) => (p > 1e-30 ? p * Math.log2(p / Math.max(output[j], 1e-30)) : 0))));
}
const information = (channel, pmf) => dot(pmf, divergences(channel, pmf));

function expectOptimal(channel, durations) {
  const { capacity, pmf } = dmcCapacity({ channel, durations });
  expect(information(channel, pmf) / dot(pmf, durations)).toBeCloseTo(capacity, 11);
  expect(Math.max(...divergences(channel, pmf).map((d, i) => d / durations[i]))).toBeCloseTo(capacity, 7);
  return pmf;
}

describe("dmcInformation", () => {
  test("of symbols and of blocks", () => {
    expect(dmcInformation({ channel: bsc(0.1), pmf: [0.5, 0.5] })).toBeCloseTo(1 - h2(0.1), 13);
    const channel = randomChannel(2, 3, 1);
    const blocks = allWords(4, 2).map((x) => allWords(4, 3).map((y) => y.reduce((p, j, i) => p * channel[x[i]][j], 1)));
    expect(dmcInformation({ channel, pmf: D4, blockLength: 4 })).toBeCloseTo(information(blocks, D4) / 4, 13);
  });

  test("bad input", () => {
    const call =
      (channel, pmf = [0.5, 0.5]) =>
      () =>
        dmcInformation({ channel, pmf });
    expectRefusal(
      call([
        [0.9, 0.2],
        [0.1, 0.8],
      ]),
      "OUT_OF_RANGE",
      /channel\[0\] must sum to 1/,
    );
    expectRefusal(call([[1, 0], [1]]), "MISMATCH", /channel\[1\]/);
    expectRefusal(
      call([
        [1, 0],
        [2, -1],
      ]),
      "OUT_OF_RANGE",
      /channel\[1\]\[1\]/,
    );
    expectRefusal(
      call([
        [1, 0],
        [1, NaN],
      ]),
      "INVALID_OPTION",
      /channel\[1\]\[1\]/,
    );
    expectRefusal(call([0.5, 0.5]), "INVALID_OPTION");
    expectRefusal(call(bsc(0.1), [1]), "MISMATCH", /pmf must have 2/);
    expectRefusal(call(new Array(5000).fill(new Float64Array(5000))), "TOO_LARGE");
  });
});

describe("dmcCapacity", () => {
  test.each([0.5, 0.99, 0.999999])("the Z channel that loses a share %d", (e) => {
    const { capacity, pmf } = dmcCapacity({
      channel: [
        [1, 0],
        [e, 1 - e],
      ],
    });
    const odds = e ** (e / (1 - e));
    expect(capacity).toBeCloseTo(Math.log2(1 + (1 - e) * odds), 13);
    expect(pmf[1]).toBeCloseTo(odds / (1 + (1 - e) * odds), 6);
  });

  test("unused inputs get exactly 0, and useless channels carry exactly 0", () => {
    const { capacity, pmf } = dmcCapacity({ channel: [...bsc(0.1), [0.1001, 0.8999]] });
    expectClose([capacity, ...pmf], [1 - h2(0.1), 0.5, 0.5, 0], 1e-10);
    expect(pmf[2]).toBe(0);
    for (const channel of [[[0.3, 0.7]], [[1], [1], [1]], new Array(7).fill([0.1, 0.2, 0.7, 0])]) {
      expect(dmcCapacity({ channel, durations: channel.map((_, i) => i + 1) }).capacity).toBe(0);
      expect(sparseDenseCapacity({ channel }).capacity).toBe(0);
    }
  });

  test("per duration", () => {
    expectClose(dmcCapacity({ channel: bsc(0.028), durations: [1, 5] }).pmf, [0.7349, 0.2651], 1e-4);
    const { capacity, pmf } = dmcCapacity({ channel: identity(3), durations: [1, 2, 1e100] });
    expectRefusal(() => dmcCapacity({ channel: bsc(0.1), durations: [1e-30, 1] }), "OUT_OF_RANGE", /1e-12/);
    const golden = (Math.sqrt(5) - 1) / 2;
    expectClose([capacity, ...pmf], [-Math.log2(golden), golden, 1 - golden, 0], 1e-10);
  });

  test("random channels of all shapes meet the conditions for an optimum", () => {
    for (const seed of range(60)) {
      const channel = randomChannel(2 + (seed % 9), 2 + (seed % 7), seed);
      expectOptimal(
        channel,
        channel.map((_, i) => 1 + (seed % 3) ** i),
      );
    }
    expectOptimal(randomChannel(3000, 6, 1), new Array(3000).fill(1));
    expectOptimal(
      randomChannel(150, 150, 2),
      range(150).map((i) => 1 + i / 150),
    );
  });

  test("on a fine grid with a peak limit, the input is binary up to 1.665 sigma, then ternary (Smith)", () => {
    const used = (peak) => {
      const pmf = expectOptimal(gaussianChannel(grid(129, peak), 100), new Array(129).fill(1));
      return range(129).filter((i) => pmf[i] > 0);
    };
    expect([used(1.66), used(1.67)]).toEqual([
      [0, 128],
      [0, 64, 128],
    ]);
  });

  test("within a budget", () => {
    const at = (maxCost, scale = 1) => dmcCapacity({ channel: bsc(0.1), costs: [0, scale], maxCost: maxCost * scale });
    for (const [maxCost, p] of [
      [0, 0],
      [1e-6, 1e-6],
      [0.2, 0.2],
      [0.7, 0.5],
    ]) {
      for (const { capacity, pmf } of [at(maxCost), at(maxCost, 1e80)]) {
        expectClose([capacity, ...pmf], [h2(0.1 + 0.8 * p) - h2(0.1), 1 - p, p], 1e-11);
      }
    }
    expectRefusal(() => dmcCapacity({ channel: bsc(0.1), costs: [1, 2], maxCost: 0.5 }), "OUT_OF_RANGE", /cheapest/);
    expectRefusal(() => dmcCapacity({ channel: bsc(0.1), maxCost: 0.5 }), "INVALID_OPTION", /costs is required/);
  });

  test("a straight piece of the capacity-cost curve", () => {
    // A free input that gives pure noise shares the time with the other two.
    const found = dmcCapacity({ channel: [...bsc(0), [0.5, 0.5]], costs: [1, 1, 0], maxCost: 0.3 });
    expectClose([found.capacity, ...found.pmf], [0.3, 0.15, 0.15, 0.7], 1e-9);
  });

  test("a power limit on a fine grid gives Shannon's formula", () => {
    const levels = grid(65, 10);
    const found = dmcCapacity({ channel: gaussianChannel(levels, 100), costs: levels.map((x) => x * x), maxCost: 3 });
    expect(found.capacity).toBeCloseTo(1, 7);
  });
});

describe("losses and their bounds", () => {
  test("a uniform input keeps 94.2% on the worst Z channel", () => {
    const { rate, capacity } = dmcLoss({
      channel: [
        [1, 0],
        [0.9999, 0.0001],
      ],
      pmf: [0.5, 0.5],
    });
    expect(rate / capacity).toBeCloseTo(0.942, 3);
  });

  test("the loss is the divergence of the outputs, and its bound that of the inputs", () => {
    const [channel, durations, pmf] = [bsc(0.1), [1, 3], [0.4, 0.6]];
    const best = dmcCapacity({ channel, durations }).pmf;
    const outputs = [pmf, best].map((p) => channel.map((row) => dot(p, row)));
    const { capacity, loss, lowerBound } = dmcLoss({ channel, durations, pmf });
    expectClose([loss, capacity - lowerBound], [divergence(...outputs) / 2.2, divergence(pmf, best) / 2.2], 1e-10);
  });

  test("within a budget", () => {
    const options = { channel: bsc(0.1), costs: [2, 3], maxCost: 2.3 };
    const slope = 0.8 * Math.log2(0.66 / 0.34);
    const bound = h2(0.34) - h2(0.1) - 0.05 * slope - divergence([0.75, 0.25], [0.7, 0.3]);
    expect(dmcLoss({ ...options, pmf: [0.75, 0.25] }).lowerBound).toBeCloseTo(bound, 6);
    expect(capacityCostBound({ ...options, cost: 2.25 })).toBeCloseTo(bound, 6);
    expect(capacityCostBound({ ...options, cost: 2.3 })).toBe(dmcCapacity(options).capacity);
    expect(capacityCostBound({ ...options, cost: 1 })).toBe(-Infinity);
    expect(
      [
        [1, 0],
        [0.5, 0.5],
      ].map((pmf) => dmcLoss({ ...options, maxCost: 2, pmf }).lowerBound),
    ).toEqual([0, -Infinity]);
    expectRefusal(() => capacityCostBound({ ...options, cost: 3 }), "OUT_OF_RANGE", /at most maxCost/);
  });
});

describe("systematic codes", () => {
  const link = { channel: bsc(0.028), durations: [1, 5] };

  test("no pmf on a grid beats the sparse-dense capacity, or its own lower bound", () => {
    const pmfs = allWords(2, 25)
      .filter(([a, b]) => a + b <= 24)
      .map(([a, b]) => normalize([a, b, 24 - a - b]));
    for (const seed of range(12)) {
      const [channel, durations] = [randomChannel(3, 3, seed), [1, 1 + (seed % 2), 1 + (seed % 4)]];
      const uniformRate = information(channel, normalize([1, 1, 1])) / (sum(durations) / 3);
      const rateOf = (p) => entropy(p) / (dot(p, durations) + (entropy(p) - information(channel, p)) / uniformRate);
      const { capacity, pmf } = sparseDenseCapacity({ channel, durations });
      expect(capacity).toBeCloseTo(rateOf(pmf), 11);
      expect(capacity).toBeGreaterThan(Math.max(...pmfs.map(rateOf)) - 1e-12);
      expect(capacity).toBeLessThan(dmcCapacity({ channel, durations }).capacity + 1e-12);
      const other = normalize([...pmf].map((p, i) => p * (i + 1)));
      const { rate, lowerBound } = sparseDenseLoss({ channel, durations, pmf: other });
      expectClose([rate, lowerBound], [rateOf(other), capacity / (1 + divergence(other, pmf) / entropy(other))], 1e-10);
      expect(lowerBound).toBeLessThan(rate + 1e-7);
    }
  });

  test("both dyadic designs give d4 of table 8.1", () => {
    const target = productPmf(dmcCapacity(link).pmf, 4);
    const sorted = Float64Array.from(D4).sort();
    expect(normalizedGeometricHuffman({ target, durations: costSum([1, 5], 4) }).sort()).toEqual(sorted);
    expect(sparseDenseDyadicPmf({ ...link, blockLength: 4 }).sort()).toEqual(sorted);
    const noisy = sparseDenseDyadicPmf({ channel: [...bsc(0), [0.5, 0.5]], blockLength: 2 });
    expect([...noisy]).toEqual([0.25, 0.25, 0, 0.25, 0.25, 0, 0, 0, 0]);
  });

  test.each([
    ["uniform", 0.02825, [0.83778, 0.92085]],
    ["sparse-dense", 0.03225, [0.95564, 0.89854]],
    ["matched", 0.0575, [0.99524, 0.89972]],
  ])("the gains of %s transmission in table 8.2", (scheme, crossover, expected) => {
    const matcher = scheme === "uniform" ? {} : { pmf: D4, blockLength: 4 };
    const at = (codeRate) => transmissionGains({ ...link, channel: bsc(crossover), scheme, ...matcher, codeRate });
    const gains = at(0.75);
    expectClose([gains.shapingGain, gains.codingGain], expected, 1e-5);
    expect(at(gains.idealCodeRate).rate).toBeCloseTo(gains.idealRate, 13);
  });

  test("without a pmf, each scheme takes its best", () => {
    const gains = (scheme, more) => transmissionGains({ ...link, scheme, codeRate: 0.75, ...more });
    const { capacity, codeRate } = sparseDenseCapacity(link);
    expect(gains("matched").shapingGain).toBeCloseTo(1, 13);
    expect(gains("sparse-dense")).toMatchObject({ idealRate: capacity, idealCodeRate: codeRate });
    expectRefusal(() => gains("uniform", { pmf: [0.7, 0.3] }), "MISMATCH", /no matcher/);
    expectRefusal(() => gains("matched", { pmf: D4 }), "MISMATCH", /pmf must have 2/);
    expectRefusal(() => gains("matched", { pmf: [1, 0] }), "OUT_OF_RANGE", /no information/);
    expectRefusal(() => gains("uniform", { channel: bsc(0.5), codeRate: 1 }), "OUT_OF_RANGE", /no information/);
  });
});

describe("bicmCapacity", () => {
  function bitwiseRate(channel, zeros) {
    const labels = allWords(zeros.length, 2);
    const chance = (label, skip) => label.reduce((p, b, i) => (i === skip ? p : p * (b ? 1 - zeros[i] : zeros[i])), 1);
    const given = (i, b) =>
      channel[0].map((_, j) => sum(labels.map((label, x) => (label[i] === b ? chance(label, i) * channel[x][j] : 0))));
    return sum(zeros.map((p, i) => information([given(i, 0), given(i, 1)], [p, 1 - p])));
  }

  test("two channels side by side add up, the first on the high bit", () => {
    const [z, other] = [
      [
        [1, 0],
        [0.5, 0.5],
      ],
      bsc(0.1),
    ];
    const channel = z.flatMap((a) => other.map((b) => a.flatMap((p) => b.map((q) => p * q))));
    const { capacity, zeroProbabilities } = bicmCapacity({ channel });
    expectClose([capacity, ...zeroProbabilities], [Math.log2(1.25) + 1 - h2(0.1), 0.6, 0.5], 1e-7);
  });

  test("no point of a grid is better, on channels with many local maxima", () => {
    for (const seed of range(8)) {
      const channel = randomChannel(8, 2 + seed, seed);
      const { capacity, zeroProbabilities } = bicmCapacity({ channel });
      expect(capacity).toBeCloseTo(bitwiseRate(channel, zeroProbabilities), 9);
      const rates = allWords(3, 7).map((steps) =>
        bitwiseRate(
          channel,
          steps.map((step) => step / 6),
        ),
      );
      expect(capacity).toBeGreaterThan(Math.max(...rates) - 1e-9);
    }
  });

  test("useless and ill-sized channels", () => {
    expect(bicmCapacity({ channel: [[1], [1], [1], [1]] }).capacity).toBeCloseTo(0, 13);
    expectRefusal(() => bicmCapacity({ channel: identity(3) }), "OUT_OF_RANGE", /rows/);
    expectRefusal(() => bicmCapacity({ channel: new Array(8192).fill([1]) }), "TOO_LARGE");
  });
});
