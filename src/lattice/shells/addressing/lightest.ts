// Lists the words of least total weight, for real weights, without sorting or holding any others.
import { exponentOf, powerOfTwo } from "../../../core/math/portable.js";

/** Whole numbers from 0 up, so that a sum of n of them is exact in any order. */
function wholeWeights(weights: Float64Array, n: number): Float64Array {
  const scale = powerOfTwo(51 - exponentOf(n * weights[weights.length - 1]));
  return weights.map((weight) => Math.round((weight - weights[0]) * scale));
}

/** How many words weigh at most `limit`, counted by their compositions; or any number from `enough` on. */
function countWords(weights: Float64Array, n: number, limit: number, enough: number): number {
  function count(places: number, symbols: number, budget: number): number {
    let words = 1;
    for (let top = 1; top < symbols && weights[top] <= budget && words < enough; top++) {
      for (let uses = 1, ways = places; uses <= places && uses * weights[top] <= budget && words < enough; uses++) {
        words += uses < places ? ways * count(places - uses, top, budget - uses * weights[top]) : 1;
        ways = (ways * (places - uses)) / (uses + 1);
      }
    }
    return words;
  }
  return limit < 0 ? 0 : count(n, weights.length, limit);
}

/**
 * Visits the `size` lightest words of n symbols in lexicographic order. Among equal ones, the first are taken.
 * @param rising - The positive weight of each symbol, in order.
 */
export function visitLightest(rising: Float64Array, n: number, size: number, visit: (word: Int32Array) => void): void {
  const weights = wholeWeights(rising, n);
  const last = weights.length - 1;
  let [below, limit] = [-1, n * weights[last]];
  while (limit - below > 1) {
    const middle = below + Math.floor((limit - below) / 2);
    if (countWords(weights, n, middle, size) < size) below = middle;
    else limit = middle;
  }
  let ties = size - countWords(weights, n, below, size);

  const word = new Int32Array(n);
  for (let i = 0, weight = 0; i >= 0;) {
    visit(word);
    if (weight > below && --ties === 0) limit = below;
    for (i = n - 1; i >= 0; word[i--] = 0) {
      weight -= weights[word[i]];
      if (word[i] < last && weight + weights[word[i] + 1] <= limit) break;
    }
    if (i >= 0) weight += weights[++word[i]];
  }
}
