import type { Input, JobName, Output, Reply, Report, Request } from "./worker/jobs.js";

/** A worker that runs one job at a time, so that no codec ever runs on the page's own thread. */
export class Background {
  #worker: Worker | undefined;
  #isBusy = false;

  /** Takes the place of any job that is running. */
  run<N extends JobName>(name: N, input: Input<N>, report?: Report<N>): Promise<Output<N>> {
    this.cancel();
    const worker = (this.#worker ??= new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" }));
    this.#isBusy = true;
    return new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => {
        this.cancel();
        reject(new Error(`a worker failed: ${message || "its script did not load"}`));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        this.#isBusy = "progress" in data;
        if ("progress" in data) report?.(data.progress as never);
        else if ("error" in data) reject(new Error(data.error));
        else resolve(data.output as Output<N>);
      };
      worker.postMessage({ name, input } satisfies Request);
    });
  }

  /** Ends a running job at once. Its promise never settles, so nothing that awaits it can touch the page. */
  cancel(): void {
    if (!this.#worker || !this.#isBusy) return;
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    [this.#worker, this.#isBusy] = [undefined, false];
  }
}
