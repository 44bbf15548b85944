// The points of one curve: those asked for, then those that the search for a target needs.
import { ShapecodeError } from "../../core/errors.js";
import { figuresOf, type Limits, type Point } from "../results/curve.js";
import type { Plan, Progress } from "./options.js";
import { runPoint } from "./point.js";
import { batchesLeft, type Count, emptyCount } from "./stop.js";
import type { Subject } from "./subject.js";
import { cleanness, SEARCH_FLOOR, TargetSearch } from "./target.js";
import type { Runner } from "./task.js";

export interface Context {
  plan: Plan;
  runner: Runner;
  /** This link's points in the order in which they run. Those of an earlier run are taken up again. */
  counts: Count[];
  onCount: () => void;
}

async function addPoint(
  { curve, carrier, backend }: Subject,
  context: Context,
  value: number,
  limits: Limits,
): Promise<void> {
  const { parameter, seed, shard, signal, onProgress } = context.plan;
  const settings = { ...curve.settings, [parameter]: value };
  const { axes } = carrier.at(settings);
  const count = (context.counts[curve.points.length] ??= emptyCount(shard));
  const soFar = (): Progress["point"] => ({
    value,
    [parameter]: value,
    ...axes,
    ...figuresOf(count.tally, curve.k, count.seconds),
  });

  const { channel } = curve;
  const task = {
    spec: JSON.stringify(curve.spec),
    backend,
    channel,
    parameter,
    settings,
    seed,
    maxFrames: limits.maxFrames,
  };
  const stoppedBy = await runPoint(context.runner, count, {
    task,
    limits,
    shard,
    signal,
    onCount() {
      context.onCount();
      const left = batchesLeft(count, limits, shard);
      const secondsLeft = (count.seconds * left) / count.batches;
      onProgress?.({ curve, point: soFar(), done: count.batches / (count.batches + left), secondsLeft });
    },
  });
  if (stoppedBy === "aborted" && count.batches === 0) return;
  const point: Point = { ...soFar(), stoppedBy, ...(shard && { stretches: count.stretches }) };
  curve.points.push(point);
  onProgress?.({ curve, point, done: 1, secondsLeft: 0 });
}

/** Whether the channel can be set so. */
function isInRange({ curve, carrier }: Subject, value: number): boolean {
  try {
    carrier.at({ ...curve.settings, [curve.parameter]: value });
    return true;
  } catch (error) {
    if (error instanceof ShapecodeError && error.code === "OUT_OF_RANGE" && curve.points.length > 0) return false;
    throw error;
  }
}

export async function sweep(subject: Subject, context: Context): Promise<void> {
  const { parameter, values, limits, targetFer, signal } = context.plan;
  const { curve } = subject;
  const { points } = curve;
  for (const value of values) {
    const isPassed = (point: Point): boolean =>
      point.frameErrorRate < (limits.floor ?? 0) && cleanness(parameter, point.value) < cleanness(parameter, value);
    if (!signal?.aborted && !points.some(isPassed)) await addPoint(subject, context, value, limits);
  }
  if (targetFer === undefined) return;

  const search = new TargetSearch(parameter, targetFer, curve.capacityLimit);
  for (let value; !signal?.aborted && (value = search.next(points)) !== undefined && isInRange(subject, value);) {
    await addPoint(subject, context, value, { ...limits, floor: SEARCH_FLOOR * targetFer });
  }
  curve.target = signal?.aborted ? { frameErrorRate: targetFer, value: null } : search.crossing(points);
  points.sort((a, b) => a.value - b.value);
}
