// The objects of Shieh and Tsai as they define them, against which the quicker counts can be checked.
import * as v from "valibot";
import { asDoubles, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { binomial } from "../../core/math/bigints.js";
import { integer, parseOptions } from "../../core/options.js";
import { ballOf, type ChebyshevShape, frequencyOption } from "./shape.js";

export interface ChebyshevTransferGraph {
  /** The vacant positions, ascending and counted from the next symbol's own block. The start is the first. */
  states: number[][];
  edges: [from: number, to: number][];
}

const MAX_EDGES = 2 ** 22;
/** Positions in reach of a symbol. More give too many edges at any frequency. */
const MAX_REACH = 30;

const graphOptions = v.strictObject({ frequency: frequencyOption, radius: integer(0) });
/** 20! is the last factorial within 64 bits. */
const permanentOptions = v.strictObject({ n: integer(1, 20), frequency: frequencyOption, radius: integer(0) });

/**
 * The largest difference between two words at any position.
 * @throws ShapecodeError if their lengths differ, or a value is not finite.
 * @example chebyshevDistance([0, 0, 1, 1, 2, 2], [1, 2, 0, 1, 0, 2]); // 2
 */
export function chebyshevDistance(a: Numbers, b: Numbers): number {
  const [first, second] = [asDoubles("a", a), asDoubles("b", b)];
  if (first.length !== second.length) {
    throw new ShapecodeError("BAD_LENGTH", `a and b must have one length, got ${first.length} and ${second.length}`);
  }
  return first.reduce((distance, value, i) => {
    if (Number.isFinite(value) && Number.isFinite(second[i])) return Math.max(distance, Math.abs(value - second[i]));
    throw new ShapecodeError("INVALID_INPUT", `a[${i}] and b[${i}] must be finite, got ${value} and ${second[i]}`);
  }, 0);
}

/** Lemma 3, summed over the number of positions that a state forces. */
function countEdges(frequency: number, vacant: number): bigint {
  let edges = 0n;
  for (let forced = 0; forced <= frequency; forced++) {
    const states = binomial(frequency, forced) * binomial(2 * vacant - frequency, vacant - forced);
    edges += states * binomial(vacant + frequency - forced, frequency - forced);
  }
  return edges;
}

/** Visits `kept` joined with each way to clear `count` of the bits of `open`. */
function clearBits(open: number, count: number, visit: (left: number) => void, kept = 0): void {
  if (count === 0) {
    visit(kept | open);
    return;
  }
  for (; open !== 0; kept |= open & -open, open &= open - 1) clearBits(open & (open - 1), count - 1, visit, kept);
}

/**
 * The transfer graph H (Sec. IV). Its states are the subsets of size radius * frequency of the integers from
 * 1 - radius * frequency to radius * frequency. Each closed walk of n / frequency steps at state 0 is a word of a ball.
 * @throws ShapecodeError if it has more than 2^22 edges.
 * @example chebyshevTransferGraph({ frequency: 1, radius: 1 }).states; // [[1], [0]]
 */
export function chebyshevTransferGraph(options: Omit<ChebyshevShape, "n">): ChebyshevTransferGraph {
  const { frequency, radius } = parseOptions("chebyshevTransferGraph", graphOptions, options);
  if (radius === 0) return { states: [[]], edges: [[0, 0]] };
  const vacant = radius * frequency;
  if (2 * vacant + frequency > MAX_REACH || countEdges(frequency, vacant) > MAX_EDGES) {
    const problem = `frequency ${frequency} and radius ${radius} give more than ${MAX_EDGES} edges`;
    const fits = "frequency 1 fits up to radius 10, and 3 up to 3; chebyshevBallSize needs no graph";
    throw new ShapecodeError("TOO_LARGE", `chebyshevTransferGraph: ${problem}; ${fits}`);
  }
  const block = (1 << frequency) - 1;
  const numbers = new Map([[((1 << vacant) - 1) << vacant, 0]]);
  const window = Array.from({ length: 2 * vacant }, (_, bit) => bit + 1 - vacant);
  const graph: ChebyshevTransferGraph = { states: [], edges: [] };
  for (const [mask, from] of numbers) {
    const state = window.filter((_, bit) => (mask >> bit) & 1);
    const forced = state.filter((position) => position <= frequency - vacant).length;
    graph.states.push(state);
    clearBits((mask | (block << (2 * vacant))) >> frequency, frequency - forced, (next) => {
      const to = numbers.get(next) ?? numbers.size;
      numbers.set(next, to);
      graph.edges.push([from, to]);
    });
  }
  return graph;
}

/**
 * The permanent of the n by n matrix with a 1 wherever the blocks of row and column are at most `radius` apart
 * (Sec. V). It is frequency!^(n / frequency) times the size of the ball, and takes 2^n steps.
 * @throws ShapecodeError if n is above 20, or `frequency` does not divide it.
 * @example chebyshevPermanent({ n: 6, frequency: 2, radius: 1 }); // 152n, which is 8 times 19
 */
export function chebyshevPermanent(options: ChebyshevShape): bigint {
  const owner = "chebyshevPermanent";
  const { n, frequency, radius } = ballOf(owner, parseOptions(owner, permanentOptions, options));
  // For each set of columns, the ways to give them to as many first rows.
  const ways = new BigUint64Array(1 << n).fill(1n, 0, 1);
  for (let used = 0; used < ways.length - 1; used++) {
    if (ways[used] === 0n) continue;
    let row = 0;
    for (let left = used; left !== 0; left &= left - 1) row++;
    const own = row - (row % frequency);
    const end = Math.min(n, own + (radius + 1) * frequency);
    for (let column = Math.max(0, own - radius * frequency); column < end; column++) {
      if (!((used >> column) & 1)) ways[used | (1 << column)] += ways[used];
    }
  }
  return ways[ways.length - 1];
}
