// The unit of work: a run of batches. It is plain JSON, so it goes to a thread or over the network alike.
import * as v from "valibot";
import { type Codec, isKind, type Spec } from "../../core/kinds.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { BATCH_FRAMES, countBatch, type Send, type Tally } from "../../link/batches.js";
import { type BackendChoice, backendOption } from "../../wasm/backend.js";
import type { Carrier } from "../channels/channel.js";
import { findChannel } from "../channels/index.js";
import { fromSpec } from "../from-spec.js";
import { MAX_TEXT_MIB, parseJson } from "../json.js";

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

/** The codec of a spec, if it has frames of data. */
export function framedCodec(spec: Spec | string, backend?: BackendChoice): Codec {
  const codec: { spec: Spec; k?: number } = fromSpec(spec, { backend });
  if (isKind("link", codec) || Number(codec.k) > 0) return codec as Codec;
  throw new ShapecodeError("MISMATCH", `${codec.spec.type} has no frames of data to count errors in`);
}

export function runBatches(send: Send, k: number, { seed, maxFrames, first, stride, count }: Task): TaskResult {
  const start = performance.now();
  const tallies = Array.from({ length: count }, (_, i) => countBatch(send, k, [seed, first + i * stride], maxFrames));
  return { tallies, seconds: (performance.now() - start) / 1000 };
}

/** A few, so that a worker that serves several simulations does not rebuild for each task. */
const KEPT_CARRIERS = 4;
let recent: { key: unknown[]; codec: Codec; carrier: Carrier }[] = [];

function carrierFor({ spec, backend, channel, parameter }: Task): (typeof recent)[number] {
  const key = [spec, backend, channel, parameter];
  const known = recent.find((entry) => entry.key.every((part, i) => part === key[i]));
  if (known) return known;
  const codec = framedCodec(parseJson(spec) as Spec, backend);
  recent = [{ key, codec, carrier: findChannel(codec, parameter, channel)[1] }, ...recent].slice(0, KEPT_CARRIERS);
  return recent[0];
}

/** Checks a task, wherever it came from, and runs it. */
export function runTask(input: unknown): TaskResult {
  const task = parseOptions("task", taskSchema, input);
  if ((task.first + (task.count - 1) * task.stride) * BATCH_FRAMES >= task.maxFrames) {
    throw new ShapecodeError("OUT_OF_RANGE", "task: its batches lie past maxFrames");
  }
  const { codec, carrier } = carrierFor(task);
  return runBatches(carrier.at(task.settings).send, codec.k, task);
}
