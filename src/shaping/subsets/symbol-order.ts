// The order of stages that carries the most bits (Fehenberger et al., Sec. III-D).
import { sum } from "../../core/arrays.js";
import { bitsFor } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { binomial } from "../../core/math/bigints.js";
import { exponentOf, powerOfTwo } from "../../core/math/portable.js";

/** Enough for 22 different counts, in a second or two. */
const MAX_STATES = 2 ** 22;
/** Far above the rounding of a million products. */
const MARGIN = 1e-9;

/** floor(log2 C(n, weight)) for n up to `most`, from factorials in floating point wherever they leave no doubt. */
function binomialBits(most: number): (n: number, weight: number) => number {
  const [mantissas, exponents] = [new Float64Array(most + 1).fill(1), new Int32Array(most + 1)];
  for (let i = 1; i <= most; i++) {
    const octaves = exponentOf(mantissas[i - 1] * i);
    mantissas[i] = mantissas[i - 1] * i * powerOfTwo(-octaves);
    exponents[i] = exponents[i - 1] + octaves;
  }
  // A quotient of mantissas lies between 1/4 and 2.
  const octavesOf = (x: number): number => Number(x >= 0.25) + Number(x >= 0.5) + Number(x >= 1) + Number(x >= 2) - 3;
  return (n, weight) => {
    const mantissa = mantissas[n] / (mantissas[weight] * mantissas[n - weight]);
    const octaves = octavesOf(mantissa * (1 - MARGIN));
    if (octaves !== octavesOf(mantissa * (1 + MARGIN))) return bitsFor(binomial(n, weight));
    return exponents[n] - exponents[weight] - exponents[n - weight] + octaves;
  };
}

/** Symbols of one count, which can stand in for each other. A state has a digit for how many are left to place. */
interface Group {
  count: number;
  symbols: number[];
  stride: number;
}

const leftIn = (state: number, { symbols, stride }: Group): number => ((state / stride) | 0) % (symbols.length + 1);

/**
 * Of the orders with the largest k, one whose slowest stage takes the fewest steps. What is still to gain depends
 * only on the symbols that are left, so this is a dynamic programme over their sets.
 */
export function bestSymbolOrder(composition: readonly number[]): { symbolOrder: number[]; k: number } {
  const withCount = (count: number): number[] => [...composition.keys()].filter((a) => composition[a] === count);
  const groups: Group[] = [];
  let states = 1;
  for (const count of new Set(composition.filter((count) => count > 0))) {
    groups.push({ count, symbols: withCount(count), stride: states });
    states *= withCount(count).length + 1;
  }
  if (states > MAX_STATES) {
    const fits = `it has room for 2^22 sets of counts, as from 22 different ones, and this composition has ${states}`;
    throw new ShapecodeError(
      "TOO_LARGE",
      `parallelAmplitudeMatcher: pass a symbolOrder, since the search is too long; ${fits}`,
    );
  }

  const stageBits = binomialBits(sum(composition));
  const [lengths, bits, steps] = [new Int32Array(states), new Int32Array(states), new Int32Array(states)];
  const choices = new Uint8Array(states);
  for (let state = 1; state < states; state++) {
    bits[state] = -1;
    for (let choice = 0; choice < groups.length; choice++) {
      if (leftIn(state, groups[choice]) === 0) continue;
      const { count, stride } = groups[choice];
      const rest = state - stride;
      lengths[state] = lengths[rest] + count;
      const total = bits[rest] + stageBits(lengths[state], count);
      const slowest = Math.max(steps[rest], Math.min(count, lengths[rest]));
      if (total < bits[state] || (total === bits[state] && slowest >= steps[state])) continue;
      bits[state] = total;
      steps[state] = slowest;
      choices[state] = choice;
    }
  }

  const symbolOrder = withCount(0);
  for (let state = states - 1; state > 0; state -= groups[choices[state]].stride) {
    const group = groups[choices[state]];
    symbolOrder.push(group.symbols[group.symbols.length - leftIn(state, group)]);
  }
  return { symbolOrder, k: bits[states - 1] };
}
