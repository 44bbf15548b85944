import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import type { Numbers } from "../../core/arrays.js";
import type { Codec, Spec } from "../../core/kinds.js";
import { integer, isRecord, listOf, parseOptions, real, seed } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import type { Settings } from "../channels/channel.js";
import type { Curve, Limits, Point, Shard } from "../results/curve.js";

export interface SimulateOptions extends BackendOption, Partial<Limits> {
  /** Links or other codecs that carry data, as objects, specs or names. */
  links: readonly (Codec | Spec | string)[];
  /** What to call them in the results. */
  names?: readonly string[];
  /** One parameter of the channel and its values, such as `{ snrDb: [13, 13.5] }`. Only `targetFer` needs none. */
  sweep?: Readonly<Record<string, Numbers>>;
  /** Default: the first channel that takes the link and has that parameter. */
  channel?: string;
  /** The channel's other parameters. */
  settings?: Settings;
  /** Fixes the data and the noise, and so the counts. Default: 0. */
  seed?: number;
  /** A point stops after this many frames. Default: 100,000, or what `targetFer` needs. */
  maxFrames?: number;
  /** Or after the batch of 32 frames in which this many have gone wrong. Default: 100. */
  maxFrameErrors?: number;
  /** Or after this time, the one rule that a seed does not fix. */
  maxSeconds?: number;
  /** Or once its frame error rate is surely below this. Points beyond one that ends below it are left out. */
  floor?: number;
  /** After the sweep, search for the value at which this frame error rate is passed. */
  targetFer?: number;
  /** Default: one for each core. */
  threads?: number;
  /** A file in which progress is kept, and from which it goes on. */
  checkpoint?: string;
  /** The URL of the Redis whose workers do the work, in place of threads. */
  redis?: string;
  /** Run only a part of the batches, for `mergeShards`. */
  shard?: Shard;
  /** Ends the simulation early. It then gives what there is, with `stoppedBy: "aborted"` on the last point. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Told, in a line of text, when a cluster loses Redis, lacks workers or refuses one. */
  onNotice?: (message: string) => void;
}

export interface Progress {
  /** With the points that are done. */
  curve: Curve;
  /** As it stands. Its `stoppedBy` is absent while it runs. */
  point: Omit<Point, "stoppedBy"> & Partial<Pick<Point, "stoppedBy">>;
  /** Estimates for this point: its share that is done, from 0 to 1, and the time that it still needs. */
  done: number;
  secondsLeft: number;
}

export const MAX_POINTS = 10_000;
export const MAX_THREADS = 1024;
/** With fewer errors than this at the target, its place would be a guess. */
const LEAST_TARGET_ERRORS = 10;

const callback = <T>(): v.GenericSchema<unknown, T> =>
  v.custom<T>((value) => typeof value === "function", "a function");
const isLinkLike = (value: unknown): boolean => typeof value === "string" || isRecord(value);

const schema = v.strictObject({
  links: listOf(v.custom<Codec | Spec | string>(isLinkLike, "a codec, a spec or a name"), 1000),
  names: v.optional(listOf(v.string("a string"), 1000)),
  sweep: v.optional(v.record(v.string(), listOf(real(-1e9, 1e9), MAX_POINTS, 0), "an object"), { snrDb: [] }),
  channel: v.optional(v.string("a name")),
  settings: v.optional(v.custom<Settings>(isRecord, "an object"), {}),
  seed: v.optional(seed(), 0),
  maxFrames: v.optional(integer(1)),
  maxFrameErrors: v.optional(integer(1), 100),
  maxSeconds: v.optional(real(0.001, 1e9)),
  floor: v.optional(real(1e-15, 1)),
  targetFer: v.optional(real(1e-12, 0.99)),
  threads: v.optional(integer(1, MAX_THREADS)),
  checkpoint: v.optional(v.pipe(v.string("a path"), v.nonEmpty("a path"))),
  redis: v.optional(v.string("a URL")),
  shard: v.optional(v.strictObject({ index: integer(1), count: integer(1, 1e6) })),
  signal: v.optional(v.instance(AbortSignal, "an AbortSignal")),
  onProgress: v.optional(callback<(progress: Progress) => void>()),
  onNotice: v.optional(callback<(message: string) => void>()),
  backend: backendOption,
});

export type Plan = Omit<v.InferOutput<typeof schema>, keyof Limits | "sweep"> & {
  parameter: string;
  values: number[];
  limits: Limits;
};

function refuse(message: string): never {
  throw new ShapecodeError("INVALID_OPTION", `simulate: ${message}`);
}

/** The options, checked against each other and with their defaults. */
export function planOf(options: SimulateOptions): Plan {
  const { sweep, maxFrames, maxFrameErrors, maxSeconds, floor, ...rest } = parseOptions("simulate", schema, options);
  const { links, names = links, settings, targetFer, shard } = rest;
  const swept = Object.entries(sweep);
  if (swept.length !== 1) refuse(`sweep must have one parameter, got ${swept.length}; others go in settings`);
  const [[parameter, values]] = swept;
  if (parameter in settings) refuse(`${parameter} is swept, so it cannot be set as well`);
  if (values.length === 0 && targetFer === undefined) refuse("needs values to sweep, or a targetFer to search for");
  if (names.length !== links.length)
    refuse(`names must have one for each of the ${links.length} links, got ${names.length}`);
  if (rest.threads !== undefined && rest.redis !== undefined) refuse("with redis, each worker sets its own threads");
  if (shard && shard.index > shard.count) refuse(`shards are numbered from 1 to ${shard.count}, got ${shard.index}`);
  if (shard && (targetFer ?? floor) !== undefined)
    refuse("a shard cannot have a target or a floor, which need the counts of all");

  const targetFrames = (errors: number): number => Math.ceil(errors / (targetFer ?? Infinity));
  const frames =
    maxFrames ?? Math.min(2 ** 52, Math.max(100_000, targetFrames(2 * Math.max(maxFrameErrors, LEAST_TARGET_ERRORS))));
  if (frames < targetFrames(LEAST_TARGET_ERRORS)) {
    refuse(
      `a target of ${targetFer} needs at least ${targetFrames(LEAST_TARGET_ERRORS)} frames a point, got ${frames}`,
    );
  }
  const limits = { maxFrames: frames, maxFrameErrors, ...(maxSeconds && { maxSeconds }), ...(floor && { floor }) };
  return { ...rest, parameter, values, limits };
}
