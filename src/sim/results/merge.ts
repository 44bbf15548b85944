import { ShapecodeError } from "../../core/errors.js";
import { sum } from "../../core/arrays.js";
import { addTally, BATCH_FRAMES, emptyTally } from "../../link/batches.js";
import { type Curve, figuresOf, type Limits, type Point, type StopReason } from "./curve.js";
import { checkedCurves } from "./read.js";
import { type Stretch, tallyOf, tallyUpTo } from "./stretches.js";

function refuse(message: string): never {
  throw new ShapecodeError("MISMATCH", message);
}

/** All that decides a curve's counts. Names do not: a spec file may lie elsewhere on each machine. */
function jobOf({ spec, seed, channel, parameter, settings, limits, shard }: Curve): Record<string, unknown> {
  return { spec, seed, channel, parameter, settings, limits, values: shard?.values, "count of shards": shard?.count };
}

/** The first field in which two descriptions of a job differ. */
export function differenceOf(a: Record<string, unknown>, b: Record<string, unknown>): string | undefined {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([x], [y]) => (x < y ? -1 : 1)))
      : value;
  return Object.keys({ ...a, ...b }).find(
    (name) => JSON.stringify(a[name], sorted) !== JSON.stringify(b[name], sorted),
  );
}

/** The shards by index, once it is sure that they are all the parts of one job. */
function inOrder(shards: readonly Curve[][], names: readonly string[]): Curve[][] {
  const places = new Map<number, number>();
  shards.forEach((curves, at) => {
    const index = curves[0].shard?.index ?? refuse(`${names[at]} is not a shard, but a whole result`);
    const foreign = (field: string): never =>
      refuse(`${names[at]} and ${names[0]} are of different jobs: they differ in ${field}`);
    if (curves.length !== shards[0].length) foreign("their links");
    curves.forEach((curve, i) => {
      const field = curve.shard?.index === index ? differenceOf(jobOf(curve), jobOf(shards[0][i])) : "shard";
      if (field !== undefined) foreign(field);
    });
    const earlier = places.get(index);
    if (earlier !== undefined) refuse(`${names[at]} and ${names[earlier]} overlap: both are shard ${index}`);
    places.set(index, at);
  });
  const count = Number(shards[0][0].shard?.count);
  const missing: number[] = [];
  for (let index = 1; index <= count && missing.length < 10; index++) if (!places.has(index)) missing.push(index);
  if (missing.length > 0) {
    const more = count - places.size > missing.length ? " and more" : "";
    refuse(`of ${count} shards, these are missing: ${missing.join(", ")}${more}`);
  }
  return [...places].sort(([a], [b]) => a - b).map(([, at]) => shards[at]);
}

/** Replays the stop rule over the batches in their true order. */
function findEnd(parts: readonly Point[], limits: Limits): [batches: number, StopReason] {
  const errors: [batch: number, count: number][] = [];
  const firstUnrun = parts.map(({ stretches = [] }, shard) =>
    stretches.reduce((batch: number, stretch: Stretch) => {
      const { frameErrors } = tallyOf(stretch);
      if (frameErrors > 0) errors.push([batch, frameErrors]);
      return batch + stretch[0] * parts.length;
    }, shard),
  );
  const covered = firstUnrun.reduce((a, b) => Math.min(a, b));
  let total = 0;
  for (const [batch, count] of errors.sort(([a], [b]) => a - b)) {
    if (batch < covered && (total += count) >= limits.maxFrameErrors) return [batch + 1, "frameErrors"];
  }
  const isWhole = covered * BATCH_FRAMES >= limits.maxFrames;
  return [covered, isWhole ? "frames" : parts[covered % parts.length].stoppedBy];
}

function mergePoint(parts: readonly Point[], { k, limits }: Curve): Point {
  const [batches, stoppedBy] = findEnd(parts, limits as Limits);
  const tally = parts
    .map(({ stretches = [] }, shard) => tallyUpTo(stretches, Math.max(0, Math.ceil((batches - shard) / parts.length))))
    .reduce(addTally, emptyTally());
  const point = { ...parts[0], ...figuresOf(tally, k, sum(parts.map((part) => part.seconds))), stoppedBy };
  delete point.stretches;
  return point;
}

/**
 * Joins the results of all shards of a job into those that one run would have given.
 * @param names - For messages.
 * @throws ShapecodeError if a shard is missing, is there twice or belongs to another job.
 */
export function mergeShards(results: readonly (readonly Curve[])[], names?: readonly string[]): Curve[] {
  if (!Array.isArray(results) || results.length === 0) refuse("mergeShards needs an array of at least one result");
  const shards = inOrder(results.map(checkedCurves), names ?? results.map((_, at) => `result ${at}`));
  return shards[0].map((first, link) => {
    // A shard that was aborted lacks the last points.
    const length = shards.reduce((least, curves) => Math.min(least, curves[link].points.length), Infinity);
    const points = Array.from({ length }, (_, at) =>
      mergePoint(
        shards.map((curves) => curves[link].points[at]),
        first,
      ),
    );
    const curve = { ...first, points };
    delete curve.shard;
    return curve;
  });
}
