import PQueue from "p-queue";
import { ShapecodeError } from "../../core/errors.js";
import type { Threads } from "../host.js";
import type { Job, Reply } from "../pool/jobs.js";

/** Web Workers, started as they are needed. */
export function openThreads(size: number): Threads {
  const queue = new PQueue({ concurrency: size });
  const idle: Worker[] = [];
  const stops = new Set<() => void>();
  let isClosed = false;

  function runOnWorker(job: Job, transfer: ArrayBuffer[], signal?: AbortSignal): Promise<Reply> {
    if (isClosed) throw new ShapecodeError("UNAVAILABLE", "the workers are closed");
    // Bundlers know this very form, and bundle the worker too.
    const worker = idle.pop() ?? new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        stops.delete(stop);
        signal?.removeEventListener("abort", stop);
      };
      const fail = (reason: string): void => {
        settle();
        worker.terminate();
        reject(new ShapecodeError("UNAVAILABLE", reason));
      };
      const stop = (): void => fail("the worker was stopped");
      stops.add(stop);
      signal?.addEventListener("abort", stop);
      worker.onerror = ({ message }) =>
        fail(`a worker failed: ${message || "its script did not load from this origin"}`);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        settle();
        idle.push(worker);
        resolve(data);
      };
      worker.postMessage(job, transfer);
    });
  }

  return {
    size,
    run: (job, transfer = [], signal) => queue.add(() => runOnWorker(job, transfer, signal)),
    close() {
      isClosed = true;
      for (const stop of stops) stop();
      for (const worker of idle.splice(0)) worker.terminate();
      return Promise.resolve();
    },
  };
}
