import { expect, test } from "vitest";
import { bmdRate, bmdShannonLimit, pasRate, surrogateSigmas } from "../../src/info/bmd.js";
import { entropy, maxwellBoltzmann } from "../../src/info/index.js";
import { askDemapper } from "../../src/modem/index.js";
import { range } from "../support/data.js";

const shaped = (bits) => maxwellBoltzmann({ amplitudes: 4, entropy: bits });

test.each([
  [{ ask: 4, rate: 1 }, 5.2803],
  [{ ask: 4, rate: 1.5 }, 9.3084],
  [{ ask: 8, rate: 1.5, pmf: shaped(1.5) }, 8.5334],
  [{ ask: 8, rate: 1.5, pmf: shaped(1) }, 8.5606],
  [{ ask: 2, rate: 0.5 }, 0.1871],
])("Shannon limit %# is as published (Steiner et al., Table I; BPSK)", ({ rate, ...signal }, snrDb) => {
  expect(bmdShannonLimit({ ...signal, rate })).toBeCloseTo(snrDb, 3);
  expect(bmdRate({ ...signal, snrDb })).toBeCloseTo(rate, 4);
});

test("the rate is what the demapper's LLRs achieve", () => {
  const pmf = [0.3, 0.05, 0.2, 0, 0.15, 0.1, 0.15, 0.05];
  const [sigma, step] = [1.3, 0.05];
  const zs = range(321).map((i) => (i - 160) * step);
  let [uncertainty, energy] = [0, 0];
  pmf.forEach((p, i) => {
    if (p === 0) return;
    const samples = zs.map((z) => 2 * i + 1 + sigma * z);
    const llrs = askDemapper({ ask: 16, pmf }).demap(samples, { sigma });
    llrs.forEach((llr, at) => {
      const sign = 1 - 2 * (((i ^ (i >> 1)) >> (3 - (at % 4))) & 1);
      const mass = (p * step * Math.exp(-(zs[at >> 2] ** 2) / 2)) / Math.sqrt(2 * Math.PI);
      uncertainty += mass * Math.log2(1 + Math.exp(-sign * llr));
    });
    energy += p * (2 * i + 1) ** 2;
  });
  const snrDb = 10 * Math.log10(energy / sigma ** 2);
  expect(bmdRate({ ask: 16, pmf, snrDb })).toBeCloseTo(1 + entropy(pmf) - uncertainty, 4);
});

test("the rate runs from 0 to H(X)", () => {
  expect(bmdRate({ ask: 8, pmf: shaped(1), snrDb: -200 })).toBe(0);
  expect(bmdRate({ ask: 64, snrDb: 200 })).toBeCloseTo(6, 12);
  expect(bmdShannonLimit({ ask: 2, rate: 1e-4 }) - 10 * Math.log10(2e-4)).toBeCloseTo(-1.59, 2);
});

test("surrogates match the setting of Fig. 1, and BPSK is its own", () => {
  const sigmas = surrogateSigmas({ ask: 8, snrDb: 9, pmf: shaped(1.25) });
  [0.665, 0.5158, 0.7703].forEach((sigma, level) => expect(sigmas[level]).toBeCloseTo(sigma, 3));
  for (const snrDb of [-20, 0, 28]) {
    expect(surrogateSigmas({ ask: 2, snrDb })[0]).toBeCloseTo(10 ** (-snrDb / 20), 7);
  }
  expect(surrogateSigmas({ ask: 4, snrDb: 0, pmf: [1, 0] })[1]).toBe(0);
});

test("both shaped modes carry 1.5 bits", () => {
  expect(pasRate({ ask: 8, matcherRate: 1.5, codeRate: 2 / 3 })).toBeCloseTo(1.5, 12);
  expect(pasRate({ ask: 8, matcherRate: 1, codeRate: 5 / 6 })).toBeCloseTo(1.5, 12);
});

test("impossible requests are refused", () => {
  expect(() => bmdShannonLimit({ ask: 4, rate: 2 })).toThrow(/below H\(X\)/);
  expect(() => bmdShannonLimit({ ask: 8, rate: 2.1, pmf: shaped(1) })).toThrow(/below H\(X\)/);
  expect(() => bmdRate({ ask: 8, snrDb: 3, pmf: [0.5, 0.5] })).toThrow(/4 amplitudes/);
  expect(() => pasRate({ ask: 8, matcherRate: 1, codeRate: 0.5 })).toThrow(/at least 2\/3/);
  expect(() => pasRate({ ask: 4, matcherRate: 1.5, codeRate: 0.5 })).toThrow(/at most 1/);
});
