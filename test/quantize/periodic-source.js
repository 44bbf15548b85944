import { sum } from "../../src/core/arrays.js";
import { Random } from "../../src/core/random.js";

/** Samples that are uniform over one period. */
export function uniformSamples(count, period, seed = 77) {
  const random = new Random(seed);
  return new Float64Array(count).map(() => period * random.uniform());
}

/** The mean squared error of a word, wrapped into half a period either way. */
export function wrappedMse(samples, word, q) {
  return sum(samples.map((y, i) => (y - word[i] - q * Math.round((y - word[i]) / q)) ** 2)) / samples.length;
}

/** The shaping loss on a uniform source, through encode and decode. */
export function measuredLossDb(quantizer, blocks = 1) {
  const { n, k, q } = quantizer;
  const samples = uniformSamples(blocks * n, q);
  const mse = wrappedMse(samples, quantizer.decode(quantizer.encode(samples)), q);
  return 10 * Math.log10(2 * Math.PI * Math.E * mse * (2 ** (k / n) / q) ** 2);
}
