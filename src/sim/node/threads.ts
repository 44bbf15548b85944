import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { Threads } from "../host.js";
import type { Job, Reply } from "../pool/jobs.js";

export function openThreads(size = availableParallelism()): Threads {
  const pool = new Piscina<Job, Reply>({
    filename: new URL("./thread.js", import.meta.url).href,
    minThreads: size,
    maxThreads: size,
    // Node refuses some flags of a main program in a thread, such as --input-type.
    execArgv: [],
  });
  // A thread that dies fails its job, and that is where it is reported.
  pool.on("error", () => undefined);
  return {
    size,
    run: (job, transfer, signal) => pool.run(job, { transferList: transfer as never, signal }),
    close: () => pool.destroy(),
  };
}
