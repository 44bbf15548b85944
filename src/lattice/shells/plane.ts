// The points that a pair may take, cut into shells of equal size (Khandani and Kabal, Sec. II-A, step II).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { emptyEnergies, type Energies, joinRuns } from "./energies.js";

export interface PlaneOptions {
  /** The points that a pair may take, up to 65,536. */
  points: number;
  /** How many rings of equal size they are cut into. */
  shells: number;
  /** The points of least energy, or the cross of 32, 128, 512, ... points. Default: `"circle"`. */
  shape?: "circle" | "cross";
}

/**
 * A point's label is, from its leading digit down: its shell, a half turn, its orbit under quarter turns, and a quarter
 * turn. So a point and its negative lie in different halves of a shell, and the last bit never changes the energy.
 */
export interface Plane {
  /** x and y for each label. */
  readonly coordinates: Float64Array;
  readonly energies: Energies;
}

const MAX_POINTS = 2 ** 16;

export const planeEntries = {
  points: integer(4, MAX_POINTS),
  shells: integer(1, MAX_POINTS / 4),
  shape: v.optional(oneOf(["circle", "cross"]), "circle"),
};

const planeOptions = v.strictObject(planeEntries);

/** A cross is a square of 6 by 6 tiles without the four at its corners. */
const tileSide = (points: number): number => Math.sqrt(points / 32);

/** @returns The points in a shell. */
export function requirePlane(owner: string, { points, shells, shape }: PlaneOptions): number {
  if (points % (4 * shells) !== 0) {
    const need = `a multiple of ${4 * shells}, so that each of ${shells} shells is closed under quarter turns`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: points must be ${need}, got ${points}`);
  }
  if (shape === "cross" && !Number.isInteger(tileSide(points))) {
    const need = "32 times a square (32, 128, 512, ...) for a cross";
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: points must be ${need}, got ${points}`);
  }
  return points / shells;
}

/** One point of each orbit, by rising energy. */
function firstQuadrant({ points, shape }: PlaneOptions): { x: number; y: number; energy: number }[] {
  const tile = shape === "cross" ? tileSide(points) : Math.sqrt(points);
  const quadrant = [];
  const side = shape === "cross" ? 3 * tile : tile;
  for (let x = 0.5; x < side; x++) {
    for (let y = 0.5; y < side; y++) if (Math.min(x, y) < 2 * tile) quadrant.push({ x, y, energy: x * x + y * y });
  }
  return quadrant.sort((a, b) => a.energy - b.energy).slice(0, points / 4);
}

export function buildPlane(options: PlaneOptions): Plane {
  const half = options.points / options.shells / 2;
  const coordinates = new Float64Array(2 * options.points);
  const energies = emptyEnergies(options.points);
  firstQuadrant(options).forEach(({ x, y, energy }, orbit) => {
    const first = 2 * orbit + half * Math.floor((2 * orbit) / half);
    for (const sign of [1, -1]) {
      const label = sign > 0 ? first : first + half;
      coordinates.set([sign * x, sign * y, -sign * y, sign * x], 2 * label);
      energies.means.fill(energy, label, label + 2);
    }
  });
  energies.peaks.set(energies.means);
  return { coordinates, energies };
}

/**
 * The mean energy of each shell of a two-dimensional constellation on the half-integer grid.
 * @throws ShapecodeError if a shell would not hold a multiple of four points, or no cross has so many points.
 * @example shellEnergies({ points: 32, shells: 4 }); // [1.5, 3.5, 6.5, 8.5]
 */
export function shellEnergies(options: PlaneOptions): number[] {
  const given = parseOptions("shellEnergies", planeOptions, options);
  const size = requirePlane("shellEnergies", given);
  return Array.from(joinRuns(buildPlane(given).energies, size).means);
}
