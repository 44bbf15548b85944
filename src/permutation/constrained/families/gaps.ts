// The closest signals of a family differ by moving a few initial values that are neighbours in size.

/** The least `value(i)` for i below `count`; Infinity if there is none. */
export function leastOf(count: number, value: (i: number) => number): number {
  let least = Infinity;
  for (let i = 0; i < count; i++) least = Math.min(least, value(i));
  return least;
}

/** The sum of `difference(i)` squared, for i below `count`. */
export function sumOfSquares(count: number, difference: (i: number) => number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += difference(i) ** 2;
  return total;
}

export function gapsOf(initial: Float64Array): Float64Array {
  const sorted = initial.slice().sort();
  return sorted.subarray(1).map((value, i) => value - sorted[i]);
}

/** The least squared distance that swapping two values makes. */
export function oneSwap(initial: Float64Array): number {
  const gaps = gapsOf(initial);
  return leastOf(gaps.length, (i) => 2 * gaps[i] ** 2);
}

/** The same for two swaps of four different values. */
export function twoSwaps(initial: Float64Array): number {
  const gaps = gapsOf(initial);
  return leastOf(gaps.length, (i) => 2 * (gaps[i] ** 2 + leastOf(i - 1, (j) => gaps[j]) ** 2));
}

/** The same for turning three values round. */
export function oneTurn(initial: Float64Array): number {
  const gaps = gapsOf(initial);
  return leastOf(gaps.length - 1, (i) => gaps[i] ** 2 + gaps[i + 1] ** 2 + (gaps[i] + gaps[i + 1]) ** 2);
}
