// Searches over the 2^m syndromes, for few checks and any number of free bits (Böcherer et al., Sec. I).
import { type Cosets, lengthOf } from "./cosets.js";

/** The syndrome of a single 1 at each place, as an integer. */
function columnsOf(cosets: Cosets): Int32Array {
  const { free, mixing, pivots } = cosets;
  const columns = new Int32Array(lengthOf(cosets));
  pivots.forEach((pivot, row) => {
    columns[pivot] = 1 << row;
    free.forEach((place, j) => (columns[place] |= mixing[row * free.length + j] << row));
  });
  return columns;
}

function syndromeOf(word: Uint8Array, columns: Int32Array): number {
  let syndrome = 0;
  for (let i = 0; i < word.length; i++) syndrome ^= columns[i] & -word[i];
  return syndrome;
}

/**
 * The place of the first 1 in each coset's leader. The rest of a leader is the leader of another coset, so the table
 * grows by weight, and within a weight from the right, which is lexicographic order.
 */
function firstOnes(columns: Int32Array, states: number): Int32Array {
  const [first, found] = [new Int32Array(states), new Int32Array(states)];
  // Most steps meet a known coset. Asking a table of single bits spares the cache.
  const isKnown = new Int32Array(Math.ceil(states / 32)).fill(1, 0, 1);
  first[0] = columns.length;
  for (let lighter = 0, count = 1; count < states;) {
    const end = count;
    for (let place = columns.length - 1, later = lighter; place >= 0 && count < states; place--) {
      while (later < end && first[found[later]] > place) later++;
      for (let at = lighter; at < later; at++) {
        const syndrome = found[at] ^ columns[place];
        if (isKnown[syndrome >> 5] & (1 << syndrome)) continue;
        isKnown[syndrome >> 5] |= 1 << syndrome;
        first[syndrome] = place;
        found[count++] = syndrome;
      }
    }
    lighter = end;
  }
  return first;
}

/** A function that makes a word the lightest of its coset, by a table. */
export function leaderSearch(cosets: Cosets): (word: Uint8Array) => void {
  const columns = columnsOf(cosets);
  const first = firstOnes(columns, 1 << cosets.pivots.length);
  return (word) => {
    let syndrome = syndromeOf(word, columns);
    word.fill(0);
    for (; syndrome !== 0; syndrome ^= columns[first[syndrome]]) word[first[syndrome]] = 1;
  };
}

/** One section of the trellis, backward. `takesOne` gets a bit for each state; a tie goes to 0. */
function stepBack(before: Float64Array, takesOne: Int32Array, after: Float64Array, column: number, cost: number): void {
  for (let first = 0; first < after.length; first += 32) {
    let bits = 0;
    for (let state = first, end = Math.min(after.length, first + 32); state < end; state++) {
      const bit = Number(after[state ^ column] + cost < after[state]);
      before[state] = after[state ^ (column & -bit)] + bit * cost;
      bits |= bit << state;
    }
    takesOne[first >> 5] = bits;
  }
}

/** A function that makes a word the cheapest of its coset, given what a 1 costs at each place. */
export function trellisSearch(cosets: Cosets): (word: Uint8Array, costs: Float64Array) => void {
  const columns = columnsOf(cosets);
  const states = 1 << cosets.pivots.length;
  const stride = Math.ceil(states / 32);
  return (word, costs) => {
    // A state is the syndrome that the places to come must make. Deciding from the left settles ties in their order.
    const takesOne = new Int32Array(word.length * stride);
    let [after, before] = [new Float64Array(states).fill(Infinity, 1), new Float64Array(states)];
    for (let i = word.length - 1; i >= 0; i--) {
      stepBack(before, takesOne.subarray(i * stride), after, columns[i], costs[i]);
      [after, before] = [before, after];
    }
    for (let i = 0, state = syndromeOf(word, columns); i < word.length; i++) {
      word[i] = (takesOne[i * stride + (state >> 5)] >>> state) & 1;
      state ^= columns[i] & -word[i];
    }
  };
}
