import type { Link, Spec } from "../core/kinds.js";
import { measure, type Measurement } from "../link/measure.js";

/** Of the results that `shapecode simulate --json` prints. */
export const RESULT_VERSION = 1;

export interface SweepSettings {
  snrsDb: readonly number[];
  seed: number;
  maxFrames: number;
  maxFrameErrors: number;
}

export interface Point extends Measurement {
  stoppedBy: "frameErrors" | "frames";
}

export interface Curve {
  version: typeof RESULT_VERSION;
  /** As the user named it. */
  link: string;
  spec: Spec;
  seed: number;
  points: Point[];
}

/** Measures one point for each SNR. All use the one seed, so a point does not depend on which others there are. */
export function* sweep(link: Link, { snrsDb, seed, maxFrames, maxFrameErrors }: SweepSettings): Generator<Point> {
  for (const snrDb of snrsDb) {
    const counts = measure({ link, snrDb, seed, frames: maxFrames, maxFrameErrors });
    yield { ...counts, stoppedBy: counts.frameErrors >= maxFrameErrors ? "frameErrors" : "frames" };
  }
}
