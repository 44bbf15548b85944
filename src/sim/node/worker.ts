import { randomUUID } from "node:crypto";
import { isRecord } from "../../core/options.js";
import type { Reply } from "../pool/jobs.js";
import { announce, connect, HEARTBEAT_MS, QUEUE } from "./redis.js";
import { release } from "./release.js";
import { openThreads } from "./threads.js";

export interface RunningWorker {
  readonly address: string;
  readonly threads: number;
  /** Leaves at once. Its tasks go to others. */
  close(): Promise<void>;
}

/** The tasks of a worker that has been silent for this long go to others. */
const LOCK_MS = 4000;
/** Only what a simulation that died has left behind gets this old. */
const KEEP = { age: 600 };

/** Runs the tasks of any simulation that uses this Redis. They are specs and counts, checked on arrival, never code. */
export async function startWorker(
  url: string,
  threads: number | undefined,
  onNotice: (message: string) => void,
): Promise<RunningWorker> {
  const { bullMq, redis, address } = await connect(url, onNotice);
  const pool = openThreads(threads);

  async function answer({ data }: { data: unknown }): Promise<{ release: string; reply: Reply }> {
    const reply: Reply =
      isRecord(data) && data.release === release
        ? await pool.run({ task: data.task })
        : { code: "MISMATCH", message: `this worker runs shapecode ${release}, and the task is of another version` };
    if ("code" in reply) onNotice(`refused a task: ${reply.message}`);
    return { release, reply };
  }

  const worker = new bullMq.Worker(QUEUE, answer, {
    connection: redis,
    // One more than the threads, so that they do not wait for Redis.
    concurrency: pool.size + 1,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 2,
    maxStalledCount: 10,
    drainDelay: 1,
    runRetryDelay: 500,
    removeOnComplete: KEEP,
    removeOnFail: KEEP,
  });
  // A lost connection is told of once, by `connect`, and the simulation sends again whatever was lost with it.
  worker.on("error", () => undefined);

  const id = randomUUID();
  await announce(redis, id, pool.size);
  const heartbeat = setInterval(() => {
    if (redis.status === "ready") announce(redis, id, pool.size).catch(() => undefined);
  }, HEARTBEAT_MS);

  return {
    address,
    threads: pool.size,
    async close() {
      clearInterval(heartbeat);
      await worker.close(true);
      redis.disconnect();
      await pool.close();
    },
  };
}
