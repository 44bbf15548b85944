import fc from "fast-check";
import { expect, test } from "vitest";
import { ldpcDecoder, nrCode } from "../../../src/ldpc/index.js";
import { measure, pasLink, uniformLink } from "../../../src/link/index.js";
import { ess } from "../../../src/shaping/index.js";
import { bpskLlrs, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";

const LIFTINGS = [2, 3, 5, 7, 9, 11, 13, 15].flatMap((a) => range(8).map((j) => a << j)).filter((z) => z <= 384);

/** Clauses 5.2.2, 5.3.2 and 5.4.2 of TS 38.212 step by step, in their notation. */
function byTheStandard(bits, { n: E, baseGraph, redundancyVersion, modulationOrder: Qm, bufferLimit = Infinity }) {
  const B = bits.length;
  let Kb = 22;
  if (baseGraph === 2) Kb = [6, 8, 9, 10][[192, 560, 640].filter((bound) => B > bound).length];
  const Z = Math.min(...LIFTINGS.filter((z) => Kb * z >= B));
  const [K, N] = baseGraph === 1 ? [22 * Z, 66 * Z] : [10 * Z, 50 * Z];
  const c = range(K).map((k) => (k < B ? bits[k] : null));
  const w = nrCode({ baseGraph, lifting: Z }).encode(c.map(Number)).subarray(K);
  const d = [...c.slice(2 * Z), ...w];

  const Ncb = Math.min(N, bufferLimit);
  const numerators = baseGraph === 1 ? [0, 17, 33, 56] : [0, 13, 25, 43];
  const k0 = Math.floor((numerators[redundancyVersion] * Ncb) / N) * Z;
  const e = [];
  for (let j = 0; e.length < E; j++) if (d[(k0 + j) % Ncb] !== null) e.push(d[(k0 + j) % Ncb]);

  const f = new Uint8Array(E);
  for (let j = 0; j < E / Qm; j++) for (let i = 0; i < Qm; i++) f[i + j * Qm] = e[(i * E) / Qm + j];
  return f;
}

const blockBits = (most) => fc.oneof(fc.integer({ min: 1, max: 700 }), fc.integer({ min: 1, max: most }));

test("rate matching gives the bits of the standard's procedure", () => {
  const cases = fc.constantFrom(1, 2).chain((baseGraph) =>
    fc.record({
      baseGraph: fc.constant(baseGraph),
      k: blockBits(baseGraph === 1 ? 8448 : 3840),
      percent: fc.integer({ min: 20, max: 900 }),
      redundancyVersion: fc.integer({ min: 0, max: 3 }),
      modulationOrder: fc.constantFrom(1, 2, 4, 6, 8, 10),
      spare: fc.option(fc.nat(5000), { nil: undefined, freq: 2 }),
    }),
  );
  const agrees = fc.property(cases, ({ percent, spare, ...options }) => {
    const { k, modulationOrder } = options;
    options.n = modulationOrder * Math.ceil((k * percent) / 100 / modulationOrder);
    if (spare !== undefined) options.bufferLimit = 2 * k + 44 + spare;
    const bits = randomBits(k);
    expectSame(nrCode(options).encode(bits), byTheStandard(bits, options));
  });
  fc.assert(agrees, { seed: 1, numRuns: 100 });
});

test.each([
  [1, 3, 2, 2],
  [192, 400, 2, 32],
  [193, 400, 2, 26],
  [308, 330, 2, 40],
  [309, 330, 1, 15],
  [560, 1200, 2, 72],
  [561, 1200, 2, 64],
  [640, 1200, 2, 72],
  [649, 1200, 2, 72],
  [670, 1000, 2, 72],
  [671, 1000, 1, 32],
  [3840, 8000, 2, 384],
  [3841, 8000, 1, 176],
  [8448, 50000, 1, 384],
])("k = %i and n = %i choose graph %i and lifting %i", (k, n, baseGraph, lifting) => {
  expect(nrCode({ k, n })).toMatchObject({ k, n, baseGraph, lifting });
});

test("the matrix ends with the last layer whose parity is sent, but keeps the core", () => {
  const layersAt = (n) => nrCode({ k: 2112, n, baseGraph: 1 }).checks.length / 96;
  expect([2200, 24 * 96, 24 * 96 + 1, 66 * 96, 9000].map(layersAt)).toEqual([4, 4, 5, 46, 46]);
});

test("any block decodes through light noise, from rate 0.9 down to repetition", () => {
  const decodes = fc.property(blockBits(8448), fc.integer({ min: 111, max: 800 }), (k, percent) => {
    const code = nrCode({ k, n: 24 + Math.ceil((k * percent) / 100) });
    const bits = randomBits(k);
    const decoded = ldpcDecoder({ code }).decode(bpskLlrs(code.encode(bits), 0.3));
    expectSame(decoded.bits, bits);
    expect([...decoded.valid]).toEqual([1]);
  });
  fc.assert(decodes, { seed: 1, numRuns: 60 });
});

test.each([4, 192, 308, 1000, 8448])(
  "k = %i decodes with one lifting of parity beyond k, but not with a quarter of one",
  (k) => {
    const { lifting } = nrCode({ k, n: k });
    const validAt = (n) => {
      const code = nrCode({ k, n });
      return ldpcDecoder({ code }).decode(bpskLlrs(code.encode(randomBits(k)), 0.2)).valid[0];
    };
    expect([k + (lifting >> 2), k + lifting].map(validAt)).toEqual([0, 1]);
  },
);

test.each([
  [500, 8000, 1.5],
  [200, 1000, 2],
  [8448, 25344, 1],
  [4000, 8000, 1.5],
  [1000, 1100, 6],
])("k = %i and n = %i decode at an Eb/N0 of %f dB", (k, n, ebN0Db) => {
  const link = uniformLink({ code: nrCode({ k, n }), ask: 2 });
  expect(measure({ link, ebN0Db, frames: 32, seed: 1 }).frameErrorRate).toBe(0);
});

test("a shaped link carries data in the bits that are never sent", () => {
  const matcher = ess({ n: 216, amplitudes: 4, k: 324 });
  const link = pasLink({ code: nrCode({ k: 1620, n: 1944 }), matcher, ask: 8 });
  expect([link.n, link.k]).toEqual([648, 1296]);
  expect(measure({ link, snrDb: 14.5, frames: 64, seed: 1 }).frameErrorRate).toBe(0);
});

test("two redundancy versions that each fail decode together in the mother code", () => {
  const k = 1000;
  const versions = [0, 2].map((redundancyVersion) => nrCode({ k, n: 1200, redundancyVersion }));
  const mother = nrCode({ baseGraph: 1, lifting: versions[0].lifting });
  const bits = randomBits(k);
  const combined = new Float32Array(mother.n).fill(Infinity, k, mother.k);
  versions.forEach((code, seed) => {
    const llrs = bpskLlrs(code.encode(bits), 0.8, seed);
    expect([...ldpcDecoder({ code }).decode(llrs).valid]).toEqual([0]);
    code.columns.forEach((column, i) => (combined[column] += llrs[i]));
  });
  const decoded = ldpcDecoder({ code: mother }).decode(combined);
  expectSame(decoded.bits.subarray(0, k), bits);
  expect([...decoded.valid]).toEqual([1]);
});

test.each([
  { k: 1000, n: 900 },
  { k: 1000, n: 1200, redundancyVersion: 1 },
])("a word of %o, which cannot fix its message, is not valid even without noise", (options) => {
  const code = nrCode(options);
  const llrs = Float32Array.from(code.encode(randomBits(code.k)), (bit) => 8 - 16 * bit);
  for (const algorithm of ["offset-min-sum", "sum-product"]) {
    expect([...ldpcDecoder({ code, algorithm }).decode(llrs).valid]).toEqual([0]);
  }
});

test.each([
  [{}, "INVALID_OPTION", /exactly one of k and lifting, got none/],
  [{ k: 100, n: 200, lifting: 18 }, "INVALID_OPTION", /got k and lifting/],
  [{ k: 100 }, "INVALID_OPTION", /n is required/],
  [{ lifting: 16 }, "INVALID_OPTION", /baseGraph is required/],
  [{ baseGraph: 1, lifting: 17 }, "INVALID_OPTION", /lifting must be one of 2, 3/],
  [{ baseGraph: 1, lifting: 16, redundancyVersion: 1 }, "INVALID_OPTION", /redundancyVersion needs k/],
  [{ k: 8449, n: 20000 }, "OUT_OF_RANGE", /k must be an integer from 1 to 8448/],
  [{ k: 3841, n: 20000, baseGraph: 2 }, "OUT_OF_RANGE", /at most 3840 on base graph 2/],
  [{ k: 100, n: 2 ** 40 }, "OUT_OF_RANGE", /n must be/],
  [{ k: 100, n: 200, modulationOrder: 6 }, "MISMATCH", /multiple of modulationOrder/],
  [{ k: 100, n: 200, bufferLimit: 179 }, "OUT_OF_RANGE", /at least 180/],
])("%o is refused", (options, code, message) => {
  expectRefusal(() => nrCode(options), code, message);
});
