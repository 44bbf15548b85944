// The cheapest balanced word whose ones XOR to 0, exactly: the cheapest of all balanced words, mended by swaps.
// At most log2 n swaps are needed. Among more, some would XOR to 0, and could be left out at no loss.
import { indices } from "../../../core/arrays.js";

/** The cheapest ways to flip some of `positions`, for each count of flips and each XOR of them. */
class Flips {
  /** At `count * n + sum`. */
  readonly losses: Float64Array;
  readonly #positions: Int32Array;
  readonly #taken: Uint8Array[] = [];
  readonly #n: number;

  constructor(positions: Int32Array, losses: Float64Array, most: number) {
    const n = losses.length;
    const least = new Float64Array((most + 1) * n).fill(Infinity, 1);
    for (const position of positions) {
      const taken = new Uint8Array(least.length);
      for (let state = least.length - 1; state >= n; state--) {
        const loss = least[(state - n) ^ position] + losses[position];
        if (loss >= least[state]) continue;
        least[state] = loss;
        taken[state] = 1;
      }
      this.#taken.push(taken);
    }
    [this.losses, this.#positions, this.#n] = [least, positions, n];
  }

  apply(word: Uint8Array, state: number): void {
    for (let i = this.#positions.length - 1; i >= 0; i--) {
      if (!this.#taken[i][state]) continue;
      word[this.#positions[i]] ^= 1;
      state = (state - this.#n) ^ this.#positions[i];
    }
  }
}

export function cheapestZeroSum(costs: Float32Array): Uint8Array {
  const n = costs.length;
  const order = indices(n).sort((a, b) => costs[a] - costs[b] || a - b);
  const [ones, zeros] = [order.subarray(0, n / 2).reverse(), order.subarray(n / 2)];
  const word = new Uint8Array(n);
  for (const position of ones) word[position] = 1;
  const sum = ones.reduce((total, position) => total ^ position);
  if (sum === 0) return word;

  // Measured from the median, no flip gains, and a swap loses what its two flips do.
  const losses = Float64Array.from(costs, (cost) => Math.abs(cost - costs[ones[0]]));
  let [least, swap] = [Infinity, -1];
  for (const one of ones) {
    const loss = losses[one] + losses[one ^ sum];
    if (!word[one ^ sum] && loss < least) [least, swap] = [loss, one];
  }

  // Only what loses less than the best single swap can be part of anything better.
  let most = 0;
  for (let loss = 0; 1 << most < n && (loss += losses[ones[most]] + losses[zeros[most]]) < least;) most++;
  const [cleared, set] = [ones, zeros].map((side) => {
    const candidates = side.filter((position) => most > 1 && losses[position] < least);
    return new Flips(candidates, losses, most);
  });
  let best = -1;
  for (let state = 2 * n; state < set.losses.length; state++) {
    const loss = cleared.losses[state] + set.losses[state ^ sum];
    if (loss < least) [least, best] = [loss, state];
  }

  if (best < 0) {
    [word[swap], word[swap ^ sum]] = [0, 1];
  } else {
    cleared.apply(word, best);
    set.apply(word, best ^ sum);
  }
  return word;
}
