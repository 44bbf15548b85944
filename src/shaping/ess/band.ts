// The options that describe a band, for the matcher and for the functions that help to choose one.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer } from "../../core/options.js";
import { MAX_ALPHABET } from "../matcher.js";
import { buildTrellis } from "../rounded/build.js";
import type { Built } from "../rounded/matcher.js";
import { fits, type Shape, tooLarge } from "../rounded/shape.js";

export interface BandOptions {
  /** How many of the amplitudes 1, 3, 5, ... are used. */
  amplitudes: number;
  /** The levels that the last column keeps, from the top. */
  initialHeight: number;
  /** How many of the last columns reach the top level. */
  initialWidth: number;
  /** The levels by which the band climbs from one column to the next; 1 by default. */
  slope?: number;
}

export const MAX_BAND_LENGTH = 2 ** 24;
export const MAX_BAND_LEVELS = 2 ** 30;

export const bandOptions = v.strictObject({
  amplitudes: integer(2, MAX_ALPHABET),
  initialHeight: integer(1, MAX_BAND_LEVELS),
  initialWidth: integer(1, MAX_BAND_LENGTH + 1),
  slope: v.optional(integer(1, 2 ** 15), 1),
});

/** The length and energy of a block. */
export const blockOptions = v.strictObject({
  n: integer(1, MAX_BAND_LENGTH),
  maxEnergy: integer(1, 8 * MAX_BAND_LEVELS),
});

function refuse(owner: string, name: string, need: string, got: number): never {
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${name} must be ${need}, got ${got}`);
}

export function levelsOf(owner: string, { n, maxEnergy }: { n: number; maxEnergy: number }): number {
  if (maxEnergy < n) refuse(owner, "maxEnergy", `at least n = ${n}`, maxEnergy);
  return Math.floor((maxEnergy - n) / 8) + 1;
}

/**
 * The paper's w_f: how many of the first columns reach level 0.
 * @throws ShapecodeError if the band does not lead from the root to the top levels.
 */
export function finalWidthOf(owner: string, band: Omit<Shape, "weights" | "mantissaBits">): number {
  const { n, levels, initialHeight, initialWidth, slope } = band;
  const climb = levels - initialHeight;
  if (initialWidth > n + 1) refuse(owner, "initialWidth", `at most n + 1 = ${n + 1}`, initialWidth);
  if (climb < 0 || climb > slope * n || climb % slope !== 0) {
    const need = `the ${levels} levels less a multiple of slope = ${slope}, from 0 to n slope = ${slope * n}`;
    refuse(owner, "initialHeight", need, initialHeight);
  }
  return n + 1 - climb / slope;
}

/** @throws ShapecodeError if the table would be too large, or a shift would lose bits. */
export function buildBand(owner: string, shape: Shape): Built {
  if (shape.levels > MAX_BAND_LEVELS || !fits(shape)) {
    throw tooLarge(owner, shape, "use a narrower band, or store fewer columns or fewer bits of each count");
  }
  const trellis = buildTrellis(owner, shape);
  return { shape, trellis: () => trellis };
}
