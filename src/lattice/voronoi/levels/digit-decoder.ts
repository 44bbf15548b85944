// Ordered statistics for a level over a prime above 2: the most reliable independent positions are taken as they look
// or with a few of them changed, and the likeliest of those words wins.
import { indices } from "../../../core/arrays.js";
import { exp, log } from "../../../core/math/portable.js";
import { modulo } from "../box.js";
import { addRow, combine, echelonOf } from "./prime-field.js";

/** A changed digit is tried with this many of its nearest other values, which is all of them up to q = 5. */
export function othersOf(q: number): number {
  return Math.min(q - 1, 4);
}

/** A sample modulo q, or NaN. */
class Reading {
  /** The digits to try, the likeliest first. */
  readonly digits: number[];
  /** For each digit, minus its log-likelihood under the wrapped Gaussian. The likeliest has 0. */
  readonly costs: Float64Array;
  readonly reliability: number;

  constructor(q: number, sample: number, precision: number) {
    const first = Math.round(sample) || 0;
    const side = sample < first ? -1 : 1;
    const costOf = (digit: number): number => {
      const distance = Math.abs(modulo(sample - digit + q / 2, q) - q / 2);
      return precision * distance * distance - log(1 + exp(precision * q * (2 * distance - q)));
    };
    this.digits = [0, side, -side, 2 * side, -2 * side]
      .slice(0, othersOf(q) + 1)
      .map((step) => modulo(first + step, q));
    this.costs = new Float64Array(q);
    if (!Number.isNaN(sample)) {
      const least = costOf(first);
      for (let digit = 0; digit < q; digit++) this.costs[digit] = costOf(digit) - least;
    }
    this.reliability = Number.isNaN(sample) ? -1 : this.costs[this.digits[1]];
  }
}

/** Fills `word`, and gives false if a digit had to be guessed from an erasure, which is a sample of NaN. */
export function decodeDigits(
  word: Uint8Array,
  samples: Float64Array,
  {
    q,
    generator,
    precision,
    order,
  }: { q: number; generator: readonly (readonly number[])[]; precision: number; order: number },
): boolean {
  const n = word.length;
  const unsorted = Array.from(samples, (sample) => new Reading(q, sample, precision));
  const positions = [...indices(n)].sort((a, b) => unsorted[b].reliability - unsorted[a].reliability);
  const readings = positions.map((position) => unsorted[position]);
  const { rows, pivots } = echelonOf(
    q,
    generator.map((row) => Uint8Array.from(positions, (position) => row[position])),
  );
  const trial = combine(
    q,
    new Uint8Array(n),
    rows,
    pivots.map((pivot) => readings[pivot].digits[0]),
  );
  let least = Infinity;

  /** Changes up to `left` of the rows below `end`; the changes so far cost `spent` at their own positions. */
  function descend(left: number, end: number, spent: number): void {
    let cost = 0;
    for (let i = 0; i < n && cost < least; i++) cost += readings[i].costs[trial[i]];
    if (cost < least) {
      least = cost;
      positions.forEach((position, i) => (word[position] = trial[i]));
    }
    for (let row = end - 1; row >= 0 && left > 0; row--) {
      const { digits, costs } = readings[pivots[row]];
      for (let other = 1; other < digits.length && spent + costs[digits[other]] < least; other++) {
        const change = modulo(digits[other] - digits[0], q);
        addRow(q, trial, rows[row], change);
        descend(left - 1, row, spent + costs[digits[other]]);
        addRow(q, trial, rows[row], q - change);
      }
    }
  }

  descend(order, rows.length, 0);
  return pivots.every((pivot) => readings[pivot].reliability >= 0);
}
