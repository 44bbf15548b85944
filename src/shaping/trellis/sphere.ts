// The trellis of amplitudes, whose weights stand for their energies.
import { sphereSizes as sizesOf } from "../../core/math/shells.js";
import type { TrellisShape } from "./trellis.js";

/** Amplitude index a has energy 8 weight + 1. */
export function weightOf(amplitude: number): number {
  return (amplitude * (amplitude + 1)) >> 1;
}

export function weightsOf(amplitudes: number): number[] {
  return Array.from({ length: amplitudes }, (_, a) => weightOf(a));
}

/** The trellis of the words of n amplitudes whose weight is below `levels`. */
export function shapeOf(n: number, amplitudes: number, levels: number, k: number): TrellisShape {
  return { k, levels, n, weights: weightsOf(amplitudes) };
}

/** For level 0, 1, ...: how many sequences of n amplitudes have at most that total weight. */
export function sphereSizes(n: number, amplitudes: number): Generator<bigint> {
  return sizesOf(n, weightsOf(amplitudes));
}
