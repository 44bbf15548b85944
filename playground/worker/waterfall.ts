import type { Link } from "shapecode";
import { measure } from "shapecode/link";

const FRAMES = 16;
const [WIDEST_DB, CLOSE_DB] = [64, 0.25];

/** Shannon's limit: the SNR at which a Gaussian channel has the link's rate as its capacity. */
export const capacityLimitDb = ({ n, k }: Link): number => 10 * Math.log10(4 ** (k / n) - 1);

/** Roughly where the link starts to work: the least SNR at which a few frames all get through. */
export function waterfallDb(link: Link): number {
  const limit = capacityLimitDb(link);
  const works = (gap: number): boolean => measure({ link, snrDb: limit + gap, frames: FRAMES }).frameErrors === 0;
  let [low, high] = [0, 2];
  while (!works(high)) {
    if (high === WIDEST_DB) return limit;
    [low, high] = [high, 2 * high];
  }
  while (high - low > CLOSE_DB) {
    const middle = (low + high) / 2;
    if (works(middle)) high = middle;
    else low = middle;
  }
  return limit + high;
}
