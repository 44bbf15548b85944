// The size of a ball under the Chebyshev distance, and the bounds on codes that follow (Shieh and Tsai).
import * as v from "valibot";
import { binomial } from "../../core/math/bigints.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import {
  arrangements,
  type Ball,
  ballOf,
  type ChebyshevShape,
  frequencyOption,
  sizeBitsOf,
  statesOf,
  tooLarge,
} from "./shape.js";
import { MergedGraph, walksAt } from "./walks.js";

type Method = "power" | "iterate";

export interface ChebyshevSizeOptions extends ChebyshevShape {
  /** `"power"` suits few states and a huge n, and `"iterate"` the rest. The default is the quicker. */
  method?: Method;
}

export interface ChebyshevBoundsOptions extends Omit<ChebyshevShape, "radius"> {
  /** The least Chebyshev distance between two codewords. */
  distance: number;
}

export interface ChebyshevBounds {
  /** Some code has at least this many words. */
  gilbertVarshamov: bigint;
  /** No code has more. */
  spherePacking: bigint;
}

const MAX_STATES = 2 ** 20;
const MAX_BYTES = 2 ** 30;
/** In rough nanoseconds. */
const MAX_WORK = 1e11;

const sizeOptions = v.strictObject({
  n: integer(1, 2 ** 22),
  frequency: frequencyOption,
  radius: integer(0),
  method: v.optional(oneOf(["power", "iterate"])),
});

const boundsOptions = v.strictObject({ n: integer(1, 2 ** 20), frequency: frequencyOption, distance: integer(1) });

/** What each method would take; Infinity if it does not fit in memory. */
function workOf(ball: Ball, states: number): Record<Method, number> {
  const { frequency, radius, symbols } = ball;
  const [steps, bits] = [symbols / 2, sizeBitsOf(ball) / 2];
  const moves = Number(binomial(frequency + Math.min(2 * radius, symbols), frequency)) / 3;
  const rows = statesOf(2 * radius, frequency);
  const ifFits = (numbers: number, work: number): number => (numbers * (200 + bits / 4) > MAX_BYTES ? Infinity : work);
  return {
    iterate: ifFits(states, states * moves * steps * (100 + bits / 100)),
    power: ifFits(rows * rows, rows ** 3 * (100 * Math.log2(steps) + 3 * bits)),
  };
}

function chooseMethod(owner: string, ball: Ball, given?: Method): Method {
  const states = statesOf(Math.min(2 * ball.radius, ball.symbols), ball.frequency);
  if (!(states <= MAX_STATES)) {
    const fits = "that allows radius 11 at frequency 1, 7 at 2, and 4 at 5";
    throw tooLarge(owner, ball, `more than the ${MAX_STATES} states that fit in memory`, fits);
  }
  const work = workOf(ball, states);
  const quicker = work.power < work.iterate ? "power" : "iterate";
  const method = given ?? quicker;
  if (work[method] <= MAX_WORK) return method;
  const need = `about ${Math.round(states)} states, too many for method "${method}" at this length`;
  throw tooLarge(owner, ball, need, work[quicker] <= MAX_WORK ? `"${quicker}" fits` : "lower the radius or n");
}

export function ballSize(owner: string, ball: Ball, method?: Method): bigint {
  const { symbols, frequency, radius } = ball;
  if (radius === 0) return 1n;
  if (radius === symbols - 1) return arrangements(symbols, frequency);
  const isPower = chooseMethod(owner, ball, method) === "power";
  const graph = new MergedGraph(ball);
  // The two halves of a closed walk mirror each other, so only one is counted.
  const half = symbols >> 1;
  let walks = isPower ? graph.power(half) : walksAt(graph.start);
  if (!isPower) for (let symbol = 0; symbol < half; symbol++) walks = graph.step(walks, symbols + radius - symbol);
  return graph.join(walks, symbols % 2 === 0 ? walks : graph.step(walks, symbols + radius - half));
}

/**
 * How many arrangements of a word, in which each symbol occurs `frequency` times, differ from it by at most `radius`
 * at every position. That is the same for every word.
 * @throws ShapecodeError if `frequency` does not divide n, or the count needs more than 2^20 states or minutes of work.
 * @example chebyshevBallSize({ n: 10, frequency: 2, radius: 2 }); // 6139n
 */
export function chebyshevBallSize(options: ChebyshevSizeOptions): bigint {
  const { method, ...shape } = parseOptions("chebyshevBallSize", sizeOptions, options);
  return ballSize("chebyshevBallSize", ballOf("chebyshevBallSize", shape), method);
}

/**
 * Bounds on the size of the largest code of such words with a given Chebyshev distance.
 * @throws ShapecodeError where `chebyshevBallSize` does, for a radius of `distance` - 1.
 * @example chebyshevBounds({ n: 12, frequency: 2, distance: 3 }); // { gilbertVarshamov: 139n, spherePacking: 7692n }
 */
export function chebyshevBounds(options: ChebyshevBoundsOptions): ChebyshevBounds {
  const { n, frequency, distance } = parseOptions("chebyshevBounds", boundsOptions, options);
  const [covering, packing] = [distance - 1, Math.floor((distance - 1) / 2)].map((radius) =>
    ballSize("chebyshevBounds", ballOf("chebyshevBounds", { n, frequency, radius })),
  );
  const total = arrangements(n / frequency, frequency);
  return { gilbertVarshamov: (total + covering - 1n) / covering, spherePacking: total / packing };
}
