// The noise of a power line on M-FSK with hard decisions (Chee and Purkayastha, Sections I and VI).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { log } from "../../core/math/portable.js";
import { integer, listOf, real } from "../../core/options.js";
import type { Random } from "../../core/random.js";

/** A frame is a matrix of `slots` rows and `tones` columns, with a 1 wherever a tone is on. */
export interface FrameShape {
  /** Up to 32768. */
  tones: number;
  /** Time slots in a frame, up to 32768. Default: `tones`. */
  slots?: number;
}

export interface PowerLineNoise {
  /** The probability that a cell flips. Default: 0. */
  background?: number;
  /** Tones that a jammer holds on throughout every frame. */
  narrowband?: Numbers;
  /** Slots of every frame in which an impulse turns all tones on. */
  impulses?: Numbers;
  /** Tones that are off throughout every frame. */
  faded?: Numbers;
  /** The probability, for each tone of each frame, that it is jammed as well. Default: 0. */
  narrowbandProbability?: number;
  /** The probability, for each slot of each frame, of an impulse as well. Default: 0. */
  impulseProbability?: number;
  /** The probability, for each tone of each frame, that it fades as well. Default: 0. */
  fadeProbability?: number;
}

export const MAX_SIDE = 2 ** 15;

export const shapeEntries = { tones: integer(1, MAX_SIDE), slots: v.optional(integer(1, MAX_SIDE)) };

const probability = v.optional(real(0, 1), 0);
const places = v.optional(listOf(integer(0, MAX_SIDE - 1), MAX_SIDE, 0), []);

export const noiseEntries = {
  background: probability,
  narrowband: places,
  impulses: places,
  faded: places,
  narrowbandProbability: probability,
  impulseProbability: probability,
  fadeProbability: probability,
};

type Noise = v.InferOutput<v.ObjectSchema<typeof noiseEntries, undefined>>;

/** Visits each place below a count with probability p. It draws the gaps, so rare events cost little. */
function scatter(p: number): (count: number, random: Random, visit: (place: number) => void) => void {
  // Below this, 1 - p loses the digits of p.
  const rate = p < 1e-8 ? p : p < 1 ? -log(1 - p) : Infinity;
  return (count, random, visit) => {
    if (p === 0) return;
    const gap = (): number => Math.floor(-log(1 - random.uniform()) / rate);
    for (let place = gap(); place < count; place += 1 + gap()) visit(place);
  };
}

/** What changes one frame in place. */
export function disturbance(
  owner: string,
  { tones, slots }: Required<FrameShape>,
  noise: Noise,
): (frame: Uint8Array, random: Random) => void {
  const hazard = (name: "narrowband" | "impulses" | "faded", count: number, p: number) => {
    const outside = noise[name].find((place) => place >= count);
    if (outside !== undefined) {
      throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${name} must be from 0 to ${count - 1}, got ${outside}`);
    }
    const draw = scatter(p);
    return (random: Random, visit: (place: number) => void): void => {
      noise[name].forEach(visit);
      draw(count, random, visit);
    };
  };
  const flips = scatter(noise.background);
  const fades = hazard("faded", tones, noise.fadeProbability);
  const jammers = hazard("narrowband", tones, noise.narrowbandProbability);
  const impulses = hazard("impulses", slots, noise.impulseProbability);

  return (frame, random) => {
    const hold = (level: number) => (tone: number) => {
      for (let cell = tone; cell < frame.length; cell += tones) frame[cell] = level;
    };
    flips(frame.length, random, (cell) => (frame[cell] ^= 1));
    fades(random, hold(0));
    jammers(random, hold(1));
    impulses(random, (slot) => frame.fill(1, slot * tones, (slot + 1) * tones));
  };
}
