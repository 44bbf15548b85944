// 95% confidence intervals.
import type { Tally } from "../../link/batches.js";

export type Interval = [low: number, high: number];

const Z = 1.959963984540054;

/** Wilson's score interval, which stays honest with few errors or none. */
function wilson(rate: number, trials: number): Interval {
  if (trials === 0) return [0, 1];
  const share = (Z * Z) / trials;
  const centre = (rate + share / 2) / (1 + share);
  const radius = Math.sqrt(share * (rate * (1 - rate) + share / 4)) / (1 + share);
  return [rate === 0 ? 0 : Math.max(0, centre - radius), rate === 1 ? 1 : Math.min(1, centre + radius)];
}

export function frameErrorInterval({ frames, frameErrors }: Tally): Interval {
  return wilson(frameErrors / frames, frames);
}

/**
 * Bit errors come in bursts, so the bits of a frame are not k trials. They count as that many as would give the spread
 * seen between frames, and as one while there is none to see.
 */
export function bitErrorInterval({ frames, bitErrors, squaredBitErrors }: Tally, k: number): Interval {
  const rate = bitErrors / (frames * k);
  const variance = squaredBitErrors / (frames * k * k) - rate * rate;
  const trialsInFrame = variance > 0 ? Math.min(k, (rate * (1 - rate)) / variance) : 1;
  return wilson(rate, frames * trialsInFrame);
}
