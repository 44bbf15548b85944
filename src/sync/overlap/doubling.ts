// The doubling construction (Blackburn et al., Sec. III-A), on sorted integers. Each step extends every prefix on the
// right and every suffix on the left, and shares out the duplicates: the words that are then in both sets.

/** How many of the duplicates of a length stay prefixes, given how many other prefixes and suffixes there are. */
type Split = (length: number, duplicates: number, prefixes: number, suffixes: number) => number;

/** Of an odd total, Table I gives the suffixes the larger share at these lengths, and the prefixes at all others. */
const SUFFIXES_LARGER = [7, 16];

/** The split that leaves the sizes nearest to each other. `bias` is 1 to give an odd word to the prefixes. */
function balance(duplicates: number, prefixes: number, suffixes: number, bias: number): number {
  return Math.max(0, Math.min(duplicates, (duplicates + suffixes - prefixes + bias) >> 1));
}

export const balancedSplit: Split = (length, ...sizes) => balance(...sizes, Number(!SUFFIXES_LARGER.includes(length)));

/**
 * The splits that give the largest code (Theorem 8); of equals, the first to keep fewer prefixes. Every maximal pair of
 * sets comes from doubling. A duplicate is an earlier one that stayed a prefix followed by one that stayed a suffix,
 * so only their numbers matter.
 */
export function optimalSplit(maxOverlap: number): Split {
  const [asPrefixes, asSuffixes] = [new Int32Array(maxOverlap + 1).fill(1), new Int32Array(maxOverlap + 1).fill(1)];
  let best = { size: 0, asPrefixes };

  function search(length: number, shorterPrefixes: number, shorterSuffixes: number): void {
    if (length > maxOverlap) {
      const size = shorterPrefixes * shorterSuffixes;
      if (size > best.size) best = { size, asPrefixes: asPrefixes.slice() };
      return;
    }
    let duplicates = 0;
    for (let i = 1; i < length; i++) duplicates += asPrefixes[i] * asSuffixes[length - i];
    const prefixes = 2 * shorterPrefixes - duplicates;
    const suffixes = 2 * shorterSuffixes - duplicates;
    // At the last step only the product counts.
    const least = length === maxOverlap ? balance(duplicates, prefixes, suffixes, 0) : 0;
    for (let kept = least; kept <= (length === maxOverlap ? least : duplicates); kept++) {
      asPrefixes[length] = kept;
      asSuffixes[length] = duplicates - kept;
      search(length + 1, prefixes + kept, suffixes + duplicates - kept);
    }
  }

  search(2, 1, 1);
  return (length) => best.asPrefixes[length];
}

function common(a: Int32Array, b: Int32Array): number[] {
  const both = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) both.push(a[i]);
    if (a[i] <= b[j]) i++;
    else j++;
  }
  return both;
}

/** Takes some of its own values out of a sorted array, in place. */
function without(values: Int32Array, dropped: number[]): Int32Array {
  let length = 0;
  for (let i = 0; i < values.length; i++) {
    const next = i - length;
    if (next === dropped.length || values[i] !== dropped[next]) values[length++] = values[i];
  }
  return values.subarray(0, length);
}

/** Of the duplicates, the prefixes keep the least. */
export function doubledSets(maxOverlap: number, split: Split): [prefixes: Int32Array, suffixes: Int32Array] {
  let [prefixes, suffixes]: Int32Array[] = [Int32Array.of(0), Int32Array.of(1)];
  for (let length = 2; length <= maxOverlap; length++) {
    const [left, right] = [new Int32Array(2 * prefixes.length), new Int32Array(2 * suffixes.length)];
    for (let i = 0; i < left.length; i++) left[i] = 2 * prefixes[i >> 1] + (i & 1);
    right.set(suffixes);
    for (let i = 0; i < suffixes.length; i++) right[suffixes.length + i] = suffixes[i] + (1 << (length - 1));
    const both = common(left, right);
    const kept = split(length, both.length, left.length - both.length, right.length - both.length);
    [prefixes, suffixes] = [without(left, both.slice(kept)), without(right, both.slice(0, kept))];
  }
  return [prefixes, suffixes];
}
