// Runs tasks on the workers of a BullMQ queue. Redis is trusted to keep nothing: each task is looked up until it has
// a result, and sent again if it is gone. A task that runs twice gives the same counts, and is counted once.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { type ErrorCode, messageOf, ShapecodeError } from "../../core/errors.js";
import type { Schema } from "../../core/options.js";
import { type Tally, tallyFields } from "../../link/batches.js";
import { type Reply, valueOf } from "../pool/jobs.js";
import { amountField, parseStored } from "../stored.js";
import type { Runner, Task, TaskResult } from "../run/task.js";
import { connect, type Connection, HEARTBEAT_MS, QUEUE, workersOn } from "./redis.js";
import { release } from "./release.js";

const POLL_MS = 40;
const OUTAGE_SECONDS = 120;
/** How long to wait for a worker of this release, when there are only others. */
const FOREIGN_SECONDS = 5;
const FAREWELL_MS = 500;

const isTally = (value: unknown): boolean =>
  tallyFields.every((field) => v.is(amountField, (value as Partial<Tally> | null)?.[field]));

function answerSchema({ count }: Task): Schema<{ reply: Reply<TaskResult> }> {
  const result = v.object({
    tallies: v.pipe(v.array(v.custom<Tally>(isTally, "counts")), v.length(count)),
    seconds: amountField,
  });
  const refusal = v.object({ code: v.custom<ErrorCode>((code) => typeof code === "string"), message: v.string() });
  return v.object({ release: v.literal(release), reply: v.union([v.object({ value: result }), refusal]) });
}

class ClusterRunner implements Runner {
  width = 2;
  readonly taskSeconds = 0.25;
  readonly #connection: Connection;
  readonly #queue: Queue;
  readonly #onNotice: (message: string) => void;
  readonly #watchdog = setInterval(() => this.#watch(), HEARTBEAT_MS);
  readonly #ids = new Set<string>();
  readonly #failures = new Set<(error: unknown) => void>();
  readonly #refused = new Set<string>();
  #silentSeconds = 0;
  #idleSeconds = 0;

  constructor(connection: Connection, onNotice: (message: string) => void) {
    this.#connection = connection;
    this.#onNotice = onNotice;
    this.#queue = new connection.bullMq.Queue(QUEUE, { connection: connection.redis });
    // A lost connection is told of once, by `connect`.
    this.#queue.on("error", () => undefined);
  }

  run(task: Task, signal: AbortSignal): Promise<TaskResult> {
    return new Promise((resolve, reject) => {
      this.#failures.add(reject);
      this.#follow(task, signal)
        .then(resolve, (error: unknown) => reject(this.#explained(error)))
        .finally(() => this.#failures.delete(reject));
    });
  }

  async close(): Promise<void> {
    clearInterval(this.#watchdog);
    const tidied = Promise.allSettled([...this.#ids].map((id) => this.#queue.remove(id)));
    await Promise.race([tidied, sleep(FAREWELL_MS)]);
    this.#connection.redis.disconnect();
    await Promise.race([this.#queue.close(), sleep(FAREWELL_MS, undefined, { ref: false })]);
  }

  async callRoll(): Promise<void> {
    const { redis, address } = this.#connection;
    const workers = await workersOn(redis);
    const ours = workers.filter((worker) => worker.release === release);
    const others = new Set(workers.map((worker) => worker.release).filter((other) => other !== release));
    this.width = 2 * Math.max(1, sum(ours.map((worker) => worker.threads)));
    this.#silentSeconds = 0;
    this.#idleSeconds = ours.length > 0 ? 0 : this.#idleSeconds + 1;
    for (const other of others) {
      if (!this.#refused.has(other)) this.#onNotice(`refused a worker of version ${other}, as this is ${release}`);
      this.#refused.add(other);
    }
    if (this.#idleSeconds === 3) this.#onNotice(`waiting for a worker: run "shapecode worker" on Redis at ${address}`);
    if (this.#idleSeconds > FOREIGN_SECONDS && others.size > 0) {
      this.#fail(
        new ShapecodeError("MISMATCH", `this is version ${release}, but all workers run ${[...others].join(" or ")}`),
      );
    }
  }

  async #follow(task: Task, signal: AbortSignal): Promise<TaskResult> {
    const id = randomUUID();
    this.#ids.add(id);
    try {
      for (;;) {
        const job = await this.#queue.getJob(id);
        if (!job) await this.#queue.add("task", { release, task }, { jobId: id, attempts: 3 });
        else if (job.returnvalue)
          return valueOf(parseStored("a worker's answer", answerSchema(task), job.returnvalue).reply);
        else if (job.finishedOn)
          throw new ShapecodeError("UNAVAILABLE", `a task keeps failing on the workers: ${job.failedReason}`);
        await sleep(POLL_MS);
        signal.throwIfAborted();
      }
    } finally {
      void this.#queue
        .remove(id)
        .catch(() => undefined)
        .finally(() => this.#ids.delete(id));
    }
  }

  #watch(): void {
    const { redis, address } = this.#connection;
    if (++this.#silentSeconds > OUTAGE_SECONDS) {
      this.#fail(new ShapecodeError("UNAVAILABLE", `Redis at ${address} has been away for ${OUTAGE_SECONDS} s`));
    }
    if (redis.status === "ready") this.callRoll().catch(() => undefined);
  }

  #fail(error: ShapecodeError): void {
    for (const fail of this.#failures) fail(error);
  }

  #explained(error: unknown): ShapecodeError {
    if (error instanceof ShapecodeError) return error;
    return new ShapecodeError("UNAVAILABLE", `Redis at ${this.#connection.address} failed: ${messageOf(error)}`);
  }
}

export async function openCluster(
  url: string,
  onNotice: (message: string) => void = () => undefined,
  signal?: AbortSignal,
): Promise<Runner> {
  const runner = new ClusterRunner(await connect(url, onNotice, signal), onNotice);
  // If this fails, so will the first task, with the reason.
  await runner.callRoll().catch(() => undefined);
  return runner;
}
