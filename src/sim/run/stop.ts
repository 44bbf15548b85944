// When a point is done. All but the time depend only on the counts so far, so a seed fixes them.
import { BATCH_FRAMES, emptyTally, type Tally } from "../../link/batches.js";
import type { Limits, Shard, StopReason } from "../results/curve.js";
import { frameErrorInterval } from "../results/intervals.js";
import type { Stretch } from "../results/stretches.js";

/** How far one point has come. It is all that a checkpoint needs. */
export interface Count {
  batches: number;
  tally: Tally;
  seconds: number;
  /** Kept only in a shard. */
  stretches?: Stretch[];
}

export function emptyCount(shard: Shard | undefined): Count {
  return { batches: 0, tally: emptyTally(), seconds: 0, ...(shard && { stretches: [] }) };
}

/** The most batches that a point, or one shard of it, has. */
export function batchesIn({ maxFrames }: Limits, { index, count }: Shard = { index: 1, count: 1 }): number {
  return Math.max(0, Math.ceil((Math.ceil(maxFrames / BATCH_FRAMES) - (index - 1)) / count));
}

export function stopReason({ batches, tally, seconds }: Count, limits: Limits, shard?: Shard): StopReason | undefined {
  const { maxFrameErrors, floor, maxSeconds = Infinity } = limits;
  if (tally.frameErrors >= maxFrameErrors) return "frameErrors";
  if (batches >= batchesIn(limits, shard)) return "frames";
  if (floor !== undefined && frameErrorInterval(tally)[1] < floor) return "floor";
  return seconds >= maxSeconds ? "time" : undefined;
}

/** A guess at how many more batches the point will take. */
export function batchesLeft({ batches, tally, seconds }: Count, limits: Limits, shard?: Shard): number {
  const { maxFrameErrors, floor, maxSeconds = Infinity } = limits;
  const growth = Math.min(
    maxFrameErrors / tally.frameErrors,
    floor === undefined || tally.frameErrors >= floor * tally.frames ? Infinity : frameErrorInterval(tally)[1] / floor,
    maxSeconds / seconds,
  );
  const most = batchesIn(limits, shard);
  return Math.max(0, (batches > 0 ? Math.min(most, batches * growth) : most) - batches);
}
