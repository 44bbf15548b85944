import { expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { signBitPmf } from "../../src/info/index.js";
import { decideTopLevel, demapLevel, precisionOf, pointTable } from "../../src/modem/multistage.js";
import { expectClose, gaussians, randomBits, range } from "../support/data.js";

const [ASK, N] = [16, 256];
const pmf = signBitPmf({ ask: ASK, probabilities: [0.04, 0.24] });
const points = pointTable(pmf, N);
const pointOf = (symbol) => 2 * symbol - ASK + 1;
const received = (sigma) => Float32Array.from(gaussians(N), (z, i) => pointOf(i % ASK) + sigma * z);
const residuesAt = (level) => Uint8Array.from(range(N), (i) => i % 2 ** level);

/** From every point that has this residue. */
function exactLlr(y, sigma, level, residue) {
  const [zero, one] = [residue, residue + 2 ** level].map((low) =>
    sum(pmf.map((p, i) => (i % 2 ** (level + 1) === low) * p * Math.exp(-((y - pointOf(i)) ** 2) / (2 * sigma ** 2)))),
  );
  return Math.log(zero / one);
}

test.each([0, 1, 2])("level %i has the exact LLRs, in noise that leaves it a third of a bit", (level) => {
  const sigma = 0.9 * 2 ** level;
  const [samples, residues, scrambler] = [received(sigma), residuesAt(level), randomBits(N)];
  const llrs = new Float32Array(N);
  demapLevel.js(1, llrs, samples, residues, points, { level, scrambler }, precisionOf(sigma));
  const expected = range(N).map((i) => (1 - 2 * scrambler[i]) * exactLlr(samples[i], sigma, level, residues[i]));
  expectClose(llrs, expected, 0.01);
});

test("the top bit is the likelier one, given its prior", () => {
  const [samples, residues] = [received(6), residuesAt(3)];
  const [symbols, erasures, distances] = [new Uint8Array(N), new Int32Array(1), new Float32Array(1)];
  decideTopLevel.js(1, symbols, erasures, distances, samples, residues, points, precisionOf(6));
  expect([...symbols]).toEqual(range(N).map((i) => residues[i] + 8 * (exactLlr(samples[i], 6, 3, residues[i]) < 0)));
  expect(distances[0] / sum(samples.map((y, i) => (y - pointOf(symbols[i])) ** 2))).toBeCloseTo(1, 5);
});
