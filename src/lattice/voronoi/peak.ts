// The peak constraint of Khandani and Kabal, Sec. VI: a coset is sent as its member of least energy among those whose
// pairs of coordinates all lie in a circle.
import { ShapecodeError } from "../../core/errors.js";
import { addTail, type Triangle } from "./box.js";

/** For one block: a few seconds. */
const MAX_STEPS = 2 ** 26;

function isInside(point: Int32Array, centre: Float64Array, peak: number): boolean {
  for (let i = 0; i < point.length; i += 2) {
    const [x, y] = [point[i] - centre[i], point[i + 1] - centre[i + 1]];
    if (x * x + y * y > peak) return false;
  }
  return true;
}

/**
 * Turns a block's leader into that member, and says whether there is one. The search fixes one coordinate after
 * another with the triangular basis, nearest value first.
 * @param peak - The square of the circle's radius.
 */
export function limitPeak(leader: Int32Array, centre: Float64Array, triangle: Triangle, peak: number): boolean {
  if (isInside(leader, centre, peak)) return true;
  const { sides } = triangle;
  const [carried, trial] = [Float64Array.from(leader), leader.slice()];
  let least = Infinity;
  let steps = 0;

  /** @param partner - The energy of the other coordinate of this pair, if that came before. */
  function descend(i: number, energy: number, partner: number): void {
    if (i === sides.length) {
      least = energy;
      leader.set(trial);
      return;
    }
    if (++steps > MAX_STEPS) {
      const fault = `a block needs more than ${MAX_STEPS} steps of search`;
      throw new ShapecodeError("TOO_LARGE", `peakRadius: ${fault}; repeat a lattice of fewer dimensions`);
    }
    const ideal = (centre[i] - carried[i]) / sides[i];
    let times = Math.round(ideal);
    for (let jump = times > ideal ? -1 : 1; ; times += jump, jump = -jump - Math.sign(jump)) {
      const value = carried[i] + times * sides[i];
      const own = (value - centre[i]) * (value - centre[i]);
      if (partner + own > peak || energy + own >= least) return;
      trial[i] = value;
      addTail(carried, triangle, i, times);
      descend(i + 1, energy + own, i % 2 === 0 ? own : 0);
      addTail(carried, triangle, i, -times);
    }
  }

  descend(0, 0, 0);
  return least < Infinity;
}
