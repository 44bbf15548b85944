// Counts amplitude sequences by energy without a table, so that sizes are known before anything is allocated.
import type { TrellisShape } from "./trellis.js";

/** Amplitude index a has energy 8 weight + 1. */
export function weightOf(amplitude: number): number {
  return (amplitude * (amplitude + 1)) >> 1;
}

/** The trellis that `levels` levels need: amplitudes too heavy for them are left out. */
export function shapeOf(n: number, amplitudes: number, levels: number, k: number): TrellisShape {
  while (weightOf(amplitudes - 1) >= levels) amplitudes--;
  return { amplitudes: Math.max(2, amplitudes), k, levels, n };
}

/**
 * For level 0, 1, ...: how many sequences of n amplitudes have at most that total weight.
 * The shell sizes are the coefficients of (sum of x^weight)^n, by J. C. P. Miller's recurrence for a power.
 */
export function* sphereSizes(n: number, amplitudes: number): Generator<bigint> {
  const shells = [1n];
  let size = 1n;
  yield size;
  for (let level = 1; level <= n * weightOf(amplitudes - 1); level++) {
    let total = 0n;
    for (let a = 1; a < amplitudes && weightOf(a) <= level; a++) {
      total += BigInt((n + 1) * weightOf(a) - level) * shells[level - weightOf(a)];
    }
    shells.push(total / BigInt(level));
    yield (size += shells[level]);
  }
}
