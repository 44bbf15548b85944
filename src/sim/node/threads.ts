import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { ShapecodeError } from "../../core/errors.js";
import type { Runner, TaskResult } from "../run/task.js";
import type { Reply } from "./thread.js";

export function resultOf(reply: Reply): TaskResult {
  if ("code" in reply) throw new ShapecodeError(reply.code, reply.message);
  return reply;
}

export interface ThreadRunner extends Runner {
  reply(task: unknown): Promise<Reply>;
}

export function threadRunner(threads = availableParallelism()): ThreadRunner {
  const pool = new Piscina<unknown, Reply>({
    filename: new URL("./thread.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    // Node refuses some flags of a main program in a thread, such as --input-type.
    execArgv: [],
  });
  // A thread that dies fails its task, and that is where it is reported.
  pool.on("error", () => undefined);
  return {
    width: threads,
    taskSeconds: 0.05,
    reply: (task) => pool.run(task),
    // A task that is no longer wanted runs out: stopping it would cost the thread and its tables.
    run: async (task) => resultOf(await pool.run(task)),
    close: () => pool.destroy(),
  };
}
