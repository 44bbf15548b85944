// Which bit to fix next, and at what value (Wang and He, Sec. III).
import { PriorityQueue } from "../../../core/priority-queue.js";
import type { Random } from "../../../core/random.js";

/** `"greedy"` fixes the surest bit at its likelier value. `"typical"` draws a value for each bit in turn. */
export type LdgmDecimator = "greedy" | "typical";

/** A bit, and 1 to fix it at 0 or -1 to fix it at 1. The caller marks it in `decided` before it asks for the next. */
export type Decision = readonly [bit: number, sign: number];

/** Bits compete in heats of this many, so that an iteration which fixes few pays little more than one scan. */
const HEAT = 128;

/** The open bit of a heat with the strongest belief, or -1. */
function winnerOf(heat: number, beliefs: Float32Array, decided: Int8Array): number {
  let winner = -1;
  let best = -1;
  for (let bit = heat * HEAT, end = Math.min(bit + HEAT, decided.length); bit < end; bit++) {
    // Arithmetic takes the fixed bits out, as a branch on them would be a coin toss.
    const strength = Math.abs(beliefs[bit]) - 2 * (decided[bit] & 1);
    if (strength > best) {
      best = strength;
      winner = bit;
    }
  }
  return winner;
}

/** (28) and (29). */
export function* greedyDecisions(beliefs: Float32Array, decided: Int8Array): Generator<Decision> {
  const winners = new PriorityQueue<number>((a, b) => Math.abs(beliefs[b]) - Math.abs(beliefs[a]) || a - b);
  const enter = (heat: number): void => {
    const winner = winnerOf(heat, beliefs, decided);
    if (winner >= 0) winners.push(winner);
  };
  for (let heat = 0; heat * HEAT < decided.length; heat++) enter(heat);
  for (const bit of winners.drain()) {
    yield [bit, beliefs[bit] < 0 ? -1 : 1];
    enter(Math.floor(bit / HEAT));
  }
}

/** The code is random, so the order of its bits is too. */
export function* typicalDecisions(beliefs: Float32Array, decided: Int8Array, random: Random): Generator<Decision> {
  for (let bit = decided.indexOf(0); bit >= 0; bit = decided.indexOf(0, bit)) {
    yield [bit, 2 * random.uniform() - 1 < beliefs[bit] ? 1 : -1];
  }
}
