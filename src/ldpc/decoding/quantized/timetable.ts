// Puts weights and threshold on the finest grid, a power of two, that the kernel's 16 bits allow.
import { CERTAIN, MAX_THRESHOLD_STEPS, type Timetable } from "./message-passing.js";
import type { Protograph } from "./protograph.js";
import type { Weights } from "./weights.js";

const MAX_FRACTION_BITS = 8;

/** The most that the answers to one bit add up to. */
function largestSum({ columns, columnStarts, edgeRows }: Protograph, pairs: Float64Array): number {
  let largest = 0;
  for (let round = 0; round < pairs.length; round += 2 * edgeRows.length) {
    for (let column = 0; column < columns; column++) {
      let total = 0;
      for (let at = round + 2 * columnStarts[column]; at < round + 2 * columnStarts[column + 1]; at += 2) {
        total += Math.max(pairs[at], pairs[at + 1]);
      }
      largest = Math.max(largest, total);
    }
  }
  return largest;
}

/** @param known - How many of the first block columns have no weights. The others are numbered from 0. */
export function timetableOf(
  graph: Protograph,
  { algorithm, threshold, ...schedule }: Weights,
  known: number,
): Timetable {
  const { columns, columnStarts, edgeRows } = graph;
  const rounds = schedule.weights.length;
  const pairs = new Float64Array(2 * rounds * edgeRows.length);
  for (let column = known; column < columns; column++) {
    for (let edge = columnStarts[column]; edge < columnStarts[column + 1]; edge++) {
      const from = 2 * schedule.edgeAt(edgeRows[edge], column - known);
      for (let round = 0, to = 2 * edge; round < rounds; round++, to += 2 * edgeRows.length) {
        if (algorithm === "qmp") pairs[to] = schedule.weights[round][from];
        pairs[to + 1] = schedule.weights[round][from + 1];
      }
    }
  }
  const size = algorithm === "bmp" ? 0 : threshold;
  const largest = largestSum(graph, pairs);
  let fractionBits = MAX_FRACTION_BITS;
  while (size * 2 ** fractionBits > MAX_THRESHOLD_STEPS || largest * 2 ** fractionBits > CERTAIN / 2) fractionBits--;
  const toSteps = (llr: number): number => Math.round(llr * 2 ** fractionBits);
  return {
    fractionBits,
    negativeBelow: Number(algorithm === "bmp"),
    rounds,
    weakBelow: toSteps(size) + Number(algorithm === "tmp"),
    weights: new Int16Array(pairs.map(toSteps)),
  };
}
