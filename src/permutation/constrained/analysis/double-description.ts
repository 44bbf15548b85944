// The extreme rays of a cone { x >= 0 : A x = 0 }, exactly, by Motzkin's double description method: start from the
// unit vectors, and cut with one equation at a time.
import { ShapecodeError } from "../../../core/errors.js";
import { countOnes } from "../../../core/bits.js";

/** An integer for each variable: the coefficients of an equation, or a ray with no common factor. */
export type Vector = readonly bigint[];

const MAX_ENTRIES = 2 ** 23;
/** Some ten seconds. */
const MAX_STEPS = 2 ** 31;

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function combine(a: Vector, weightA: bigint, b: Vector, weightB: bigint): Vector {
  const ray = a.map((entry, i) => (entry || b[i] ? entry * weightA + b[i] * weightB : 0n));
  const factor = ray.reduce((common, entry) => (common === 1n ? common : gcd(common, entry)), 0n);
  return factor <= 1n ? ray : ray.map((entry) => entry / factor);
}

class Cone {
  rays: Vector[];
  /** At least the rank of the equations that have cut through it. */
  #cuts = 0;
  #steps = 0;
  readonly #variables: number;
  /** The nonzero entries of each ray, as a set of `#width` words. */
  #supports = new Int32Array(0);
  readonly #width: number;
  readonly #union: Int32Array;
  /** The ray that last showed two others not to be adjacent. It often does so again. */
  #witness = 0;

  constructor(variables: number) {
    this.#variables = variables;
    this.#require(variables);
    this.rays = Array.from({ length: variables }, (_, i) => new Array<bigint>(variables).fill(0n).fill(1n, i, i + 1));
    this.#width = (variables + 31) >> 5;
    this.#union = new Int32Array(this.#width);
  }

  #require(rays: number): void {
    if (rays * this.#variables <= MAX_ENTRIES && this.#steps <= MAX_STEPS) return;
    throw new ShapecodeError("TOO_LARGE", "this polytope has too many vertices to list; most fit up to n = 5 or 6");
  }

  /** Keeps the rays on the hyperplane, and adds the point where each edge crosses it. */
  cut(equation: Vector): void {
    const { rays } = this;
    const used = [...equation.keys()].filter((i) => equation[i] !== 0n);
    const values = rays.map((ray) => used.reduce((total, i) => (ray[i] ? total + equation[i] * ray[i] : total), 0n));
    const [above, below] = [1n, -1n].map((sign) => [...values.keys()].filter((i) => sign * values[i] > 0n));
    const kept = rays.filter((_, i) => values[i] === 0n);
    this.#steps += rays.length * used.length + 4 * this.#width * above.length * below.length;
    this.#require(0);
    if (above.length > 0 && below.length > 0) {
      this.#findSupports();
      for (const a of above) {
        for (const b of below) if (this.#areAdjacent(a, b)) kept.push(combine(rays[a], -values[b], rays[b], values[a]));
        this.#require(kept.length);
      }
      this.#cuts++;
    }
    this.rays = kept;
  }

  #findSupports(): void {
    this.#supports = new Int32Array(this.rays.length * this.#width);
    this.#witness = 0;
    this.rays.forEach((ray, at) => {
      for (let i = 0; i < ray.length; i++) if (ray[i]) this.#supports[at * this.#width + (i >> 5)] |= 1 << i;
    });
  }

  /** Two rays span a face exactly if no other has its support within theirs. */
  #areAdjacent(a: number, b: number): boolean {
    const width = this.#width;
    let size = 0;
    for (let i = 0; i < width; i++) {
      size += countOnes((this.#union[i] = this.#supports[a * width + i] | this.#supports[b * width + i]));
    }
    if (size > this.#cuts + 2) return false;
    const count = this.rays.length;
    for (let tried = 0, ray = this.#witness; tried < count; tried++, ray = ray + 1 < count ? ray + 1 : 0) {
      let i = 0;
      while (i < width && (this.#supports[ray * width + i] & ~this.#union[i]) === 0) i++;
      if (i < width || ray === a || ray === b) continue;
      this.#witness = ray;
      this.#steps += tried;
      return false;
    }
    this.#steps += count;
    return true;
  }
}

/**
 * Equivalent equations, each with a variable that no other has (Gauss and Jordan). Each cut then only adds one
 * inequality to a cone of the final dimension, so that the cones on the way stay small.
 */
function reduce(equations: Iterable<Vector>): Vector[] {
  const eliminate = (from: Vector, pivot: number, by: Vector): Vector =>
    from[pivot] ? combine(from, by[pivot], by, -from[pivot]) : from;
  const rows = new Map<number, Vector>();
  for (let equation of equations) {
    for (const [pivot, row] of rows) equation = eliminate(equation, pivot, row);
    const own = equation.findIndex(Boolean);
    if (own < 0) continue;
    for (const [pivot, row] of rows) rows.set(pivot, eliminate(row, own, equation));
    rows.set(own, equation);
  }
  return [...rows.values()];
}

export function extremeRays(variables: number, equations: Iterable<Vector>): Vector[] {
  const cone = new Cone(variables);
  for (const equation of reduce(equations)) cone.cut(equation);
  return cone.rays;
}
