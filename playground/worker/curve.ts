import { parseSpec, type Progress, simulate } from "shapecode/sim";
import type { Profile } from "./inspect.js";

export type CurvePoint = Progress["point"];

const LIMITS = { maxFrameErrors: 50, maxFrames: 100_000, maxSeconds: 15, floor: 2e-4 };
/** The floor ends a sweep long before its last point. */
const [POINTS_BEFORE_WATERFALL, POINTS] = [5, 100];
const MAX_THREADS = 4;

/** Long frames fall more steeply, and a link far from capacity more slowly. */
function stepDb({ n, waterfallDb, capacityLimitDb }: Profile): number {
  if (waterfallDb - capacityLimitDb > 6) return 0.5;
  return n > 4000 ? 0.1 : 0.25;
}

/** Measures the error curve of a link, and reports all its points whenever one has grown. */
export async function curve(link: Profile, report: (points: CurvePoint[]) => void): Promise<void> {
  const step = stepDb(link);
  const first = Math.round(link.waterfallDb / step) - POINTS_BEFORE_WATERFALL;
  await simulate({
    ...LIMITS,
    links: [parseSpec(link.spec)],
    sweep: { snrDb: Array.from({ length: POINTS }, (_, i) => (first + i) * step) },
    // Two curves grow at once, and a core is left for the page.
    threads: Math.max(1, Math.min(MAX_THREADS, (navigator.hardwareConcurrency - 1) >> 1)),
    onProgress: ({ curve: { points }, point }) => report(point.stoppedBy ? points : [...points, point]),
  });
}
