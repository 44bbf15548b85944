import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Command } from "commander";
import { packageFolder } from "../../sim/node/release.js";
import { examples, integerFrom } from "../arguments.js";
import { EXIT_MISUSE } from "../failure.js";

/** The benchmarks are a program of their own, which sees only the public API. */
function bench(words: string[], flags: { json?: boolean; time: number }): void {
  const program = join(packageFolder, "dist/bench/main.js");
  const settings = JSON.stringify({ words, ...flags });
  const { status } = spawnSync(process.execPath, [...process.execArgv, program, settings], { stdio: "inherit" });
  process.exitCode = status ?? EXIT_MISUSE;
}

export function addBench(program: Command): void {
  program
    .command("bench")
    .description("time each kernel on both backends, beside native C if there is a compiler")
    .argument("[word...]", "only the rows whose name holds one of these")
    .option("--time <ms>", "how long to run each measurement", integerFrom(1), 300)
    .option("--json", "print JSON")
    .addHelpText("after", examples("shapecode bench", "shapecode bench ccdm ess --json"))
    .action(bench);
}
