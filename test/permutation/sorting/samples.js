import { range } from "../../support/data.js";

const EXTREMES = [0, -0, NaN, -NaN, Infinity, -Infinity, 1e300, -1e300, 3e38, 1e-44, -1e-44, 5e-324, -5e-324];

/** Ways to draw one sample: spread out, often equal, too close for float32 to tell apart, and at the edges. */
export const draws = {
  spread: (random) => 16 * random.uniform() - 8,
  equal: (random) => random.below(7) - 3,
  close: (random) => (2 * random.below(2) - 1) * (1 + random.below(64) * 2 ** -(18 + random.below(34))),
  extreme: (random) => (random.below(8) > 0 ? random.uniform() - 0.5 : EXTREMES[random.below(EXTREMES.length)]),
};

export const drawSamples = (Type, count, draw, random) => Type.from(range(count), () => draws[draw](random));
