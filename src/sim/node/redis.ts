// The connection that a simulation and its workers share, and the roll by which they know of each other.
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import { messageOf, ShapecodeError } from "../../core/errors.js";
import { optionalImport } from "../../core/optional.js";
import { release } from "./release.js";

/** Each release has a queue of its own, so a worker of another never gets a task. */
export const QUEUE = `shapecode-${release}`;

const CONNECT_MS = 5000;
const RETRY_MS = 250;
const ROLL = "shapecode:workers";
export const HEARTBEAT_MS = 1000;
const SILENT_SECONDS = 5;

export interface Connection {
  readonly bullMq: typeof BullMq;
  readonly redis: Redis;
  /** Host and port alone: the rest of a URL may hold a password. */
  readonly address: string;
}

function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // A stray / ? or # in a password would make its beginning look like the host.
  if (
    !parsed?.hostname ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !/^(\/\d*)?$/.test(parsed.pathname) ||
    /@/.test(parsed.search + parsed.hash)
  ) {
    const form =
      "redis://[[user]:password@]host[:port][/db], with any special character of the password percent-encoded";
    throw new ShapecodeError("INVALID_OPTION", `the Redis URL must have the form ${form}`);
  }
  return `${parsed.hostname}:${parsed.port || 6379}`;
}

/** Fails if Redis does not answer now. If it goes away later, commands wait until it is back. */
export async function connect(
  url: string,
  onNotice: (message: string) => void,
  signal?: AbortSignal,
): Promise<Connection> {
  const address = addressOf(url);
  const [bullMq, { Redis }] = await optionalImport("a cluster", "bullmq ioredis", () =>
    Promise.all([import("bullmq"), import("ioredis")]),
  );
  const redis = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS, disconnectTimeout: 0 });
  const deadline = AbortSignal.timeout(CONNECT_MS);
  try {
    await new Promise((resolve, reject) => {
      redis.on("error", reject).once("ready", () => void redis.ping().then(resolve, reject));
      AbortSignal.any([deadline, ...(signal ? [signal] : [])]).onabort = () => reject(new Error("no answer"));
    });
  } catch (error) {
    redis.disconnect();
    // With no `cause`: an error of ioredis holds the command that failed, password and all.
    const reason = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    throw new ShapecodeError("UNAVAILABLE", `cannot reach Redis at ${address}: ${reason}`);
  }
  const watch = (): void =>
    void redis.once("reconnecting", () => {
      onNotice(`lost Redis at ${address}; waiting for it`);
      redis.once("ready", () => {
        onNotice(`Redis at ${address} is back`);
        watch();
      });
    });
  watch();
  return { bullMq, redis, address };
}

export interface Presence {
  release: string;
  threads: number;
}

/** Times are by the clock of Redis, as those of the machines may differ. */
async function now(redis: Redis): Promise<number> {
  const [seconds]: unknown[] = await redis.time();
  return Number(seconds);
}

export async function announce(redis: Redis, id: string, threads: number): Promise<void> {
  const time = await now(redis);
  await redis
    .multi()
    .zadd(ROLL, time, `${release} ${threads} ${id}`)
    .zremrangebyscore(ROLL, 0, time - SILENT_SECONDS)
    .expire(ROLL, SILENT_SECONDS)
    .exec();
}

export async function workersOn(redis: Redis): Promise<Presence[]> {
  const entries = await redis.zrangebyscore(ROLL, (await now(redis)) - SILENT_SECONDS, "+inf");
  return entries
    .map((entry) => entry.split(" "))
    .map(([release, threads]) => ({ release, threads: Number(threads) || 1 }));
}
