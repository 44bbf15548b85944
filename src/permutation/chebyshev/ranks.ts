// Lexicographic ranks in the ball around the sorted word, by counting completions position by position.
//
// A state is the number of used copies of each symbol in reach: digits of one number, with the least symbol the lowest.
import { rankMultiset, unrankMultiset } from "../../core/math/multiset.js";
import { arrangements, type Ball, sizeBitsOf, statesOf, tooLarge } from "./shape.js";
import { reachAt } from "./words.js";

export interface BallRanks {
  /** The word must be in the ball. */
  rank: (word: Uint16Array) => bigint;
  unrank: (rank: bigint) => Uint16Array;
}

/** The moves at one position. */
interface Layer {
  /** At `state * width + symbol - least`, the number of the next state, or -1. */
  moves: Int32Array;
  width: number;
  /** The next states, ascending. */
  reached: Float64Array;
}

const MAX_BYTES = 2 ** 29;

function layerAt(ball: Ball, position: number, states: Float64Array): Layer {
  const { frequency, radius } = ball;
  const [least, most] = reachAt(ball, position);
  const [base, width, offset] = [frequency + 1, most - least + 1, position % frequency];
  // For the least symbol, which goes out of reach with this block.
  const isLastChance = position >= radius * frequency;
  const shift = isLastChance && offset === frequency - 1 ? base : 1;
  const targets = new Float64Array(states.length * width).fill(-1);
  states.forEach((state, from) => {
    const choices = isLastChance && state % base === offset ? 1 : width;
    for (let i = 0, worth = 1; i < choices; i++, worth *= base) {
      const isLeft = Math.floor(state / worth) % base < frequency;
      if (isLeft) targets[from * width + i] = Math.floor((state + worth) / shift);
    }
  });
  const reached = Float64Array.from(new Set(targets))
    .filter((state) => state >= 0)
    .sort();
  const numbers = new Map(Array.from(reached, (state, i) => [state, i]));
  return { moves: Int32Array.from(targets, (state) => numbers.get(state) ?? -1), width, reached };
}

function buildLayers(ball: Ball): Layer[] {
  const { n, frequency, radius } = ball;
  const layers: Layer[] = [];
  for (let position = 0; position < n; position++) {
    // Away from both ends, every block has the same moves.
    const isRepeat = position >= (radius + 1) * frequency && position < n - radius * frequency;
    const states = layers.at(-1)?.reached ?? Float64Array.of(0);
    layers.push(isRepeat ? layers[position - frequency] : layerAt(ball, position, states));
  }
  return layers;
}

/** For each position, the completions of each state after it. */
function countCompletions(layers: Layer[]): bigint[][] {
  const counts = [[1n]];
  for (let position = layers.length - 1; position > 0; position--) {
    const { moves, width } = layers[position];
    const [later, here] = [counts[counts.length - 1], new Array<bigint>(moves.length / width).fill(0n)];
    for (let move = 0; move < moves.length; move++) {
      if (moves[move] >= 0) here[Math.floor(move / width)] += later[moves[move]];
    }
    counts.push(here);
  }
  return counts.reverse();
}

function trellisRanks(ball: Ball): BallRanks {
  const layers = buildLayers(ball);
  const completions = countCompletions(layers);
  return {
    rank(word) {
      let [rank, state] = [0n, 0];
      layers.forEach(({ moves, width }, position) => {
        const taken = state * width + word[position] - reachAt(ball, position)[0];
        for (let move = state * width; move < taken; move++) {
          if (moves[move] >= 0) rank += completions[position][moves[move]];
        }
        state = moves[taken];
      });
      return rank;
    },
    unrank(rank) {
      let state = 0;
      return Uint16Array.from(layers, ({ moves, width }, position) => {
        const counts = completions[position];
        let move = state * width;
        for (; moves[move] < 0 || rank >= counts[moves[move]]; move++) {
          if (moves[move] >= 0) rank -= counts[moves[move]];
        }
        state = moves[move];
        return reachAt(ball, position)[0] + (move % width);
      });
    },
  };
}

export function ballRanks(ball: Ball): BallRanks {
  const { n, frequency, radius, symbols } = ball;
  if (radius === symbols - 1 && symbols <= 256) {
    const [composition, size] = [new Array<number>(symbols).fill(frequency), arrangements(symbols, frequency)];
    return {
      rank: (word) => rankMultiset(composition, size, new Uint8Array(word)) as bigint,
      unrank: (rank) => new Uint16Array(unrankMultiset(composition, size, rank)),
    };
  }
  // Inside a block, one more symbol is partly used.
  const states = statesOf(Math.min(symbols, 2 * radius + Number(frequency > 1)), frequency);
  if (!(n * states * (32 + sizeBitsOf(ball) / 16) <= MAX_BYTES)) {
    const fits = "at n = 200 that allows radius 8 at frequency 1, 5 at 2, and 3 at 4";
    throw tooLarge("chebyshevBall", ball, `more than ${MAX_BYTES} bytes to rank the words`, fits);
  }
  return trellisRanks(ball);
}
