// The unit of work: a run of batches. It is plain JSON, so it goes to a thread or over the network alike.
import * as v from "valibot";
import { type Codec, type Spec } from "../../core/kinds.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { BATCH_FRAMES, countBatch, type Send, type Tally } from "../../link/batches.js";
import { backendOption } from "../../wasm/backend.js";
import type { Carrier } from "../channels/channel.js";
import { findChannel } from "../channels/index.js";
import { MAX_TEXT_MIB } from "../json.js";
import { recentCodec } from "../recent.js";

export const MAX_TASK_BATCHES = 4096;

const taskSchema = v.strictObject({
  /** As text, which is cheap to copy and to compare. */
  spec: v.pipe(v.string("the text of a spec"), v.maxLength(MAX_TEXT_MIB * 2 ** 20, `at most ${MAX_TEXT_MIB} MiB`)),
  backend: backendOption,
  channel: v.string("a name"),
  parameter: v.string("a name"),
  settings: v.record(v.string(), v.unknown(), "an object"),
  seed: seed(),
  maxFrames: integer(1),
  /** The batches are first, first + stride, and so on. */
  first: integer(0),
  stride: integer(1),
  count: integer(1, MAX_TASK_BATCHES),
});

export type Task = v.InferOutput<typeof taskSchema>;

export interface TaskResult {
  /** One for each batch. */
  tallies: Tally[];
  /** Spent on the batches alone. */
  seconds: number;
}

/** Somewhere to run tasks. */
export interface Runner {
  /** How many tasks keep it busy. It may change as workers come and go. */
  readonly width: number;
  /** How long a task should take for the cost of sending it not to show. */
  readonly taskSeconds: number;
  /** `signal` tells that the result is no longer wanted. */
  run(task: Task, signal: AbortSignal): Promise<TaskResult>;
  close(): Promise<void>;
}

/** Refuses a codec that has no frames of data. */
export function framed(codec: { spec: Spec; k?: number }): Codec {
  if (Number(codec.k) > 0) return codec as Codec;
  throw new ShapecodeError("MISMATCH", `${codec.spec.type} has no frames of data to count errors in`);
}

export function runBatches(send: Send, k: number, { seed, maxFrames, first, stride, count }: Task): TaskResult {
  const start = performance.now();
  const tallies = Array.from({ length: count }, (_, i) => countBatch(send, k, [seed, first + i * stride], maxFrames));
  return { tallies, seconds: (performance.now() - start) / 1000 };
}

const carriers = new WeakMap<Codec, { key: string; carrier: Carrier }>();

function carrierFor(codec: Codec, { channel, parameter }: Task): Carrier {
  const [key, known] = [`${channel} ${parameter}`, carriers.get(codec)];
  const carrier = known?.key === key ? known.carrier : findChannel(codec, parameter, channel)[1];
  carriers.set(codec, { key, carrier });
  return carrier;
}

/** Checks a task, wherever it came from, and runs it. */
export function runTask(input: unknown): TaskResult {
  const task = parseOptions("task", taskSchema, input);
  if ((task.first + (task.count - 1) * task.stride) * BATCH_FRAMES >= task.maxFrames) {
    throw new ShapecodeError("OUT_OF_RANGE", "task: its batches lie past maxFrames");
  }
  const codec = framed(recentCodec(task.spec, task.backend));
  return runBatches(carrierFor(codec, task).at(task.settings).send, codec.k, task);
}
