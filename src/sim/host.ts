// What differs between Node and a page. package.json makes "#host" stand for `node/host.ts` or `web/host.ts`.
import type { Job, Reply } from "./pool/jobs.js";
import type { Curve } from "./results/curve.js";
import type { Plan } from "./run/options.js";
import type { Count } from "./run/stop.js";
import type { Runner } from "./run/task.js";

export interface Threads {
  readonly size: number;
  /** The buffers in `transfer` move to the thread. `signal` ends the thread, which a new one replaces. */
  run(job: Job, transfer?: ArrayBuffer[], signal?: AbortSignal): Promise<Reply>;
  close(): Promise<void>;
}

export interface Checkpoint {
  /** For each link. The simulation adds to them in place. */
  readonly counts: Count[][];
  save(): void;
  saveIfDue(): void;
}

export interface Host {
  cores(): number;
  openThreads(size?: number): Promise<Threads>;
  openCheckpoint(path: string, plan: Plan, curves: readonly Curve[]): Promise<Checkpoint>;
  openCluster(url: string, onNotice?: (message: string) => void, signal?: AbortSignal): Promise<Runner>;
}
