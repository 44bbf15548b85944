// The shaping region: the Voronoi cell of a direct sum of copies of one lattice (Buglia and Lopes, eqs. 8 and 15).
import * as v from "valibot";
import { blocksOf, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { listOf, real } from "../../core/options.js";
import type { Backend } from "../../wasm/backend.js";
import { geometryOf, type Lattice } from "../lattices/lattice.js";
import { MAX_SIDE, type Triangle, triangleOf } from "./box.js";
import { limitPeak } from "./peak.js";

export interface RegionOptions {
  /**
   * The centre d of the region, repeated to length n. Words stay integer points x, and x - d is what a link sends.
   * Default: 0.
   */
  translation?: Numbers;
  /**
   * Keeps every pair of coordinates of x - d within this distance of 0, at some cost in energy. Every coset needs a
   * member there; for E8, take 1.6 q^a `scale`.
   */
  peakRadius?: number;
}

export const translationOption = v.optional(listOf(real(-MAX_SIDE, MAX_SIDE), 2 ** 20));

export interface Region {
  /** Of one copy. */
  readonly triangle: Triangle;
  readonly centre: Float64Array;
  /**
   * Turns points of the box into the leaders of their cosets. Every leader is found from there, so a tie always goes
   * the same way.
   * @returns The words that have no leader within the peak constraint.
   */
  lead(points: Int32Array): number[];
}

function scaledDown(points: Int32Array, centre: Float64Array, factor: number): Float64Array {
  const [scaled, n] = [new Float64Array(points.length), centre.length];
  for (let from = 0; from < points.length; from += n) {
    for (let i = 0; i < n; i++) scaled[from + i] = (points[from + i] - centre[i]) / factor;
  }
  return scaled;
}

function subtractScaled(points: Int32Array, nearest: Float64Array, factor: number): void {
  for (let i = 0; i < points.length; i++) points[i] -= Math.imul(factor, nearest[i]);
}

/** The region of `factor` times `lattice`, repeated to length n. */
export function shapingRegion(
  owner: string,
  { lattice, factor, n, backend }: { lattice: Lattice; factor: number; n: number; backend: Backend },
  { translation = [0], peakRadius }: RegionOptions,
): Region {
  const { n: size, closest, hermite } = geometryOf(lattice);
  const mismatch = (fault: string): ShapecodeError => new ShapecodeError("MISMATCH", `${owner}: ${fault}`);
  if (n % size !== 0) throw mismatch(`the dimension of shaping must divide n = ${n}, got ${size}`);
  if (n % translation.length !== 0) {
    throw mismatch(`the length of translation must divide n = ${n}, got ${translation.length}`);
  }
  if (peakRadius !== undefined && size % 2 !== 0) {
    throw mismatch(`peakRadius needs shaping of an even dimension, got ${size}`);
  }
  const triangle = triangleOf(owner, hermite(), factor);
  const centre = Float64Array.from({ length: n }, (_, i) => translation[i % translation.length]);

  function lead(points: Int32Array): number[] {
    const nearest = new Float64Array(points.length);
    closest(points.length / size, nearest, scaledDown(points, centre, factor), backend);
    subtractScaled(points, nearest, factor);

    const lost = [];
    for (let at = 0; peakRadius !== undefined && at < points.length; at += size) {
      const [block, own] = [points.subarray(at, at + size), blocksOf(centre, size, (at % n) / size)];
      if (!limitPeak(block, own, triangle, peakRadius * peakRadius)) lost.push(Math.floor(at / n));
    }
    return lost;
  }

  return { triangle, centre, lead };
}
