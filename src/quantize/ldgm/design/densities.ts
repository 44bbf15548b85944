// Quantized densities of messages (Wang and He, Sec. V-C). Consistent messages are wrong exactly as often as their
// LLRs say, so a density is a pmf over magnitudes alone: multiples of LLR_STEP, and certainty in the last bin.
import { lazy } from "../../../core/lazy.js";
import { exp } from "../../../core/math/portable.js";
import { entropyOf, labelOf, posterior } from "../noise.js";

export type Density = Float64Array;

const LLR_STEP = 0.125;
const BINS = 81;
const SURE = BINS - 1;
/** Samples of a unit interval of y. */
const SAMPLES = 128;

/** How often a message of each bin is wrong, and its entropy. */
const bins = /* @__PURE__ */ lazy(() => {
  const errors = new Float64Array(BINS).map((_, bin) => (bin === SURE ? 0 : 1 / (1 + exp(bin * LLR_STEP))));
  return { errors, entropies: errors.map((error) => entropyOf([error, 1 - error])) };
});

/** Shares a message between two neighbouring bins so that its entropy is kept, which rounding would not do. */
function split(error: number): [bin: number, share: number] {
  const { entropies } = bins();
  const entropy = entropyOf([error, 1 - error]);
  let bin = 0;
  while (bin < SURE - 1 && entropies[bin + 1] > entropy) bin++;
  return [bin, Math.min(1, (entropy - entropies[bin + 1]) / (entropies[bin] - entropies[bin + 1]))];
}

export function unknown(): Density {
  return new Float64Array(BINS).fill(1, 0, 1);
}

export function certain(): Density {
  return new Float64Array(BINS).fill(1, SURE);
}

export function meanEntropy(density: Density): number {
  const { entropies } = bins();
  return density.reduce((total, mass, bin) => total + mass * entropies[bin], 0);
}

/** The mean square of P(0) - P(1), by which a check scales the information in a faint message. */
export function meanSquare(density: Density): number {
  const { errors } = bins();
  return density.reduce((total, mass, bin) => total + mass * (1 - 4 * errors[bin] * (1 - errors[bin])), 0);
}

/** Adds `weight` times `part` to `total`. */
export function mixInto(total: Density, part: Density, weight: number): Density {
  for (let bin = 0; bin < BINS; bin++) total[bin] += weight * part[bin];
  return total;
}

export function empty(): Density {
  return new Float64Array(BINS);
}

/** A node's rule for each pair of bins a >= b: the result is in bin `first` for `share` of them, else in `second`. */
export class Rule {
  readonly #first: Uint8Array;
  readonly #second: Uint8Array;
  readonly #share: Float64Array;

  constructor(resultOf: (a: number, b: number) => [first: number, second: number, share: number]) {
    const results = [];
    for (let a = 0; a < BINS; a++) for (let b = 0; b <= a; b++) results.push(resultOf(a, b));
    this.#first = Uint8Array.from(results, (result) => result[0]);
    this.#second = Uint8Array.from(results, (result) => result[1]);
    this.#share = Float64Array.from(results, (result) => result[2]);
  }

  combine(x: Density, y: Density): Density {
    const [first, second, share] = [this.#first, this.#second, this.#share];
    const result = empty();
    for (let a = 0, pair = 0; a < x.length; a++) {
      const xOfA = x[a];
      const yOfA = y[a];
      for (let b = 0; b <= a; b++, pair++) {
        const mass = b < a ? xOfA * y[b] + yOfA * x[b] : xOfA * yOfA;
        const part = mass * share[pair];
        result[first[pair]] += part;
        result[second[pair]] += mass - part;
      }
    }
    return result;
  }

  /** Gives the density of any number of such messages combined, from those that it has made before. */
  powersOf(x: Density, identity: Density): (count: number) => Density {
    const known = [identity, x];
    const power = (count: number): Density => {
      if (count in known) return known[count];
      const nearest = known.findLastIndex((_, other) => other < count && other in known);
      const larger = Math.max(nearest, Math.ceil(count / 2));
      return (known[count] = this.combine(power(larger), power(count - larger)));
    };
    return power;
  }
}

/** How often two messages disagree. */
function disagreement(a: number, b: number): number {
  const { errors } = bins();
  return errors[a] + errors[b] - 2 * errors[a] * errors[b];
}

export const checkRule = /* @__PURE__ */ lazy(
  () =>
    new Rule((a, b) => {
      const [bin, share] = split(disagreement(a, b));
      return [bin, bin + 1, share];
    }),
);

export const bitRule = /* @__PURE__ */ lazy(
  () => new Rule((a, b) => [a === SURE ? SURE : a - b, Math.min(SURE, a + b), disagreement(a, b)]),
);

/**
 * The density of a symbol's message to one of its checks, when the message from the other is wrong with probability
 * `error` (Sec. VII-C). For q = 2 there is no other check.
 */
function symbolDensity(q: number, pmfs: readonly number[][], error: number): Density {
  const density = empty();
  const places = q / 2;
  for (const pmf of pmfs) {
    for (let place = 0; place < places; place++) {
      for (const heard of [0, 1]) {
        const weights = [0, 0];
        pmf.forEach((p, level) => {
          const other = (labelOf(level) >> (1 - place)) & 1;
          weights[(labelOf(level) >> place) & 1] += p * (other === heard ? 1 - error : error);
        });
        const mass = weights[0] + weights[1];
        const [bin, share] = split(weights[0] / mass || 0);
        density[bin] += (share * mass) / (places * pmfs.length);
        density[bin + 1] += ((1 - share) * mass) / (places * pmfs.length);
      }
    }
  }
  return density;
}

/** For q = 2 or 4: from the density of the messages that reach a symbol, that of those it sends. */
export function symbolRule(q: number, t: number): (incoming: Density) => Density {
  // Moving y by a step swaps the roles of the two coded bits, so one unit interval holds all cases.
  const pmfs = Array.from({ length: SAMPLES }, (_, i) => posterior(q, t, (i + 0.5) / SAMPLES));
  if (q === 2) {
    const prior = symbolDensity(q, pmfs, 0);
    return () => prior;
  }
  const responses = Array.from(bins().errors, (error) => symbolDensity(q, pmfs, error));
  return (incoming) => responses.reduce((total, response, bin) => mixInto(total, response, incoming[bin]), empty());
}
