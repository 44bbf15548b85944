// The algorithms of Chee and Purkayastha, step by step as printed.
import { range } from "../../support/data.js";

function swapped(word, i, j) {
  return word.with(i, word[j]).with(j, word[i]);
}

export const maps = {
  swap(digits, q) {
    const bits = digits.flatMap((digit) => [...digit.toString(2).padStart(Math.log2(q), "0")].map(Number));
    return bits.reduce((word, bit, i) => (bit ? swapped(word, i, i + 1) : word), range(bits.length + 1));
  },
  overlay(bits) {
    const start = range(bits.length + 1).map((i) => i + 3);
    return bits.reduce((word, bit, t) => (bit ? swapped(word, bits.length - t, bits.length - t - 1) : word), start);
  },
  shift(digits, q) {
    const size = (i) => q + Math.ceil(Math.log2(q)) * i;
    const step = (word, digit, i) => word.map((value, j) => (j < size(i) ? (value + digit) % size(i) : value));
    return digits.reduce(step, range(size(digits.length - 1)));
  },
};

/** Algorithms 4.7 and 5.6. */
export function vote(received, q, { votes, reliability }) {
  return range((received.length - 1) / (q - 1)).map((j) => {
    const at = j * (q - 1) + 1;
    const [a, b] = [received[at], received[at + q - 2]];
    const voters = range(at).filter((l) => received[l] >= 0);
    if (reliability) voters.sort((l, m) => reliability[l] - reliability[m]);
    const values = voters.slice(-(votes ?? (reliability ? 1 : Infinity))).map((l) => received[l]);
    const patterns =
      q === 2 ? [(y) => y <= a, (y) => y > a] : [(y) => y < a && y < b, (y) => y < a && y > b, (y) => y > a && y > b];
    const tally = patterns.map((fits) => values.filter(fits).length);
    const most = Math.max(...tally);
    return a < 0 || b < 0 || tally.indexOf(most) !== tally.lastIndexOf(most) ? -1 : tally.indexOf(most);
  });
}
