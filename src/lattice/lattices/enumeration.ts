// The closest point of any lattice, by the search of Schnorr and Euchner.
import { blocksOf } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import type { ReducedBasis } from "./reduction.js";

/** For one block: some ten seconds. */
const MAX_STEPS = 2 ** 28;

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Moves `times` the vector from what is left of a sample to its point. */
function move(point: Float64Array, rest: Float64Array, vector: Float64Array, times: number): void {
  for (let i = 0; i < point.length; i++) {
    point[i] += times * vector[i];
    rest[i] -= times * vector[i];
  }
}

/** The coefficients of the closest point. At each level, they are tried in the order of their distance. */
function search({ leans, norms, duals }: ReducedBasis, sample: Float64Array): Float64Array {
  const n = norms.length;
  const along = norms.map((_, i) => dot(duals[i], sample));
  const [trial, best] = [new Float64Array(n), new Float64Array(n)];
  let least = Infinity;
  let steps = 0;

  function descend(level: number, above: number): void {
    if (++steps > MAX_STEPS) {
      const limit = "up to about 40 dimensions are practical, and standardLattice needs no search";
      throw new ShapecodeError("TOO_LARGE", `closest: a block needs more than ${MAX_STEPS} steps of search; ${limit}`);
    }
    let centre = along[level];
    for (let i = level + 1; i < n; i++) centre -= trial[i] * leans[i][level];
    let value = Math.round(centre);
    for (let jump = value > centre ? -1 : 1; ; value += jump, jump = -jump - Math.sign(jump)) {
      const distance = above + norms[level] * (value - centre) * (value - centre);
      if (distance >= least) return;
      trial[level] = value;
      if (level > 0) {
        descend(level - 1, distance);
      } else {
        least = distance;
        best.set(trial);
      }
    }
  }

  descend(n - 1, 0);
  return best;
}

export function closestBySearch(
  blocks: number,
  points: Float64Array,
  samples: Float64Array,
  basis: ReducedBasis,
): void {
  const { vectors, duals } = basis;
  const n = vectors.length;
  const rest = new Float64Array(n);
  for (let block = 0; block < blocks; block++) {
    const point = blocksOf(points, n, block).fill(0);
    rest.set(blocksOf(samples, n, block));
    // Babai's point first, so that the search has small numbers however far out the sample lies.
    for (let i = n - 1; i >= 0; i--) move(point, rest, vectors[i], Math.round(dot(duals[i], rest)));
    search(basis, rest).forEach((times, i) => move(point, rest, vectors[i], times));
  }
}
