import * as v from "valibot";
import { indices, type Numbers } from "../../core/arrays.js";
import { createCodebook, rankedData } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { ballRanks } from "./ranks.js";
import { type Ball, ballOf, type ChebyshevShape, frequencyOption } from "./shape.js";
import { ballSize } from "./size.js";
import { ballWords, isInBall } from "./words.js";

export interface ChebyshevBallOptions extends ChebyshevShape {
  /** A word with each symbol `frequency` times. The default is the sorted one. */
  center?: Numbers;
}

export interface ChebyshevBall extends DataCodebook<Uint16Array> {
  /** The number of symbols: n / frequency. */
  readonly q: number;
}

const MAX_LENGTH = 2 ** 16;

export const chebyshevBallOptions = v.strictObject({
  n: integer(1, MAX_LENGTH),
  frequency: frequencyOption,
  radius: integer(0),
  center: v.optional(listOf(integer(0), MAX_LENGTH)),
});

/** The positions of the centre in the order of their symbols. */
function sortingOrder({ n, frequency, symbols }: Ball, center: number[]): Int32Array {
  const order = indices(center.length).sort((a, b) => center[a] - center[b] || a - b);
  if (center.length === n && order.every((position, i) => center[position] === Math.floor(i / frequency))) return order;
  const need = `n = ${n} symbols, with ${frequency} of each from 0 to ${symbols - 1}`;
  throw new ShapecodeError("MISMATCH", `chebyshevBall: center must have ${need}`);
}

/**
 * The arrangements of `center` that differ from it by at most `radius` at every position. Around the sorted word they
 * are in lexicographic order. Iteration and `has` need no table, so they work for any ball.
 * @throws ShapecodeError if `frequency` does not divide n, or `center` is no such word. A ball too large to count
 * throws when its `size` is read, and one whose table would pass 512 MiB when a word is ranked or unranked.
 * @example chebyshevBall({ n: 6, frequency: 2, radius: 1 }).unrank(18); // Uint16Array [1, 1, 0, 0, 2, 2]
 */
export function chebyshevBall(options: ChebyshevBallOptions): ChebyshevBall {
  const given = parseOptions("chebyshevBall", chebyshevBallOptions, options);
  const ball = ballOf("chebyshevBall", given);
  const { n } = ball;
  const order = given.center ? sortingOrder(ball, given.center) : indices(n);
  const ranks = lazy(() => ballRanks(ball));
  const aroundSorted = (word: Int32Array): Int32Array => order.map((position) => word[position]);

  function aroundCenter(sorted: Uint16Array): Uint16Array {
    const word = new Uint16Array(n);
    for (let i = 0; i < n; i++) word[order[i]] = sorted[i];
    return word;
  }

  const ranking = {
    spec: makeSpec("chebyshevBall", given),
    n,
    size: lazy(() => ballSize("chebyshevBall", ball)),
    has: (word: Int32Array) => isInBall(ball, aroundSorted(word)),
    rank(word: Int32Array) {
      const sorted = aroundSorted(word);
      return isInBall(ball, sorted) ? ranks().rank(new Uint16Array(sorted)) : undefined;
    },
    unrank: (index: bigint) => aroundCenter(ranks().unrank(index)),
    *words() {
      for (const sorted of ballWords(ball)) yield aroundCenter(sorted);
    },
  };
  return createCodebook(ranking, rankedData(ranking, Uint16Array), { q: ball.symbols });
}
