// The frequency of each symbol over the words that are sent, by one forward pass.
//
// A node's words are its successors' in order, cut off at its count. So probability flows into whole nodes, and into
// one that is cut short. That one is followed alone, until treating it as whole would move less than a tolerance.
import { sum } from "../../core/arrays.js";
import { normalize } from "../../info/pmf.js";
import { type Root, type RoundedTrellis, Row } from "./trellis.js";

/** The first words of a node. */
interface Part {
  /** The node's budget, less the least of its row. */
  offset: number;
  /** How many they are, in units of 2^`place`. */
  words: number;
  place: number;
  probability: number;
}

/** Where the words stand in one row. */
interface Front {
  /** The probability of each whole node. */
  whole: Float64Array;
  parts: Part[];
}

/** A node this unlikely is left out. */
const NEGLIGIBLE = 1e-20;
/** A front that changes less than this over a period has reached its steady state. */
const STEADY = 1e-6;

/** Takes `front` from `row` to `next`, and adds the probability of each symbol on the way to `occurrences`. */
function advance(
  front: Front,
  row: Row,
  next: Row,
  weights: Int32Array,
  occurrences: number[],
  tolerance: number,
): Front {
  const whole = new Float64Array(next.height);
  const parts: Part[] = [];

  function spread({ offset, words, place, probability }: Part): void {
    for (let a = 0, left = words; a < occurrences.length && left > 0; a++) {
      const budget = row.low + offset - weights[a];
      const child = next.nodeOf(budget);
      if (child < 0) continue;
      const count = next.approximate(child, place);
      const taken = Math.min(left, count);
      const flow = (probability * taken) / words;
      occurrences[a] += flow;
      left -= taken;
      if (probability * Math.min(taken, count - taken) < tolerance * words) whole[budget - next.low] += flow;
      else parts.push({ offset: budget - next.low, words: taken, place, probability: flow });
    }
  }

  front.whole.forEach((probability, offset) => {
    if (probability < NEGLIGIBLE) return;
    const node = row.nodeOf(row.low + offset);
    const place = row.leadingPlaceOf(node);
    spread({ offset, words: row.approximate(node, place), place, probability });
  });
  front.parts.forEach(spread);
  return { whole, parts };
}

function isSteady({ whole }: Front, before: Front): boolean {
  const change = whole.reduce((total, probability, i) => total + Math.abs(probability - before.whole[i]), 0);
  // No node is whole while the words are still on their way down to a count of 2^k.
  return change < STEADY * sum(whole);
}

/**
 * @param isExact - Whether every count is the whole sum of its successors. Then, and for short inputs, the result is
 * good to the last digits; otherwise to about 1e-5.
 */
export function usedPmf(trellis: RoundedTrellis, root: Root, isExact: boolean): number[] {
  const { lastShifted, lastStored, period, q, shiftBits, weights } = trellis;
  const tolerance = isExact || root.k <= 32 ? 1e-15 : 1e-7;
  const [row, next] = [new Row(trellis).select(root.n), new Row(trellis)];
  const sent = { offset: root.budget - row.low, words: 1, place: root.k, probability: 1 };
  let front: Front = { whole: new Float64Array(row.height), parts: [sent] };
  let occurrences = new Array<number>(q).fill(0);
  let before: { front: Front; occurrences: number[] } | undefined;
  for (let number = root.n; number > 0; number--) {
    if (number <= lastShifted && number > lastStored && (number - lastStored) % period === 0) {
      if (before && isSteady(front, before.front)) {
        // All the periods that remain are like the last.
        const [periods, earlier] = [(number - lastStored) / period, before.occurrences];
        occurrences = occurrences.map((total, a) => total + periods * (total - earlier[a]));
        const parts = front.parts.map((part) => ({ ...part, place: part.place - periods * shiftBits }));
        [front, number] = [{ ...front, parts }, lastStored];
        if (number === 0) break;
      }
      before = { front, occurrences: [...occurrences] };
    }
    front = advance(front, row.select(number), next.select(number - 1), weights, occurrences, tolerance);
  }
  return normalize(occurrences);
}
