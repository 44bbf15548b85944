import { host } from "#host";
import PQueue from "p-queue";
import * as v from "valibot";
import { messageOf, ShapecodeError } from "../../core/errors.js";
import type { Kind, Spec } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import type { Threads } from "../host.js";
import { MAX_THREADS } from "../run/options.js";
import { type PooledCodec, pooledMethod, type Send } from "./codec.js";
import { type Call, isMovable, type Method, valueOf } from "./jobs.js";

export interface WorkerPoolOptions extends BackendOption {
  /** Default: one for each core. */
  threads?: number;
  /** With this many calls waiting for a thread, a further one fails with the code `BUSY`. Default: 4096. */
  maxQueued?: number;
}

export interface WorkerPool {
  readonly threads: number;
  /** Calls that wait or run. */
  readonly pending: number;
  /** Builds the codec of a spec or a name in a thread. In TypeScript, name any kind but a link: `open<"matcher">(spec)`. */
  open<K extends Kind = "link">(spec: Spec | string): Promise<PooledCodec<K>>;
  /** Resolves once a further call would not wait long. Await it before each call to feed the pool at its own pace. */
  ready(): Promise<void>;
  /** Ends the threads, and rejects the calls that are not done. An idle pool does not keep Node alive. */
  close(): Promise<void>;
}

const schema = v.strictObject({
  threads: v.optional(integer(1, MAX_THREADS)),
  maxQueued: v.optional(integer(1), 4096),
  backend: backendOption,
});

/** An aborted call may run on for this long, since ending its thread also costs the tables that it has built. */
const GRACE_MS = 1000;

function textOf(spec: unknown): string {
  try {
    return JSON.stringify(spec ?? null);
  } catch (error) {
    throw new ShapecodeError("INVALID_SPEC", `a spec must be plain JSON: ${messageOf(error)}`);
  }
}

/**
 * Threads that run any codec off the event loop: worker threads in Node, and Web Workers in a page, with no need for
 * cross-origin isolation. They start with the first call.
 * @example
 * const link = await workerPool().open("pas-ess");
 * const samples = await link.transmit(bits, { transfer: true });
 */
export function workerPool(options: WorkerPoolOptions = {}): WorkerPool {
  const { threads = host.cores(), maxQueued, backend } = parseOptions("workerPool", schema, options);
  const queue = new PQueue({ concurrency: threads });
  const cancels = new Set<(reason: unknown) => void>();
  let opened: Promise<Threads> | undefined;
  let closed: ShapecodeError | undefined;

  function run(call: Call, signal: AbortSignal | undefined): Promise<unknown> {
    const [unqueue, terminate] = [new AbortController(), new AbortController()];
    let isRunning = false;
    let grace: ReturnType<typeof setTimeout> | undefined;
    return new Promise((resolve, reject) => {
      const cancel = (reason: unknown): void => {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- The caller chooses the reason.
        reject(reason);
        if (!isRunning) unqueue.abort();
        else grace ??= setTimeout(() => terminate.abort(), GRACE_MS);
      };
      const onAbort = (): void => cancel(signal?.reason);
      signal?.addEventListener("abort", onAbort);
      cancels.add(cancel);

      async function inThread(): Promise<unknown> {
        isRunning = true;
        const pool = await (opened ??= host.openThreads(threads));
        return valueOf(await pool.run(call, isMovable(call.input) ? [call.input.buffer] : [], terminate.signal));
      }
      queue
        .add(inThread, { signal: unqueue.signal })
        .finally(() => {
          clearTimeout(grace);
          signal?.removeEventListener("abort", onAbort);
          cancels.delete(cancel);
        })
        .then(resolve, reject);
    });
  }

  function senderFor(spec: string): Send {
    return (call, take, signal) => {
      if (closed) throw closed;
      signal?.throwIfAborted();
      if (queue.size >= maxQueued) {
        throw new ShapecodeError("BUSY", `${maxQueued} calls are waiting for a thread; await pool.ready() before each`);
      }
      return run({ ...call, spec, backend, input: take() }, signal);
    };
  }

  async function open<K extends Kind>(spec: Spec | string): Promise<PooledCodec<K>> {
    const send = senderFor(textOf(spec));
    const { methods, ...facts } = (await send({}, () => undefined)) as { methods: Method[] };
    const calls = Object.fromEntries(methods.map((method) => [method, pooledMethod(method, send)]));
    return Object.freeze({ ...facts, ...calls }) as PooledCodec<K>;
  }

  return Object.freeze<WorkerPool>({
    threads,
    get pending() {
      return cancels.size;
    },
    open,
    ready: () => queue.onSizeLessThan(Math.min(threads, maxQueued)),
    async close() {
      closed ??= new ShapecodeError("UNAVAILABLE", "the pool is closed");
      for (const cancel of cancels) cancel(closed);
      await (await opened)?.close();
    },
  });
}
