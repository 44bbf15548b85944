/**
 * A network that sorts n values: the two places of each comparator in turn, of which the first gets the smaller value.
 * This is Batcher's merge exchange (Knuth, vol. 3, Algorithm 5.2.2M), whose neighbouring comparators are independent.
 */
export function sortingNetwork(n: number): number[] {
  const pairs: number[] = [];
  const top = n < 2 ? 0 : 1 << (31 - Math.clz32(n - 1));
  for (let bit = top; bit > 0; bit >>= 1) {
    for (let span = 2 * top; span > bit; span >>= 1) {
      const [distance, side] = span > top ? [bit, 0] : [span - bit, bit];
      for (let i = 0; i + distance < n; i++) if ((i & bit) === side) pairs.push(i, i + distance);
    }
  }
  return pairs;
}
