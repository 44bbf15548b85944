// How often each source's residues get an outer point. That is not quite its probability: a matcher sends only its first
// 2^k words, whose ones come late, and the last bits of a word may go to another source.
import { indices, sum } from "../../core/arrays.js";
import { exp, log } from "../../core/math/portable.js";
import { Random } from "../../core/random.js";
import { Switch, switchTable } from "./switch.js";

/** With more than two sources, about this many symbols are followed through the switch. */
const TRIAL_SYMBOLS = 2 ** 21;

/** The share of ones at each place, over the words of one weight up to `last`, in lexicographic order. */
export function onesUpTo(last: Uint8Array): Float64Array {
  // At each of its ones, the words with a zero there leave the path of `last`, and have their other ones anywhere.
  const leaving = new Float64Array(last.length);
  const shares = new Float64Array(last.length);
  let [onPath, weight, scattered] = [1, sum(last), 0];
  last.forEach((bit, i) => {
    const left = last.length - i;
    const withZero = (onPath * (left - weight)) / left;
    shares[i] = scattered;
    leaving[i] = bit * withZero;
    if (bit && withZero > 0) scattered += (withZero * weight) / (left - 1);
    onPath = bit ? (onPath * weight--) / left : withZero;
  });
  let total = onPath;
  for (let i = last.length - 1; i >= 0; total += leaving[i--]) shares[i] += last[i] * total;
  return shares.map((share) => share / total);
}

/** Bit t of a word goes to either source alike if the other word was used up before it, and else to its own. */
function ofTwo([first, second]: Float64Array[]): number[] {
  const { length } = first;
  let [logChance, isUsedUp, lent] = [-length * Math.LN2, 0, 0];
  for (let t = 0; t < length; t++) {
    isUsedUp += exp(logChance);
    logChance += log((length + t) / (2 * (t + 1)));
    lent += (isUsedUp * (second[t] - first[t])) / 2;
  }
  return [(sum(first) + lent) / length, (sum(second) - lent) / length];
}

/** Tries every order of requests if there are few, and otherwise a fixed random sample of them. */
function ofMany(ones: Float64Array[]): number[] {
  const sources = ones.length;
  const { length } = ones[0];
  const n = sources * length;
  const width = 31 - Math.clz32(sources);
  const isExact = n * width <= 16;
  const trials = isExact ? 1 << (n * width) : Math.ceil(TRIAL_SYMBOLS / n);
  const router = new Switch(switchTable(4 * sources, n, sources));
  const shares = Float64Array.from(ones.flatMap((word) => Array.from(word)));
  const [requests, random] = [new Uint8Array(n), new Random(0)];
  const [got, asked] = [new Float64Array(sources), new Float64Array(sources)];
  for (let trial = 0; trial < trials; trial++) {
    for (let i = 0; i < n; i++) requests[i] = isExact ? (trial >> (i * width)) % sources : random.below(sources);
    const places = router.route(requests, 0);
    for (let i = 0; i < n; i++) {
      got[requests[i]] += shares[places[i]];
      asked[requests[i]]++;
    }
  }
  return Array.from(indices(sources), (source) => got[source] / asked[source]);
}

/**
 * Exact for one or two sources, and good to about three places for more.
 * @param ones - For each source, the share of ones at each place of its word.
 */
export function switchedProbabilities(ones: Float64Array[]): number[] {
  if (ones.length === 1) return [sum(ones[0]) / ones[0].length];
  return ones.length === 2 ? ofTwo(ones) : ofMany(ones);
}
