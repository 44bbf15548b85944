// The two passes over a row of costs in which the assignment and the matching spend their time.
// Neither records where a value came from: the few origins that matter are looked up afterwards.

/** As a price, this takes an entry out of `cheapest`. */
export const CLOSED = -Infinity;

/** Lowers the n values of `row` from `at` to those of `source` from `start`, less `offset`. */
export function lower(
  row: Float64Array,
  at: number,
  source: Float64Array,
  start: number,
  offset: number,
  n: number,
): void {
  for (let j = 0; j < n; j++) {
    const value = source[start + j] - offset;
    if (value < row[at + j]) row[at + j] = value;
  }
}

/** The first j with the least `row[at + j] - prices[j]`; -1 if none is finite. */
export function cheapest(row: Float64Array, at: number, prices: Float64Array): number {
  let least = Infinity;
  let best = -1;
  for (let j = 0; j < prices.length; j++) {
    const value = row[at + j] - prices[j];
    if (value < least) {
      least = value;
      best = j;
    }
  }
  return best;
}
