// Gaussian noise by the Box-Muller transform, from four xoshiro128++ generators side by side.
// Each takes two words for two samples: 40 bits for the radius, which so reaches 7.5 sigma, and 24 for the angle.
import { ln, polynomial } from "../core/math/float32.js";
import { nextWord } from "../core/random.js";
import { binary } from "../wasm/binaries/modem.js";
import { kernel } from "../wasm/kernel.js";

/** The samples of one step of the generators. */
export const GROUP = 8;
export const STATE_WORDS = 16;

const f = Math.fround;
const ANGLE_STEP = f(Math.PI / 2 ** 23);
/** Taylor series in x^2 of sin(x) / x and cos(x), good to 4e-6 on [-pi/4, pi/4]. */
const SINE = /* @__PURE__ */ Float32Array.of(-0.0001984127, 0.008333334, -0.16666667, 1);
const COSINE = /* @__PURE__ */ Float32Array.of(-0.0013888889, 0.041666668, -0.5, 1);

/** Adds noise to groups of 8 samples. */
export const addNoise = kernel(
  binary,
  "addNoise",
  ["out", "in", "state", "number"],
  (groups, noisy: Float32Array, samples: Float32Array, state: Int32Array, sigma: number) => {
    for (let at = 0; at < groups * GROUP; at += GROUP) {
      for (let lane = 0; lane < 4; lane++) {
        const first = nextWord(state, lane, 4);
        const second = nextWord(state, lane, 4);
        const fine = f(((second & 511) + 0.5) * 2 ** -40);
        const radius = f(f(Math.sqrt(0 - 2 * ln(f(f(first >>> 1) * 2 ** -31 + fine)))) * f(sigma));
        // An angle within 45 degrees of the first axis; two more bits swap the axes and negate both.
        const angle = f(((second >> 10) + 0.5) * ANGLE_STEP);
        const square = f(angle * angle);
        const signed = second & 512 ? -radius : radius;
        const swap = (first & 1) * 4;
        const cosine = polynomial(COSINE, square);
        const sine = f(angle * polynomial(SINE, square));
        noisy[at + lane + swap] = samples[at + lane + swap] + f(signed * cosine);
        noisy[at + lane + 4 - swap] = samples[at + lane + 4 - swap] + f(signed * sine);
      }
    }
  },
);
