// Runs the batches of one point anywhere, in any order, and counts them in their own.
import { addTally, type Tally } from "../../link/batches.js";
import type { Limits, Shard, StopReason } from "../results/curve.js";
import { appendBatch } from "../results/stretches.js";
import { batchesIn, batchesLeft, type Count, stopReason } from "./stop.js";
import { MAX_TASK_BATCHES, type Runner, type Task } from "./task.js";

export interface PointJob {
  task: Omit<Task, "first" | "stride" | "count">;
  limits: Limits;
  shard?: Shard;
  signal?: AbortSignal;
  /** Called whenever the count has grown. */
  onCount: () => void;
}

/** How many results, for each task in flight, may wait for a slower one before them. */
const LOOK_AHEAD = 16;
/** The first tasks are timed on cold code, so their size grows in steps. */
const GROWTH = 4;

/** Adds to `count` until the point is done. */
export async function runPoint(runner: Runner, count: Count, job: PointJob): Promise<StopReason> {
  const { limits, shard, signal } = job;
  const { index, count: stride } = shard ?? { index: 1, count: 1 };
  const last = batchesIn(limits, shard);
  const unwanted = new AbortController();
  const waiting = new Map<number, Tally[]>();
  const state = { next: count.batches, running: 0, size: 1, origin: NaN, failure: [] as unknown[] };
  let wake = (): void => undefined;

  async function runTask(): Promise<void> {
    // Near the expected end, tasks shrink so that all workers share the rest and little is thrown away.
    const share = Math.ceil(batchesLeft(count, limits, shard) / runner.width);
    const [from, size] = [state.next, Math.max(1, Math.min(state.size, share, last - state.next))];
    state.next += size;
    state.running++;
    try {
      const task = { ...job.task, first: index - 1 + from * stride, stride, count: size };
      const { tallies, seconds } = await runner.run(task, unwanted.signal);
      waiting.set(from, tallies);
      state.size = Math.ceil(Math.min(MAX_TASK_BATCHES, GROWTH * state.size, (size * runner.taskSeconds) / seconds));
      // The clock starts with the work, not with the wait for a thread or a worker.
      if (Number.isNaN(state.origin)) state.origin = performance.now() / 1000 - seconds - count.seconds;
    } catch (error) {
      state.failure.push(error);
    }
    state.running--;
    wake();
  }

  function countWhatIsNext(): void {
    for (let tallies; (tallies = waiting.get(count.batches));) {
      waiting.delete(count.batches);
      for (const tally of tallies) {
        if (stopReason(count, limits, shard)) return;
        if (count.stretches) appendBatch(count.stretches, count.batches, tally);
        addTally(count.tally, tally);
        count.batches++;
      }
    }
  }

  signal?.addEventListener("abort", () => wake(), { signal: unwanted.signal });
  try {
    for (;;) {
      const reason = stopReason(count, limits, shard) ?? (signal?.aborted ? "aborted" : undefined);
      if (reason) return reason;
      if (state.failure.length > 0) throw state.failure[0];
      const woken = new Promise<void>((resolve) => (wake = resolve));
      while (state.running < runner.width && state.next < last && waiting.size <= LOOK_AHEAD * runner.width)
        void runTask();
      await woken;
      if (!waiting.has(count.batches)) continue;
      countWhatIsNext();
      count.seconds = performance.now() / 1000 - state.origin;
      job.onCount();
    }
  } finally {
    unwanted.abort();
  }
}
