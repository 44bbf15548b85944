import { once } from "node:events";
import type { Command } from "commander";
import { MAX_THREADS } from "../../sim/run/options.js";
import { examples, integerFrom } from "../arguments.js";
import { complain } from "../failure.js";
import { interruption } from "../interrupt.js";

async function work({ redis, threads }: { redis: string; threads?: number }): Promise<void> {
  const { startWorker } = await import("../../sim/node/worker.js");
  const worker = await startWorker(redis, threads, complain);
  const stopped = once(interruption(), "abort");
  console.log(
    `working for Redis at ${worker.address}, on ${worker.threads} ${worker.threads === 1 ? "thread" : "threads"}`,
  );
  await stopped;
  await worker.close();
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("lend this machine to simulate --redis, until stopped")
    .requiredOption("--redis <url>", "such as redis://:password@host:6379")
    .option("--threads <n>", "default: one for each core", integerFrom(1, MAX_THREADS))
    .addHelpText("after", examples("shapecode worker --redis redis://localhost:6379"))
    .action(work);
}
