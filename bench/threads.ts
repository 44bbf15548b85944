import { availableParallelism } from "node:os";
import { simulate } from "shapecode/sim";

export interface Scaling {
  threads: number;
  /** Millions of data bits a second. */
  speed: number;
  /** Over one thread. */
  speedup: number;
}

export const SCALING_NAME = "simulate threads";

/** The best of three points, after one in which the threads start and compile. */
async function speedOn(threads: number, seconds: number): Promise<number> {
  const limits = { maxSeconds: seconds, maxFrames: 1e12, maxFrameErrors: 1e12 };
  const [{ points }] = await simulate({
    links: ["pas-ess"],
    sweep: { snrDb: [13.8, 13.8, 13.8, 13.8] },
    threads,
    ...limits,
  });
  return Math.max(...points.slice(1).map((point) => point.bitsPerSecond)) / 1e6;
}

/** `simulate` on one thread, on two and on all. */
export async function threadScaling(seconds: number): Promise<Scaling[]> {
  const rows: Scaling[] = [];
  for (const threads of new Set([1, 2, availableParallelism()])) {
    const speed = await speedOn(threads, seconds);
    rows.push({ threads, speed, speedup: speed / (rows.at(0)?.speed ?? speed) });
  }
  return rows;
}
