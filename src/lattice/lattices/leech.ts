// The closest point of the Leech lattice, exactly, by a sextet decoder.
//
// A point is h (-3, 1, ..., 1) + 2 c + 4 z, for a half h of 0 or 1, a Golay word c, and integers z of even sum. Within a
// family of words, each tetrad has four states: its pattern complemented or not, and its part of z even or odd. The
// states of a point XOR to 0. Leaving that rule out gives a bound that rules out nearly all of the 256 cases.
import { binary } from "../../wasm/binaries/lattice.js";
import { kernel } from "../../wasm/kernel.js";
import { nearest } from "./cubic.js";
import { entryOf, type Sextet } from "./golay.js";

// Places among the costs of one half. The tetrads come first, at `entryOf` plus the parity.
const PAIRS = 192;
const FIRST_FOUR = 204;
const COORDINATES = 208;
const COUPLES = 224;
const MINIMA = 240;
const BOUNDS = 288;
const HALF = 416;

const costs = /* @__PURE__ */ new Float64Array(2 * HALF);

function lesser(a: number, b: number): number {
  return b < a ? b : a;
}

function offsetOf(half: number, position: number): number {
  return position === 0 ? -3 * half : half;
}

/** The costs of an even and an odd sum, from those of two parts. */
function joinParities(to: number, a: number, b: number): void {
  costs[to] = lesser(costs[a] + costs[b], costs[a + 1] + costs[b + 1]);
  costs[to + 1] = lesser(costs[a] + costs[b + 1], costs[a + 1] + costs[b]);
}

function priceTetrad(half: number, tetrad: number, samples: Float64Array, from: number, positions: Uint8Array): void {
  const base = half * HALF;
  for (let i = 0; i < 8; i++) {
    const position = positions[4 * tetrad + (i >> 1)];
    const x = (samples[from + position] - (offsetOf(half, position) + 2 * (i & 1))) * 0.125;
    const error = Math.abs(x - nearest(x));
    costs[base + COORDINATES + 2 * i] = error * error;
    costs[base + COORDINATES + 2 * i + 1] = (0.5 - error) * (0.5 - error);
  }
  for (let i = 0; i < 8; i++) {
    const couple = base + COORDINATES + 2 * (i & 4);
    joinParities(base + COUPLES + 2 * i, couple + 2 * (i & 1), couple + 4 + (i & 2));
  }
  for (let pattern = 0; pattern < 16; pattern++) {
    const low = base + COUPLES + 2 * (pattern & 3);
    joinParities(base + entryOf(tetrad, pattern), low, base + COUPLES + 8 + 2 * (pattern >> 2));
  }
  for (let i = 8 * tetrad; i < 8 * tetrad + 8; i++) {
    const at = base + 4 * i;
    costs[base + MINIMA + i] = lesser(lesser(costs[at], costs[at + 1]), lesser(costs[at + 2], costs[at + 3]));
  }
}

/** The least cost of two parts whose states XOR to 0. */
function leastSum(a: number, b: number): number {
  const uncomplemented = lesser(costs[a] + costs[b], costs[a ^ 1] + costs[b ^ 1]);
  return lesser(uncomplemented, lesser(costs[a ^ 2] + costs[b ^ 2], costs[a ^ 3] + costs[b ^ 3]));
}

/** The first state that gives `leastSum`. */
function bestState(a: number, b: number): number {
  const least = leastSum(a, b);
  let state = 0;
  while (state < 3 && costs[a ^ state] + costs[b ^ state] !== least) state++;
  return state;
}

/** The cost of the best point of a family. It leaves the steps to that in PAIRS and FIRST_FOUR. */
function priceFamily(base: number, families: Uint8Array, family: number): number {
  for (let i = 0; i < 12; i++) {
    const pair = 6 * family + 2 * (i >> 2);
    costs[base + PAIRS + i] = leastSum(base + families[pair], base + (families[pair + 1] ^ (i & 3)));
  }
  for (let i = 0; i < 4; i++) costs[base + FIRST_FOUR + i] = leastSum(base + PAIRS, base + PAIRS + 4 + i);
  return leastSum(base + FIRST_FOUR, base + PAIRS + 8);
}

/** Twice the best family, plus its half. Of equals, the last. */
function bestCase(families: Uint8Array): number {
  let likeliest = 0;
  let least = Infinity;
  for (let i = 0; i < 256; i++) {
    const minima = (i & 1) * HALF + MINIMA;
    const at = 6 * (i >> 1);
    // Summed in the order of `priceFamily`, so that rounding cannot lift the bound above the cost.
    const first = costs[minima + (families[at] >> 2)] + costs[minima + (families[at + 1] >> 2)];
    const second = costs[minima + (families[at + 2] >> 2)] + costs[minima + (families[at + 3] >> 2)];
    const third = costs[minima + (families[at + 4] >> 2)] + costs[minima + (families[at + 5] >> 2)];
    const bound = first + second + third;
    costs[(i & 1) * HALF + BOUNDS + (i >> 1)] = bound;
    if (bound < least) {
      least = bound;
      likeliest = i;
    }
  }
  least = priceFamily((likeliest & 1) * HALF, families, likeliest >> 1);
  let best = 0;
  for (let i = 0; i < 256; i++) {
    if (costs[(i & 1) * HALF + BOUNDS + (i >> 1)] > least) continue;
    const cost = priceFamily((i & 1) * HALF, families, i >> 1);
    if (cost <= least) {
      least = cost;
      best = i;
    }
  }
  return best;
}

/** The best word of a family, with its bits in the order of the sextet. */
function bestWord(base: number, families: Uint8Array, family: number): number {
  priceFamily(base, families, family);
  const third = bestState(base + FIRST_FOUR, base + PAIRS + 8);
  const first = bestState(base + PAIRS, base + PAIRS + 4 + third);
  let word = 0;
  for (let pair = 0; pair < 3; pair++) {
    const a = families[6 * family + 2 * pair];
    const b = families[6 * family + 2 * pair + 1] ^ (pair === 0 ? first : pair === 1 ? first ^ third : third);
    const state = bestState(base + a, base + b);
    word |= (patternOf(a ^ state) | (patternOf(b ^ state) << 4)) << (8 * pair);
  }
  return word;
}

function patternOf(entry: number): number {
  return ((entry >> 2) & 7) ^ (entry & 2 ? 15 : 0);
}

export const closestLeech = kernel(
  binary,
  "closestLeech",
  ["out", "in", "table"],
  (blocks, points: Float64Array, samples: Float64Array, { families, positions }: Sextet) => {
    for (let from = 0; from < 24 * blocks; from += 24) {
      for (let i = 0; i < 12; i++) priceTetrad(i & 1, i >> 1, samples, from, positions);
      const best = bestCase(families);
      const word = bestWord((best & 1) * HALF, families, best >> 1);
      let parity = 0;
      let worst = -1;
      let worstAt = 0;
      for (let i = 0; i < 24; i++) {
        const at = from + positions[i];
        const offset = offsetOf(best & 1, positions[i]) + 2 * ((word >> i) & 1);
        const z = nearest((samples[at] - offset) * 0.25);
        points[at] = 4 * z + offset;
        parity ^= z;
        const error = Math.abs(samples[at] - points[at]);
        if (error > worst) {
          worst = error;
          worstAt = at;
        }
      }
      if (parity & 1) points[worstAt] += samples[worstAt] < points[worstAt] ? -4 : 4;
    }
  },
);
